import { complement, isConstant, ZERO, type Bdd, type BddManager, type Variable } from '../engines/bdd';

/**
 * A BDD as plain data, children first. An edge is 0 (false), 1 (true), or 2 × (node + 1), plus 1 when negated.
 * `labels` names each node's variable in the caller's own terms.
 */
export interface BddTable {
  readonly labels: readonly number[];
  readonly lows: readonly number[];
  readonly highs: readonly number[];
  readonly root: number;
}

export function tableOf(bdds: BddManager, f: Bdd, labelOf: (variable: Variable) => number): BddTable {
  const table = { labels: [] as number[], lows: [] as number[], highs: [] as number[] };
  const edges = new Map<Bdd, number>();
  const visit = (g: Bdd): number => {
    if (isConstant(g)) return g === ZERO ? 0 : 1;
    const opposite = edges.get(complement(g));
    let edge = opposite === undefined ? edges.get(g) : opposite ^ 1;
    if (edge === undefined) {
      const { variable, low, high } = bdds.branch(g);
      const [lowEdge, highEdge] = [visit(low), visit(high)];
      table.lows.push(lowEdge);
      table.highs.push(highEdge);
      edges.set(g, (edge = 2 * table.labels.push(labelOf(variable))));
    }
    return edge;
  };
  const root = visit(f);
  return { ...table, root };
}

/** Rebuilds the table's function as BDDs or AIG literals: any type whose lowest bit negates, and whose false is 0. */
export function foldTable<Value extends number>(
  { labels, lows, highs, root }: BddTable,
  choose: (label: number, high: Value, low: Value) => Value,
): Value {
  const values = [0];
  const read = (edge: number): Value => (values[edge >> 1] ^ (edge & 1)) as Value;
  labels.forEach((label, node) => values.push(choose(label, read(highs[node]), read(lows[node]))));
  return read(root);
}
