import { basename } from 'node:path';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatRatio,
  formatSeconds,
  geometricMean,
  runBaseline,
  table,
} from '../harness';
import { baselineInputOf, runTransition } from '../transition-support';

const BASELINE_LIMIT = 300;
const RATED = [
  ['itc99/b14', 'loc'],
  ['itc99/b15', 'loc'],
  ['iscas89/s38584', 'loc'],
  ['designs/b15_2ig', 'los'],
  ['designs/aes_sky130hd', 'los'],
  ['designs/ibex_sky130hd', 'los'],
];

export default function transition() {
  const columns = [
    'Circuit',
    'Launch',
    'Faults',
    'Testable',
    'Flopwise',
    'Memory',
    'Baseline',
    'Its memory',
    'Ratio',
  ];
  const row = table('Transition coverage', columns);
  const ratios = RATED.map(([circuit, launch]) => {
    const ours = runTransition('coverage', circuit, '--launch', launch);
    const baseline = runBaseline(
      'transition',
      ['coverage', ...baselineInputOf(circuit), '--launch', launch],
      BASELINE_LIMIT,
    );
    const { faults, testable, undecided } = ours.json;
    const agrees =
      baseline.timedOut || (baseline.json.faults === faults && baseline.json.testable === testable);
    checkAnswer(agrees && undecided === '0', `transition coverage of ${circuit} under ${launch}`);
    const figures = [ours, baseline].flatMap((run) => [formatSeconds(run), formatMemory(run)]);
    row([basename(circuit), launch, faults, testable, ...figures, formatRatio(baseline, ours)]);
    return baseline.seconds / ours.seconds;
  });
  const mean = geometricMean(ratios);
  row(['Geometric mean', '', '', '', '', '', '', '', `${mean.toFixed(1)}×`]);
  checkTarget(mean >= 5 && Math.min(...ratios) >= 2, 'transition coverage 5× the baseline, none under 2×');
  checkTarget(mean >= 20, 'the aim of transition coverage at 20× the baseline');
}
