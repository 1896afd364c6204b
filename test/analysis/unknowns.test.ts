/** Every analysis of paths against three-valued brute force, on random circuits with what a real chip adds. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPairs } from '../../src-core/analysis/pairs/pairs';
import { explainFault } from '../../src-core/analysis/paths/explain';
import { KIND_NAMES } from '../../src-core/circuit/circuit';
import { withAnyPair } from '../../src-core/scan/setup';
import { arbitraryChip, chipOf, contextOf, runInline } from '../support/circuits';
import { icarus } from '../support/icarus';
import {
  allPairs,
  allPaths,
  allVectors,
  applicablePairs,
  faninsOf,
  isObserved,
  simulatePair,
  testableFaults,
  testsPath,
  UNKNOWN,
} from '../support/oracle';
import { detectedByOracle, isLaunchable, pairOfVectors, randomPairs, vectorsOfPair } from '../support/pairs';
import { runStil, stilPlayer } from '../support/stil';

const SMALL = { inputs: 2, minFlipFlops: 2, flipFlops: 4, gates: 8 };

const forChips = (numRuns, options, check) =>
  fc.assert(
    fc.asyncProperty(arbitraryChip({ ...SMALL, ...options }), async (example) => {
      const circuit = chipOf(example);
      const { settings } = example;
      const context = contextOf(circuit, settings);
      const run = async (job, jobOptions = {}, changes = {}) =>
        (await runInline(job, circuit, { ...settings, ...changes }, jobOptions)).result;
      const count = (changes = {}) => {
        const { setup } = contextOf(circuit, { ...settings, ...changes });
        return String(testableFaults(circuit, setup, undefined, applicablePairs(circuit, setup)).length);
      };
      await check({ ...example, circuit, context, setup: context.setup, run, count });
    }),
    { numRuns, seed: 1 },
  );

test('coverage', () =>
  forChips(150, {}, async ({ circuit, run, count }) => {
    const faults = String(2 * allPaths(circuit).length);
    expect(await run('coverage')).toMatchObject({ faults, testable: count(), undecided: '0' });
  }));

test('the functional launch starts from what the scanned flip-flops can hold after reset', () =>
  forChips(60, { launches: ['functional'] }, async ({ text, run, count }) => {
    fc.pre(!text.includes('clock'));
    expect(await run('coverage')).toMatchObject({ testable: count(), undecided: '0' });
    expect(await run('patterns')).toMatchObject({ detected: count() });
  }));

test('the selection is the best set of scanned flip-flops at each budget', () =>
  forChips(60, { launches: ['los', 'loc', 'loc'] }, async ({ settings, run, count }) => {
    const plain = settings.chains.flat().filter((name) => !settings.enhance.includes(name));
    const sets = [...allVectors(plain.length)].map((bits) => plain.filter((_, at) => bits[at]));
    const counts = new Map(
      sets.map((set) => [[...set].sort().join(), count({ enhance: [...settings.enhance, ...set] })]),
    );
    const countOf = (set) => counts.get([...set].sort().join());
    const { curve, testableCeiling } = await run('select', { budget: '100%' });
    expect([curve.length, testableCeiling]).toEqual([plain.length + 1, countOf(plain)]);
    for (const { budget, testable, selected } of curve) {
      const best = Math.max(...sets.filter(({ length }) => length <= budget).map(countOf));
      expect([testable, countOf(selected)]).toEqual([String(best), String(best)]);
    }
    const ranked = await run('select', { strategy: 'observability', budget: 1 });
    expect(ranked.testable).toBe(countOf(ranked.selected));
  }));

test('a new order keeps the chains and has the count that it claims', () =>
  forChips(30, { launches: ['los'] }, async ({ settings, run, count }) => {
    const { chains, testable, testableBefore } = await run('reorder');
    const members = (some) => some.map((chain) => [...chain].sort());
    expect([members(chains), testable, testableBefore]).toEqual([
      members(settings.chains),
      count({ chains }),
      count(),
    ]);
  }));

test('patterns can be applied, show X where it is, and detect every testable fault', () =>
  forChips(80, {}, async ({ circuit, setup, run, count }) => {
    const { patterns, detected } = await run('patterns');
    expect(patterns.filter((pair) => !isLaunchable(circuit, setup, pair))).toEqual([]);
    expect([detected, String(detectedByOracle(circuit, setup, patterns).length)]).toEqual([count(), count()]);
  }));

test('grading rejects the pairs that cannot be applied, and counts what the others detect', () =>
  forChips(60, {}, async ({ circuit, setup, run }) => {
    const pairs = randomPairs(circuit, setup, 40).map((pair, index) => {
      const [first, second] = vectorsOfPair(pair);
      const source = index % second.length;
      if (index % 3 === 0 && second[source] !== UNKNOWN)
        second[source] = index % 2 ? UNKNOWN : 1 - second[source];
      return pairOfVectors(circuit, first, second);
    });
    const sound = pairs.filter((pair) => isLaunchable(circuit, setup, pair));
    const { rejected, detected } = await run('grade', { pairs });
    expect(rejected.map(({ pattern }) => pairs[pattern - 1])).toEqual(
      pairs.filter((pair) => !sound.includes(pair)),
    );
    expect(detected).toBe(String(detectedByOracle(circuit, setup, sound).length));
  }));

test('each fault has its true verdict, and a test or a cure that holds', () =>
  forChips(50, {}, async ({ circuit, settings, context, setup, run }) => {
    const [launched, any] = [setup, withAnyPair(setup)].map((each) => [...allPairs(circuit, each)]);
    const paths = allPaths(circuit).filter((_, index, { length }) => index % Math.ceil(length / 8) === 0);
    for (const fault of paths.flatMap((path) => [false, true].map((rising) => ({ ...path, rising })))) {
      const tests = (pair) =>
        pair.v2[fault.start] === Number(fault.rising) && testsPath(circuit, fault, pair, setup.criterion);
      const found = launched.some(tests) ? 'testable' : any.some(tests) ? 'launch' : 'no-pair';
      const { verdict, pair, cure, values, path } = explainFault(context, fault);
      expect(verdict).toBe(isObserved(circuit, setup, fault.endpoint) ? found : 'masked');
      if (pair === null) continue;
      const cured = contextOf(circuit, { ...settings, enhance: [...settings.enhance, ...cure] }).setup;
      const simulated = simulatePair(circuit, ...vectorsOfPair(pair));
      expect([isLaunchable(circuit, cured, pair), tests(simulated)]).toEqual([true, true]);
      const shown = (vector, name) => [0, 1, 'X'][simulated[vector][circuit.names.indexOf(name)]];
      expect(values).toMatchObject(
        values.map(({ net }) => ({ v1: shown('first', net), v2: shown('second', net) })),
      );
      expect((await run('pairValues', { pair, path })).values).toEqual(values);
    }
  }));

test('observability is the share of pairs that show a change at an observed endpoint', () =>
  forChips(60, {}, async ({ circuit, setup, run }) => {
    const held = { ...setup, inputs: 'hold', outputs: 'observe' };
    const total = [...allPairs({ ...circuit, gatedScanEnables: [] }, held)].length;
    const pairs = [...allPairs(circuit, held)];
    const paths = allPaths(circuit).filter(({ endpoint }) => isObserved(circuit, held, endpoint));
    const { flipFlops, endpoints } = await run('observe');
    expect(flipFlops).toHaveLength(setup.chains.flat().length);
    for (const { name, observability } of flipFlops) {
      const own = paths.filter(({ start }) => circuit.names[start] === name);
      const hits = own.flatMap((path) =>
        pairs.filter((pair) => testsPath(circuit, path, pair, 'hazard-free')),
      );
      expect(observability).toBeCloseTo(hits.length / total / endpoints, 10);
    }
  }));

test('neighbouring pairs hold whatever the unknown values are', () =>
  forChips(60, {}, ({ circuit, context, setup }) => {
    const path = allPaths(circuit).at(-1);
    fc.pre(path !== undefined);
    const keepsParity = ({ first, second }) =>
      path.pins.every((pin, at) => {
        const gate = path.nets[at + 1];
        const sides = faninsOf(circuit, gate).filter((_, index) => circuit.faninStart[gate] + index !== pin);
        return (
          !KIND_NAMES[circuit.kinds[gate]].startsWith('X') || sides.every((net) => first[net] === second[net])
        );
      });
    const points = [...allVectors(setup.unknown.filter((bit) => !bit).length)]
      .map((known) => Array.from(setup.unknown, (isUnknown) => (isUnknown ? UNKNOWN : known.shift())))
      .filter((low) => {
        const high = low.with(path.start, 1);
        const both = [simulatePair(circuit, low, high), simulatePair(circuit, high, low)];
        return (
          low[path.start] === 0 &&
          both.every((pair) => testsPath(circuit, path, pair, 'non-robust') && keepsParity(pair))
        );
      });
    expect(findPairs(context, path, 100).count).toBe(String(points.length));
  }));

test('the testbench and the STIL pass in Icarus', () =>
  forChips(12, {}, async ({ run }) => {
    const { patterns: pairs } = await run('patterns');
    fc.pre(pairs.length > 0);
    const { verilog, module } = await run('insert');
    const written = async (format) => (await run('exportPatterns', { pairs, format })).text;
    expect(icarus(verilog, await written('testbench')).stdout).toContain('PASS');
    const player = stilPlayer(runStil(await written('stil')), module);
    expect(icarus(verilog, player).stdout).toMatch(/compared [1-9]\d* wrong 0/);
  }));
