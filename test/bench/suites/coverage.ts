import { benchPath, expectedRows } from '../../support/shared';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatRatio,
  formatSeconds,
  geometricMean,
  runBaseline,
  runFlopwise,
  table,
} from '../harness';

const BASELINE_LIMIT = 60;
/** The hard cases have a time to meet and no ratio, so the baseline only gets a short turn. */
const HARD_BASELINE_LIMIT = 20;
const RATED = [
  ['iscas89/s13207', 'enhanced'],
  ['iscas89/s38584', 'enhanced'],
  ['iscas89/s38417', 'enhanced'],
  ['iscas89/s38417', 'los'],
  ['iscas85/c1355', 'enhanced'],
  ['iscas85/c2670', 'enhanced'],
  ['iscas85/c5315', 'enhanced'],
  ['iscas85/c7552', 'enhanced'],
];
const HARD = ['iscas89/s15850', 'iscas85/c1908', 'iscas85/c3540'].map((circuit) => [circuit, 'enhanced']);

export default function coverage() {
  const columns = [
    'Circuit',
    'Launch',
    'Testable',
    'Flopwise',
    'Memory',
    'Faster baseline',
    'Its memory',
    'Ratio',
  ];
  const row = table('Robust coverage', columns);
  const expected = expectedRows('coverage').filter(({ criterion }) => criterion === 'robust');
  const measure = ([circuit, launch]: string[], engines: ('sat' | 'bdd')[], limit = BASELINE_LIMIT) => {
    const args = ['coverage', benchPath(circuit), '--launch', launch];
    const ours = runFlopwise(args);
    const known = expected.filter((entry) => entry.circuit === circuit && entry.launch === launch);
    let fastest;
    // The second baseline only matters if it beats the first, so that is its limit.
    for (const engine of engines) {
      const run = runBaseline(engine, args, fastest?.seconds ?? limit);
      if (!run.timedOut) known.push(run.json);
      if (!fastest || !run.timedOut) fastest = { ...run, engine };
    }
    const agrees = known.every(({ testable }) => String(testable) === ours.json.testable);
    checkAnswer(agrees && ours.json.undecided === '0', `coverage of ${circuit} under ${launch}`);
    const baseline = formatSeconds(fastest) + (fastest.timedOut ? '' : ` (${fastest.engine.toUpperCase()})`);
    const figures = [
      formatSeconds(ours),
      formatMemory(ours),
      baseline,
      formatMemory(fastest),
      formatRatio(fastest, ours),
    ];
    row([circuit.split('/')[1], launch, ours.json.testable, ...figures]);
    return { seconds: ours.seconds, ratio: fastest.seconds / ours.seconds };
  };
  const ratios = RATED.map((rated) => measure(rated, ['sat', 'bdd']).ratio);
  const mean = geometricMean(ratios);
  row(['Geometric mean', '', '', '', '', '', '', `${mean.toFixed(1)}×`]);
  checkTarget(
    mean >= 3 && ratios.every((ratio) => ratio >= 1),
    'coverage 3× the faster baseline, none under 1×',
  );
  for (const hard of HARD)
    checkTarget(
      measure(hard, ['sat'], HARD_BASELINE_LIMIT).seconds < 240,
      `coverage of ${hard[0]} in 4 minutes`,
    );
}
