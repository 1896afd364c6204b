import { csvParse, csvParseRows } from 'd3-dsv';
import { describe, expect, test } from 'vitest';
import { curveChart } from '../../src-core/exports/charts/curve-chart';
import { lengthChart } from '../../src-core/exports/charts/length-chart';
import { rankingChart } from '../../src-core/exports/charts/ranking-chart';
import { formatCsv } from '../../src-core/exports/csv';
import { bounded, formatChange, formatObservability } from '../../src-core/exports/figures';
import {
  costSentence,
  gainSentence,
  headline,
  proofSentence,
  reorderSentence,
} from '../../src-core/exports/report/findings';
import { renderReport } from '../../src-core/exports/report/render';
import { sampleReport } from './sample-report';

const textOf = (page, id) =>
  new RegExp(`<section id="${id}".*?</section>`, 's')
    .exec(page)[0]
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');

describe('the page', () => {
  const page = renderReport(sampleReport(), 'html');

  test('leads with the recommendation, its price and its conditions', () => {
    expect(/<section id="(\w+)"/.exec(page)[1]).toBe('recommendation');
    const first = textOf(page, 'recommendation');
    expect(first).toContain('Enhance 2 of 4 flip-flops to raise robust coverage from 20.0 % to 65.0 %');
    expect(first).toContain('900 more faults can be tested: 75.0 % of what');
    expect(first).toContain('Ceiling: all 4 enhanced 80.0 %');
    expect(first).toContain('The chain grows from 4 to 6 stages');
    expect(first).toContain('scan-enable that switches at speed');
    expect(first).toContain('outputs masked, the same set takes coverage from 5.0 % to 25.0 %');
    expect(first).toContain('gives 50.0 %: 300 faults fewer than the selection');
    expect(first).not.toContain('partial');
  });

  test('gives the evidence, and marks the estimate', () => {
    expect(textOf(page, 'curve')).toContain('2 1,300 65.0 % +900 yes 40.0 %');
    expect(textOf(page, 'gains')).toMatch(/b 2 0.0625 700 a 1 0 400/);
    expect(textOf(page, 'ranking')).toContain('3 c ≈ 0.125 0.120 to 0.130');
    expect(textOf(page, 'chains')).toContain('d, c, b, a');
    expect(textOf(page, 'netlist')).toContain(`sample.bench SHA-256 ${'ab'.repeat(32)}`);
    expect(textOf(page, 'warnings')).toContain('Net n7 is undriven.');
  });

  test('leads with no share of a critical list that was cut short', () => {
    const critical = { unit: 'ns', perEndpoint: 10, endpoints: 4, proved: 1, largestGap: 1, partial: true };
    const cut = sampleReport({ critical, partial: true, cutShort: ['selection'] });
    const first = textOf(renderReport(cut, 'html'), 'recommendation');
    expect(first).toContain('A limit cut the critical list short');
    expect(first).toMatch(/Before – .* is no bound|is no bound.* Before – /);
  });

  test("gives another tester's coverage as a share of its own faults, and the limit on wire", () => {
    const report = sampleReport({ maxWire: 7 });
    const testers = [report.testers[0], { ...report.testers[1], faults: '1000' }];
    const own = renderReport({ ...report, testers }, 'html');
    expect(textOf(own, 'recommendation')).toContain('the same set takes coverage from 10.0 % to 50.0 %');
    expect(textOf(own, 'testers')).toContain('10.0 % 100 50.0 % 500');
    expect(textOf(own, 'settings')).toContain('More wire allowed 7 %');
  });

  test('fetches nothing, and every link has a target', () => {
    expect(page).not.toMatch(/<script|<link|src=|url\(|https?:/);
    const targets = Array.from(page.matchAll(/href="#(\w+)"/g), ([, id]) => id);
    expect(targets.length).toBeGreaterThan(0);
    for (const id of targets) expect(page).toContain(`id="${id}"`);
  });

  test('keeps markup in a name as text', () => {
    const names = ['<img src=x>', '"><b>', '__proto__', 'a&lt;b'];
    const report = sampleReport({ warnings: ['</li><script>'] }, names);
    const hostile = renderReport({ ...report, circuit: { ...report.circuit, name: '</title><u>' } }, 'html');
    expect(hostile).not.toMatch(/<img|<script|<u>|"><b>|a&lt;b/);
    expect(hostile).toContain('&#60;img src=x&#62;');
  });

  test('claims no gain and no proof when the selection was cut short', () => {
    const partial = sampleReport({ partial: true, optimal: false, cutShort: ['selection'] });
    const first = textOf(renderReport(partial, 'html'), 'recommendation');
    expect(first).toContain('This report is partial');
    expect(first).toContain('coverage of at least 65.0 %');
    expect(first).toContain('Before ≥ 20.0 %');
    expect(first).toContain('Ceiling ≥ 80.0 %');
    expect(first).not.toMatch(/900 more|It is proved|fewer than the selection/);
  });

  test('keeps an exact recommendation exact when only a later stage was cut short', () => {
    const first = textOf(
      renderReport(sampleReport({ partial: true, cutShort: ['reorder'] }), 'html'),
      'recommendation',
    );
    expect(first).toContain('cut short the search for a chain order');
    expect(first).toContain('Before 20.0 %');
  });
});

describe('the wording', () => {
  const say = (changes, flipFlops = 4) => headline(sampleReport(changes), flipFlops, sampleReport().settings);

  test('recommends nothing where nothing is gained', () => {
    expect(say({}, 0)).toMatch(/no flip-flop to enhance/);
    expect(say({ selected: [], testable: '400' })).toMatch(/^No flip-flop is selected.* 20.0 %/);
    expect(say({ testable: '400' })).toMatch(/gains nothing/);
    expect(say({ testable: '400', testableCeiling: '400' })).toMatch(/at its ceiling/);
  });

  test('quotes no share where there is no fault', () => {
    const counts = { faults: '0', testable: '0', testableBefore: '0', testableCeiling: '0' };
    expect(say({ ...counts, selected: [] })).toBe('There is no path to test');
  });

  test('counts faults where the shares are too small to tell apart', () => {
    expect(say({ faults: '200000000000000000000' })).toBe(
      'Enhance 2 of 4 flip-flops to test 900 more faults',
    );
    expect(say({ faults: '90000000', partial: true })).toMatch(/makes at least 1,300 faults testable/);
    expect(bounded('< 0.1 %', true)).toBe('> 0 %');
  });

  test('is exact past 2^53', () => {
    const huge = {
      testableBefore: '9007199254740992',
      testable: '9007199254740993',
      testableCeiling: '9007199254740993',
    };
    expect(gainSentence(sampleReport(huge))).toMatch(/^1 more fault can be tested: all of/);
    expect(formatChange(huge.testableBefore, huge.testable)).toBe('−1');
  });

  test('measures the cost on the longest chain, with the stages that are there already', () => {
    const chains = [['a', 'b', 'c'], ['d']];
    expect(costSentence({ selected: ['d'], partial: false }, chains, { launch: 'los', enhance: [] })).toMatch(
      /25.0 % more.*stays at 3 stages/,
    );
    expect(
      costSentence({ selected: ['a'], partial: false }, chains, { launch: 'loc', enhance: ['b'] }),
    ).toMatch(/launch control.*from 4 to 5 stages/);
  });

  test('says what is proved, and no more', () => {
    const { options } = sampleReport();
    expect(proofSentence(sampleReport(), { ...options, target: 90 })).toMatch(/cannot be reached/);
    expect(proofSentence(sampleReport(), { ...options, avoid: ['c'] })).toMatch(
      /It is proved.*keep and avoid/,
    );
    expect(proofSentence(sampleReport({ optimal: false }), options)).toMatch(/not proved/);
    expect(proofSentence(sampleReport({ strategy: 'observability' }), options)).not.toMatch(/proved/);
    expect(proofSentence(sampleReport(), { ...options, target: 80 })).toMatch(
      /proved that no smaller set reaches 80 %/,
    );
  });

  test('admits it when reordering beats the selection', () => {
    const report = sampleReport();
    expect(reorderSentence({ ...report.reorder, testable: '1500' }, report)).toMatch(/200 faults more than/);
    expect(reorderSentence({ ...report.reorder, testable: '400' }, report)).toMatch(/^No better/);
  });

  test('marks a figure that is not exact', () => {
    expect(formatObservability({ observability: 2 ** -21, exact: false })).toBe('≈ 4.77e-7');
  });
});

describe('the CSV file', () => {
  test('is one rectangle with the recommendation first', () => {
    const text = renderReport(sampleReport(), 'csv');
    expect(new Set(csvParseRows(text).map((row) => row.length)).size).toBe(1);
    const rows = csvParse(text);
    const section = (name) => rows.filter((row) => row.section === name);
    expect(rows[0].section).toBe('recommendation');
    expect(rows.filter(({ name }) => name === 'enhance').map(({ value }) => value)).toEqual(['a', 'b']);
    expect(section('flip-flop')[1]).toMatchObject({ name: 'b', rank: '2', selected: 'true', gain: '700' });
    expect(section('flip-flop')[2]).toMatchObject({ exact: 'false', low: '0.12', high: '0.13' });
    expect(section('curve').map(({ value }) => value)).toEqual(['400', '900', '1300', '1600', '1600']);
    expect(section('sha256')[0]).toMatchObject({ name: 'sample.bench', value: 'ab'.repeat(32) });
    expect(section('warning')[0].value).toBe('Net n7 is undriven.');
  });

  test('keeps names from running as formulas, and figures as figures', () => {
    expect(formatCsv([['=1+1', '-x', ' @y', 'a,"b"', -1, 10n ** 20n, null]])).toBe(
      `'=1+1,'-x,' @y,"a,""b""",-1,100000000000000000000,\n`,
    );
    expect(formatCsv([['счёт']])).toBe('\ufeffсчёт\n');
  });
});

describe('the charts', () => {
  const size = { width: 600, height: 300, fontSize: 12 };

  test('put the marker on its point of the curve, and find the budget under it', () => {
    const { curve, faults, testableCeiling: ceiling } = sampleReport();
    const chart = curveChart(
      { faults, ceiling, curves: [{ kind: 'coverage', points: curve }], marker: curve[2] },
      size,
    );
    const circles = chart.shapes.filter(({ tag }) => tag === 'circle').map(({ attributes }) => attributes);
    const { cx, cy } = circles.at(-1);
    expect(circles[2]).toMatchObject({ cx, cy });
    expect(circles[3].cy).toBeLessThan(cy);
    expect([-50, cx + 5, 900].map(chart.budgetAt)).toEqual([0, 2, 4]);
  });

  test('draw something sound when every figure is 0', () => {
    const point = { budget: 0, testable: '0' };
    const charts = [
      curveChart(
        { faults: '0', ceiling: '0', curves: [{ kind: 'exact', points: [point] }], marker: point },
        size,
      ),
      rankingChart([{ name: 'q', observability: 0, exact: true, selected: true }], size),
      lengthChart([], size),
    ];
    for (const { shapes } of charts) {
      for (const value of shapes.flatMap(({ attributes }) => Object.values(attributes))) {
        expect(String(value)).not.toMatch(/NaN|Infinity/);
      }
    }
  });
});

test('an empty selection that a limit cut short is no advice', () => {
  const report = sampleReport({ selected: [], gains: [], partial: true, cutShort: ['selection'] });
  for (const type of ['html', 'csv']) {
    expect(renderReport(report, type)).toContain('so the cost is not known');
    expect(renderReport(report, type)).not.toMatch(/With 0 enhanced|Nothing is added/);
  }
});
