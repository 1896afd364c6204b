import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchCopies } from '../../support/large-netlists';
import { benchPath } from '../../support/shared';
import {
  checkAnswer,
  checkTarget,
  formatMemory,
  formatSeconds,
  runFlopwise,
  table,
  workFolder,
} from '../harness';

function copiesOf(circuit: string, copies: number) {
  const path = join(workFolder, `${circuit.split('/')[1]}x${copies}.bench`);
  mkdirSync(workFolder, { recursive: true });
  writeFileSync(path, benchCopies(readFileSync(benchPath(circuit), 'utf8'), copies));
  return path;
}

function size() {
  const row = table('Ten copies of s38584', ['Command', 'One', 'Ten', 'Ratio', 'Memory for ten']);
  const files = [benchPath('iscas89/s38584'), copiesOf('iscas89/s38584', 10)];
  for (const [command, ...options] of [
    ['coverage', '--launch', 'enhanced'],
    ['coverage'],
    ['observe'],
    ['select'],
  ]) {
    const [one, ten] = files.map((file) => runFlopwise([command, file, ...options]));
    const name = [command, ...options].join(' ');
    if (options.length > 0)
      checkAnswer(BigInt(ten.json.testable) === 10n * BigInt(one.json.testable), `ten copies, ${name}`);
    checkTarget(
      ten.seconds <= 12 * one.seconds && ten.peakMb < 4096,
      `ten copies in 12 times the time and 4 GB, ${name}`,
    );
    row([
      name,
      formatSeconds(one),
      formatSeconds(ten),
      `${(ten.seconds / one.seconds).toFixed(1)}×`,
      formatMemory(ten),
    ]);
  }
}

const medianBy = (items, measure) => [...items].sort((a, b) => measure(a) - measure(b))[items.length >> 1];

/** One thread and two take turns, since a machine's speed drifts by more than the difference that is sought. */
function threads() {
  const columns = ['Case', 'One thread', 'Two threads', 'Cores busy', 'Speed-up', 'Range'];
  const row = table('Threads, the median of 3 turns', columns);
  for (const [command, circuit, ...options] of [
    ['coverage', 'iscas89/s38417', '--launch', 'enhanced'],
    ['coverage', 'iscas85/c3540', '--launch', 'enhanced'],
    ['coverage', 'iscas89/s15850', '--launch', 'enhanced', '--criterion', 'non-robust'],
    ['select', 'iscas89/s15850'],
    ['select', 'iscas89/s38417'],
    ['observe', 'iscas89/s38417'],
    ['observe', 'itc99/b22'],
  ]) {
    const name = [command, circuit.split('/')[1], ...options].join(' ');
    const turns = Array.from({ length: 3 }, () => {
      const [one, two] = [1, 2].map((jobs) =>
        runFlopwise([command, benchPath(circuit), ...options, '--jobs', jobs]),
      );
      checkAnswer(JSON.stringify(one.json) === JSON.stringify(two.json), `one thread and two, ${name}`);
      return { one, two, speedUp: one.seconds / two.seconds };
    });
    const { one, two, speedUp } = medianBy(turns, (turn) => turn.speedUp);
    const speedUps = turns.map((turn) => turn.speedUp);
    checkTarget(speedUp >= 1.7, `two threads 1.7× one, ${name}`);
    row([
      name,
      formatSeconds(one),
      formatSeconds(two),
      [one, two].map(({ cpuSeconds, seconds }) => (cpuSeconds / seconds).toFixed(2)).join(', '),
      `${speedUp.toFixed(2)}×`,
      `${Math.min(...speedUps).toFixed(2)} to ${Math.max(...speedUps).toFixed(2)}`,
    ]);
  }
}

function startUpAndLimits() {
  const row = table('Start-up and limits', ['Case', 'Time', 'Memory', 'Answer']);
  for (const command of ['coverage', 'observe', 'select']) {
    const runs = Array.from({ length: 5 }, () => runFlopwise([command, benchPath('iscas89/s27')]));
    const median = medianBy(runs, ({ seconds }) => seconds);
    checkTarget(median.seconds < 0.3, `${command} on a small circuit in 0.3 s`);
    row([`${command} s27, median of 5`, formatSeconds(median), formatMemory(median), 'complete']);
  }
  const limits = ['--time-limit', '10', '--memory-limit', '1024'];
  const run = runFlopwise(['coverage', benchPath('iscas85/c6288'), ...limits]);
  const { faults, testable, untestable, undecided } = run.json;
  const addsUp = BigInt(testable) + BigInt(untestable) + BigInt(undecided) === BigInt(faults);
  checkAnswer(run.status === 3 && addsUp, 'a partial answer for c6288');
  checkTarget(run.seconds <= 10 && run.peakMb <= 1024, 'c6288 within its limits');
  const share = ((100 * Number(undecided)) / Number(faults)).toFixed(1);
  row([
    `coverage c6288 ${limits.join(' ')}`,
    formatSeconds(run),
    formatMemory(run),
    `${testable} testable, ${share} % undecided`,
  ]);
}

export default function scaling() {
  size();
  threads();
  startUpAndLimits();
}
