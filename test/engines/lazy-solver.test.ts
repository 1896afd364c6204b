import { expect, test } from 'vitest';
import { Aig, not, TRUE } from '../../src-core/engines/aig';
import { neverStop } from '../../src-core/engines/interrupt';
import { Random } from '../../src-core/engines/random';
import { LazySolver } from '../../src-core/engines/sat/lazy-solver';
import { IS_FALSE, IS_TRUE, OPEN } from '../../src-core/engines/sat/truth';

const VARIABLES = 11;
const POINTS = 2 ** VARIABLES;
const ALL = (1n << BigInt(POINTS)) - 1n;

/** A graph rich in XORs, which make the solver learn, with a truth table for each literal. */
function randomGraph(random) {
  const aig = new Aig();
  const variables = Array.from({ length: VARIABLES }, (_, tag) => aig.variable(tag));
  const pool = [...variables];
  const pick = () => pool.at(-1 - random.below(Math.min(pool.length, 40))) ^ random.below(2);
  while (pool.length < 120) pool.push(random.below(6) ? aig.xor(pick(), pick()) : aig.and(pick(), pick()));
  const tables = [0n, ALL];
  for (let node = 1; node < aig.size; node++) {
    const bits = () => Array.from({ length: POINTS }, (_, point) => (point >> aig.tagOf(node)) & 1).join('');
    const table = aig.isVariable(node)
      ? BigInt(`0b${bits()}`)
      : tables[aig.left[node]] & tables[aig.right[node]];
    tables.push(table, ALL ^ table);
  }
  return { aig, variables, pick, tables };
}

test('answers, cores and test cubes agree with truth tables, while scratch nodes come and go', () => {
  const seen = { [IS_TRUE]: 0, [IS_FALSE]: 0, hard: 0 };
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const { aig, variables, pick, tables } = randomGraph(random);
    const operands = [];
    const sat = new LazySolver(
      aig,
      8,
      { expand: (node, tag) => sat.define(node, ...operands[tag]) },
      neverStop,
    );
    const allOf = (literals) => literals.reduce((points, literal) => points & tables[literal], ALL);
    for (let question = 0; question < 60; question++) {
      sat.clearScratch();
      operands.length = 0;
      const goals = Array.from({ length: 3 + random.below(5) }, (_, tag) => {
        operands.push([pick(), pick()]);
        const both = sat.defer(tag);
        tables[both] = allOf(operands[tag]);
        tables[not(both)] = ALL ^ tables[both];
        return not(both);
      });
      goals.push(...Array.from({ length: 5 + random.below(5) }, pick));
      const [given, preferred] = [
        variables.slice(0, random.below(3)),
        variables.slice(3, 3 + random.below(4)),
      ];
      const before = sat.conflicts;
      const answer = sat.solve({ goals, given, preferred });
      const points = allOf([...goals, ...given]);
      expect(answer).toBe(points === 0n ? IS_FALSE : IS_TRUE);
      seen[answer]++;
      if (sat.conflicts > before + 10) seen.hard++;
      if (answer === IS_FALSE) {
        expect([...goals, ...given]).toEqual(expect.arrayContaining(sat.core()));
        expect(allOf(sat.core())).toBe(0n);
        continue;
      }
      const cube = allOf(sat.leavesOf(goals));
      expect([cube & ~allOf(goals), (cube & points) === 0n]).toEqual([0n, false]);
      const kept = preferred.filter((literal) => sat.valueOf(literal) === IS_TRUE);
      for (const lost of preferred.filter((literal) => !kept.includes(literal)))
        expect(points & allOf([...kept, lost])).toBe(0n);
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

test('a conflict limit gives no answer, and the search can go on to the proof', () => {
  const aig = new Aig();
  const holes = 7;
  const pigeons = Array.from({ length: holes + 1 }, () =>
    Array.from({ length: holes }, () => aig.variable(0)),
  );
  const goals = pigeons.flatMap((places, pigeon) => [
    not(places.reduce((nowhere, place) => aig.and(nowhere, not(place)), TRUE)),
    ...pigeons
      .slice(0, pigeon)
      .flatMap((others) => others.map((other, hole) => not(aig.and(other, places[hole])))),
  ]);
  const sat = new LazySolver(aig, 0, { expand: () => undefined }, neverStop);
  expect([sat.solve({ goals, maxConflicts: 50 }), sat.conflicts]).toEqual([OPEN, 50]);
  expect(sat.solve({ goals })).toBe(IS_FALSE);
});
