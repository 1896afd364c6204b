import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generatePatterns } from '../../../src-core/analysis/patterns/generate';
import { Interrupted } from '../../../src-core/engines/interrupt';
import { InlineHost } from '../../../src-core/runtime/host';
import { arbitraryCase, bench, contextOf } from '../../support/circuits';
import { allPairs, allPaths, testableFaults } from '../../support/oracle';
import { detectedByOracle, isLaunchable } from '../../support/pairs';
import { reachableStates } from '../../support/sequence-oracle';

test('the patterns can be applied, and detect exactly the testable faults', async () => {
  const cases = arbitraryCase({ launches: ['los', 'loc', 'enhanced', 'functional'], gates: 14 });
  await fc.assert(
    fc.asyncProperty(
      cases,
      fc.boolean(),
      fc.constantFrom(5, 1000),
      async ({ text, settings }, isScoped, faultsPerBatch) => {
        const circuit = bench(text);
        const paths = allPaths(circuit).filter((_, index) => !isScoped || index % 3 === 0);
        const context = contextOf(circuit, settings, { scope: isScoped ? paths : null });
        const { setup } = context;
        const states = reachableStates(circuit, setup.reset.join(''));
        const isAllowed = (state) => setup.launch !== 'functional' || states.has(state);
        const pairs = [...allPairs(circuit, setup)].filter(({ v1 }) =>
          isAllowed(v1.slice(circuit.inputCount).join('')),
        );
        const testable = testableFaults(circuit, setup, paths, pairs);

        const { patterns, detected, partial } = await generatePatterns(context, faultsPerBatch);
        expect([detected, partial]).toEqual([String(testable.length), false]);
        expect(
          patterns.filter((pair) => isLaunchable(circuit, setup, pair) && isAllowed(pair.v1.state)),
        ).toEqual(patterns);
        expect(detectedByOracle(circuit, setup, patterns, paths)).toEqual(testable);
        expect(patterns.filter(({ firstDetects }) => firstDetects === '0')).toEqual([]);
      },
    ),
    { seed: 1, numRuns: 120 },
  );
});

const independentGates = (count) =>
  bench(
    Array.from(
      { length: count },
      (_, at) => `INPUT(a${at}); INPUT(b${at}); OUTPUT(z${at}); z${at} = AND(a${at}, b${at})`,
    ).join(';'),
  );

test('faults that do not hinder each other share their patterns', async () => {
  // One AND needs three robust pairs: both inputs rise together, and each falls alone.
  expect(await generatePatterns(contextOf(independentGates(50)))).toMatchObject({
    detected: '200',
    patterns: { length: 3 },
  });
});

test('a limit keeps the patterns that were made, and says so', async () => {
  let isSpent = false;
  const host = new InlineHost(
    () => {
      if (isSpent) throw new Interrupted('memory');
    },
    ({ stage, done }) => (isSpent ||= stage === 'Making patterns' && done > 0),
  );
  const circuit = independentGates(5);
  const context = contextOf(circuit, {}, { host });
  const { patterns, detected, partial } = await generatePatterns(context);
  expect([patterns.length, partial]).toEqual([2, true]);
  expect(Number(detected)).toBe(detectedByOracle(circuit, context.setup, patterns).length);
});
