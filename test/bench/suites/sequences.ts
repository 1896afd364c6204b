import { isDeepStrictEqual } from 'node:util';
import { formatCount } from '../../../src-core/exports/figures';
import { claimsOf, replay } from '../../support/sequence-oracle';
import { benchPath, expectedRows, sharedCircuit } from '../../support/shared';
import { circuitPath, libraryFor, netlistOf, sharedDesign } from '../../support/shared-designs';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatRatio,
  formatSeconds,
  runBaseline,
  runFlopwise,
  table,
} from '../harness';

const BASELINE_LIMIT = 30;
const TIME_LIMIT = 60;
const DESIGN_TIME_LIMIT = 280;
/** A tenth of the faults that BDDs alone leave undecided; a hundredth for s38584, and none where the edges settle all. */
const MAX_UNDECIDED = { s1423: 2484, s5378: 1763, s9234: 3378, s13207: 0, s15850: 0, s38584: 1182 };
const COUNTS = ['reachableStates', 'depth', 'N', 'xr', 'xf', 'zr', 'zf', 'xob', 'zob'];
/** These have no expected row, so the baseline is their only check. */
const FURTHER = ['iscas89/s1238', 'iscas89/s420.1', 'itc99/b05', 'itc99/b07', 'itc99/b11'];

function wholeAnswers() {
  const columns = ['Circuit', 'States', 'Tests', 'Flopwise', 'Memory', 'Baseline, counts only', 'Ratio'];
  const row = table('Scan-free sequences', columns);
  const expected = expectedRows('sequences');
  for (const circuit of [...expected.map((entry) => entry.circuit), ...FURTHER]) {
    const args = ['sequences', benchPath(circuit)];
    // The baseline has no longest length.
    const ours = runFlopwise([...args, '--max-length', 1_000_000]);
    const baseline = runBaseline('bdd', args, BASELINE_LIMIT);
    const known = [...expected.filter((entry) => entry.circuit === circuit), baseline.json].filter(Boolean);
    const agrees = known.every((other) =>
      COUNTS.every((count) => String(other[count]) === String(ours.json[count])),
    );
    checkAnswer(agrees && !ours.json.partial, `sequences of ${circuit}`);
    checkTarget(FURTHER.includes(circuit) || ours.seconds < 10, `sequences of ${circuit} in 10 s`);
    const figures = [
      formatSeconds(ours),
      formatMemory(ours),
      formatSeconds(baseline),
      formatRatio(baseline, ours),
    ];
    row([circuit.split('/')[1], ours.json.reachableStates, ours.json.tests.length, ...figures]);
  }
}

const COLUMNS = ['Circuit', 'Path faults', 'N', 'Tests', 'Shortest', 'Seen', 'Undecided', 'Time', 'Memory'];

/** Replays every test, and gives the row's figures. */
function figuresOf(name, circuit, run) {
  const { paths, N, tests, observedTests, reasons, programme } = run.json;
  const replays = (test) => isDeepStrictEqual(replay(circuit, programme.reset, test), claimsOf(test));
  checkAnswer(tests.every(replays), `replay of the tests of ${name}`);
  checkAnswer(run.status === (run.json.partial ? 3 : 0), `exit status of sequences of ${name}`);
  const shortest = tests.filter((test) => test.shortest).length;
  const counts = [2n * BigInt(paths), N, tests.length, shortest, observedTests.yes, reasons.undecided];
  return [name, ...counts.map(formatCount), formatSeconds(run), formatMemory(run)];
}

function pastTheBdds() {
  const row = table(`Scan-free sequences with --time-limit ${TIME_LIMIT}`, COLUMNS);
  for (const [name, most] of Object.entries(MAX_UNDECIDED)) {
    const run = runFlopwise(['sequences', benchPath(`iscas89/${name}`), '--time-limit', TIME_LIMIT]);
    checkTarget(Number(run.json.reasons.undecided) <= most, `at most ${most} undecided faults of ${name}`);
    checkTarget(run.seconds <= TIME_LIMIT, `sequences of ${name} within its time limit`);
    row(figuresOf(name, sharedCircuit(`iscas89/${name}`), run));
  }
}

async function criticalPaths() {
  const row = table(`Scan-free sequences with --model critical --time-limit ${DESIGN_TIME_LIMIT}`, COLUMNS);
  for (const name of ['aes_nangate45', 'ibex_nangate45']) {
    const file = netlistOf(`designs/${name}`);
    const design = [circuitPath(file), '--lib', circuitPath(libraryFor(file))];
    const run = runFlopwise([
      'sequences',
      ...design,
      '--model',
      'critical',
      '--time-limit',
      DESIGN_TIME_LIMIT,
    ]);
    checkTarget(run.seconds <= 300, `sequences of the critical paths of ${name} in 5 minutes`);
    row(figuresOf(name, await sharedDesign(file), run));
  }
}

export default async function sequences() {
  wholeAnswers();
  pastTheBdds();
  await criticalPaths();
}
