import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../../support/cell-library';
import { arbitraryCase, arbitraryChip, bench, chipOf, contextOf } from '../../support/circuits';
import { testedRuns } from '../../support/critical-oracle';
import { read } from '../../support/designs';
import { allPairs, allVectors, applicablePairs, simulatePair } from '../../support/oracle';
import { isLaunchable, randomPairs, vectorsOfPair } from '../../support/pairs';
import { randomTiming } from '../../support/timing';
import { arbitraryMapped } from '../../support/transition-oracle';
import { measureCoverage } from '../../../src-core/analysis/coverage/coverage';
import { generatePatterns } from '../../../src-core/analysis/patterns/generate';
import { gradePairs, listDetections } from '../../../src-core/analysis/patterns/grade';
import { reorderOptionsSchema } from '../../../src-core/analysis/reorder/options';
import { reorderChains } from '../../../src-core/analysis/reorder/reorder';
import { selectionOptionsSchema } from '../../../src-core/analysis/selection/options';
import { selectFlipFlops } from '../../../src-core/analysis/selection/select';
import { routeNames } from '../../../src-core/circuit/path';
import { Random } from '../../../src-core/engines/random';
import { criticalListOf, searchCriticalList } from '../../../src-core/faults/critical/list';
import { decideCritical } from '../../../src-core/faults/critical/verdicts';
import { CRITERIA, LAUNCHES } from '../../../src-core/scan/settings';
import { fullyEnhanced } from '../../../src-core/scan/setup';
import { arcsOf } from '../../../src-core/timing/arcs';

const SHAPE = { inputs: 2, flipFlops: 3, gates: 16 };

const KINDS = {
  gates: arbitraryCase({ ...SHAPE, launches: [...LAUNCHES] }).map(({ text, settings }) => async () => ({
    circuit: bench(text),
    settings,
  })),
  'unknown values and scan constraints': arbitraryChip(SHAPE).map((chip) => async () => ({
    circuit: chipOf(chip),
    settings: chip.settings,
  })),
  'library cells': fc
    .tuple(arbitraryMapped(), fc.constantFrom('los', 'loc'), fc.constantFrom(...CRITERIA))
    .map(([{ verilog }, launch, criterion]) => async () => ({
      circuit: await read(verilog, { library: LIBRARY }),
      settings: { launch, criterion, enhance: [] },
    })),
};

/** Half the cases have none. */
function randomExceptions(circuit, seed) {
  const random = new Random(seed, 1);
  const events = Array.from({ length: 2 * arcsOf(circuit).pointCount }, (_, event) => event);
  const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make);
  const stage = () => Int32Array.from(events.filter(() => random.below(6) === 0));
  return seed % 2 === 0 ? [] : some(3, () => ({ stages: some(3, stage), excludes: random.below(4) > 0 }));
}

