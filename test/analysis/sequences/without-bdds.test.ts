import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as strategies from '../../../src-core/analysis/sequences/sat/strategies';
import { findSequences } from '../../../src-core/analysis/sequences/sequences';
import { Kind } from '../../../src-core/circuit/circuit';
import { bench, contextOf, runInline } from '../../support/circuits';
import { counter } from '../../support/machines';
import { claimsOf, replay, solveSequences, step } from '../../support/sequence-oracle';
import {
  expectedCounts,
  expectedOutcomes,
  expectProgrammeToHold,
  expectToAgree,
  smallMachine,
} from './outcomes';

const bySat = (circuit, settings = {}, options = {}) =>
  findSequences(contextOf(circuit, settings), { maxLength: 1000, usesBdds: false, effort: 0.1, ...options });

function switchOff(...names) {
  const idle = () => Promise.resolve(null);
  for (const name of names) {
    const spy = vi.spyOn(strategies, name).mockReturnValue(name === 'exploring' ? [idle, idle] : idle);
    onTestFinished(() => spy.mockRestore());
  }
}

/** Gives the results, after holding all that they decide to brute force. */
async function onRandomMachines(runs, options = {}, maxLengths = [1000]) {
  const results = [];
  const machines = smallMachine({ flipFlops: 5, minFlipFlops: 0, gates: 12 });
  await fc.assert(
    fc.asyncProperty(machines, fc.constantFrom(...maxLengths), async ({ text, reset }, maxLength) => {
      const circuit = bench(text);
      const result = await bySat(circuit, { reset }, { maxLength, ...options });
      const solved = solveSequences(circuit, reset, maxLength);
      expectToAgree(circuit, result, expectedOutcomes(solved));
      for (const test of result.tests) expect(replay(circuit, reset, test)).toEqual(claimsOf(test));
      expectProgrammeToHold(circuit, result);
      const { observedPaths, ...counts } = expectedCounts(circuit, solved);
      if (!result.partial) expect(result).toMatchObject(counts);
      if (result.tests.every(({ shortest }) => shortest))
        expect(result.observedPaths).toBeLessThanOrEqual(observedPaths);
      results.push(result);
    }),
    runs,
  );
  return { results, tests: results.flatMap(({ tests }) => tests) };
}

describe('against breadth-first search', () => {
  it('decides every transition, and proves every test shortest', async () => {
    const { results, tests } = await onRandomMachines({ numRuns: 80, seed: 21 }, {}, [1000, 1000, 1, 2]);
    expect(results.filter(({ partial }) => partial)).toEqual([]);
    expect(tests.every(({ shortest }) => shortest)).toBe(true);
    const reasons = results.flatMap(({ undelivered }) => undelivered.map(({ reason }) => reason));
    expect(new Set(reasons)).toEqual(new Set(['no-pair', 'no-self-loop', 'no-single-change', 'too-long']));
    expect(new Set(tests.map(({ observed }) => observed))).toContain('never');
  });

  it('decides every transition by induction alone', async () => {
    switchOff('deepening', 'exploring');
    const { results, tests } = await onRandomMachines({ numRuns: 100, seed: 22 });
    expect(results.filter(({ partial }) => partial)).toEqual([]);
    expect(tests.length).toBeGreaterThan(100);
  });

  it('finds tests by simulation alone, and does not call them shortest', async () => {
    switchOff('deepening', 'proving');
    const { tests } = await onRandomMachines({ numRuns: 15, seed: 23 }, { effort: 1e-4 });
    expect(tests.some(({ launch }) => launch > 1)).toBe(true);
    expect(tests.every(({ launch, shortest }) => shortest === (launch === 1))).toBe(true);
  });

  it('walks all paths where they are too many to list', async () => {
    // 2^14 paths through the XORs have no pair, and crowd those of the counter out of the list.
    const doubling = Array.from({ length: 14 }, (_, stage) => `n${stage + 1} = XOR(n${stage}, n${stage})`);
    const whole = await bySat(bench(`${counter(3)}; INPUT(n0); OUTPUT(n14); ${doubling.join(';')}`));
    const circuit = bench(counter(3));
    expect(whole).toMatchObject({
      ...expectedCounts(circuit, solveSequences(circuit, '000', 1000)),
      reasons: { 'no-pair': String(2 ** 15) },
      partial: false,
    });
  });
});

