/** The text of a Liberty `statetable`. Its columns are numbered with the inputs first, then the internal nodes. */
import { range } from '../../engines/arrays';
import { quoted } from '../text';
import { faultAt, type Attribute, type Group, type Placed } from './liberty-groups';

export interface TableRow {
  /** For each column, `L`, `H` or `-`, and for an input also `R`, `F`, `~R` or `~F`. */
  readonly given: readonly string[];
  /** Indexed by column, as is `given`: `L`, `H`, `N` (no change), `X`, or `-` where the row says nothing of it. */
  readonly next: readonly string[];
}

export interface Statetable {
  readonly at: Placed;
  readonly columns: readonly string[];
  readonly inputCount: number;
  /** The first row that fits decides. */
  readonly rows: readonly TableRow[];
  /** Maps a node that is the inverse of an earlier one, as QN is of Q, to that node. No row tests the inverse node. */
  readonly complementOf: ReadonlyMap<number, number>;
}

const INPUT_VALUE = /^([LH-]|L\/H|H\/L|~?[RF])$/;
const CURRENT_VALUE = /^([LH-]|L\/H|H\/L)$/;
const NEXT_VALUE = /^([LHXN-]|L\/H|H\/L)$/;

export function namesIn(text: string): string[] {
  return text.match(/[^\s,\\"]+/g) ?? [];
}

function readRows(table: Attribute, inputCount: number, nodeCount: number): TableRow[] {
  const values = table.value.toUpperCase().match(/[^\s,:\\"]+|:/g) ?? [];
  const times = (count: number, pattern: RegExp): RegExp[] => range(count).map(() => pattern);
  const form = [
    ...times(inputCount, INPUT_VALUE),
    /:/,
    ...times(nodeCount, CURRENT_VALUE),
    /:/,
    ...times(nodeCount, NEXT_VALUE),
  ];
  return range(Math.ceil(values.length / form.length)).flatMap((number) => {
    const row = values.slice(number * form.length, (number + 1) * form.length);
    const wrong = form.findIndex((pattern, place) => !pattern.test(row.at(place) ?? ''));
    if (wrong >= 0) {
      const cause = wrong < row.length ? `has ${quoted(row[wrong])} out of place` : 'ends early';
      throw faultAt(table, `row ${number + 1} ${cause}`);
    }
    // `L/H` makes two rows of one.
    return (row.some((value) => value.includes('/')) ? [0, 1] : [0]).map((half): TableRow => {
      const plain = row.filter((value) => value !== ':').map((value) => value.split('/').at(half) ?? value);
      const given = plain.slice(0, -nodeCount);
      return { given, next: [...range(inputCount).map(() => '-'), ...plain.slice(-nodeCount)] };
    });
  });
}

function inverse(value: string): string {
  return value === 'L' ? 'H' : value === 'H' ? 'L' : value;
}

/** Whether two nodes are Q and QN. They may be equal in an unclocked row, where set and reset are both active. */
function areComplements(rows: readonly TableRow[], a: number, b: number): boolean {
  const opposed = rows.filter(({ next }) => next[a] === inverse(next[b]));
  const isForcing = ({ given, next }: TableRow): boolean =>
    next[a] === next[b] && !given.includes('R') && !given.includes('F');
  return (
    ['L', 'H'].every((value) => opposed.some(({ next }) => next[a] === value)) &&
    rows.every((row) => opposed.includes(row) || isForcing(row))
  );
}

/** Rewrites each row's condition on `complement` as one on `node`, and drops rows that contradict themselves. */
function withoutComplement(rows: readonly TableRow[], node: number, complement: number): TableRow[] {
  return rows.flatMap(({ given, next }) => {
    if (given[complement] === '-') return { given, next };
    if (given[node] === given[complement]) return [];
    const moved = [...given];
    [moved[node], moved[complement]] = [inverse(given[complement]), '-'];
    return { given: moved, next };
  });
}

export function readStatetable(group: Group): Statetable {
  const [inputs, nodes] = [0, 1].map((place) => namesIn(group.names.at(place) ?? ''));
  const table = group.attributes.get('table');
  if (group.names.length !== 2 || nodes.length === 0 || !table)
    throw faultAt(group, 'it needs a list of inputs, a list of internal nodes and a table');
  const columns = [...inputs, ...nodes];
  let rows = readRows(table, inputs.length, nodes.length);
  const complementOf = new Map<number, number>();
  for (let column = inputs.length + 1; column < columns.length; column++) {
    const node = range(column).find(
      (earlier) => !complementOf.has(earlier) && areComplements(rows, earlier, column),
    );
    if (node === undefined) continue;
    complementOf.set(column, node);
    rows = withoutComplement(rows, node, column);
  }
  return { at: table, columns, inputCount: inputs.length, rows, complementOf };
}
