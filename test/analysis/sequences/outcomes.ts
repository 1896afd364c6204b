import { expect } from 'vitest';
import { bench } from '../../support/circuits';
import { arbitraryMachine } from '../../support/machines';
import { allPaths } from '../../support/oracle';
import { pathNamed, step } from '../../support/sequence-oracle';

export const ANY_LENGTH = { maxLength: 1000 };

export const keyOf = ({ start, pins, endpoint }, end) => `${start} ${pins.join()} ${endpoint} ${end}`;

/** Every transition's outcome, in the oracle's form. */
export function outcomesOf(circuit, { tests, undelivered }) {
  const key = (entry) => keyOf(pathNamed(circuit, entry), entry.end);
  return Object.fromEntries([
    ...tests.map((test) => [key(test), { launch: test.launch, observedAt: test.observedAt }]),
    ...undelivered.map((entry) => [key(entry), { reason: entry.reason }]),
  ]);
}

export const expectedOutcomes = (solved) =>
  Object.fromEntries(solved.map(({ path, end, ...outcome }) => [keyOf(path, end), outcome]));

export function expectedCounts(circuit, solved) {
  const byPath = Array.from({ length: solved.length / 2 }, (_, path) => solved.slice(2 * path, 2 * path + 2));
  const count = (fromInput, wanted) =>
    byPath.filter(
      (both) =>
        both[0].path.start < circuit.inputCount === fromInput && wanted.every((side) => both[side].launch),
    ).length;
  return {
    N: byPath.filter(([{ reason }]) => reason !== 'no-pair').length,
    ...{ xr: count(true, [0]), xf: count(true, [1]), xob: count(true, [0, 1]) },
    ...{ zr: count(false, [0]), zf: count(false, [1]), zob: count(false, [0, 1]) },
    observedPaths: byPath.filter((both) => both.every(({ observedAt }) => observedAt)).length,
  };
}

export function expectProgrammeToHold(circuit, { programme, tests }) {
  expect(programme.fragments.flatMap((fragment) => fragment.tests).sort((a, b) => a - b)).toEqual([
    ...tests.keys(),
  ]);
  for (const { inputs, states, outputs, launch, tests: applied } of programme.fragments) {
    let state = programme.reset;
    inputs.forEach((bits, cycle) => {
      const done = step(circuit, state, bits);
      expect([states[cycle], outputs[cycle]]).toEqual([state, done.outputs]);
      state = done.next;
    });
    for (const test of applied.map((index) => tests[index])) {
      expect(test).toMatchObject({ launch, inputs: inputs.slice(0, test.inputs.length) });
    }
  }
}

export const smallMachine = (shape) =>
  arbitraryMachine(shape).filter(({ text }) => allPaths(bench(text)).length <= 60);

/** Holds whatever a result decides to the exact outcomes. Without BDDs, an unreachable pair has its edge's reason. */
export function expectToAgree(circuit, { tests, undelivered }, exact) {
  const exactOf = (entry) => exact[keyOf(pathNamed(circuit, entry), entry.end)];
  for (const test of tests) {
    const { launch, observedAt } = exactOf(test);
    if (test.shortest) expect(test.launch).toBe(launch);
    else expect(test.launch).toBeGreaterThanOrEqual(launch);
    if (test.launch > launch) continue;
    if (test.observed === 'never') expect(observedAt).toBeNull();
    if (test.observed === 'yes') expect(test.observedAt).toBeGreaterThanOrEqual(observedAt);
  }
  for (const entry of undelivered.filter(({ reason }) => reason !== 'undecided')) {
    const { reason } = exactOf(entry);
    const ofEdge = entry.from === 'input' ? 'no-self-loop' : 'no-single-change';
    expect(entry.reason).toBe(reason === 'no-reachable-state' ? ofEdge : reason);
  }
}
