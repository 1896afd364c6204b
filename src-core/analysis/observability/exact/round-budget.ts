/**
 * Decides when a round of attempts gives up, in a way that does not depend on the number of threads.
 *
 * The attempts are taken in waves of doubling size, and the round ends after the first wave at which the steps spent or
 * wasted exceed the allowance. The steps are recorded in shared memory. A thread need not wait for a wave to end: it
 * starts the next attempt, and discards it if the round turns out to have ended before it.
 */
import { FIRST_WAVE } from '../tuning';

const MAX_STEPS = 2 ** 31 - 2;

export interface Allowance {
  /** Steps for all the open cones together. */
  readonly pool: number;
  /** The round ends once it has spent this many more steps on families that failed than on the others. */
  readonly waste: number;
}

export interface RoundBudget extends Allowance {
  /**
   * For each attempt: 0 while it runs, then its steps plus one. The number is negative if it solved its whole family.
   */
  readonly entries: Int32Array;
}

export function createRoundBudget({ pool, waste }: Allowance, attempts: number): RoundBudget {
  return { pool, waste, entries: new Int32Array(new SharedArrayBuffer(4 * attempts)) };
}

export function recordAttempt(
  { entries }: RoundBudget,
  attempt: number,
  steps: number,
  hasFailed: boolean,
): void {
  Atomics.store(entries, attempt, (Math.min(steps, MAX_STEPS) + 1) * (hasFailed ? 1 : -1));
}

/** The number of attempts whose results are used: all, unless the round is known to have ended earlier. */
export function attemptsThatCount({ pool, waste, entries }: RoundBudget): number {
  if (pool === Infinity && waste === Infinity) return entries.length;
  let [spent, wasted] = [0, 0];
  for (let attempt = 0, waveEnd = FIRST_WAVE; attempt < entries.length;) {
    const entry = Atomics.load(entries, attempt);
    if (entry === 0) break;
    spent += Math.abs(entry) - 1;
    wasted += entry - Math.sign(entry);
    if (++attempt < waveEnd) continue;
    if (wasted >= waste || spent >= pool) return attempt;
    waveEnd = 2 * waveEnd + FIRST_WAVE;
  }
  return entries.length;
}
