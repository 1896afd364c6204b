import { Aig, not } from '../../src-core/engines/aig';

/** A graph of seven variables that grows at random. Each function is its literal and its truth table. */
export function tabledGraph(random) {
  const aig = new Aig();
  const rows = 2 ** 7;
  const all = (1n << BigInt(rows)) - 1n;
  const column = (bit) => BigInt(`0b${Array.from({ length: rows }, (_, row) => (row >> bit) & 1).join('')}`);
  const variables = Array.from({ length: 7 }, (_, tag) => ({
    literal: aig.variable(tag),
    table: column(tag),
  }));
  const functions = [...variables];
  const negated = ({ literal, table }) => ({ literal: not(literal), table: all ^ table });
  const pick = (from = functions) => {
    const picked = from[random.below(from.length)];
    return random.below(2) ? picked : negated(picked);
  };
  const combine = (a, b) => {
    functions.push(
      random.below(3)
        ? { literal: aig.and(a.literal, b.literal), table: a.table & b.table }
        : { literal: aig.xor(a.literal, b.literal), table: a.table ^ b.table },
    );
    return functions.at(-1);
  };
  const meet = (list) => list.reduce((both, { table }) => both & table, all);
  return { aig, all, variables, negated, pick, combine, meet };
}
