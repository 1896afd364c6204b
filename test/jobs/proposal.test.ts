import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { routeNames } from '../../src-core/circuit/path';
import { cureChart } from '../../src-core/exports/charts/cure-chart';
import { layoutChart } from '../../src-core/exports/charts/layout-chart';
import { svgFile } from '../../src-core/exports/charts/svg-file';
import { FlipFlopNames } from '../../src-core/exports/flip-flop-words';
import { arbitraryCase, bench, contextOf, runInline } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';
import { testableFaults } from '../support/oracle';
import { cellsOfBench, faultName, testableTransitions } from '../support/transition-oracle';

const EXAMPLES = fileURLToPath(new URL('../../assets/examples/', import.meta.url));
const LAUNCHES = ['los', 'loc', 'both'];
const SIZE = { width: 600, height: 300, fontSize: 12 };

const pathName = (path, endpoint, rising) => `${path} ${endpoint} ${rising}`;

/** The names of the testable faults, by brute force. */
function testable(circuit, settings) {
  const names = (settings.launch === 'both' ? ['los', 'loc'] : [settings.launch]).flatMap((launch) => {
    const { setup } = contextOf(circuit, { ...settings, launch });
    return settings.model === 'transition'
      ? [...testableTransitions(cellsOfBench(circuit), circuit, setup)]
      : testableFaults(circuit, setup).map((fault) =>
          pathName(routeNames(circuit, fault), fault.endpoint, fault.rising),
        );
  });
  return new Set(names);
}

const cases = arbitraryCase({ launches: LAUNCHES, inputs: 1, flipFlops: 4, minFlipFlops: 2, gates: 7 }).chain(
  ({ text, settings }) => {
    const shuffled = (names) => fc.shuffledSubarray(names, { minLength: names.length });
    const proposal = fc.record({
      launch: fc.constantFrom(null, ...LAUNCHES),
      chains: fc.option(fc.tuple(...settings.chains.map(shuffled))),
      enhance: fc.subarray(settings.chains.flat(), { maxLength: 2 }),
    });
    return fc.record({ text: fc.constant(text), given: fc.constant(settings), proposal });
  },
);

test.each(['path', 'transition'])(
  'the price, the cured fault and the heat map of %s faults equal brute force',
  async (model) => {
    let cures = 0;
    const property = fc.asyncProperty(cases, async ({ text, given, proposal }) => {
      const circuit = bench(text);
      const settings = { ...given, model };
      const run = async (job, options) => (await runInline(job, circuit, settings, options)).result;
      const proposed = {
        ...settings,
        launch: proposal.launch ?? settings.launch,
        chains: proposal.chains ?? settings.chains,
        enhance: [...settings.enhance, ...proposal.enhance],
      };
      const [before, after, ceiling] = [settings, proposed, { ...settings, launch: 'enhanced' }].map((one) =>
        testable(circuit, one),
      );
      const price = await run('price', proposal);
      expect([price.testableBefore, price.testable]).toEqual([String(before.size), String(after.size)]);
      expect(price.selected).toEqual(proposal.enhance.filter((name) => !settings.enhance.includes(name)));
      expect((await run('heatMap', {})).total).toBe(ceiling.size - before.size);
      expect((await run('heatMap', { proposal })).total).toBe(ceiling.size - after.size);

      const { fault } = await run('cure', proposal);
      expect(fault !== null).toBe([...after].some((name) => !before.has(name)));
      if (!fault) return;
      cures++;
      const { pin, path, endpointIndex, rising, built, cured } = fault;
      const name = pin ? faultName(pin, rising ? 'rise' : 'fall') : pathName(path, endpointIndex, rising);
      expect([before.has(name), after.has(name)]).toEqual([false, true]);
      expect(built.gives).not.toBe(cured.gives);
      expect(cured.kind === 'extra stage').toBe(proposal.enhance.includes(fault.flipFlop));
      expect(JSON.stringify(cureChart(fault, 'cured', new FlipFlopNames([]), SIZE))).not.toMatch(
        /NaN|undefined/,
      );
    });
    await fc.assert(property, { seed: 16, numRuns: 60 });
    expect(cures).toBeGreaterThan(5);
  },
  120_000,
);

