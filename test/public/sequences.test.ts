import { expect, it } from 'vitest';
import { findSequences } from '../../src-core/analysis/sequences/sequences';
import { expectToAgree, outcomesOf } from '../analysis/sequences/outcomes';
import { flopwise } from '../support/cli';
import { contextOf } from '../support/circuits';
import { claimsOf, replay } from '../support/sequence-oracle';
import { benchPath, expectedRows, sharedCircuit } from '../support/shared';

function expectTestsToReplay(circuit, tests) {
  const reset = '0'.repeat(circuit.flipFlops.length);
  expect(tests.map((test) => replay(circuit, reset, test))).toEqual(tests.map(claimsOf));
}

const countsOf = (result, row) =>
  Object.fromEntries(Object.keys(row).map((column) => [column, String(result[column])]));

it.each(expectedRows('sequences'))(
  '$circuit has the expected counts with BDDs and without, and its tests replay',
  async ({ circuit: name, reachableStates, depth, ...row }) => {
    const circuit = sharedCircuit(name);
    const result = await findSequences(contextOf(circuit), { maxLength: 1000 });
    expect(countsOf(result, row)).toEqual(row);
    expect(result).toMatchObject({
      reachableStates,
      depth: Number(depth),
      partial: false,
      observedTests: { undecided: 0 },
    });
    expect(result.tests).toHaveLength(result.xr + result.xf + result.zr + result.zf);
    expectTestsToReplay(circuit, result.tests);

    const bySat = await findSequences(contextOf(circuit), { maxLength: 1000, usesBdds: false, effort: 0.03 });
    const exact = outcomesOf(circuit, result);
    expectToAgree(circuit, bySat, exact);
    if (!bySat.partial) expect(countsOf(bySat, row)).toEqual(row);
    expect(bySat.N).toBe(result.N);
    expect(Number(bySat.reasons.undecided)).toBeLessThan(result.N / 5);
    expectTestsToReplay(circuit, bySat.tests);
  },
);

it('decides all of s13207 by its clock edges, with no set of reachable states', async () => {
  const result = await findSequences(contextOf(sharedCircuit('iscas89/s13207')), {
    maxLength: 1000,
    usesBdds: false,
  });
  expect(result).toMatchObject({
    partial: false,
    reachabilityComplete: false,
    tests: [],
    obstacles: { noSelfLoops: true, noSingleChanges: true },
  });
});

it('stops at its time limit with a partial answer, and says which limit it was', () => {
  const { status, stderr, json } = flopwise(
    'sequences',
    benchPath('iscas89/s9234'),
    '--time-limit',
    4,
    '--json',
  );
  expect(status).toBe(3);
  expect(stderr).toContain('partial');
  expect(json).toMatchObject({ partial: true, limit: 'time', reachabilityComplete: false });
  expect(Number(json.reasons.undecided)).toBeGreaterThan(0);
  expectTestsToReplay(sharedCircuit('iscas89/s9234'), json.tests);
});
