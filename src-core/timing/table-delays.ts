/** Delays from the library's tables: the loads of the pins, the worst slew at each, an ideal clock and no wires. */
import type { Cell } from '../design/cell';
import { lookUp, type CellTiming, type TableArc } from '../design/cell-timing';
import type { Design } from '../design/design';
import { VARIES, type CaseValues } from './case-values';
import type { ClockNetwork } from './clock-network';
import type { Constraints, Drive } from './constraints';
import { DIRECTIONS, eventOf, NEVER } from './graph';
import { isClocked, NO_NODE, type Wiring } from './wiring';

/** Pins are the design's. Each gives `NEVER` where the source has no figure. */
export interface PinDelays {
  throughCell(fromPin: number, from: number, toPin: number, to: number): number;
  clockToOutput(pin: number, direction: number): number;
  setup(pin: number, direction: number): number;
}

export interface TimingScene {
  readonly wiring: Wiring;
  readonly constraints: Constraints;
  readonly cases: CaseValues;
  readonly clocks: ClockNetwork;
}

/** With the indices of its pins in the cell. */
type Arc = TableArc & { readonly input: number; readonly output: number };

interface Tables extends CellTiming {
  readonly arcs: readonly Arc[];
}

/** The tables of the cells in use. */
export class CellTables {
  private readonly byCell = new Map<Cell, Tables>();

  constructor(private readonly design: Design) {
    const { instances, library } = design;
    const seen = new Set<Cell>();
    for (let instance = 0; instance < instances.length; instance++) {
      const cell = instances.cellOf(instance);
      if (cell.isGeneric || cell.role === 'module' || seen.has(cell)) continue;
      seen.add(cell);
      const timing = library.timingOf(cell.name);
      if (!timing) continue;
      const pinNamed = (name: string): number => cell.pins.findIndex((pin) => pin.name === name);
      const arcs = timing.arcs
        .map((arc) => ({ ...arc, input: pinNamed(arc.from), output: pinNamed(arc.to) }))
        .filter(({ input, output }) => input >= 0 && output >= 0);
      this.byCell.set(cell, { ...timing, arcs });
    }
  }

  /** Whether any logic cell has delay tables. Those of black boxes, such as memories, are not enough. */
  get timesLogic(): boolean {
    return [...this.byCell].some(([{ role }, { arcs }]) => role !== 'black-box' && arcs.length > 0);
  }

  of(instance: number): Tables | undefined {
    return this.byCell.get(this.design.instances.cellOf(instance));
  }

  arcsOf(instance: number): readonly Arc[] {
    return this.of(instance)?.arcs ?? [];
  }
}

export class TableDelays implements PinDelays {
  /** By `2 * (node + 1) + direction`, so that an open pin has a place too. */
  private readonly loads: Float64Array;
  private readonly slews: Float64Array;

  constructor(
    private readonly scene: TimingScene,
    private readonly tables: CellTables,
  ) {
    const { wiring, constraints } = scene;
    this.loads = new Float64Array(2 * (wiring.nodeCount + 1));
    this.slews = new Float64Array(this.loads.length);
    for (const { node, load } of constraints.loads.values())
      for (const direction of DIRECTIONS) this.loads[eventOf(node + 1, direction)] += load;
    for (const instance of wiring.order) this.addLoads(instance);
    for (const [port, drive] of constraints.drives) {
      for (const direction of DIRECTIONS) {
        const place = this.placeOfPort(port, direction);
        this.slews[place] =
          drive.arcs === undefined
            ? drive.slews[direction]
            : this.driven(drive, 'slews', direction, this.loads[place]);
      }
    }
    for (const instance of wiring.order) this.addSlews(instance);
  }

  throughCell(fromPin: number, from: number, toPin: number, to: number): number {
    const { wiring, cases } = this.scene;
    const instance = wiring.ownerOf(toPin);
    const first = wiring.design.instances.firstPinOf(instance);
    const arcs = this.tables
      .arcsOf(instance)
      .filter(
        ({ input, output, delays }) => first + input === fromPin && first + output === toPin && delays[to],
      );
    const fitting = arcs.filter(
      ({ senses, when }) =>
        senses & (when === '' ? senses : cases.senses(fromPin, toPin, when)) & (1 << (from ^ to)),
    );
    // The gates inside a cell may have a route, such as a glitch's, for which the library has no arc.
    return this.worst(
      fitting.length > 0 ? fitting : arcs,
      'delays',
      toPin,
      to,
      () => this.slews[this.placeOf(fromPin, from)],
    );
  }

