/** Runs whole processes, one at a time, and prints what they took as Markdown tables. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { baselineProgram } from '../support/baselines';

const root = fileURLToPath(new URL('../..', import.meta.url));
const TIME = '/usr/bin/time';
const TIMED_OUT = 124;

/** For generated inputs and other files that a suite makes. */
export const workFolder = join(root, 'build', 'bench');

export interface Run {
  readonly seconds: number;
  /** Processor time of all its threads. */
  readonly cpuSeconds: number;
  readonly peakMb: number;
  readonly status: number;
  /** It was stopped, and `seconds` is the limit. */
  readonly timedOut: boolean;
  /** Standard output, parsed; null when it is not JSON. */
  readonly json;
}

function measure(program: string, args: readonly (string | number)[], limit: number, input = ''): Run {
  if (!existsSync(TIME)) throw new Error(`The benchmark needs GNU time at ${TIME} (Debian package "time").`);
  mkdirSync(workFolder, { recursive: true });
  const usageFile = join(workFolder, 'usage');
  const command = [
    '-q',
    '-f',
    '%M %U %S',
    '-o',
    usageFile,
    'timeout',
    String(limit),
    program,
    ...args.map(String),
  ];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(TIME, command, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const timedOut = status === TIMED_OUT;
  const seconds = timedOut ? limit : (performance.now() - started) / 1000;
  if (![0, 3, TIMED_OUT].includes(status)) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  const json = stdout.startsWith('{') && !timedOut ? JSON.parse(stdout) : null;
  const [peakKb, user, system] = readFileSync(usageFile, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, peakMb: peakKb / 1024, status, timedOut, json };
}

/** The built command line, start-up included. `--json` is added. */
export function runFlopwise(args: readonly (string | number)[], limit = 600): Run {
  return measure(process.execPath, [join(root, 'dist/main/cli.cjs'), ...args, '--json'], limit);
}

export function runBaseline(
  engine: 'bdd' | 'sat' | 'transition',
  args: readonly (string | number)[],
  limit: number,
  input = '',
): Run {
  return measure(baselineProgram(engine), args, limit, input);
}

export const formatSeconds = ({ seconds, timedOut }: Pick<Run, 'seconds'> & Partial<Run>) =>
  `${timedOut ? '> ' : ''}${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;

export const formatMemory = ({ peakMb }: Pick<Run, 'peakMb'>) => `${Math.round(peakMb)} MB`;

/** A baseline that was stopped counts as its limit, so the ratio is then a lower bound. */
export const formatRatio = (baseline: Run, ours: Run) =>
  `${baseline.timedOut ? '> ' : ''}${(baseline.seconds / ours.seconds).toFixed(1)}×`;

export const geometricMean = (ratios: readonly number[]) =>
  Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length);

/** Prints a table's head, and gives a function that prints a row as soon as it is measured. */
export function table(title: string, columns: readonly string[]) {
  const print = (cells: readonly (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  print(columns);
  print(columns.map(() => '---'));
  return print;
}

export const wrongAnswers: string[] = [];
export const missedTargets: string[] = [];

/** A wrong answer fails the benchmark. */
export function checkAnswer(isRight: boolean, what: string) {
  if (isRight) return;
  // Said at once too, since a long run may be stopped before its summary.
  console.error(`WRONG ANSWER: ${what}`);
  wrongAnswers.push(what);
}

/** A missed target is listed, but does not fail it: times depend on the machine. */
export function checkTarget(isMet: boolean, what: string) {
  if (!isMet) missedTargets.push(what);
}
