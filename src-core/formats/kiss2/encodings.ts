import { InputError } from '../../design/errors';
import { range } from '../../engines/arrays';
import type { StateTable } from './state-table';

export const STATE_ENCODINGS = [
  'binary',
  'gray',
  'one-hot',
  'constant-weight',
  'berger',
  'as-named',
] as const;
export type StateEncoding = (typeof STATE_ENCODINGS)[number];

/** The bits needed to tell this many things apart. */
function widthFor(count: number): number {
  return Math.max(1, Math.ceil(Math.log2(count)));
}

function bitsOf(value: number, width: number): string {
  return value.toString(2).padStart(width, '0');
}

function occurrences(code: string, bit: string): number {
  return code.split(bit).length - 1;
}

/** Words with half of their bits set, of the smallest width that gives `count` of them. */
function constantWeightCodes(count: number): string[] {
  for (let width = Math.max(2, widthFor(count)); ; width++) {
    const words = range(2 ** width).map((value) => bitsOf(value, width));
    const codes = words.filter((code) => occurrences(code, '1') === width >> 1);
    if (codes.length >= count) return codes.slice(0, count);
  }
}

/** Why the states' own names (or `.code` lines) cannot serve as codes; null where they can. */
export function namedCodeError({ states, file }: StateTable): InputError | null {
  const owners = new Map<string, string>();
  const width = (states[0].code ?? states[0].name).length;
  for (const { name, code: given, line } of states) {
    const code = given ?? name;
    const fault = (cause: string): InputError =>
      new InputError(`the as-named encoding cannot be used: state ${name} ${cause}`, { file, line });
    if (/[^01]/.test(code)) return fault('is not named in 0s and 1s, and has no .code line');
    if (code.length !== width) return fault(`has ${code.length} bits, and the reset state ${width}`);
    const owner = owners.get(code);
    if (owner !== undefined) return fault(`has the code of state ${owner}`);
    owners.set(code, name);
  }
  return null;
}

/** A code for each state, with a character for each flip-flop. */
export function stateCodes(table: StateTable, encoding: StateEncoding): string[] {
  const count = table.states.length;
  const width = widthFor(count);
  switch (encoding) {
    case 'binary':
      return range(count).map((state) => bitsOf(state, width));
    case 'gray':
      return range(count).map((state) => bitsOf(state ^ (state >> 1), width));
    case 'one-hot':
      return range(count).map((state) => '1'.padStart(state + 1, '0').padEnd(count, '0'));
    case 'constant-weight':
      return constantWeightCodes(count);
    case 'berger':
      return stateCodes(table, 'binary').map(
        (code) => code + bitsOf(occurrences(code, '0'), widthFor(width + 1)),
      );
    case 'as-named': {
      const error = namedCodeError(table);
      if (error) throw error;
      return table.states.map(({ name, code }) => code ?? name);
    }
  }
}

/** In an unordered code no word's 1s include another's, so a state can be decoded from its 1s alone. */
export function isUnordered(encoding: StateEncoding): boolean {
  return encoding === 'one-hot' || encoding === 'constant-weight' || encoding === 'berger';
}
