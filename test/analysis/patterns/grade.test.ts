import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rejectedPairs } from '../../../src-core/analysis/patterns/applicability';
import { gradePairs, listDetections } from '../../../src-core/analysis/patterns/grade';
import { routeNames } from '../../../src-core/circuit/path';
import { arbitraryCase, bench, contextOf } from '../../support/circuits';
import { allPaths } from '../../support/oracle';
import { detectedByOracle, isLaunchable, randomPairs } from '../../support/pairs';

test('counts, credits and lists what the oracle detects, of all paths or of some', async () => {
  await fc.assert(
    fc.asyncProperty(
      arbitraryCase(),
      fc.nat(70),
      fc.boolean(),
      async ({ text, settings }, count, isScoped) => {
        const circuit = bench(text);
        const paths = allPaths(circuit).filter((_, index) => !isScoped || index % 2 === 0);
        const context = contextOf(circuit, settings, { scope: isScoped ? paths : null });
        const pairs = randomPairs(circuit, context.setup, count);
        const nameOf = ({ path, endpointIndex, start }) => `${path} ${endpointIndex} ${start}`;
        const byPair = pairs.map((pair) =>
          detectedByOracle(circuit, context.setup, [pair], paths).map((fault) =>
            nameOf({
              path: routeNames(circuit, fault),
              endpointIndex: fault.endpoint,
              start: fault.rising ? 'rise' : 'fall',
            }),
          ),
        );
        const firstPair = (fault) => byPair.findIndex((faults) => faults.includes(fault));
        const all = [...new Set(byPair.flat())];

        const graded = await gradePairs(context, pairs);
        expect([graded.faults, graded.detected]).toEqual([String(2 * paths.length), String(all.length)]);
        expect(
          graded.patterns.map(({ detects, firstDetects }) => [Number(detects), Number(firstDetects)]),
        ).toEqual(
          byPair.map((faults, pair) => [
            faults.length,
            faults.filter((fault) => firstPair(fault) === pair).length,
          ]),
        );
        const { detections } = await listDetections(context, pairs, [], 1e6);
        expect(detections.map((found) => `${nameOf(found)} ${found.pattern}`).sort()).toEqual(
          all.map((fault) => `${fault} ${firstPair(fault) + 1}`).sort(),
        );
      },
    ),
    { seed: 1, numRuns: 120 },
  );
});

test('counts 2^80 detected faults without listing them', async () => {
  const stages = Array.from({ length: 80 }, (_, at) => `n${at + 1} = AND(n${at}, n${at})`);
  const circuit = bench(['INPUT(n0)', 'OUTPUT(n80)', ...stages].join(';'));
  const rise = { v1: { inputs: '0', state: '' }, v2: { inputs: '1', state: '' } };
  const context = contextOf(circuit);
  expect(await gradePairs(context, [rise, rise])).toMatchObject({
    faults: String(2n ** 81n),
    detected: String(2n ** 80n),
    patterns: [{ firstDetects: String(2n ** 80n) }, { detects: String(2n ** 80n), firstDetects: '0' }],
  });
  expect(await listDetections(context, [rise], [], 3)).toMatchObject({
    detections: { length: 3 },
    more: true,
  });
});

test('rejects exactly the pairs that the launch cannot apply, and they detect nothing', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryCase(), async ({ text, settings }) => {
      const circuit = bench(text);
      const context = contextOf(circuit, settings);
      const pairs = randomPairs(circuit, { ...context.setup, launch: 'enhanced', inputs: 'free' }, 40);
      const isSound = (pair) => isLaunchable(circuit, context.setup, pair);
      const { rejected } = rejectedPairs(context, pairs);
      expect(rejected.map(({ pattern }) => pattern)).toEqual(
        pairs.flatMap((pair, at) => (isSound(pair) ? [] : at + 1)),
      );
      expect(Number((await gradePairs(context, pairs, rejected)).detected)).toBe(
        detectedByOracle(circuit, context.setup, pairs.filter(isSound)).length,
      );
    }),
    { seed: 2, numRuns: 60 },
  );
});

test.each([
  [{ launch: 'los' }, '0 10 0 00', 'b is 0 in v2, and the shift from a gives it 1'],
  [{ launch: 'loc' }, '1 00 1 01', 'a is 0 in v2, and the capture under v1 gives it 1'],
  [{ inputs: 'hold' }, '0 00 1 00', 'input x changes, and the inputs are held'],
  [{ launch: 'functional' }, '0 10 0 00', "v1's state cannot be reached from reset"],
])('says why under %o', (settings, bits, reason) => {
  const circuit = bench('INPUT(x); OUTPUT(b); a = DFF(x); b = DFF(x)');
  const [inputs1, state1, inputs2, state2] = bits.split(' ');
  const pair = { v1: { inputs: inputs1, state: state1 }, v2: { inputs: inputs2, state: state2 } };
  expect(rejectedPairs(contextOf(circuit, settings), [pair])).toEqual({
    rejected: [{ pattern: 1, reason }],
    partial: false,
  });
});