describe.each(Object.entries(KINDS))('with %s', (_, arbitrary) => {
  const forAll = (numRuns, check) =>
    fc.assert(
      fc.asyncProperty(
        arbitrary,
        fc.noBias(fc.nat(9999)),
        fc.constantFrom(1, 3, 10),
        async (make, seed, perEndpoint) => {
          const { circuit, settings } = await make();
          const timing = randomTiming(circuit, seed, { exceptions: randomExceptions(circuit, seed) });
          const contextWith = (changes = {}) =>
            contextOf(
              circuit,
              { ...settings, model: 'critical', perEndpoint, ...changes },
              { timing: () => timing },
            );
          const context = contextWith();
          const { setup } = context;
          const ceiling = fullyEnhanced(setup.launch === 'functional' ? { ...setup, launch: 'loc' } : setup);
          const runsUnder = (pairs) => testedRuns(circuit, setup, timing, pairs);
          const { faults } = await criticalListOf(context);
          const listedAmong = (runs) => faults.filter(({ events }) => runs.has(events.join())).length;
          await check({
            circuit,
            settings,
            context,
            contextWith,
            perEndpoint,
            faults,
            runsUnder,
            listedAmong,
            allRuns: () => runsUnder([...allPairs(circuit, ceiling)]),
            testable: (changes = {}) =>
              listedAmong(runsUnder(applicablePairs(circuit, contextWith(changes).setup))),
            simulated: (pairs) => pairs.map((pair) => simulatePair(circuit, ...vectorsOfPair(pair))),
          });
        },
      ),
      { numRuns, seed: 14 },
    );
  const delaysAt = (runs, endpoint) =>
    [...runs.values()]
      .filter((run) => run.endpoint === endpoint)
      .map(({ delay }) => delay)
      .sort((a, b) => b - a);

  test("each endpoint's list holds its slowest testable faults, each with a route that has a test", () =>
    forAll(40, async ({ context, perEndpoint, faults, allRuns }) => {
      const runs = allRuns();
      (await criticalListOf(context)).endpoints.forEach((found, endpoint) => {
        expect(found.proved).toBe(true);
        expect(found.faults.map(({ delay }) => delay)).toEqual(
          delaysAt(runs, endpoint).slice(0, perEndpoint),
        );
      });
      expect(new Set(faults.map(({ events }) => events.join())).size).toBe(faults.length);
      for (const { events, pins } of faults)
        expect([...runs.get(events.join()).routes]).toContain(pins.join());
    }));

  test('with little or no effort, an endpoint still has a testable path or none, and claims no more than it knows', () =>
    forAll(15, async ({ context, perEndpoint, allRuns }) => {
      const runs = allRuns();
      for (const effort of [0, 2e-5]) {
        (await searchCriticalList(context, effort)).endpoints.forEach(
          ({ faults, proved, bound }, endpoint) => {
            const delays = delaysAt(runs, endpoint);
            expect(faults.length > 0).toBe(delays.length > 0);
            expect(bound).toBeGreaterThanOrEqual(delays[0] ?? -Infinity);
            if (proved || delays.length === 0)
              expect([proved, faults.map(({ delay }) => delay)]).toEqual([
                true,
                delays.slice(0, perEndpoint),
              ]);
            for (const { events, pins } of faults)
              expect([...runs.get(events.join()).routes]).toContain(pins.join());
          },
        );
      }
    }));

  test('verdicts and coverage are those of the launch', () =>
    forAll(15, async ({ circuit, context, faults, runsUnder, listedAmong }) => {
      const runs = runsUnder(applicablePairs(circuit, context.setup));
      for (const { events, pins, verdict } of await decideCritical(context, faults)) {
        expect(verdict).toBe(runs.has(events.join()) ? 'testable' : 'launch');
        if (verdict === 'testable') expect([...runs.get(events.join()).routes]).toContain(pins.join());
      }
      expect(await measureCoverage(context)).toMatchObject({
        faults: String(faults.length),
        testable: String(listedAmong(runs)),
        undecided: '0',
        partial: false,
      });
    }));

  test('patterns detect every testable fault, and grading counts what pairs detect', () =>
    forAll(8, async ({ circuit, context, faults, runsUnder, listedAmong, testable, simulated }) => {
      const { patterns, detected } = await generatePatterns(context);
      expect(patterns.every((pair) => isLaunchable(circuit, context.setup, pair))).toBe(true);
      expect([Number(detected), listedAmong(runsUnder(simulated(patterns)))]).toEqual([
        testable(),
        testable(),
      ]);
      const pairs = randomPairs(circuit, context.setup, 40);
      const graded = await gradePairs(context, pairs);
      expect(Number(graded.detected)).toBe(listedAmong(runsUnder(simulated(pairs))));
      expect(Number(graded.patterns[35].detects)).toBe(listedAmong(runsUnder(simulated([pairs[35]]))));
      const { detections } = await listDetections(context, pairs, [], faults.length);
      expect(detections).toHaveLength(Number(graded.detected));
      for (const { path, pattern } of detections.slice(0, 3)) {
        const named = [...runsUnder(simulated([pairs[pattern - 1]])).values()].flatMap(({ events, routes }) =>
          [...routes].map((route) =>
            routeNames(circuit, { start: events[0] >> 1, pins: route ? route.split(',').map(Number) : [] }),
          ),
        );
        expect(named).toContainEqual(path);
      }
    }));

  test('the selection is the best of its size, and a new order tests what it says', () =>
    forAll(6, async ({ circuit, settings, context, testable }) => {
      const plain = context.setup.chains
        .flat()
        .filter((flipFlop) => !context.setup.enhanced[flipFlop])
        .map((flipFlop) => circuit.flipFlops[flipFlop].name);
      const scoreOf = (names) => testable({ enhance: [...settings.enhance, ...names] });
      const result = await selectFlipFlops(context, selectionOptionsSchema.parse({ budget: 1 }), 'uniform');
      const sets = [...allVectors(plain.length)]
        .map((bits) => plain.filter((_, at) => bits[at]))
        .filter(({ length }) => length <= 1);
      expect(Number(result.testable)).toBe(Math.max(...sets.map(scoreOf)));
      expect(Number(result.testable)).toBe(scoreOf(result.selected));
      const reordered = await reorderChains(context, reorderOptionsSchema.parse({}));
      expect(Number(reordered.testable)).toBe(testable({ chains: reordered.chains }));
    }));
});
