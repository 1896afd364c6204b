import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Interrupted } from '../../../src-core/engines/interrupt';
import { InlineHost } from '../../../src-core/runtime/host';
import { arbitraryCase, bench, contextOf, runInline } from '../../support/circuits';
import { allPairs, allPaths, allVectors, launchedBits, testsPath } from '../../support/oracle';

/** The testable count as a function of the names enhanced, from every pair and the links that it breaks. */
function bruteForce(circuit, settings) {
  const { setup } = contextOf(circuit, settings);
  const names = circuit.flipFlops.map(({ name }) => name);
  const paths = allPaths(circuit).filter(
    ({ endpoint }) => setup.outputs !== 'mask' || endpoint >= circuit.outputs.length,
  );
  const needs = new Map();
  for (const pair of allPairs(circuit, { ...setup, launch: 'enhanced' })) {
    const launched = launchedBits(circuit, setup, pair.v1).slice(circuit.inputCount);
    const broken = names.filter((_, at) => launched[at] === 1 - pair.v2[circuit.inputCount + at]).join();
    paths.forEach((path, index) => {
      if (!testsPath(circuit, path, pair, setup.criterion)) return;
      const fault = 2 * index + pair.v2[path.start];
      needs.set(fault, (needs.get(fault) ?? new Set()).add(broken));
    });
  }
  const count = (set) =>
    [...needs.values()].filter((ways) =>
      [...ways].some((way) => way === '' || way.split(',').every((name) => set.includes(name))),
    ).length;
  const plain = names.filter((name) => !settings.enhance.includes(name));
  const sets = [...allVectors(plain.length)].map((bits) => plain.filter((_, at) => bits[at]));
  return { count, sets, plain, ceiling: needs.size };
}

const cases = arbitraryCase({
  launches: ['los', 'los', 'loc'],
  inputs: 1,
  minFlipFlops: 3,
  flipFlops: 5,
  gates: 12,
});

test('the selection and its whole curve are the optimum of exhaustive search', async () => {
  let gained = 0;
  await fc.assert(
    fc.asyncProperty(
      cases,
      fc.nat(3),
      fc.nat(11),
      fc.nat(11),
      async ({ text, settings }, extra, kept, avoided) => {
        const circuit = bench(text);
        const { count, sets, plain, ceiling } = bruteForce(circuit, settings);
        const keep = plain.slice(kept, kept + 1);
        const avoid = plain.slice(avoided, avoided + 1).filter((name) => !keep.includes(name));
        const allowed = sets.filter(
          (set) => keep.every((name) => set.includes(name)) && !avoid.some((name) => set.includes(name)),
        );
        const optimum = (budget) =>
          Math.max(count([]), ...allowed.filter(({ length }) => length <= budget).map(count));
        const budget = keep.length + extra;
        const { result } = await runInline('select', circuit, settings, { budget, keep, avoid });
        expect(allowed).toContainEqual(result.selected);
        expect(result.selected.length).toBeLessThanOrEqual(budget);
        expect(result).toMatchObject({
          testable: `${optimum(budget)}`,
          testableBefore: `${count([])}`,
          testableCeiling: `${ceiling}`,
          optimal: true,
          partial: false,
        });
        for (const point of [result, ...result.curve]) {
          expect([Number(point.testable), count(point.selected)]).toEqual([
            optimum(point.budget),
            optimum(point.budget),
          ]);
        }
        for (const { name, gain } of result.gains) {
          expect(Number(gain)).toBe(
            count(result.selected) - count(result.selected.filter((other) => other !== name)),
          );
          expect(gain !== '0' || keep.includes(name)).toBe(true);
        }
        if (result.testable !== result.testableBefore) gained++;
      },
    ),
    { seed: 21, numRuns: 120 },
  );
  expect(gained).toBeGreaterThan(30);
});

