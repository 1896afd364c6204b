/** A user-defined primitive: its terminals and its table (IEEE 1364, section 8). */
import { InputError, type SourceLocation } from '../../design/errors';
import { quoted } from '../text';
import type { Tokens } from './tokens';

/** Each set of levels is a string of `0`, `1` and `x`. */
export interface TableRow {
  /** By input. For the input with the edge, its levels after it. */
  readonly levels: readonly string[];
  readonly edge: { readonly input: number; readonly from: string } | null;
  readonly state: string;
  /** `0`, `1`, `x`, or `-` for no change. */
  readonly next: string;
}

export interface UserPrimitive {
  readonly name: string;
  readonly at: SourceLocation;
  /** The output, and then the inputs. */
  readonly terminals: readonly string[];
  readonly isSequential: boolean;
  readonly initial?: 0 | 1;
  readonly rows: readonly TableRow[];
}

const LEVELS: Partial<Record<string, string>> = { 0: '0', 1: '1', x: 'x', b: '01', '?': '01x' };
const EDGES: Partial<Record<string, readonly [from: string, to: string]>> = {
  r: ['0', '1'],
  f: ['1', '0'],
  p: ['0x', '1x'],
  n: ['1x', '0x'],
  '*': ['01x', '01x'],
};
const SYMBOL = /\([01xb?]{2}\)|[01xb?rfpn*]/g;
const ROW = /^([^:]+):(?:([01xb?]):)?([-01x])$/;
const DECLARING = new Set(['output', 'input', 'reg', 'wire']);

const levelsOf = (symbol: string): string => LEVELS[symbol] ?? '';

function parseRow(text: string, inputCount: number, isSequential: boolean, at: SourceLocation): TableRow {
  const row = ROW.exec(text.toLowerCase());
  const symbols = row?.[1].match(SYMBOL) ?? [];
  const edges = symbols.map((symbol) =>
    symbol.length > 1 ? [levelsOf(symbol[1]), levelsOf(symbol[2])] : EDGES[symbol],
  );
  const state = row?.at(2);
  const isWellFormed =
    symbols.join('') === row?.[1] &&
    symbols.length === inputCount &&
    (state !== undefined) === isSequential &&
    edges.filter(Boolean).length <= Number(isSequential) &&
    (isSequential || row[3] !== '-');
  if (!isWellFormed) {
    const rest = isSequential
      ? 'at most one of them an edge, then the state and the next state'
      : 'then the output';
    throw new InputError(`a row of this table needs ${inputCount} inputs, ${rest}, not ${quoted(text)}`, at);
  }
  const input = edges.findIndex(Boolean);
  return {
    levels: symbols.map((symbol, place) => edges[place]?.[1] ?? levelsOf(symbol)),
    edge: input < 0 ? null : { input, from: edges[input]?.[0] ?? '' },
    state: levelsOf(state ?? '?'),
    next: row[3],
  };
}

/** At the keyword `primitive`. */
export function parseUserPrimitive(tokens: Tokens): UserPrimitive {
  const at = tokens.location();
  tokens.advance();
  const name = tokens.name('the name of the primitive');
  const terminals: string[] = [];
  let isSequential = false;
  let initial: 0 | 1 | undefined;
  let isHeader = true;
  tokens.expect('(');
  // The header gives the order. Of the declarations, only `reg` and an initial value add to it.
  while (!tokens.is('table')) {
    if (tokens.isAt('end') || tokens.is('endprimitive')) throw tokens.unexpected('"table"');
    isSequential ||= tokens.is('reg');
    isHeader &&= !tokens.is(')');
    if (tokens.isAt('number') || tokens.isAt('based'))
      initial = tokens.text.endsWith('1') ? 1 : tokens.text.endsWith('0') ? 0 : undefined;
    else if (isHeader && tokens.isName() && !DECLARING.has(tokens.word)) terminals.push(tokens.text);
    tokens.advance();
  }
  const rows: TableRow[] = [];
  tokens.advance();
  while (!tokens.is('endtable')) {
    const start = tokens.location();
    let text = '';
    while (!tokens.is(';')) {
      if (tokens.isAt('end') || tokens.is('endtable')) throw tokens.unexpected('";"');
      text += tokens.text;
      tokens.advance();
    }
    rows.push(parseRow(text, terminals.length - 1, isSequential, start));
    tokens.advance();
  }
  tokens.advance();
  tokens.expect('endprimitive');
  if (tokens.accept(':')) tokens.advance();
  return { name, at, terminals, isSequential, initial, rows };
}
