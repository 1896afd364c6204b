import { Interrupted, type Poll } from '../../src-core/engines/interrupt';

const MEMORY_CHECK_MS = 20;
/** Work stops below the limit, since memory grows in steps and the partial answer needs some. */
const MEMORY_HEADROOM = 0.85;
/** The stop time is stored in 31 bits of milliseconds, which wrap after 24 days. */
const CLOCK_MASK = 0x7fffffff;

/** Two shared words that every thread of a job polls: the cancel flag, and the time of a stop request. */
export function createCancelFlag(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(8));
}

export function cancel(flag: Int32Array): void {
  Atomics.store(flag, 0, 1);
}

/** Asks for the best answer so far. */
export function stop(flag: Int32Array): void {
  Atomics.compareExchange(flag, 1, 0, (Date.now() & CLOCK_MASK) | 1);
}

/** For `ProcessLimits.stoppedAt`. */
export function stopTime(flag: Int32Array): () => number {
  return () => {
    const stamp = Atomics.load(flag, 1);
    if (stamp === 0) return Infinity;
    const now = Date.now() + 1;
    return now - ((now - stamp) & CLOCK_MASK);
  };
}

/** `memoryLimit` is in bytes, for the whole process. */
export function stopPoll(cancelFlag: Int32Array, memoryLimit: number): Poll {
  let nextMemoryCheck = 0;
  return () => {
    if (Atomics.load(cancelFlag, 0) !== 0) throw new Interrupted('cancelled');
    if (memoryLimit === Infinity || Date.now() < nextMemoryCheck) return;
    if (process.memoryUsage.rss() > memoryLimit * MEMORY_HEADROOM) throw new Interrupted('memory');
    nextMemoryCheck = Date.now() + MEMORY_CHECK_MS;
  };
}
