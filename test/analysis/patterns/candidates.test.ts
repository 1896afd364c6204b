import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Candidates } from '../../../src-core/analysis/patterns/candidates';
import { Implications } from '../../../src-core/analysis/patterns/implications';
import { neverStop } from '../../../src-core/engines/interrupt';
import { IS_FALSE } from '../../../src-core/engines/sat/truth';
import { PairSolver } from '../../../src-core/faults/pair-solver';
import { targetsOf } from '../../../src-core/faults/path/targets';
import { arbitraryCase, bench, contextOf } from '../../support/circuits';
import { allPairs, allPaths, testableFaults, testsPath } from '../../support/oracle';

test('the sieve rules out more than false literals do, and no fault that can share a pair', () => {
  let foreseen = 0;
  fc.assert(
    fc.property(arbitraryCase({ launches: ['los', 'loc', 'enhanced'], gates: 14 }), ({ text, settings }) => {
      const { circuit, setup } = contextOf(bench(text), settings);
      const pairs = [...allPairs(circuit, setup)];
      const faults = testableFaults(circuit, setup, allPaths(circuit), pairs).slice(0, 40);
      const detects = (pair, fault) =>
        pair.v2[fault.start] === Number(fault.rising) && testsPath(circuit, fault, pair, setup.criterion);
      const solver = new PairSolver(circuit, setup, neverStop);
      const { logic, sat } = solver;
      const targets = faults.flatMap((fault) => targetsOf(logic, [fault], neverStop));
      const candidates = new Candidates(targets, new Implications(logic), neverStop);
      faults.forEach((member, index) => {
        sat.retractTo(0);
        for (const literal of targets[index]) solver.assume(literal);
        sat.isPlausible();
        const serving = pairs.filter((pair) => detects(pair, member));
        const ruledOut = [...faults.keys()].filter((at) => candidates.sieve(at >> 5, 1 << at, sat) === 0);
        expect(ruledOut.filter((at) => serving.some((pair) => detects(pair, faults[at])))).toEqual([]);
        foreseen += ruledOut.filter((at) => targets[at].every((own) => sat.valueOf(own) !== IS_FALSE)).length;
      });
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(foreseen).toBeGreaterThan(0);
});
