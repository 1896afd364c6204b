/** The part of a batch that every thread does alike: take the next item until none is left. */
import { isLimit, type Poll } from '../../src-core/engines/interrupt';
import { pollUntil, type Batch } from '../../src-core/runtime/host';
import type { Task } from '../../src-core/runtime/task';

/** Slots of a batch's shared counters. Each thread's BDD node count follows from `NODES` on. */
export const NEXT = 0;
export const DONE = 1;
export const NODES = 2;

export interface Share {
  readonly counters: Int32Array;
  /** 0 is the coordinating thread. */
  readonly thread: number;
  readonly memoryBytes: number;
  readonly poll: Poll;
}

export function workOnBatch<Shared, Item, Result>(
  task: Task<Shared, Item, Result>,
  { circuit, setup, seed, deadline, shared, items }: Batch<Shared, Item>,
  { counters, thread, memoryBytes, poll: hostPoll }: Share,
  deliver: (index: number, result: Result) => void,
): void {
  const poll = pollUntil(deadline, hostPoll);
  const reportNodes = (nodes: number): void => void (counters[NODES + thread] = nodes);
  let run: ((item: Item) => Result) | undefined;
  try {
    for (
      let index = Atomics.add(counters, NEXT, 1);
      index < items.length;
      index = Atomics.add(counters, NEXT, 1)
    ) {
      poll();
      run ??= task.prepare({ circuit, setup, seed, memoryBytes, poll, reportNodes }, shared);
      deliver(index, run(items[index]));
      Atomics.add(counters, DONE, 1);
    }
  } catch (error) {
    if (!isLimit(error)) throw error;
  }
}
