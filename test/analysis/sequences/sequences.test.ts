import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { findSequences } from '../../../src-core/analysis/sequences/sequences';
import { longestPaths } from '../../../src-core/circuit/longest-paths';
import { Interrupted } from '../../../src-core/engines/interrupt';
import { TransitionRelation } from '../../../src-core/reachability/transition-relation';
import { InlineHost } from '../../../src-core/runtime/host';
import { bench, contextOf, runInline } from '../../support/circuits';
import { arbitraryMachine, counter, collectAtEveryStep, workedExample } from '../../support/machines';
import { allPaths } from '../../support/oracle';
import {
  claimsOf,
  inputVectors,
  reachableStates,
  replay,
  solveSequences,
  step,
} from '../../support/sequence-oracle';
import {
  ANY_LENGTH,
  expectedCounts,
  expectedOutcomes,
  expectProgrammeToHold,
  keyOf,
  outcomesOf,
  smallMachine,
} from './outcomes';

async function expectRandomMachinesToAgree(runs) {
  await fc.assert(
    fc.asyncProperty(smallMachine({ flipFlops: 4, gates: 12 }), async ({ text, reset }) => {
      const circuit = bench(text);
      const result = await findSequences(contextOf(circuit, { reset }), ANY_LENGTH);
      expect(outcomesOf(circuit, result)).toEqual(expectedOutcomes(solveSequences(circuit, reset, 1000)));
      for (const test of result.tests) expect(replay(circuit, reset, test)).toEqual(claimsOf(test));
    }),
    runs,
  );
}

it("gives the worked example's table", async () => {
  const { tests, undelivered } = await findSequences(contextOf(workedExample()), ANY_LENGTH);
  const find = (list, path, end) => list.find((entry) => entry.path.join() === path && entry.end === end);
  const upToLaunch = (path, end) => {
    const { inputs, launch } = find(tests, path, end);
    return [inputs.slice(0, launch + 1).join(), launch];
  };
  expect(upToLaunch('x,x_n,U4,y', 'fall')).toEqual(['1,0,1', 2]);
  expect(find(undelivered, 'x,x_n,U4,y', 'rise').reason).toBe('no-self-loop');
  expect(upToLaunch('z1,z1_n,U3,U8,z1_next', 'fall')).toEqual(['1,1,1', 2]);
  expect(upToLaunch('z1,z1_n,U3,U8,z1_next', 'rise')).toEqual(['1,1,1,1', 3]);
});

describe('against breadth-first search', () => {
  it('finds every test at its shortest, observes it at the earliest, and gives the right reasons', async () => {
    const seen = new Set();
    const machines = smallMachine({ flipFlops: 4, minFlipFlops: 0, gates: 12 });
    await fc.assert(
      fc.asyncProperty(machines, fc.constantFrom(1000, 1000, 1, 2), async ({ text, reset }, maxLength) => {
        const circuit = bench(text);
        const result = await findSequences(contextOf(circuit, { reset }), { maxLength });
        const solved = solveSequences(circuit, reset, maxLength);
        expect(outcomesOf(circuit, result)).toEqual(expectedOutcomes(solved));
        const reachable = reachableStates(circuit, reset);
        const codes = [...reachable.keys()];
        const distance = (a, b) => [...a].filter((bit, place) => bit !== b[place]).length;
        expect(result).toMatchObject({
          ...expectedCounts(circuit, solved),
          reachableStates: String(reachable.size),
          depth: Math.max(...reachable.values()),
          partial: false,
          obstacles: {
            noSelfLoops: !codes.some((code) =>
              inputVectors(circuit).some((bits) => step(circuit, code, bits).next === code),
            ),
            noNeighbouringCodes: reset !== '' && !codes.some((a) => codes.some((b) => distance(a, b) === 1)),
          },
        });
        for (const [reason, count] of Object.entries(result.reasons)) {
          expect(Number(count)).toBe(solved.filter((entry) => entry.reason === reason).length);
        }
        for (const test of result.tests) {
          expect(replay(circuit, reset, test)).toEqual(claimsOf(test));
          expect(test.observed).toBe(test.observedAt === null ? 'never' : 'yes');
          seen.add(
            test.observedAt === null ? 'never' : `after ${Math.min(test.observedAt - test.launch, 3)}`,
          );
        }
        for (const { reason } of result.undelivered) seen.add(reason);
        expectProgrammeToHold(circuit, result);
      }),
      { numRuns: 200, seed: 5 },
    );
    // The five reasons, never, and observation after 0 to 3 cycles: the machines are varied enough.
    expect(seen.size).toBe(10);
  });

  it('looks only at the paths in scope', async () => {
    await fc.assert(
      fc.asyncProperty(
        smallMachine({ flipFlops: 3, gates: 10 }),
        fc.nat(2),
        async ({ text, reset }, skipped) => {
          const circuit = bench(text);
          const scope = longestPaths(circuit, 12)
            .filter((_, index) => index % 3 !== skipped)
            .reverse();
          const keys = scope.map((path) => keyOf(path));
          const solved = solveSequences(
            circuit,
            reset,
            1000,
            allPaths(circuit).filter((path) => keys.includes(keyOf(path))),
          );
          const result = await findSequences(contextOf(circuit, { reset }, { scope }), ANY_LENGTH);
          expect(outcomesOf(circuit, result)).toEqual(expectedOutcomes(solved));
          expect(result).toMatchObject({
            ...expectedCounts(circuit, solved),
            paths: String(scope.length),
            partial: false,
          });
        },
      ),
      { numRuns: 40, seed: 6 },
    );
  });

  it('is the same when nodes are freed and reordered all the time', async () => {
    collectAtEveryStep();
    await expectRandomMachinesToAgree({ numRuns: 100, seed: 9 });
  });

  it('is the same when tracing back flip-flop by flip-flop, as in a large machine', async () => {
    const spy = vi.spyOn(TransitionRelation.prototype, 'whole', 'get').mockReturnValue(null);
    onTestFinished(() => spy.mockRestore());
    await expectRandomMachinesToAgree({ numRuns: 30, seed: 10 });
  });

  it('follows a late value through a whole count', async () => {
    const circuit = bench(counter(5));
    const result = await findSequences(contextOf(circuit), ANY_LENGTH);
    expect(outcomesOf(circuit, result)).toEqual(expectedOutcomes(solveSequences(circuit, '00000', 1000)));
    expect(result.tests.some(({ launch, observedAt }) => observedAt > launch + 20)).toBe(true);
  });
});

