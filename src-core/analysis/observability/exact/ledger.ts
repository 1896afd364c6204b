/**
 * When a round gives up. Its attempts count in waves that double, until the waves so far have spent or wasted too
 * much. The ledger is in shared memory, so a thread need not wait for a wave to end: it starts on the next one, and
 * drops that attempt if the round turns out to be over. What counts is the same with any number of threads.
 */

const FIRST_WAVE = 2;
const MAX_STEPS = 2 ** 31 - 2;

export interface Allowance {
  /** Steps for all the open cones together. */
  readonly pool: number;
  /** The round ends once it has spent this many more steps on families that failed than on the others. */
  readonly waste: number;
}

export interface Ledger extends Allowance {
  /** By attempt: 0 until it ends, then its steps plus one, negated when it solved its whole family. */
  readonly entries: Int32Array;
}

export function openLedger({ pool, waste }: Allowance, attempts: number): Ledger {
  return { pool, waste, entries: new Int32Array(new SharedArrayBuffer(4 * attempts)) };
}

export function enter({ entries }: Ledger, attempt: number, steps: number, hasFailed: boolean): void {
  Atomics.store(entries, attempt, (Math.min(steps, MAX_STEPS) + 1) * (hasFailed ? 1 : -1));
}

/** How many attempts count: all of them, unless the round is known to end sooner. */
export function attemptsThatCount({ pool, waste, entries }: Ledger): number {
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