test('the heat lies at the flip-flop whose path is lost, and a click finds that flip-flop', async () => {
  // The shift moves a into b, so a cannot rise while b ends at 1.
  const circuit = bench('INPUT(x); OUTPUT(y); b = DFF(x); a = DFF(x); c = DFF(x); y = AND(a, b)');
  const settings = { chains: [['c', 'a', 'b']], criterion: 'non-robust' };
  const { result: floorplan } = await runInline('floorplan', circuit, settings);
  const { result: heat } = await runInline('heatMap', circuit, settings);
  expect(floorplan).toMatchObject({ isPlaced: false, names: ['b', 'a', 'c'], x: [2.5, 1.5, 0.5] });
  expect(heat.counts).toEqual([0, 1, 0]);
  const drawing = layoutChart(floorplan, { heat, captionOf: (name) => `<${name}\u0001>` }, SIZE);
  expect([-1, 0, 0.5, 1].map((step) => drawing.flipFlopAt(300 + step * drawing.scale, 150))).toEqual([
    'c',
    'a',
    null,
    'b',
  ]);
  const svg = svgFile(drawing, 'title');
  expect(svg).toContain('&#60;a\ufffd&#62;');
  expect(svg).not.toContain('var(');
});

test("a project's proposal is priced in the report, and patterns are for it unless the chip as built is asked for", () => {
  const project = JSON.parse(readFileSync(`${EXAMPLES}worked-example.flopwise`, 'utf8'));
  const [circuit] = project.circuits;
  circuit.design.netlists = [`${EXAMPLES}worked-example.bench`];
  circuit.proposal = { launch: 'loc', enhance: ['z1', 'z2'] };
  const path = scratch({ 'p.flopwise': JSON.stringify({ ...project, version: 2 }) });
  const run = (command, ...flags) => flopwise(command, path('p.flopwise'), '--json', ...flags);
  const [before, after] = [[], ['--launch', 'enhanced']].map(
    (flags) => run('coverage', ...flags).json.testable,
  );
  expect(before).not.toBe(after);

  const { json } = run('report', '--out', path('r.html'), '--out', path('r.csv'));
  expect(json).toMatchObject({
    testableBefore: before,
    proposal: { testableBefore: before, testable: after },
  });
  expect(readFileSync(path('r.html'), 'utf8')).toMatch(
    /<h1>Use launch-on-capture and enhance 2 flip-flops to/,
  );
  expect(readFileSync(path('r.csv'), 'utf8')).toContain(`proposal,testable,${after},`);

  const patterns = run('patterns', '--out', path('p.stil'));
  expect(patterns.json.detected).toBe(after);
  expect(patterns.stderr).toContain("for the project's proposal");
  expect(readFileSync(path('p.stil'), 'utf8')).toMatch(
    /^\/\/ For the proposal, not the chip as built: use launch-on/,
  );
  expect(run('patterns', '--as-built').json.detected).toBe(before);
}, 60_000);

test('a proposal that scans other flip-flops than the design is not priced', async () => {
  const circuit = bench('INPUT(a); OUTPUT(y); p = DFF(a); q = DFF(p); r = DFF(q); y = AND(p, q, r)');
  const settings = { unknowns: 'x', chains: [['p', 'q']] };
  await expect(runInline('price', circuit, settings, { chains: [['r', 'q', 'p']] })).rejects.toThrow(
    /differ in whether they scan r\b/,
  );
});

test.each(LAUNCHES)(
  'behind a scan-enable from logic, a plan and a proposal keep the critical list of %s',
  async (launch) => {
    const plain = bench('INPUT(a); OUTPUT(y); p = DFF(a); q = DFF(n); n = NOT(p); y = AND(p, q)');
    // With held inputs this enable cannot fall after a shift, so only a launch by capture tests anything.
    const circuit = { ...plain, gatedScanEnables: [{ net: 0, shiftValue: 1 }] };
    const settings = { model: 'critical', inputs: 'hold', launch };
    const run = async (job, options) => (await runInline(job, circuit, settings, options)).result;
    const { faults, testableCeiling } = await run('plan');
    const priced = await run('price', { launch: launch === 'loc' ? 'los' : 'loc' });
    expect(Number(faults) > 0).toBe(launch === 'loc');
    expect(testableCeiling).toBe(faults);
    expect(priced).toMatchObject({ faults, testable: '0' });
  },
);

test('a launch is priced with the control that enhanced flip-flops then need', async () => {
  const circuit = bench('INPUT(a); OUTPUT(y); p = DFF(a); q = DFF(p); y = AND(p, q)');
  const price = async (settings, launch) => (await runInline('price', circuit, settings, { launch })).result;
  expect((await price({ enhance: ['q'] }, 'both')).usesLaunchControl).toBe(true);
  expect((await price({ enhance: ['q'], launch: 'loc' }, 'both')).usesLaunchControl).toBe(false);
  expect((await price({}, 'both')).usesLaunchControl).toBe(false);
  await expect(price({}, 'enhanced')).rejects.toThrow(/has no price/);
});
