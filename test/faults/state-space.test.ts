/** The functional launch where BDDs know only the reset state. */
import fc from 'fast-check';
import { beforeEach, expect, it, vi } from 'vitest';
import { decidePaths } from '../../src-core/analysis/paths/decide-faults';
import { explainFault } from '../../src-core/analysis/paths/explain';
import { decidePathFaults } from '../../src-core/faults/path/verdicts';
import { stateSpaceOf } from '../../src-core/faults/state-space';
import * as bdds from '../../src-core/reachability/explore';
import { bench, contextOf } from '../support/circuits';
import { arbitraryMachine } from '../support/machines';
import { allPaths, applicablePairs, testableFaults } from '../support/oracle';

beforeEach(() => {
  const spy = vi.spyOn(bdds, 'explore').mockReturnValue(null);
  return () => spy.mockRestore();
});

const keyOf = ({ start, pins, endpoint, rising }) => [start, pins, endpoint, rising].join(' ');

it('finds the testable faults of a shallow machine, and calls none of them untestable', async () => {
  let provedByInvariants = 0n;
  await fc.assert(
    fc.asyncProperty(arbitraryMachine({ flipFlops: 3, gates: 9 }), async ({ text, reset }) => {
      const circuit = bench(text);
      const paths = allPaths(circuit);
      fc.pre(paths.length <= 40);
      const context = contextOf(circuit, { launch: 'functional', reset });
      const exact = new Set(
        testableFaults(circuit, context.setup, paths, applicablePairs(circuit, context.setup)).map(keyOf),
      );
      const { testable, undecided } = await decidePathFaults(context, '');
      expect(testable).toBe(BigInt(exact.size));
      const fromAnyState = await decidePathFaults(contextOf(circuit, { launch: 'loc' }), '');
      provedByInvariants += fromAnyState.testable - testable - undecided;

      const verdictOf = await decidePaths(context, paths, stateSpaceOf(context));
      const faults = paths.flatMap((path) => [false, true].map((rising) => ({ ...path, rising })));
      expect(new Set(faults.filter((fault) => verdictOf(fault) === 'testable').map(keyOf))).toEqual(exact);
      expect(BigInt(faults.filter((fault) => verdictOf(fault) === 'undecided').length)).toBe(undecided);
      const fault = faults.findLast((one) => verdictOf(one) !== 'no-pair');
      if (fault) expect(explainFault(context, fault).verdict).toBe(verdictOf(fault));
    }),
    { numRuns: 40, seed: 4 },
  );
  expect(provedByInvariants).toBeGreaterThan(0n);
});
