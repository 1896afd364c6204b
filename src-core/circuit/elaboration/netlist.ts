/** A design as gates, with its clocks, resets and scan pins still on it. Nets are the builder's handles. */
import { OPEN, type Design } from '../../design/design';
import { Notes } from '../../design/notes';
import type { AddedCells } from '../scan-cells/added-cells';
import { GateBuilder, type Source } from './gate-builder';

export interface ScanPins {
  /** 1 while shifting. */
  readonly enable: number;
  /** The value that a shift stores. */
  readonly input: number;
  /** The next state with the scan multiplexer in it, for a cell that the design uses as logic. */
  readonly multiplexed: number;
  /** Where another pin overrides scan: the cell shifts only while this is 1. */
  readonly condition?: number;
  /** The cell's own pins behind `enable` and `input`, by their index in it. */
  readonly pins: readonly number[];
  /** The multiplexer is a cell that Flopwise added. Then `input` is `multiplexed`, and `enable` its select. */
  readonly hasAddedMultiplexer?: boolean;
}

export interface Register {
  readonly name: string;
  readonly instance: number;
  readonly net: number;
  /** The next state, outside scan. */
  readonly data: number;
  /** The cell pin that is the next state itself, or `NO_PIN`. */
  readonly dataPin: number;
  /** It stores on this net's rising edge. Null: the format has one clock that it does not name. */
  readonly clock: number | null;
  /** Each forces `value` while its net is 1; null for a value that is not constant. */
  readonly asynchronous: readonly { readonly net: number; readonly value: 0 | 1 | null }[];
  readonly scan?: ScanPins;
}

export interface NamedNet {
  readonly name: string;
  readonly net: number;
  /** As in `Source`. */
  readonly statement: number;
}

export interface Latch extends NamedNet {
  readonly clock: number | null;
}

export interface ClockGate {
  readonly name: string;
  readonly outputs: readonly number[];
  /** Any of them opens it, at `value`. */
  readonly enables: readonly { readonly net: number; readonly value: number }[];
}

export interface TriState extends Source {
  /** The data and the enable. */
  readonly operands: readonly { readonly net: number; readonly cellPin: number }[];
}

export class Netlist {
  readonly builder: GateBuilder;
  /** By pin of the design. */
  readonly pinNets: Int32Array;
  readonly outputs: NamedNet[] = [];
  /** Output ports as a shift drives them, where Flopwise added the port or a multiplexer ahead of it. */
  readonly scanOuts: NamedNet[] = [];
  readonly inouts: NamedNet[] = [];
  readonly registers: Register[] = [];
  /** Buffers that stand for a plain connection, and leave no gate. */
  readonly wires: number[] = [];
  /** Latches are transparent: each is the gate on its output net. */
  readonly latches: Latch[] = [];
  /** By the net that they drive. */
  readonly triStates = new Map<number, TriState[]>();
  readonly clockGates: ClockGate[] = [];
  readonly blackBoxes: string[] = [];
  /** The input pins of black boxes. */
  readonly boxPins: NamedNet[] = [];
  /** The nets that black boxes drive. */
  readonly boxNets: number[] = [];
  /** Nets on the control pins of latches, clock gates and the like. They are pruned unless data logic uses them too. */
  readonly controls: number[] = [];
  readonly initialValues = new Map<number, 0 | 1>();
  readonly notes = new Notes();

  constructor(
    readonly design: Design,
    readonly added: AddedCells,
  ) {
    this.builder = new GateBuilder(design);
    this.pinNets = new Int32Array(design.instances.pinCount).fill(OPEN);
  }
}
