import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LEVERS } from '../../src-core/analysis/plan/options';
import { InlineHost } from '../../src-core/runtime/host';
import { arbitraryChip, bench, chipOf, contextOf, runInline } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';
import { testableFaults } from '../support/oracle';
import { defOf, placed, randomOrigins, wireBy } from '../support/placement';
import { cellsOfBench, testableTransitions } from '../support/transition-oracle';

const request = fc.record({
  budget: fc.nat(2),
  target: fc.constantFrom(80, 99, 100),
  ruleOut: fc.subarray([...LEVERS], { maxLength: 2 }),
});

test.each(['path', 'transition'])(
  '%s faults: every option is true and allowed, and the cheapest that is enough is recommended',
  async (model) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(
        arbitraryChip({
          launches: ['los', 'los', 'loc', 'both'],
          inputs: 1,
          minFlipFlops: 3,
          flipFlops: 4,
          gates: 10,
        }),
        fc.noBias(request),
        fc.option(fc.nat(), { freq: 2 }),
        async (example, asked, seed) => {
          const settings = { ...example.settings, model };
          const origins = seed === null ? null : randomOrigins(chipOf(example), seed);
          const circuit = origins ? placed(chipOf(example), origins) : chipOf(example);
          const { result } = await runInline('plan', circuit, settings, { ...asked, maxWire: origins && 25 });
          const { options, recommended } = result;
          expect(options[0]).toMatchObject({
            launch: settings.launch,
            chains: settings.chains,
            selected: [],
          });
          const costs = options.map(({ launch, chains, selected, testable, wire, area, demands }) => {
            const { setup } = contextOf(circuit, {
              ...settings,
              launch,
              chains,
              enhance: [...settings.enhance, ...selected],
            });
            const count =
              model === 'path'
                ? testableFaults(circuit, setup).length
                : testableTransitions(cellsOfBench(circuit), circuit, setup).size;
            const isRestitched = chains.join(';') !== settings.chains.join(';');
            const needs = [launch !== 'loc', isRestitched, selected.length > 0];
            expect([testable, wire, area]).toEqual([String(count), origins && wireBy(origins, chains), null]);
            expect(demands).toEqual(LEVERS.filter((_, at) => needs[at]));
            expect(selected.length).toBeLessThanOrEqual(asked.budget);
            expect(wire ?? 0).toBeLessThanOrEqual(1.25 * (options[0].wire ?? 0));
            return (
              4 * selected.length +
              2 * Number(isRestitched) +
              Number(!isRestitched && launch !== settings.launch)
            );
          });
          const isAllowed = ({ demands }) => demands.every((lever) => !asked.ruleOut.includes(lever));
          expect(options.slice(1).every(isAllowed)).toBe(true);
          const most = Math.max(...options.filter(isAllowed).map(({ testable }) => Number(testable)));
          const isEnough = (option) => isAllowed(option) && 100 * option.testable >= asked.target * most;
          expect(isEnough(options[recommended])).toBe(true);
          expect(costs[recommended]).toBe(Math.min(...costs.filter((_, at) => isEnough(options[at]))));
          seen.add(Math.min(costs[recommended], 4));
        },
      ),
      { numRuns: 40, seed: 16 },
    );
    expect([...seen].sort()).toEqual([0, 1, 2, 4]);
  },
);

const MEETING = 'INPUT(d);OUTPUT(z);p=DFF(d);q=DFF(d);r=DFF(d);z=AND(p,q,r)';

test('only as many flip-flops are asked for as the target needs', async () => {
  const plan = async (target) => {
    const { result } = await runInline(
      'plan',
      bench(MEETING),
      {},
      { budget: 3, target, ruleOut: ['restitching'] },
    );
    return result.options[result.recommended].selected.length;
  };
  const { result } = await runInline('select', bench(MEETING), { launch: 'both' }, { budget: 3 });
  for (const target of [70, 85, 100]) {
    const { budget } = result.curve.find(({ testable }) => 100 * testable >= target * result.testableCeiling);
    expect(await plan(target)).toBe(budget);
  }
});

test('progress names the option in hand, and a limit marks the plan partial', async () => {
  const stages = new Set();
  await runInline(
    'plan',
    bench(MEETING),
    {},
    {},
    new InlineHost(undefined, ({ stage }) => stages.add(stage)),
  );
  expect([...stages]).toEqual(
    expect.arrayContaining(['Deciding faults (loc)', 'Searching for an order (los)']),
  );
  const { result } = await runInline('plan', bench(MEETING), { timeLimit: 1e-9 });
  expect(result).toMatchObject({ partial: true, recommended: 0 });
});

const cell = (name, area, body) => `cell (${name}) { area : ${area}; ${body} }`;
const flipFlop = (next, pins) =>
  `ff (IQ, IQN) { clocked_on : "CK"; next_state : "${next}"; } ${pins} pin (CK, D) { direction : input; } pin (Q) { direction : output; function : "IQ"; }`;
const FILES = {
  'cells.lib': `library (few) {
    ${cell('AND3', 1.5, 'pin (A, B, C) { direction : input; } pin (Y) { direction : output; function : "A&B&C"; }')}
    ${cell('DFF', 4.5, flipFlop('D', ''))}
    ${cell('SDFF', 6, flipFlop('(D&!SE)|(SI&SE)', 'pin (SI) { direction : input; nextstate_type : scan_in; } pin (SE) { direction : input; nextstate_type : scan_enable; }'))}
  }`,
  'top.v': `module top (input c, d, output z); wire [2:0] n; AND3 g (.A(n[0]), .B(n[1]), .C(n[2]), .Y(z));
    ${['p', 'q', 'r'].map((name, at) => `DFF ${name} (.CK(c), .D(d), .Q(n[${at}]));`).join(' ')} endmodule`,
  'top.def': defOf({ p: [0, 0], q: [9, 1], r: [4, 0] }),
};

test('the command line prices area and wire', () => {
  const path = scratch(FILES);
  const design = [path('top.v'), '--lib', path('cells.lib')];
  const flags = ['--placement', path('top.def'), '--budget', 1, '--rule-out', 'restitching'];
  const { options, recommended, designArea } = flopwise('plan', ...design, ...flags, '--json').json;
  expect([designArea, options[0].area, options[0].chains[0][1]]).toEqual([15, 0, 'r']);
  expect(options[recommended]).toMatchObject({ area: 6, areaShare: 0.4, wire: 10, wireShare: 0 });
  expect(flopwise('plan', ...design, ...flags).stdout).toMatch(
    /^Enhance 1 flip-flop;[^]*\* \w+ .* 6 \(40\.0 %\) +10\.0 µm/,
  );
  expect(flopwise('reorder', ...design, '--max-wire', 10)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--max-wire needs --placement'),
  });
});
