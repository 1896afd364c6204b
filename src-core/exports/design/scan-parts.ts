/** Builds the small parts of scan from the library's cells. Each stands beside a flip-flop, and has its supplies. */
import { localName } from '../../circuit/elaboration/scan-wiring';
import { ADDED_PREFIXES } from '../../circuit/scan-cells/added-cells';
import { chooserOf, type CellChooser, type GateName } from '../../circuit/scan-cells/cell-chooser';
import { pinLiteral, type GateShape, type StoreShape } from '../../circuit/scan-cells/cell-shapes';
import { supplyLevel, type Cell } from '../../design/cell';
import { OPEN, TIED } from '../../design/design';
import { InputError } from '../../design/errors';
import type { Expression } from '../../formats/verilog/syntax';
import { constantBit } from './editor/expressions';
import { keyOfWire, type NetlistEditor, type Wire } from './editor/netlist-editor';

/** A wire that has some signal, or its complement. */
export interface Polarised {
  readonly wire: Wire;
  readonly isInverted: boolean;
}

/** Where a part goes. It is called after `name`, and has the supplies of the instance `beside`. */
export interface Spot {
  readonly scope: number;
  readonly name: string;
  readonly beside: number;
}

export class ScanParts {
  readonly chooser: CellChooser;
  private readonly shared = new Map<string, Wire>();

  constructor(private readonly editor: NetlistEditor) {
    this.chooser = chooserOf(editor.design.library);
  }

  spotOf(instance: number): Spot {
    const { editor } = this;
    return {
      scope: editor.scopeOf(instance),
      name: localName(editor.design.instances, instance),
      beside: instance,
    };
  }

  /** The signal, or its complement if `isInverted`. */
  polarised(spot: Spot, signal: Polarised, isInverted: boolean): Wire {
    if (signal.isInverted === isInverted) return signal.wire;
    return this.once(`not ${keyOfWire(signal.wire)}`, () =>
      this.gate(spot, this.needed(spot, 'inverter'), 'flopwise_not_', [signal.wire]),
    );
  }

  /** From a tie cell, where the library has one. */
  constant(spot: Spot, value: boolean): Wire {
    const level = value ? 'high' : 'low';
    const tie = this.chooser.gate(level);
    if (!tie) return { scope: spot.scope, bit: constantBit(value ? '1' : '0') };
    return this.once(`${level} ${spot.scope}`, () =>
      this.gate({ ...spot, name: level }, tie, 'flopwise_tie_', []),
    );
  }

  multiplexer(spot: Spot, [low, high, select]: readonly [Wire, Wire, Wire], output?: Wire): Wire {
    const { multiplexer: prefix, multiplexerSide } = ADDED_PREFIXES;
    if (!this.chooser.canMultiplex || this.chooser.gate('multiplexer'))
      return this.gate(spot, this.needed(spot, 'multiplexer'), prefix, [low, high, select], output);
    const nand = this.needed(spot, 'nand');
    const off = this.polarised(spot, { wire: select, isInverted: false }, true);
    const sides = [
      [low, off],
      [high, select],
    ].map((inputs) => this.gate(spot, nand, multiplexerSide, inputs));
    return this.gate(spot, nand, prefix, sides, output);
  }

  /** A new scan-out gets its own buffer, whose name marks the port as scan-only when the netlist is read back. */
  driveScanOut(spot: Spot, signal: Polarised, port: Wire): void {
    const buffer = signal.isInverted ? null : this.chooser.gate('buffer');
    const input = this.polarised(spot, signal, buffer === null);
    this.gate(spot, buffer ?? this.needed(spot, 'inverter'), ADDED_PREFIXES.scanOut, [input], port);
  }

  /** A lock-up latch, transparent while `clock` is 1. Null where the library has no latch. */
  latch(spot: Spot, data: Polarised, clock: Polarised): Polarised | null {
    const shape = this.chooser.latch(clock.isInverted);
    return shape && this.store(spot, shape, 'flopwise_lockup_', { data, clock, enable: null });
  }

  /** It stores as `clock` rises. `wanted` is the polarity that would suit what follows it. */
  extraStage(
    spot: Spot,
    data: Polarised,
    clock: Polarised,
    enable: () => Polarised,
    wanted: boolean,
  ): Polarised {
    const shape = this.chooser.extraStage(clock.isInverted);
    if (!shape) throw this.lack(spot, 'a flip-flop for an extra stage');
    return this.store(spot, shape, ADDED_PREFIXES.extraStage, {
      data,
      clock,
      enable: shape.scan && enable(),
      wanted,
    });
  }

