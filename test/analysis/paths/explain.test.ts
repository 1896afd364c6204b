import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRoute } from '../../../src-core/circuit/path';
import { LAUNCHES } from '../../../src-core/scan/settings';
import { arbitraryCase, bench, contextOf, runInline } from '../../support/circuits';
import {
  allPaths,
  applicablePairs,
  launchedBits,
  simulate,
  simulatePair,
  testableFaults,
  testsPath,
  UNKNOWN,
} from '../../support/oracle';

const bitsOf = ({ inputs, state }) => [...inputs, ...state].map(Number);

test('verdicts, test pairs and cures hold by brute force', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      arbitraryCase({ launches: [...LAUNCHES], flipFlops: 3, gates: 7 }),
      async ({ text, settings }) => {
        const circuit = bench(text);
        const setupWith = (changes) => contextOf(circuit, { ...settings, ...changes }).setup;
        const hasTest = (fault, setup) =>
          testableFaults(circuit, setup, [fault], applicablePairs(circuit, setup)).some(
            ({ rising }) => rising === fault.rising,
          );
        const enhancing = (names) => setupWith({ enhance: [...settings.enhance, ...names] });
        const { result: list } = await runInline('listPaths', circuit, settings, { limit: 3 });
        expect(list.more).toBe(allPaths(circuit).length > 3);
        for (const { path, endpointIndex: endpoint, rise, fall } of list.paths) {
          for (const rising of [false, true]) {
            const fault = { ...parseRoute(circuit, path), endpoint, rising };
            const { result } = await runInline('explain', circuit, settings, { path, endpoint, rising });
            const expected = hasTest(fault, setupWith({}))
              ? 'testable'
              : settings.outputs === 'mask' && endpoint < circuit.outputs.length
                ? 'masked'
                : hasTest(fault, setupWith({ launch: 'enhanced', inputs: 'free' }))
                  ? 'launch'
                  : 'no-pair';
            expect([result.verdict, rising ? rise : fall]).toEqual([expected, expected]);
            seen.add(`${expected} ${result.cure.length > 0}`);
            const isCurable =
              expected === 'launch' && hasTest(fault, enhancing(circuit.flipFlops.map(({ name }) => name)));
            expect(result.pair !== null).toBe(expected === 'testable' || isCurable);
            if (result.pair === null) continue;
            const [v1, v2] = [bitsOf(result.pair.v1), bitsOf(result.pair.v2)];
            const pair = simulatePair(circuit, v1, v2);
            const cured = { ...enhancing(result.cure), launch: result.launch ?? settings.launch };
            expect(launchedBits(circuit, cured, v1).map((bit, at) => bit ?? v2[at])).toEqual(v2);
            expect([v2[fault.start], testsPath(circuit, fault, pair, settings.criterion)]).toEqual([
              Number(rising),
              true,
            ]);
            const first = simulate(circuit, v1);
            for (const shown of result.values) {
              const net = circuit.names.indexOf(shown.net);
              expect(shown).toMatchObject({
                v1: first[net],
                v2: pair.second[net],
                steady: pair.steady[net] !== UNKNOWN,
              });
            }
            if (!isCurable) continue;
            const alone = circuit.flipFlops
              .map(({ name }) => name)
              .filter((name) => hasTest(fault, enhancing([name])));
            expect(result.singleCures).toEqual(alone);
            for (const name of result.cure) {
              expect(hasTest(fault, enhancing(result.cure.filter((other) => other !== name)))).toBe(false);
            }
          }
        }
      },
    ),
    { seed: 12, numRuns: 120 },
  );
  expect(seen.size).toBe(5);
});

test('the reason names the neighbours in conflict and the cure', async () => {
  const circuit = bench('INPUT(d);OUTPUT(z);p=DFF(d);q=DFF(d);z=AND(p,q)');
  const { result } = await runInline('explain', circuit, {}, { path: ['p', 'z'], rising: true });
  expect(result).toMatchObject({
    verdict: 'launch',
    conflicts: [{ flipFlop: 'q', takesFrom: 'p' }],
    blocking: [{ gate: 'z', net: 'q', needs: '1' }],
    reason:
      'The shift moves p into q, so it cannot make p rise while q ends at 1 (at z). Enhancing q cures it.',
  });
});

test('a filter by verdict finds short testable paths behind thousands of untestable ones', async () => {
  const stages = Array.from({ length: 13 }, (_, at) => `n${at + 1}=XOR(n${at},n${at})`);
  const circuit = bench(['INPUT(n0)', 'OUTPUT(n13)', 'OUTPUT(z)', 'z=NOT(n0)', ...stages].join(';'));
  const { result } = await runInline('listPaths', circuit, {}, { verdict: 'testable' });
  expect(result).toMatchObject({ paths: [{ path: ['n0', 'z'] }], more: false, partial: false });
});
