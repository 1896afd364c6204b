/** The part of a batch that every thread does alike: take the next item until none is left. */
import { untilLimit } from '../../src-core/engines/interrupt';
import type { Batch } from '../../src-core/runtime/host';
import { Limits, type ProcessLimits } from '../../src-core/runtime/limits';
import type { Task } from '../../src-core/runtime/task';

/** Slots of a batch's shared counters. Each thread's BDD node count follows from `NODES` on. */
export const NEXT = 0;
export const DONE = 1;
export const NODES = 2;

export interface Share extends ProcessLimits {
  readonly counters: Int32Array;
  /** 0 is the coordinating thread. */
  readonly thread: number;
}

export function workOnBatch<Shared, Item, Result>(
  task: Task<Shared, Item, Result>,
  { circuit, setup, seed, deadline, wrapUpShare, shared, items }: Batch<Shared, Item>,
  share: Share,
  deliver: (index: number, result: Result) => void,
): void {
  const { counters, thread, memoryBytes } = share;
  const { poll } = new Limits(share, deadline, Infinity, wrapUpShare);
  const reportNodes = (nodes: number): void => void (counters[NODES + thread] = nodes);
  let run: ((item: Item) => Result) | undefined;
  untilLimit(() => {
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
  });
}
