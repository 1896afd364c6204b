import fc from 'fast-check';
import { expect, test } from 'vitest';
import { observe } from '../../../src-core/analysis/observability/observe';
import { findAsPublished } from '../../../src-core/analysis/observability/published/published';
import { range } from '../../../src-core/engines/arrays';
import { bench, contextOf, runInline } from '../../support/circuits';
import { arbitraryObservation, publishedShares, total } from './oracles';

const PUBLISHED = { method: 'published', stateProbabilities: 'uniform' };

test.each([
  ['long rings', { minFlipFlops: 4, flipFlops: 6, inputs: 1, gates: 7 }, 80],
  ['rings of three or fewer', { flipFlops: 3, gates: 6 }, 0],
])('equals the steps carried out to the letter, on %s', async (_, shape, leastAboveZero) => {
  let aboveZero = 0;
  const property = fc.asyncProperty(arbitraryObservation(shape), async ({ text, settings, scope }) => {
    const context = contextOf(bench(text), settings, { scope });
    const shares = publishedShares(context);
    for (const { name, observability, exact } of (await observe(context, PUBLISHED)).flipFlops) {
      const own = shares[Number(name.slice(1))];
      expect(exact).toBe(true);
      expect(observability).toBeCloseTo(total(own) / own.length, 12);
      if (observability > 0) aboveZero++;
    }
  });
  await fc.assert(property, { seed: 4, numRuns: leastAboveZero > 0 ? 120 : 20 });
  expect(aboveZero).toBeGreaterThanOrEqual(leastAboveZero);
});

/** An XOR tree has a path for each sign at each level, so its ENF is large. */
function parityOf(count) {
  const flipFlops = range(count).map((at) => `q${at}=DFF(x);spacer${at}=DFF(x);gap${at}=DFF(x)`);
  return bench(`INPUT(x);OUTPUT(z);${flipFlops.join(';')};z=XOR(${range(count).map((at) => `q${at}`)})`);
}

test('past its budget it gives bounds that hold the full answer', async () => {
  const context = contextOf(parityOf(9));
  const full = await findAsPublished(context, -1);
  const cut = await findAsPublished(context, -1, { firstSteps: 10_000, roundSteps: 0, maxSteps: 0 });
  expect([full.partial, cut.partial, cut.inexactEndpoints]).toEqual([false, true, 1]);
  cut.totals.forEach(({ value, interval }, flipFlop) => {
    const [low, high] = interval ?? [value, value];
    expect(low).toBeLessThanOrEqual(full.totals[flipFlop].value);
    expect(high).toBeGreaterThanOrEqual(full.totals[flipFlop].value);
  });
});

test('says when it gave up, and marks only the flip-flops that it concerns', async () => {
  const warnings = [];
  const context = contextOf(parityOf(4), {}, { deadline: 0, warn: (text) => warnings.push(text) });
  const { flipFlops, partial } = await observe(context, PUBLISHED);
  expect(partial).toBe(true);
  expect(flipFlops.filter(({ exact }) => !exact).map(({ name }) => name)).toEqual(['q0', 'q1', 'q2', 'q3']);
  expect(warnings).toEqual([expect.stringContaining('gave up at 1 of 13 endpoints, so 4 of 12')]);
});

test('warns of the settings that it ignores, and of no others', async () => {
  const circuit = bench('INPUT(x);a=DFF(x);b=DFF(a)');
  const warningsOf = async (settings) =>
    (await runInline('observe', circuit, settings, { method: 'published' })).warnings;
  expect(await warningsOf({ chains: [['a', 'b']] })).toEqual([]);
  expect(await warningsOf({ chains: [['a'], ['b']], launch: 'loc', enhance: ['a'] })).toEqual([
    expect.stringContaining('ignores the launch (loc) and the enhanced flip-flops'),
    expect.stringContaining('joins the 2 chains'),
  ]);
});