  clockToOutput(pin: number, direction: number): number {
    return this.clocked('delays', pin, direction);
  }

  setup(pin: number, direction: number): number {
    const { wiring, cases, clocks } = this.scene;
    const instance = wiring.ownerOf(pin);
    let worst = NEVER;
    for (const { pin: name, clock, when, times } of this.tables.of(instance)?.setups ?? []) {
      const table = times[direction];
      if (!table || name !== wiring.nameOf(pin) || !cases.allows(instance, when)) continue;
      const clockPin = wiring.pinNamed(instance, clock);
      const clockSlew = clockPin === undefined ? 0 : clocks.slewAt(clockPin);
      worst = Math.max(worst, lookUp(table, clockSlew, this.slews[this.placeOf(pin, direction)]));
    }
    return worst;
  }

  /** What the port's load adds to the delay of the cell that drives it from outside. */
  driveDelay(port: number, direction: number): number {
    const drive = this.scene.constraints.drives.get(port);
    if (drive?.arcs === undefined) return 0;
    const load = this.loads[this.placeOfPort(port, direction)];
    return this.driven(drive, 'delays', direction, load) - this.driven(drive, 'delays', direction, 0);
  }

  private driven(
    { arcs = [], slews }: Drive,
    kind: 'delays' | 'slews',
    direction: number,
    load: number,
  ): number {
    const values = arcs.flatMap(({ [kind]: tables, senses }) => {
      const table = tables[direction];
      return table ? lookUp(table, slews[senses === 2 ? 1 - direction : direction], load) : [];
    });
    return values.length > 0 ? Math.max(...values) : 0;
  }

  private placeOf(pin: number, direction: number): number {
    return eventOf(this.scene.wiring.nodeAt(pin) + 1, direction);
  }

  private placeOfPort(port: number, direction: number): number {
    const { wiring } = this.scene;
    return eventOf(wiring.nodeOf(wiring.design.ports[port].net) + 1, direction);
  }

  private worst(
    arcs: readonly Arc[],
    kind: 'delays' | 'slews',
    pin: number,
    direction: number,
    slewOf: (arc: Arc) => number,
  ): number {
    let worst = NEVER;
    for (const arc of arcs) {
      const table = arc[kind][direction];
      if (table)
        worst = Math.max(worst, lookUp(table, slewOf(arc), this.loads[this.placeOf(pin, direction)]));
    }
    return worst;
  }

  private clocked(kind: 'delays' | 'slews', pin: number, direction: number): number {
    const { wiring, cases, clocks } = this.scene;
    const instance = wiring.ownerOf(pin);
    const first = wiring.design.instances.firstPinOf(instance);
    const arcs = this.tables
      .arcsOf(instance)
      .filter(
        ({ isClocked, output, when }) => isClocked && first + output === pin && cases.allows(instance, when),
      );
    return this.worst(arcs, kind, pin, direction, ({ input }) => clocks.slewAt(first + input));
  }

  private addLoads(instance: number): void {
    const { wiring } = this.scene;
    const capacitances = this.tables.of(instance)?.capacitances;
    for (const pin of capacitances ? wiring.pinsOf(instance) : []) {
      const own = wiring.nodeAt(pin) === NO_NODE ? undefined : capacitances?.get(wiring.nameOf(pin));
      if (own) for (const direction of DIRECTIONS) this.loads[this.placeOf(pin, direction)] += own[direction];
    }
  }

  private addSlews(instance: number): void {
    const { wiring, cases } = this.scene;
    const { instances } = wiring.design;
    const first = instances.firstPinOf(instance);
    const arcs = this.tables.arcsOf(instance);
    const raise = (pin: number, direction: number, slew: number): void => {
      const place = this.placeOf(pin, direction);
      if (wiring.nodeAt(pin) !== NO_NODE && cases.at(pin) === VARIES)
        this.slews[place] = Math.max(this.slews[place], slew);
    };
    for (const arc of arcs) {
      const [fromPin, toPin] = [first + arc.input, first + arc.output];
      if (!arc.isClocked && isClocked(instances.cellOf(instance))) continue;
      const senses = arc.senses & cases.senses(fromPin, toPin, arc.when);
      for (const to of DIRECTIONS) {
        if (arc.isClocked) raise(toPin, to, this.clocked('slews', toPin, to));
        for (const from of arc.isClocked ? [] : DIRECTIONS) {
          if (senses & (1 << (from ^ to)))
            raise(
              toPin,
              to,
              this.worst([arc], 'slews', toPin, to, () => this.slews[this.placeOf(fromPin, from)]),
            );
        }
      }
    }
  }
}