describe('limits', () => {
  it('keeps what it found true, wherever it is stopped', async () => {
    const circuit = bench(counter(4));
    const whole = outcomesOf(circuit, await findSequences(contextOf(circuit), ANY_LENGTH));
    const kinds = new Set();
    for (let stop = 0; stop < 24; stop++) {
      let polls = 0;
      const host = new InlineHost(() => {
        // The later stages go on after a limit in one, and not after a limit in all.
        if (stop % 2 === 0 ? polls++ === stop >> 1 : polls++ >= stop >> 1) throw new Interrupted('time');
      });
      const result = await findSequences(contextOf(circuit, {}, { host }), ANY_LENGTH);
      for (const [key, { reason, launch }] of Object.entries(outcomesOf(circuit, result))) {
        if (reason !== 'undecided') expect(launch).toBe(whole[key].launch);
      }
      for (const test of result.tests) {
        expect(replay(circuit, '0000', test)).toEqual(claimsOf(test));
        expect(test.observed).not.toBe('never');
      }
      expect(result.partial).toBe(result.reasons.undecided !== '0');
      kinds.add(result.partial);
    }
    expect(kinds.size).toBe(2);
  });

  it('calls everything undecided when no time is left', async () => {
    const result = await findSequences(contextOf(workedExample(), {}, { deadline: 0 }), ANY_LENGTH);
    expect(result).toMatchObject({ partial: true, reachabilityComplete: false, N: 0, tests: [] });
    expect(BigInt(result.reasons.undecided)).toBe(2n * BigInt(result.paths));
  });

  it('lets a cancellation through', async () => {
    const host = new InlineHost(() => {
      throw new Interrupted('cancelled');
    });
    await expect(findSequences(contextOf(workedExample(), {}, { host }), ANY_LENGTH)).rejects.toThrow(
      'Cancelled',
    );
  });

  it('settles 2^61 paths without listing them', async () => {
    const stages = Array.from({ length: 60 }, (_, stage) => `n${stage + 1} = AND(n${stage}, n${stage})`);
    const result = await findSequences(
      contextOf(bench(`INPUT(n0); OUTPUT(n60); q = DFF(n60); ${stages.join(';')}`)),
      ANY_LENGTH,
    );
    expect(result).toMatchObject({ N: 0, partial: false, reasons: { 'no-pair': String(2n ** 62n) } });
  });
});

describe('for the window', () => {
  it('traces a test on the good and the slow circuit', async () => {
    const circuit = workedExample();
    for (const { path, endpointIndex, inputs, launch, observedAt } of (
      await findSequences(contextOf(circuit), ANY_LENGTH)
    ).tests) {
      const { cycles } = (
        await runInline('sequenceTrace', circuit, {}, { path, endpointIndex, inputs, launch })
      ).result;
      expect(cycles.findIndex(({ outputs, slowOutputs }) => outputs !== slowOutputs)).toBe(observedAt ?? -1);
      for (const cycle of cycles) {
        const { values } = step(circuit, cycle.state, cycle.inputs);
        expect(cycle.path).toBe(path.map((net) => values[circuit.names.indexOf(net)]).join(''));
      }
    }
  });

  it('draws the reachable states with every transition', async () => {
    collectAtEveryStep();
    await fc.assert(
      fc.asyncProperty(arbitraryMachine({ flipFlops: 5, gates: 14 }), async ({ text, reset }) => {
        const circuit = bench(text);
        const { states, transitions } = (await runInline('stateDiagram', circuit, { reset })).result;
        expect(new Map(states.map(({ code, distance }) => [code, distance]))).toEqual(
          reachableStates(circuit, reset),
        );
        states.forEach(({ code }, from) => {
          for (const bits of inputVectors(circuit)) {
            const fits = (cube) => new RegExp(cube.replaceAll('-', '.')).test(bits);
            const taken = transitions.filter((edge) => edge.from === from && edge.inputs.some(fits));
            expect(taken.map(({ to }) => states[to].code)).toEqual([step(circuit, code, bits).next]);
          }
        });
      }),
      { numRuns: 30, seed: 7 },
    );
  });

  it('draws nothing for a large machine', async () => {
    expect((await runInline('stateDiagram', bench(counter(20)))).result.states).toEqual([]);
  });
});
