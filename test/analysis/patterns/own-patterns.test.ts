/** Open bits, STIL that is read back, and topping up, each against the brute-force oracle. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../src-core/engines/random';
import { arbitraryCase, arbitraryChip, bench, chipOf, contextOf, runInline } from '../../support/circuits';
import { applicablePairs, launchedBits, UNKNOWN } from '../../support/oracle';
import { detectedByOracle, pairOfVectors, randomPairs, vectorsOfPair } from '../../support/pairs';
import { cellsOfBench, detectedTransitions } from '../../support/transition-oracle';

const MODELS = fc.constantFrom('path', 'transition');
const run = async (job, circuit, settings, options, stil = '') =>
  (await runInline(job, circuit, settings, options, undefined, { 'in.stil': stil })).result;

function detectedBy(circuit, setup, pairs) {
  if (setup.model === 'path')
    return detectedByOracle(circuit, setup, pairs).map(({ start, pins, endpoint, rising }) =>
      [start, pins, endpoint, rising].join(' '),
    );
  const vectors = pairs.map(vectorsOfPair).map(([v1, v2]) => ({ v1, v2 }));
  return [...detectedTransitions(cellsOfBench(circuit), circuit, setup, vectors)];
}

test('an open bit is X, in that pair alone', () =>
  fc.assert(
    fc.asyncProperty(arbitraryCase(), MODELS, async ({ text, settings }, model) => {
      const circuit = bench(text);
      const { setup } = contextOf(circuit, { ...settings, model });
      const random = new Random(text.length);
      const bit = () => [0, 1, 0, 1, UNKNOWN][random.below(5)];
      const pairs = Array.from({ length: 36 }, () => {
        const first = Array.from(setup.unknown, bit);
        const second = launchedBits(circuit, setup, first).map((launched, source) =>
          launched === null || (source < circuit.inputCount && setup.inputs === 'free') ? bit() : launched,
        );
        return pairOfVectors(circuit, first, second);
      });
      const { patterns, rejected } = await run(
        'grade',
        circuit,
        { ...settings, model },
        { pairs, openBits: true },
      );
      expect(rejected).toEqual([]);
      expect(patterns.map(({ detects }) => Number(detects))).toEqual(
        pairs.map((pair) => detectedBy(circuit, setup, [pair]).length),
      );
    }),
    { seed: 1, numRuns: 60 },
  ));

test("the model's STIL gives back its pairs and its set-up, and every expected value agrees", () =>
  fc.assert(
    fc.asyncProperty(arbitraryChip(), async (chip) => {
      const circuit = { ...chipOf(chip), gatedScanEnables: [] };
      const { settings } = chip;
      const pairs = randomPairs(circuit, contextOf(circuit, settings).setup, 5);
      const { text } = await run('exportPatterns', circuit, settings, { pairs, format: 'stil' });
      const read = await run('readPatterns', circuit, settings, { file: 'in.stil' }, text);
      expect(read).toMatchObject({ pairs, rejected: [], masked: 0, expected: { unknown: 0, wrong: 0 } });
      const other = { unknowns: 'x', head: settings.head };
      const adopts = ['launch', 'enhance', 'chains'];
      const { adopted, ...given } = await run(
        'readPatterns',
        circuit,
        other,
        { file: 'in.stil', adopts },
        text,
      );
      expect(given.rejected).toEqual([]);
      const graded = await run(
        'grade',
        circuit,
        { ...other, ...adopted },
        { pairs: given.pairs, openBits: true },
      );
      expect(graded.rejected).toEqual([]);
    }),
    { seed: 2, numRuns: 60 },
  ));

test("open bits stay open in the model's STIL", async () => {
  const circuit = bench('INPUT(a); INPUT(b); OUTPUT(z); z = NAND(a, b)');
  const pairs = [{ v1: { inputs: '0X', state: '' }, v2: { inputs: '11', state: '' } }];
  const { text } = await run('exportPatterns', circuit, {}, { pairs, format: 'stil' });
  expect(await run('readPatterns', circuit, {}, { file: 'in.stil' }, text)).toMatchObject({ pairs });
});

test('a top-up completes a set of another launch, and has no pattern that adds nothing to it', () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryCase(),
      MODELS,
      fc.constantFrom('los', 'loc'),
      async ({ text, settings: chosen }, model, launch) => {
        const circuit = bench(text);
        const settings = { ...chosen, model };
        const { setup } = contextOf(circuit, settings);
        const own = randomPairs(circuit, { ...setup, launch }, 4);
        const stil = await run(
          'exportPatterns',
          circuit,
          { ...settings, launch },
          { pairs: own, format: 'stil' },
        );
        const made = await run('patterns', circuit, settings, { topUp: { file: 'in.stil' } }, stil.text);
        const possible = applicablePairs(circuit, setup).map(({ v1, v2 }) => pairOfVectors(circuit, v1, v2));
        const before = detectedBy(circuit, setup, own);
        const wanted = new Set([...before, ...detectedBy(circuit, setup, possible)]);
        expect(new Set(detectedBy(circuit, setup, [...own, ...made.patterns]))).toEqual(wanted);
        expect([made.topUp.detected, made.detected]).toEqual([before.length, wanted.size].map(String));
        for (const pattern of made.patterns)
          expect(detectedBy(circuit, setup, [...own, pattern]).length).toBeGreaterThan(before.length);
      },
    ),
    { seed: 3, numRuns: 30 },
  ));

test('a top-up takes a captured X as X, whatever bit the table gives there', async () => {
  const circuit = bench('INPUT(a); OUTPUT(y); u = DFF(a); q = DFF(u); y = XOR(q, a)');
  const settings = { model: 'transition', launch: 'loc', nonScan: ['u'] };
  const toppedUp = (row) =>
    run('patterns', circuit, settings, { topUp: { file: 'in.stil' } }, `v1,v2\n${row}\n`);
  const [known, unknown] = [await toppedUp('0X0,0X1'), await toppedUp('0X0,0XX')];
  expect(known.topUp).toEqual({ patterns: 1, rejected: 0, detected: '0' });
  expect(known.detected).toBe(unknown.detected);
});
