import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../../support/cell-library';
import { arbitraryCase, arbitraryChip, bench, chipOf, contextOf, runInline } from '../../support/circuits';
import { read } from '../../support/designs';
import { allVectors } from '../../support/oracle';
import { isLaunchable, randomPairs, vectorsOfPair } from '../../support/pairs';
import {
  arbitraryMapped,
  cellsOfBench,
  detectedTransitions,
  faultName,
  liveSites,
  testableTransitions,
} from '../../support/transition-oracle';
import { Random } from '../../../src-core/engines/random';
import { Atpg } from '../../../src-core/faults/transition/atpg';
import { regionOf } from '../../../src-core/faults/transition/region';

const SHAPE = { inputs: 2, flipFlops: 3, gates: 12 };
const fromBench = (circuit, settings) => ({ circuit, settings, netlist: cellsOfBench(circuit) });

const KINDS = {
  gates: arbitraryCase(SHAPE).map(
    ({ text, settings }) =>
      async () =>
        fromBench(bench(text), settings),
  ),
  'unknown values and scan constraints': arbitraryChip(SHAPE).map(
    (chip) => async () => fromBench(chipOf(chip), chip.settings),
  ),
  'library cells': fc
    .tuple(arbitraryMapped(), fc.constantFrom('los', 'loc', 'enhanced'), fc.constantFrom('free', 'hold'))
    .map(([{ verilog, netlist }, launch, inputs]) => async () => ({
      circuit: await read(verilog, { library: LIBRARY }),
      settings: { launch, inputs, enhance: [] },
      netlist,
    })),
};

