/** Cells that need no library: Yosys's internal ones, whose names its manual defines, and the ISCAS `dff`. */
import { canonical } from '../logic/decompose';
import { not, type Formula } from '../../design/formula';
import type { Cell, CellStore } from '../../design/cell';
import { parseFunction } from './function-text';

/** Functions are in Liberty's notation. `IQ` is the stored bit. */
interface Recipe {
  /** In the order of a connection by position. */
  readonly pins: string;
  readonly output: string;
  readonly function: string;
  readonly enable?: string;
  readonly data?: string;
  readonly clock?: string;
  readonly isLatch?: boolean;
  readonly asynchronous?: readonly (readonly [when: string, value: 0 | 1 | null])[];
}

function cellFrom(name: string, recipe: Recipe): Cell {
  const names = recipe.pins.split(' ');
  const variable = (pin: string): number => (pin === 'IQ' ? names.length : names.indexOf(pin));
  const formula = (text: string): Formula => canonical(parseFunction(text, variable, () => ({ file: name })));
  const { data, clock, enable, isLatch = false, asynchronous = [] } = recipe;
  const stores = (data === undefined ? [] : [data]).map((text): CellStore => ({
    name: recipe.output,
    isLatch,
    data: formula(text),
    clock: clock === undefined ? null : formula(clock),
    asynchronous: asynchronous.map(([when, value]) => ({ when: formula(when), value })),
  }));
  const output = { pin: variable(recipe.output), formula: formula(recipe.function) };
  return {
    name,
    pins: names.map((pin) => ({ name: pin, direction: pin === recipe.output ? 'output' : 'input' })),
    ports: new Map(names.map((pin, index) => [pin, [index]])),
    outputs: [enable === undefined ? output : { ...output, enable: formula(enable) }],
    stores,
    role: 'logic',
  };
}

function selection(data: string, selects: string): string {
  if (selects === '') return data;
  const [half, rest, select] = [data.length / 2, selects.slice(0, -1), selects.slice(-1)];
  return `(${selection(data.slice(0, half), rest)} !${select} + ${selection(data.slice(half), rest)} ${select})`;
}

const YOSYS_GATES = new Map([
  ['BUF', 'A'],
  ['NOT', '!A'],
  ['AND', 'A B'],
  ['NAND', '!(A B)'],
  ['OR', 'A + B'],
  ['NOR', '!(A + B)'],
  ['XOR', 'A ^ B'],
  ['XNOR', '!(A ^ B)'],
  ['ANDNOT', 'A !B'],
  ['ORNOT', 'A + !B'],
  ['AOI3', '!(A B + C)'],
  ['OAI3', '!((A + B) C)'],
  ['AOI4', '!(A B + C D)'],
  ['OAI4', '!((A + B) (C + D))'],
  ['MUX', 'A !S + B S'],
  ['NMUX', '!(A !S + B S)'],
]);
const YOSYS_WIDE_MULTIPLEXERS = new Map([
  ['MUX4', 2],
  ['MUX8', 3],
  ['MUX16', 4],
]);

/** After the family, a letter for each control pin's polarity (P or N), and 0 or 1 (V here) for a reset value. */
const YOSYS_STORES = new Map([
  ['FF', ['']],
  ['DFF', ['C', 'CRV']],
  ['DFFE', ['CE', 'CRVE']],
  ['SDFF', ['CRV']],
  ['SDFFE', ['CRVE']],
  ['SDFFCE', ['CRVE']],
  ['DFFSR', ['CSR']],
  ['DFFSRE', ['CSRE']],
  ['ALDFF', ['CL']],
  ['ALDFFE', ['CLE']],
  ['DLATCH', ['E', 'ERV']],
  ['DLATCHSR', ['ESR']],
]);

function yosysStore(family: string, letters: string): Recipe | undefined {
  const fits = (roles: string): boolean =>
    roles.replace(/[^V]/g, 'P') === letters.replace(/N/g, 'P').replace(/\d/, 'V');
  const roles = YOSYS_STORES.get(family)?.find(fits);
  if (roles === undefined) return undefined;
  const active = (pin: string): string => (letters[roles.indexOf(pin)] === 'N' ? `!${pin}` : pin);
  const value = letters.includes('1') ? 1 : 0;
  const isLatch = family.startsWith('DLATCH');
  const isSynchronous = family.startsWith('SDFF');
  const enabled = (data: string): string =>
    roles.includes('E') && !isLatch ? `(${data} ${active('E')} + IQ !${active('E')})` : data;
  const reset = (data: string): string =>
    value ? `(${data} + ${active('R')})` : `(${data} !${active('R')})`;
  const forcing = isSynchronous ? [] : (roles.match(/[RSL]/g) ?? []);
  const controls = (roles.match(/[^V]/g) ?? []).flatMap((pin) => (pin === 'L' ? ['L', 'AD'] : pin));
  return {
    pins: [...(isLatch || family.includes('DFFSR') ? [...controls, 'D'] : ['D', ...controls]), 'Q'].join(' '),
    output: 'Q',
    function: 'IQ',
    data: !isSynchronous ? enabled('D') : family === 'SDFFCE' ? enabled(reset('D')) : reset(enabled('D')),
    clock: roles === '' ? undefined : active(roles[0]),
    isLatch,
    asynchronous: forcing.map((pin) => [active(pin), pin === 'L' ? null : pin === 'S' ? 1 : value]),
  };
}

function yosysRecipe(family: string, letters: string): Recipe | undefined {
  if (letters !== '' || family === 'FF') return yosysStore(family, letters);
  if (family === 'TBUF') return { pins: 'A E Y', output: 'Y', function: 'A', enable: 'E' };
  const selects = YOSYS_WIDE_MULTIPLEXERS.get(family);
  const text = selects
    ? selection('ABCDEFGHIJKLMNOP'.slice(0, 2 ** selects), 'STUV'.slice(0, selects))
    : YOSYS_GATES.get(family);
  if (text === undefined) return undefined;
  return { pins: [...[...new Set(text.match(/[A-V]/g))].sort(), 'Y'].join(' '), output: 'Y', function: text };
}

/** `$_AND_`, `$_SDFFE_PN0P_` and their kin. */
export function yosysCell(name: string): Cell | undefined {
  const match = /^\$_([A-Z]+\d*)_(?:([PN01]+)_)?$/.exec(name);
  const recipe = match && yosysRecipe(match[1], match.at(2) ?? '');
  return recipe ? cellFrom(name, recipe) : undefined;
}

/** A plain flip-flop with these pins. `order` lists them as a connection by position does. */
export function plainFlipFlop(name: string, order: readonly string[], pins: FlipFlopPins): Cell {
  const { clock, data, output, isFalling = false } = pins;
  const [dataPin, outputPin] = [order.indexOf(data), order.indexOf(output)];
  const edge = clock === undefined ? null : order.indexOf(clock);
  return {
    name,
    pins: order.map((pin) => ({ name: pin, direction: pin === output ? 'output' : 'input' })),
    ports: new Map(order.map((pin, index) => [pin, [index]])),
    outputs: [{ pin: outputPin, formula: order.length }],
    stores: [
      {
        name: output,
        isLatch: false,
        data: dataPin,
        clock: isFalling && edge !== null ? not(edge) : edge,
        asynchronous: [],
      },
    ],
    role: 'logic',
  };
}

export interface FlipFlopPins {
  readonly clock?: string;
  readonly data: string;
  readonly output: string;
  readonly isFalling?: boolean;
}
