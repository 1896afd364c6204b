import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../src-core/scan/pair-logic';
import { sideCondition } from '../../src-core/scan/side-conditions';
import { arbitraryCase, bench, contextOf } from '../support/circuits';
import { allPairs, allPaths, testsPath } from '../support/oracle';

function evaluate(aig, { v1, v2 }) {
  const values = [0];
  const valueOf = (literal) => values[literal >> 1] ^ (literal & 1);
  for (let node = 1; node < aig.size; node++) {
    const tag = aig.tagOf(node);
    if (aig.isVariable(node)) values.push((isSecondVectorTag(tag) ? v2 : v1)[sourceOfTag(tag)]);
    else values.push(valueOf(aig.left[node]) & valueOf(aig.right[node]));
  }
  return valueOf;
}

test('the conditions of a path hold for exactly the pairs that test it', () => {
  fc.assert(
    fc.property(arbitraryCase({ flipFlops: 3, gates: 7 }), ({ text, settings }) => {
      const { circuit, setup } = contextOf(bench(text), settings);
      const logic = new PairLogic(circuit, setup);
      const paths = allPaths(circuit);
      const conditions = paths.map(({ start, pins }) =>
        pins.reduce(
          (all, pin) => logic.aig.and(all, sideCondition(logic, pin, setup.criterion)),
          logic.aig.or(logic.changesTo(start, 0), logic.changesTo(start, 1)),
        ),
      );
      for (const pair of allPairs(circuit, setup)) {
        const expected = paths.map((path) => Number(testsPath(circuit, path, pair, setup.criterion)));
        expect(conditions.map(evaluate(logic.aig, pair)).join('')).toBe(expected.join(''));
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
