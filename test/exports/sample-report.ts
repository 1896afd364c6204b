import { selectionOptionsSchema } from '../../src-core/analysis/selection/options';
import type { SelectionReport } from '../../src-core/exports/report/model';
import { defaultSettings } from '../../src-core/scan/settings';

/** An invented report on four flip-flops, of which the first two are selected. */
export function sampleReport(changes = {}, names = ['a', 'b', 'c', 'd']): SelectionReport {
  const figures = { testableBefore: '400', testable: '1300', testableCeiling: '1600', partial: false };
  return {
    format: 'flopwise-report',
    version: 1,
    generator: 'Flopwise 0.0.0',
    strategy: 'coverage',
    budget: 2,
    selected: names.slice(0, 2),
    faults: '2000',
    ...figures,
    optimal: true,
    curve: ['400', '900', '1300', '1600', '1600'].map((testable, budget) => ({
      budget,
      testable,
      selected: names.slice(0, Math.min(budget, 3)),
      optimal: true,
    })),
    gains: [
      { name: names[1], gain: '700' },
      { name: names[0], gain: '400' },
    ],
    circuit: {
      name: 'sample',
      inputs: 3,
      outputs: 1,
      flipFlops: names.length,
      gates: 90,
      paths: '1000',
      pathsAnalysed: null,
      chains: [names],
      chainOrder: 'given',
      files: [{ name: 'sample.bench', sha256: 'ab'.repeat(32) }],
      top: null,
      encoding: null,
      testMode: { hold: [], scanEnables: [] },
    },
    faultCoverage: { before: 20, after: 65 },
    testCoverage: { before: 25, after: 81.25 },
    byModule: null,
    modulesInferred: false,
    testers: [
      { inputs: 'free', outputs: 'observe', ...figures },
      {
        inputs: 'hold',
        outputs: 'mask',
        testableBefore: '100',
        testable: '500',
        testableCeiling: '700',
        partial: false,
      },
    ],
    reorder: {
      chains: [[...names].reverse()],
      faults: '2000',
      testable: '1000',
      testableBefore: '400',
      testableCeiling: '1600',
      largestMove: 3,
      maxMove: null,
      partial: false,
    },
    rankingCurve: ['400', '420', '800', '1100', '1600'].map((testable, budget) => ({ budget, testable })),
    method: 'exact',
    flipFlops: names.map((name, index) => ({
      name,
      observability: index / 16,
      ...(index === 2 ? { exact: false, interval: [0.12, 0.13] } : { exact: true }),
      selected: index < 2,
      enhanced: false,
      gain: ['400', '700'][index] ?? null,
      chain: 1,
      position: index + 1,
    })),
    settings: defaultSettings(),
    options: selectionOptionsSchema.parse({ budget: 2 }),
    cutShort: [],
    findings: [],
    warnings: ['Net n7 is undriven.'],
    ...changes,
  };
}