  private store(
    spot: Spot,
    { cell, store, clock, forcing, outputs, scan }: StoreShape,
    prefix: string,
    given: { data: Polarised; clock: Polarised; enable: Polarised | null; wanted?: boolean },
  ): Polarised {
    const data = pinLiteral(cell, store.data) ?? clock;
    const isStoredInverted = given.data.isInverted !== (scan?.input ?? data).isInverted;
    const suits = outputs.find(
      ({ isInverted }) => (isInverted !== isStoredInverted) === (given.wanted ?? false),
    );
    const output = suits ?? outputs[0];
    const wire = this.editor.addWire(spot.scope, `${prefix}${spot.name}_${cell.pins[output.pin].name}`);
    const wires = new Map([
      [clock.pin, this.polarised(spot, given.clock, clock.isInverted)],
      // Loops a scan cell's output back to D where polarity allows, so that it does not toggle in functional mode.
      [data.pin, scan && output.isInverted === data.isInverted ? wire : given.data.wire],
      ...forcing.map(({ pin, isInverted }) => [pin, this.constant(spot, isInverted)] as const),
    ]);
    if (scan && given.enable) {
      wires.set(scan.input.pin, given.data.wire);
      wires.set(scan.enable.pin, this.polarised(spot, given.enable, scan.enable.isInverted));
    }
    this.add(spot, cell, prefix, wires.set(output.pin, wire));
    return { wire, isInverted: isStoredInverted !== output.isInverted };
  }

  private gate(spot: Spot, shape: GateShape, prefix: string, inputs: readonly Wire[], driven?: Wire): Wire {
    const { cell, output } = shape;
    const wire = driven ?? this.editor.addWire(spot.scope, `${prefix}${spot.name}_${cell.pins[output].name}`);
    const wires = new Map(shape.inputs.map((pin, place) => [pin, inputs[place]]));
    this.add(spot, cell, prefix, wires.set(output, wire));
    return wire;
  }

  private add(spot: Spot, cell: Cell, prefix: string, wires: ReadonlyMap<number, Wire>): void {
    const signals = [...wires].map(([pin, { bit }]) => [cell.pins[pin].name, bit] as const);
    this.editor.addCell(
      spot.scope,
      cell,
      prefix + spot.name,
      new Map([...signals, ...this.supplies(spot, cell)]),
    );
  }

  /** Copies the neighbour's supplies, matched by pin name, else by level; all of them if `cell` declares none. */
  private supplies({ scope, beside }: Spot, cell: Cell): (readonly [string, Expression])[] {
    const { instances } = this.editor.design;
    const wired = instances.pinsOf(beside).flatMap((pin, index) => {
      const net = instances.netAt(instances.firstPinOf(beside) + index);
      if (pin.direction !== 'supply' || net === OPEN) return [];
      const bit = net < 0 ? constantBit(net === TIED[1] ? '1' : '0') : this.editor.wireOf(scope, net)?.bit;
      return bit === undefined ? [] : { pin, bit };
    });
    const declared = cell.pins.filter(({ direction }) => direction === 'supply');
    if (declared.length === 0) return wired.map(({ pin, bit }) => [pin.name, bit]);
    const ownNames = new Set(instances.pinsOf(beside).map(({ name }) => name));
    return declared.flatMap((own) => {
      const counterpart = wired.find(({ pin }) =>
        ownNames.has(own.name) ? pin.name === own.name : supplyLevel(pin) === supplyLevel(own),
      );
      return counterpart ? [[own.name, counterpart.bit] as const] : [];
    });
  }

  private once(key: string, make: () => Wire): Wire {
    const wire = this.shared.get(key) ?? make();
    this.shared.set(key, wire);
    return wire;
  }

  private needed(spot: Spot, name: GateName): GateShape {
    const shape = this.chooser.gate(name);
    if (!shape) throw this.lack(spot, `${name === 'inverter' ? 'an' : 'a'} ${name}`);
    return shape;
  }

  lack({ beside }: Spot, what: string): InputError {
    const { instances } = this.editor.design;
    return new InputError(
      `the scan of ${instances.nameOf(beside)} needs a cell that the library lacks or marks dont_use: ${what}`,
      instances.locationOf(beside),
    );
  }
}
