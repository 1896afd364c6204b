/** What a library, or the netlist itself, says of a cell. In its formulas the variables are its pins, and then its stored bits. */
import type { Formula } from './formula';
import type { Kind } from './gate-kinds';

/** A port or pin of such a name is taken for a supply where nothing else explains it. */
export const SUPPLY_NAME = /^(gnd|vdd|vss|vcc|vpwr|vgnd|vpb|vnb|vnw|vpw|vbp|vbn)([a-z]?\d*|!)$/i;

export interface CellPin {
  readonly name: string;
  /** Only the ports of modules are `inout`. */
  readonly direction: 'input' | 'output' | 'inout' | 'supply';
  /** Of a supply pin: 1 where the library calls it power, 0 where it calls it ground. */
  readonly level?: 0 | 1;
}

const GROUND_NAME = /^(gnd|vss|vgnd|vnb|vpw(?!r)|vbn)/i;

/** 1 for a power pin and 0 for a ground pin: as the library says, else by its usual name. Null for any other pin. */
export function supplyLevel({ name, direction, level }: CellPin): 0 | 1 | null {
  if (direction !== 'supply') return null;
  if (level !== undefined) return level;
  if (!SUPPLY_NAME.test(name)) return null;
  return GROUND_NAME.test(name) ? 0 : 1;
}

/** For a clock gate's enables, of which a library gives no function. */
export function isActiveLowName(pin: string): boolean {
  return /_[NB]$/i.test(pin);
}

export interface CellOutput {
  readonly pin: number;
  readonly formula: Formula;
  /** For a tri-state output: when it drives. */
  readonly enable?: Formula;
}

export interface CellScan {
  readonly enable: Formula;
  readonly input: Formula;
  /** The next state with the scan multiplexer in it. */
  readonly multiplexed: Formula;
  /** Where another pin overrides scan, as a synchronous reset may: it shifts only while this is 1. */
  readonly condition?: Formula;
}

/** A flip-flop, or a latch, which passes `data` on. */
export interface CellStore {
  readonly name: string;
  readonly isLatch: boolean;
  /** The next state in functional mode. */
  readonly data: Formula;
  /** A flip-flop's rising edge, or a latch's enable. */
  readonly clock: Formula | null;
  readonly asynchronous: readonly { readonly when: Formula; readonly value: 0 | 1 | null }[];
  readonly scan?: CellScan;
  /** Where a Verilog model states one. */
  readonly initial?: 0 | 1;
}

export type CellRole =
  /** Its formulas say what it does. */
  | 'logic'
  /** Its one output is its clock pin. */
  | 'clock-gate'
  /** It has outputs with no function. */
  | 'black-box'
  /** It drives nothing, as a fill or tap cell. */
  | 'physical'
  /** A block of the hierarchy. What it holds are the instances that have it as their parent. */
  | 'module'
  /** As a module, but the user sees one cell: a Verilog model of a gate, or an assignment's expression. */
  | 'model'
  /** A plain connection, which leaves no gate. */
  | 'wire'
  /** It needs a gate but is no cell: a constant, or an inverted edge of AIGER. */
  | 'wiring';

export interface Cell {
  readonly name: string;
  readonly pins: readonly CellPin[];
  /** What a netlist connects, in the library's order: a pin, or a bus's pins from the lowest bit up. */
  readonly ports: ReadonlyMap<string, readonly number[]>;
  readonly outputs: readonly CellOutput[];
  readonly stores: readonly CellStore[];
  readonly role: CellRole;
  /** The user wrote a statement, not a named instance: a `.bench` gate, a cover, an operator. Its first pin is an output. */
  readonly isGeneric?: boolean;
  /** Set where it is just this gate: its first pin the output, and the others the inputs in their order. */
  readonly gate?: Kind;
  /** In the library's unit. */
  readonly area?: number;
  /** The library marks it `dont_use`, or keeps it for pads or power domains. */
  readonly isReserved?: boolean;
  /** Why it cannot be used; completes "cell NAME …". */
  readonly refusal?: string;
  /** What had to be assumed of it; each completes "cell NAME …". */
  readonly caveats?: readonly string[];
  /** Pins that are in no formula, and carry no data: those that save a retention cell's state. */
  readonly controlPins?: readonly number[];
}
