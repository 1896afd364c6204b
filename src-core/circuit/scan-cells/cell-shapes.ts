/** What a library cell can stand for, judged by its function and not by its names. */
import type { Cell, CellStore } from '../../design/cell';
import { literalOf, substitute, variablesOf, type Formula } from '../../design/formula';
import { range } from '../../engines/arrays';
import { TruthTables } from '../../formats/logic/truth-table';

/** Pins are tried in every order, so a wider cell is not matched. */
const MAX_MATCHED_PINS = 4;

export interface PinLiteral {
  /** Its index in the cell. */
  readonly pin: number;
  readonly isInverted: boolean;
}

export interface GateShape {
  readonly cell: Cell;
  /** By variable of the function that was asked for. */
  readonly inputs: readonly number[];
  readonly output: number;
}

/** A cell of one flip-flop or latch, where each pin has a single role: clock, data, set, reset, scan or output. */
export interface StoreShape {
  readonly cell: Cell;
  readonly store: CellStore;
  readonly clock: PinLiteral;
  readonly forcing: readonly (PinLiteral & { readonly value: 0 | 1 | null })[];
  readonly dataPins: readonly number[];
  readonly outputs: readonly PinLiteral[];
  readonly scan: { readonly enable: PinLiteral; readonly input: PinLiteral } | null;
}

export function inputPins({ pins }: Cell): number[] {
  return range(pins.length).filter((pin) => pins[pin].direction === 'input');
}

export function pinLiteral({ pins }: Cell, formula: Formula | null | undefined): PinLiteral | null {
  const literal = formula === null || formula === undefined ? null : literalOf(formula);
  return literal && literal.variable < pins.length
    ? { pin: literal.variable, isInverted: literal.isInverted }
    : null;
}

/** The output pins that carry a stored bit or its inverse. */
export function pinsShowing({ pins, outputs }: Cell, bit: number): PinLiteral[] {
  return outputs.flatMap(({ pin, formula, enable }) => {
    const literal = enable === undefined ? literalOf(formula) : null;
    return literal?.variable === pins.length + bit ? { pin, isInverted: literal.isInverted } : [];
  });
}

function permutations(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first) =>
    permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

/** The truth table over `variables`. Any other variable (the stored bit) becomes one extra, last variable. */
function tableOf(formula: Formula, variables: readonly number[]): bigint {
  const place = (variable: number): number =>
    variables.includes(variable) ? variables.indexOf(variable) : variables.length;
  return new TruthTables(variables.length + 1).of(substitute(formula, place));
}

/** An order of `pins` in which `formula` does what `wanted` does with `wantedPins`. */
export function matchPins(
  formula: Formula,
  pins: readonly number[],
  wanted: Formula,
  wantedPins: readonly number[],
): number[] | undefined {
  if (pins.length !== wantedPins.length || pins.length > MAX_MATCHED_PINS) return undefined;
  const table = tableOf(wanted, wantedPins);
  return permutations(pins).find((order) => tableOf(formula, order) === table);
}

/** `wanted` is a formula of the variables below `inputCount`. */
export function gateShape(cell: Cell, wanted: Formula, inputCount: number): GateShape | null {
  if (cell.role !== 'logic' || cell.stores.length > 0) return null;
  for (const { pin, formula, enable } of cell.outputs) {
    const inputs = enable === undefined && matchPins(formula, inputPins(cell), wanted, range(inputCount));
    if (inputs) return { cell, inputs, output: pin };
  }
  return null;
}

export function storeShape(cell: Cell): StoreShape | null {
  if (cell.role !== 'logic' || cell.stores.length !== 1 || cell.controlPins?.length) return null;
  const [store] = cell.stores;
  const clock = pinLiteral(cell, store.clock);
  const forcing = store.asynchronous.flatMap(({ when, value }) => {
    const literal = pinLiteral(cell, when);
    return literal ? { ...literal, value } : [];
  });
  const [enable, input] = [pinLiteral(cell, store.scan?.enable), pinLiteral(cell, store.scan?.input)];
  const scan = enable && input && store.scan?.condition === undefined ? { enable, input } : null;
  const outputs = pinsShowing(cell, 0);
  const dataPins = [...variablesOf(store.data)].filter((pin) => pin < cell.pins.length);
  const partCount = 1 + forcing.length + dataPins.length + (scan ? 2 : 0);
  const isPlain =
    forcing.length === store.asynchronous.length &&
    outputs.length === cell.outputs.length &&
    partCount === inputPins(cell).length;
  return clock && isPlain ? { cell, store, clock, forcing, dataPins, outputs, scan } : null;
}

/** How a flip-flop without a scan input is made to store one of its pins. */
export interface Bypass {
  readonly data: PinLiteral;
  /** The values that its other pins must have, such as an enable or a synchronous reset. */
  readonly forced: readonly { readonly pin: number; readonly value: 0 | 1 }[];
}

export function bypassOf(cell: Cell, store: CellStore): Bypass | null {
  const next = store.scan?.multiplexed ?? store.data;
  const isBit = (variable: number): boolean => variable >= cell.pins.length;
  const pins = [...variablesOf(next)].filter((variable) => !isBit(variable));
  if (pins.length > MAX_MATCHED_PINS + 1) return null;
  const tables = new TruthTables(pins.length + 1);
  const table = tableOf(next, pins);
  const found = pins.flatMap((pin, place) => {
    const others = range(pins.length).filter((other) => other !== place);
    return range(2 ** others.length).flatMap((values): Bypass[] => {
      const forced = others.map((other, bit) => ({ other, value: ((values >> bit) & 1) === 1 }));
      const left = forced.reduce((rest, { other, value }) => tables.cofactor(rest, other, value), table);
      const isInverted = left === tables.not(tables.variables[place]);
      if (!isInverted && left !== tables.variables[place]) return [];
      // A pin that the others already block is left alone.
      const needed = forced.filter(({ other }) => {
        const rest = forced.filter((one) => one.other !== other);
        return rest.reduce((part, one) => tables.cofactor(part, one.other, one.value), table) !== left;
      });
      return [
        {
          data: { pin, isInverted },
          forced: needed.map(({ other, value }) => ({ pin: pins[other], value: value ? 1 : 0 })),
        },
      ];
    });
  });
  const cost = ({ data, forced }: Bypass): number =>
    2 * forced.length + Number(data.isInverted) + (/^D\d*$/i.test(cell.pins[data.pin].name) ? 0 : 0.5);
  return found.sort((a, b) => cost(a) - cost(b)).at(0) ?? null;
}
