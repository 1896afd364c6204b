/** What a reader fills in. It checks only the size: drivers and loops are checked when the circuit is made. */
import type { Cell, CellPin, CellRole } from './cell';
import { TOP, type Design, type DesignFormat, type Library, type Port } from './design';
import type { SourceLocation } from './errors';
import type { Kind } from './gate-kinds';
import { bareCell, CONSTANTS, gateCell } from './generic-cells';
import { InstanceList, type Place } from './instance-list';
import { MAX_NETS, MAX_PINS, tooManyNets } from './limits';
import { NetList } from './net-list';
import { Notes } from './notes';

/** A pin of something that no library describes, with its net. */
export interface Connection extends CellPin {
  readonly net: number;
}

const NO_LIBRARY: Library = {
  cellNames: () => [],
  find: () => undefined,
  timingOf: () => undefined,
  units: () => undefined,
};

/** How many different pin lists are cached for one module. */
const MAX_BLOCK_VARIANTS = 8;

function fits({ pins }: Cell, connections: readonly Connection[]): boolean {
  return (
    pins.length === connections.length &&
    pins.every(
      ({ name, direction }, pin) =>
        name === connections[pin].name && direction === connections[pin].direction,
    )
  );
}

export class DesignBuilder {
  readonly nets = new NetList();
  readonly instances = new InstanceList(this.nets.names);
  readonly initialValues = new Map<number, 0 | 1>();
  readonly pulls = new Map<number, 0 | 1>();
  readonly pinsByInnerNet = new Map<number, number>();
  readonly notes = new Notes();
  header: readonly string[] = [];
  private readonly ports: Port[] = [];
  private readonly constants: (number | undefined)[] = [];
  private readonly blocks = new Map<string, Cell[]>();
  private latest: SourceLocation | undefined;

  constructor(
    private readonly name: string,
    private readonly format: DesignFormat,
    readonly at: SourceLocation,
    private readonly library = NO_LIBRARY,
  ) {}

  /** The net that owns the name, made at its first use. */
  net(name: string): number {
    return this.checked(this.nets.named(name));
  }

  /** A net apart from all others. If its name turns out to be taken, the circuit gives it a suffix. */
  freshNet(name: string, isBusBit = false): number {
    return this.checked(this.nets.fresh(name, isBusBit));
  }

  /** All pins that are tied to one constant share a net. */
  constant(value: 0 | 1): number {
    let net = this.constants[value];
    if (net === undefined) {
      net = this.constants[value] = this.freshNet(`1'b${value}`);
      this.add(CONSTANTS[value], '', [net], { at: this.at, parent: TOP });
    }
    return net;
  }

  addPort(
    name: string,
    direction: Port['direction'],
    net: number,
    at: SourceLocation,
    bus?: Port['bus'],
  ): void {
    this.latest = at;
    this.ports.push({ name, direction, net, bus, at, instancesBefore: this.instances.length });
  }

  /** `nets` has one for each of the cell's pins, and then for each of `supplies`. Gives the instance. */
  add(cell: Cell, name: string, nets: readonly number[], place: Place, supplies?: readonly string[]): number {
    this.latest = place.at;
    if (this.instances.pinCount + nets.length > MAX_PINS) throw tooManyNets(place.at);
    return this.instances.add(cell, name, nets, place, supplies);
  }

  /** `nets` are the output and then the inputs. */
  addGate(kind: Kind, nets: readonly number[], place: Place): void {
    this.add(gateCell(kind, nets.length - 1), '', nets, place);
  }

  /** An instance of a module, a black box or an undefined cell, whose pins are known from the netlist alone. */
  addBlock(type: string, role: CellRole, name: string, pins: readonly Connection[], place: Place): number {
    let known = this.blocks.get(type);
    if (!known) this.blocks.set(type, (known = []));
    let cell = known.find((variant) => variant.role === role && fits(variant, pins));
    if (!cell) {
      const own = pins.map((pin): CellPin => ({ name: pin.name, direction: pin.direction }));
      if (known.unshift((cell = bareCell(type, own, role))) > MAX_BLOCK_VARIANTS) known.pop();
    }
    const nets = pins.map(({ net }) => net);
    return this.add(cell, name, nets, place);
  }

  warn(text: string): void {
    this.notes.add(() => text, text);
  }

  build(): Design {
    const { name, format, at, ports, header, nets, instances, pinsByInnerNet, initialValues, library } = this;
    const warnings = this.notes.warnings();
    return {
      name,
      format,
      at,
      ports,
      header,
      nets,
      instances,
      pinsByInnerNet,
      initialValues,
      pulls: this.pulls,
      library,
      warnings,
    };
  }

  private checked(net: number): number {
    if (net >= MAX_NETS) throw tooManyNets(this.latest);
    return net;
  }
}