test('a target gets the smallest set that reaches it, and any set is scored truly', async () => {
  await fc.assert(
    fc.asyncProperty(cases, fc.constantFrom(0, 70, 90, 100), async ({ text, settings }, target) => {
      const circuit = bench(text);
      const { count, sets, ceiling } = bruteForce(circuit, settings);
      for (const some of [sets.slice(-2), sets]) {
        const { result: scores } = await runInline('score', circuit, settings, { sets: some });
        expect(scores.testable.map(Number)).toEqual(some.map(count));
      }
      const reaching = sets.filter((set) => 100 * count(set) >= target * ceiling);
      const { result } = await runInline('select', circuit, settings, { target });
      expect(reaching).toContainEqual(result.selected);
      expect(result.selected.length).toBe(Math.min(...reaching.map(({ length }) => length)));
      expect(result).toMatchObject({ testable: `${count(result.selected)}`, optimal: true });
    }),
    { seed: 22, numRuns: 60 },
  );
});

test('by observability it takes the lowest first, up to a budget or a threshold', async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ text, settings }) => {
      const circuit = bench(text);
      const { count, plain } = bruteForce(circuit, settings);
      const ranking = (await runInline('observe', circuit, settings)).result.flipFlops.filter(({ name }) =>
        plain.includes(name),
      );
      const threshold = ranking[0].observability;
      for (const [options, expected] of [
        [{ budget: 2 }, ranking.slice(0, 2)],
        [{ threshold }, ranking.filter(({ observability }) => observability <= threshold)],
      ]) {
        const { result } = await runInline('select', circuit, settings, {
          strategy: 'observability',
          ...options,
        });
        expect(result.selected).toEqual(expected.map(({ name }) => name));
        expect(Number(result.testable)).toBe(count(result.selected));
      }
    }),
    { seed: 23, numRuns: 30 },
  );
});

test('wherever a limit strikes, the counts are lower bounds and nothing unproved is called optimal', async () => {
  const [{ text, settings }] = fc.sample(cases, { seed: 24, numRuns: 20 }).filter((sample) => {
    const { count, ceiling } = bruteForce(bench(sample.text), sample.settings);
    return ceiling > count([]) + 5;
  });
  const { count, sets } = bruteForce(bench(text), settings);
  const optimum = Math.max(...sets.filter(({ length }) => length <= 1).map(count));
  for (let polls = 0; polls < 400; polls = 2 * polls + 1) {
    let left = polls;
    const host = new InlineHost(() => {
      if (left-- <= 0) throw new Interrupted('memory');
    });
    const { result } = await runInline('select', bench(text), settings, { budget: 1 }, host);
    expect(Number(result.testable)).toBeLessThanOrEqual(count(result.selected));
    if (result.optimal || !result.partial) expect(Number(result.testable)).toBe(optimum);
    if (polls === 0) expect(result.partial).toBe(true);
  }
});

test('a target that avoided flip-flops put out of reach is reported as missed', async () => {
  const circuit = bench('INPUT(d);OUTPUT(z);p=DFF(d);q=DFF(d);z=AND(p,q)');
  const missed = await runInline('select', circuit, {}, { target: 100, avoid: ['q'] });
  expect(missed.result).toMatchObject({ selected: [], reachesTarget: false, optimal: false });
  expect(missed.warnings.join()).toContain('cannot be reached');
  expect((await runInline('select', circuit, {}, { target: 100 })).result.reachesTarget).toBe(true);
});

test.each([
  [{ budget: 1, target: 50 }, 'only one of'],
  [{ threshold: 0.1 }, '--threshold needs --strategy observability'],
  [{ keep: ['p'], avoid: ['p'] }, 'p cannot be both kept and avoided'],
  [{ keep: ['p', 'q'], budget: 1 }, '--keep names 2 flip-flops, but the budget is 1'],
  [{ keep: ['p'], budget: 0 }, '--keep names 1 flip-flop, but the budget is 0'],
  [{ avoid: ['z'] }, 'cannot avoid z'],
])('%j is refused', async (options, message) => {
  const circuit = bench('INPUT(d);OUTPUT(z);p=DFF(d);q=DFF(d);z=AND(p,q)');
  await expect(runInline('select', circuit, {}, options)).rejects.toThrow(message);
});