it('decides a circuit with more sources than a BDD has variables', async () => {
  const idle = Array.from({ length: 2100 }, (_, bit) => `r${bit} = DFF(r${bit})`);
  const circuit = bench(`INPUT(a); OUTPUT(y); y = NOT(a); ${idle.join(';')}`);
  const result = await findSequences(contextOf(circuit), { maxLength: 1000 });
  expect(result).toMatchObject({ partial: false, xob: 1, zr: 0, reachabilityComplete: false });
});

describe('where the test mode leaves something open', () => {
  const withClock = (text) => {
    const circuit = bench(`${text}; ck = BUF(a)`);
    const net = circuit.names.indexOf('ck');
    const kinds = circuit.kinds.slice().fill(Kind.Unknown, net, net + 1);
    const pin = circuit.faninStart[net];
    const fanins = circuit.fanins.filter((_, at) => at !== pin);
    return {
      ...circuit,
      kinds,
      fanins,
      faninStart: circuit.faninStart.map((at) => (at > pin ? at - 1 : at)),
    };
  };
  const find = (circuit) => findSequences(contextOf(circuit), { maxLength: 1000, effort: 0.1 });

  it('leaves undecided only the paths that need the value of a clock, and expects X where it shows', async () => {
    const result = await find(
      withClock('INPUT(a); INPUT(b); OUTPUT(y); OUTPUT(z); y = NOT(a); z = OR(b, ck)'),
    );
    expect(result).toMatchObject({ partial: true, limit: 'unknowns', xob: 1, reasons: { undecided: '2' } });
    expect(result.undelivered.map(({ path }) => path[0])).toEqual(['b', 'b']);
    for (const { inputs, outputs } of result.programme.fragments)
      expect(outputs.map((bits) => bits[1])).toEqual(inputs.map((bits) => (bits[1] === '1' ? '1' : 'X')));
  });

  it('traces what a clock reaches as X', async () => {
    const circuit = withClock(
      'INPUT(a); INPUT(b); OUTPUT(y); OUTPUT(q); y = NOT(a); q = DFF(d); d = AND(b, ck)',
    );
    const run = { path: ['a', 'y'], endpointIndex: 0, inputs: ['00', '10', '11', '10'], launch: 1 };
    const { cycles } = (await runInline('sequenceTrace', circuit, {}, run)).result;
    expect(cycles.map(({ state }) => state)).toEqual(['0', '0', '0', 'X']);
    expect(cycles.map(({ outputs }) => outputs)).toEqual(['10', '00', '00', '0X']);
    expect(cycles.map(({ slowOutputs }) => slowOutputs)).toEqual(['10', '10', '00', '0X']);
  });

  it('finds tests that keep a clock out of the flip-flops', async () => {
    const { tests } = await find(
      withClock('INPUT(a); INPUT(b); OUTPUT(y); y = NOT(a); q = DFF(d); d = AND(b, ck)'),
    );
    expect(tests.map(({ path, inputs }) => [path[0], inputs[0][1]])).toEqual([
      ['a', '0'],
      ['a', '0'],
    ]);
  });

  it('keeps a scan-enable from logic inactive in every cycle', async () => {
    let count = 0;
    await fc.assert(
      fc.asyncProperty(
        smallMachine({ flipFlops: 3, gates: 10 }),
        fc.nat(),
        async ({ text, reset }, choice) => {
          const plain = bench(text);
          const net = choice % plain.kinds.length;
          const circuit = { ...plain, gatedScanEnables: [{ net, shiftValue: 1 }] };
          const { tests, partial } = await bySat(circuit, { reset });
          expect(partial).toBe(false);
          for (const test of tests) {
            expect(replay(plain, reset, test)).toEqual(claimsOf(test));
            test.inputs.slice(0, test.observedAt ?? undefined).reduce((state, bits) => {
              const { values, next } = step(plain, state, bits);
              expect(values[net]).toBe(0);
              return next;
            }, reset);
          }
          count += tests.length;
        },
      ),
      { numRuns: 25, seed: 24 },
    );
    expect(count).toBeGreaterThan(20);
  });
});
