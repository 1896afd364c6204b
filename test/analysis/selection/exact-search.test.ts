import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchExactly } from '../../../src-core/analysis/selection/exact-search';
import { buildScoreModel } from '../../../src-core/analysis/selection/score-model';
import { ScoredSet } from '../../../src-core/analysis/selection/scored-set';
import { range } from '../../../src-core/engines/arrays';
import { neverStop } from '../../../src-core/engines/interrupt';

const FLIP_FLOPS = range(9);
const anyClasses = fc.array(
  fc.record({
    weight: fc.integer({ min: 1, max: 20 }),
    entry: fc.record({
      required: fc.subarray(FLIP_FLOPS, { maxLength: 3 }),
      cores: fc.array(fc.subarray(FLIP_FLOPS, { minLength: 2, maxLength: 3 }), { maxLength: 2 }),
      cures: fc.constant([]),
    }),
  }),
  { minLength: 5, maxLength: 30, size: 'max' },
);

/** An entry never keeps a core that holds a required flip-flop. */
const normalised = ({ weight, entry }) => ({
  weight,
  entry: { ...entry, cores: entry.cores.filter((core) => !core.some((one) => entry.required.includes(one))) },
});
const modelOf = (classes) =>
  buildScoreModel(classes.map(normalised), { keep: new Uint8Array(9), avoid: new Uint8Array(9) });

function scoreOf(classes, members) {
  const has = (flipFlop) => members.includes(flipFlop);
  return classes
    .filter(({ entry }) => entry.required.every(has) && entry.cores.every((core) => core.some(has)))
    .reduce((total, { weight }) => total + weight, 0);
}

test('a search that is cut into slices still finds the best set', () => {
  const sets = range(2 ** 9).map((bits) => FLIP_FLOPS.filter((flipFlop) => (bits >> flipFlop) & 1));
  let resumed = 0;
  fc.assert(
    fc.property(anyClasses, fc.integer({ min: 1, max: 6 }), fc.nat(900), (classes, size, work) => {
      const model = modelOf(classes);
      const open = [[]];
      let best = { members: [], score: -1 };
      while (open.length > 0) {
        const request = { size, toBeat: best.score, branches: open.splice(0, 2), work };
        const { better, rest } = searchExactly(model, request, neverStop);
        best = better ?? best;
        open.push(...rest);
        resumed += rest.length;
      }
      const scores = sets.filter((set) => set.length <= size).map((set) => scoreOf(classes, set));
      expect([best.score, scoreOf(classes, best.members)]).toEqual(Array(2).fill(Math.max(...scores)));
      expect(best.members.length).toBeLessThanOrEqual(size);
    }),
    { seed: 4, numRuns: 200 },
  );
  expect(resumed).toBeGreaterThan(300);
});

test('a scored set knows its score, and what each change is worth where no cores overlap', () => {
  fc.assert(
    fc.property(anyClasses, fc.array(fc.nat(8), { minLength: 20 }), (drawn, toggles) => {
      const classes = drawn.map(normalised).map(({ weight, entry }) => ({
        weight,
        entry: { ...entry, cores: entry.cores.slice(0, 1) },
      }));
      const set = new ScoredSet(modelOf(classes));
      for (const toggled of toggles) {
        set.toggle(toggled);
        const members = set.members();
        const others = (flipFlop) => members.filter((member) => member !== flipFlop);
        const worthOf = (flipFlop) =>
          scoreOf(classes, [...members, flipFlop]) - scoreOf(classes, others(flipFlop));
        expect(set.score).toBe(scoreOf(classes, members));
        expect(FLIP_FLOPS.map((one) => set.gain[one] + set.loss[one])).toEqual(FLIP_FLOPS.map(worthOf));
      }
    }),
    { seed: 4, numRuns: 50 },
  );
});