describe.each(Object.entries(KINDS))('with %s', (_, arbitrary) => {
  const forAll = (numRuns, check) =>
    fc.assert(
      fc.asyncProperty(arbitrary, async (make) => {
        const { circuit, netlist, settings: given } = await make();
        const settings = { ...given, model: 'transition' };
        const setupWith = (changes = {}) => contextOf(circuit, { ...settings, ...changes }).setup;
        await check({
          circuit,
          netlist,
          settings,
          setupWith,
          run: async (job, options = {}) => (await runInline(job, circuit, settings, options)).result,
          testable: (setup = setupWith()) => testableTransitions(netlist, circuit, setup),
          detectedBy: (pairs, setup = setupWith()) =>
            detectedTransitions(
              netlist,
              circuit,
              setup,
              pairs.map(vectorsOfPair).map(([v1, v2]) => ({ v1, v2 })),
            ),
        });
      }),
      { seed: 12, numRuns },
    );

  test('each fault has the class that brute force gives it', () =>
    forAll(50, async ({ netlist, setupWith, run, testable }) => {
      const anyPair = { ...setupWith(), launch: 'enhanced', inputs: 'free', anyLaunch: true };
      const strobed = { ...anyPair, outputs: 'observe' };
      const known = { ...strobed, unknowns: 'free', unknown: strobed.unknown.map(() => 0) };
      const sets = {
        testable: testable(),
        launch: testable(anyPair),
        masked: testable(strobed),
        unknown: testable(known),
      };
      const classOf = (name) => Object.keys(sets).find((key) => sets[key].has(name)) ?? 'redundant';
      const names = liveSites(netlist).flatMap((site) =>
        ['rise', 'fall'].map((edge) => faultName(site, edge)),
      );
      const { faults } = await run('listFaults', { limit: null });
      expect(
        faults.map((fault) => `${faultName(fault.name, fault.direction)} ${fault.class}`).sort(),
      ).toEqual(names.map((name) => `${name} ${classOf(name)}`).sort());
      expect(await run('coverage')).toMatchObject({
        faults: String(names.length),
        testable: String(sets.testable.size),
        undecided: '0',
      });
    }));

  // On circuits this small, random pairs would leave the solver only the untestable faults.
  test('the solver alone finds every test', () =>
    forAll(80, async ({ circuit, setupWith, testable }) => {
      const region = regionOf(circuit, setupWith(), 0, Infinity);
      const { weights } = region.faults;
      const atpg = new Atpg(region, () => undefined);
      let found = 0;
      weights.forEach((weight, fault) =>
        atpg.solve(Int32Array.of(fault), new Random(1), (_, lanes) => (found += lanes === 0 ? 0 : weight)),
      );
      expect(found).toBe(testable().size);
    }));

  test('the patterns can be applied and detect every testable fault', () =>
    forAll(40, async ({ circuit, setupWith, run, testable, detectedBy }) => {
      const { patterns, detected, partial } = await run('patterns');
      expect(patterns.filter((pair) => !isLaunchable(circuit, setupWith(), pair))).toEqual([]);
      expect(detectedBy(patterns)).toEqual(testable());
      expect([detected, partial]).toEqual([String(testable().size), false]);
    }));

  test('grading counts what each pair detects', () =>
    forAll(20, async ({ circuit, setupWith, run, detectedBy }) => {
      const pairs = randomPairs(circuit, setupWith(), 40).filter((pair) =>
        isLaunchable(circuit, setupWith(), pair),
      );
      const { patterns, detected } = await run('grade', { pairs });
      expect(detected).toBe(String(detectedBy(pairs).size));
      expect(patterns.map(({ detects }) => Number(detects))).toEqual(
        pairs.map((pair) => detectedBy([pair]).size),
      );
      const { detections } = await run('detections', { pairs, limit: 1000 });
      expect(new Set(detections.map(({ pin, direction }) => faultName(pin, direction)))).toEqual(
        detectedBy(pairs),
      );
    }));

  test('the selection is the best set for every budget', () =>
    forAll(20, async ({ circuit, settings, setupWith, run, testable }) => {
      const { unknown, enhanced } = setupWith();
      const plain = circuit.flipFlops.filter(({ net }, index) => !unknown[net] && !enhanced[index]);
      const countWith = (names) => testable(setupWith({ enhance: [...settings.enhance, ...names] })).size;
      const scored = [...allVectors(plain.length)]
        .map((bits) => plain.filter((_, at) => bits[at]).map(({ name }) => name))
        .map((names) => ({ size: names.length, count: countWith(names) }));
      const { curve } = await run('select', { budget: 1 });
      for (const { budget, selected, testable: count, optimal } of curve) {
        const best = Math.max(...scored.filter(({ size }) => size <= budget).map((set) => set.count));
        expect([Number(count), countWith(selected), optimal]).toEqual([best, best, true]);
      }
    }));

  test('a new order is counted truly, and is no worse', () =>
    forAll(20, async ({ circuit, setupWith, run, testable }) => {
      const result = await run('reorder');
      const names = circuit.flipFlops.map(({ name }) => name);
      const chains = result.chains.map((chain) => chain.map((name) => names.indexOf(name)));
      expect(Number(result.testable)).toBe(testable({ ...setupWith(), chains }).size);
      expect(Number(result.testable)).toBeGreaterThanOrEqual(testable().size);
    }));

  test('an explanation has a true test, or a minimal cure', () =>
    forAll(25, async ({ circuit, settings, setupWith, run, testable, detectedBy }) => {
      const enhancing = (names) => setupWith({ enhance: [...settings.enhance, ...names] });
      const known = new Map();
      const testableWith = (names) =>
        known.get(names.join()) ?? known.set(names.join(), testable(enhancing(names))).get(names.join());
      for (const fault of (await run('listFaults', { limit: null })).faults) {
        const name = faultName(fault.name, fault.direction);
        const found = await run('explainPin', { pin: fault.name, rising: fault.direction === 'rise' });
        const { pair, cure, singleCures, conflicts } = found;
        expect(found.class).toBe(fault.class);
        expect(pair !== null).toBe(fault.class === 'testable' || cure.length > 0);
        if (!pair) continue;
        expect(isLaunchable(circuit, enhancing(cure), pair)).toBe(true);
        expect(detectedBy([pair]).has(name)).toBe(true);
        expect(found.pins[0]).toBe(fault.name);
        expect(found.pins.at(-1).split('/')[0].replace('~out', '')).toBe(found.endpoint);
        for (const member of cure)
          expect(testableWith(cure.filter((one) => one !== member)).has(name)).toBe(false);
        const suspects = conflicts.map(({ flipFlop }) => flipFlop);
        expect(singleCures).toEqual(suspects.filter((one) => testableWith([one]).has(name)));
      }
    }));
});
