/** `both` against brute force, on random circuits with what a real chip adds. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arbitraryChip, bench, chipOf, contextOf, runInline } from '../support/circuits';
import { icarus } from '../support/icarus';
import { allPairs, allVectors, testableFaults } from '../support/oracle';
import { isLaunchable, randomPairs, vectorsOfPair, detectedByOracle } from '../support/pairs';
import { runStil, stilPlayer } from '../support/stil';
import { cellsOfBench, detectedTransitions, faultName } from '../support/transition-oracle';

const SHAPE = { launches: ['both'], inputs: 2, minFlipFlops: 2, flipFlops: 3, gates: 9 };

const ORACLES = {
  path: {
    testable: (circuit, setup) => testableFaults(circuit, setup).length,
    detected: (circuit, setup, pairs) => detectedByOracle(circuit, setup, pairs).length,
  },
  transition: {
    testable: (circuit, setup) =>
      detectedTransitions(cellsOfBench(circuit), circuit, setup, [...allPairs(circuit, setup)]).size,
    detected: (circuit, setup, pairs) =>
      detectedTransitions(
        cellsOfBench(circuit),
        circuit,
        setup,
        pairs.map(vectorsOfPair).map(([v1, v2]) => ({ v1, v2 })),
      ).size,
  },
};

const forChips = (model, numRuns, check) =>
  fc.assert(
    fc.asyncProperty(arbitraryChip(SHAPE), async (example) => {
      const circuit = chipOf(example);
      const settings = { ...example.settings, model };
      const setupWith = (changes = {}) => contextOf(circuit, { ...settings, ...changes }).setup;
      await check({
        circuit,
        settings,
        setupWith,
        run: async (job, options = {}) => (await runInline(job, circuit, settings, options)).result,
        count: (changes) => String(ORACLES[model].testable(circuit, setupWith(changes))),
        detectedBy: (pairs) => String(ORACLES[model].detected(circuit, setupWith(), pairs)),
      });
    }),
    { numRuns, seed: 16 },
  );

describe.each(Object.keys(ORACLES))('%s faults', (model) => {
  test('coverage is that of the two launches together', async () => {
    let beatsEither = 0;
    await forChips(model, 100, async ({ run, count }) => {
      const testable = count();
      expect(await run('coverage')).toMatchObject({ testable, undecided: '0' });
      if (['los', 'loc'].every((launch) => count({ launch }) !== testable)) beatsEither++;
    });
    expect(beatsEither).toBeGreaterThan(0);
  });

  test('the selection is the best set at each budget, and a new order has its count', () =>
    forChips(model, 40, async ({ settings, run, count }) => {
      const plain = settings.chains.flat().filter((name) => !settings.enhance.includes(name));
      const sets = [...allVectors(plain.length)].map((bits) => plain.filter((_, at) => bits[at]));
      const countOf = (set) => count({ enhance: [...settings.enhance, ...set] });
      const counts = sets.map(countOf);
      for (const { budget, testable, selected } of (await run('select', { budget: '100%' })).curve) {
        const best = String(Math.max(...counts.filter((_, at) => sets[at].length <= budget)));
        expect([testable, countOf(selected)]).toEqual([best, best]);
      }
      const { chains, testable } = await run('reorder');
      expect(testable).toBe(count({ chains }));
    }));

  test('each pattern is applied by the launch that it names, and together they detect every testable fault', () =>
    forChips(model, 50, async ({ circuit, setupWith, run, count, detectedBy }) => {
      const { patterns, detected } = await run('patterns');
      for (const pair of patterns) {
        expect(['los', 'loc']).toContain(pair.launch);
        expect(isLaunchable(circuit, setupWith({ launch: pair.launch }), pair)).toBe(true);
      }
      expect([detected, detectedBy(patterns)]).toEqual([count(), count()]);
      expect(await run('grade', { pairs: patterns })).toMatchObject({ detected, rejected: [], patterns });
    }));

  test('grading takes a pair that either launch applies', () =>
    forChips(model, 40, async ({ circuit, setupWith, run, detectedBy }) => {
      const setups = ['los', 'loc'].map((launch) => setupWith({ launch }));
      const free = setupWith({ launch: 'enhanced' });
      const pairs = [
        ...setups,
        ...(free.unknown.includes(1) || circuit.names.includes('clock') ? [] : [free]),
      ].flatMap((setup, seed) => randomPairs(circuit, setup, 12, seed));
      const sound = pairs.filter((pair) => setups.some((setup) => isLaunchable(circuit, setup, pair)));
      const { rejected } = await run('grade', { pairs });
      expect(rejected.filter(({ pattern }) => sound.includes(pairs[pattern - 1]))).toEqual([]);
      fc.pre(rejected.length + sound.length === pairs.length);
      const named = sound.map((pair) => ({
        ...pair,
        launch: setups.find((setup) => isLaunchable(circuit, setup, pair)).launch,
      }));
      expect((await run('grade', { pairs: named })).detected).toBe(detectedBy(sound));
    }));
});

test('each pin has its true class, and a test or a cure that holds', () =>
  forChips('transition', 25, async ({ circuit, settings, setupWith, run }) => {
    const netlist = cellsOfBench(circuit);
    const testable = detectedTransitions(netlist, circuit, setupWith(), [...allPairs(circuit, setupWith())]);
    for (const { name, direction, class: listed } of (await run('listFaults')).faults) {
      const found = await run('explainPin', { pin: name, rising: direction === 'rise' });
      expect([found.class, listed === 'testable']).toEqual([
        listed,
        testable.has(faultName(name, direction)),
      ]);
      if (found.pair === null) continue;
      const cured = setupWith({ launch: found.launch, enhance: [...settings.enhance, ...found.cure] });
      const [v1, v2] = vectorsOfPair(found.pair);
      expect(isLaunchable(circuit, cured, found.pair)).toBe(true);
      expect(detectedTransitions(netlist, circuit, cured, [{ v1, v2 }])).toContain(
        faultName(name, direction),
      );
    }
  }));

const NEEDS_BOTH = 'INPUT(d);OUTPUT(z);OUTPUT(y);p=DFF(d);q=DFF(n);r=DFF(r);n=NOT(p);z=AND(p,q);y=AND(r,d)';

test('the testbench and the STIL apply each pattern by its own launch', async () => {
  for (const settings of [{}, { head: 'ring', enhance: ['p'] }]) {
    const run = async (job, options) =>
      (await runInline(job, bench(NEEDS_BOTH), { launch: 'both', ...settings }, options)).result;
    const { patterns: pairs } = await run('patterns');
    expect(new Set(pairs.map(({ launch }) => launch))).toEqual(new Set(['los', 'loc']));
    const { verilog, module } = await run('insert');
    const written = async (format) => (await run('exportPatterns', { pairs, format })).text;
    expect(icarus(verilog, await written('testbench')).stdout).toContain('PASS');
    const player = stilPlayer(runStil(await written('stil')), module);
    expect(icarus(verilog, player).stdout).toMatch(/compared [1-9]\d* wrong 0/);
  }
});

test('a pair is held to the launch that it names', async () => {
  const pair = { v1: { inputs: '0', state: '100' }, v2: { inputs: '0', state: '010' } };
  const pairs = [pair, { ...pair, launch: 'loc' }];
  const { result } = await runInline('grade', bench(NEEDS_BOTH), { launch: 'both' }, { pairs });
  expect(result.patterns[0].launch).toBe('los');
  expect(result.rejected).toEqual([
    { pattern: 2, reason: 'under loc, q is 1 in v2, and the capture under v1 gives it 0' },
  ]);
});
