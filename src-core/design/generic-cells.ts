/** Cells for what a netlist states without a library. Their pins are called `out`, `in1`, `in2` and so on. */
import { range } from '../engines/arrays';
import type { Cell, CellPin, CellRole } from './cell';
import { not, type Formula } from './formula';
import { Kind, KIND_NAMES } from './gate-kinds';

/** A cell with no function yet. */
export function bareCell(name: string, pins: readonly CellPin[], role: CellRole): Cell {
  const ports = new Map(pins.map((pin, index) => [pin.name, [index]]));
  return { name, pins, ports, outputs: [], stores: [], role };
}

const shells = new Map<string, Cell>();

/** The outputs come first. */
export function numberedPins(outputCount: number, inputCount: number): Cell {
  const key = `${outputCount} ${inputCount}`;
  let shell = shells.get(key);
  if (!shell) {
    const pins = [
      ...range(outputCount).map((n): CellPin => ({ name: n ? `out${n + 1}` : 'out', direction: 'output' })),
      ...range(inputCount).map((n): CellPin => ({ name: `in${n + 1}`, direction: 'input' })),
    ];
    shells.set(key, (shell = { ...bareCell('', pins, 'logic'), isGeneric: true }));
  }
  return shell;
}

/** One output. Variable 0 is that pin, so the formula's inputs count from 1. */
export function functionCell(name: string, inputCount: number, formula: Formula): Cell {
  return { ...numberedPins(1, inputCount), name, outputs: [{ pin: 0, formula }] };
}

const gates = KIND_NAMES.map((): (Cell | undefined)[] => []);

export function gateCell(kind: Kind, inputCount: number): Cell {
  let cell = gates[kind][inputCount];
  if (!cell) {
    const operands = range(inputCount).map((input) => input + 1);
    cell = gates[kind][inputCount] = {
      ...functionCell(KIND_NAMES[kind], inputCount, { kind, operands }),
      gate: kind,
    };
  }
  return cell;
}

export const WIRE: Cell = { ...gateCell(Kind.Buf, 1), role: 'wire' };
export const INVERTED_EDGE: Cell = { ...gateCell(Kind.Not, 1), role: 'wiring' };
/** By value. */
export const CONSTANTS = [Kind.Const0, Kind.Const1].map((kind): Cell => ({
  ...gateCell(kind, 0),
  role: 'wiring',
}));
/** `in1` is the data and `in2` the enable. */
export const TRI_STATE: Cell = {
  ...numberedPins(1, 2),
  name: 'TBUF',
  outputs: [{ pin: 0, formula: 1, enable: 2 }],
};

export interface StoreKind {
  /** `none`: the format has one clock that it does not name. */
  readonly clock: 'none' | 'rising' | 'falling';
  readonly isLatch?: boolean;
  /** What each asynchronous pin forces while it is 1; null for a value that is not constant. */
  readonly forced?: readonly (0 | 1 | null)[];
}

const stores = new Map<string, Cell>();

/** A flip-flop or latch. Its pins are `Q`, `D`, then `CK` if it has a clock, then `R1`, `R2` and so on. */
export function storeCell({ clock, isLatch = false, forced = [] }: StoreKind): Cell {
  const key = JSON.stringify([clock, isLatch, forced]);
  let cell = stores.get(key);
  if (!cell) {
    const names = ['Q', 'D', ...(clock === 'none' ? [] : ['CK']), ...forced.map((_, n) => `R${n + 1}`)];
    const pins = names.map((name, pin): CellPin => ({ name, direction: pin === 0 ? 'output' : 'input' }));
    const asynchronous = forced.map((value, n) => ({ when: pins.length - forced.length + n, value }));
    const edge = { none: null, rising: 2, falling: not(2) }[clock];
    cell = {
      ...bareCell(isLatch ? 'LATCH' : 'DFF', pins, 'logic'),
      isGeneric: true,
      outputs: [{ pin: 0, formula: pins.length }],
      stores: [{ name: 'Q', isLatch, data: 1, clock: edge, asynchronous }],
    };
    stores.set(key, cell);
  }
  return cell;
}

export const PLAIN_FLIP_FLOP = storeCell({ clock: 'none' });
