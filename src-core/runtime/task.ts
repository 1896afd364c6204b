import type { Circuit } from '../circuit/circuit';
import type { Poll } from '../engines/interrupt';
import type { ScanSetup } from '../scan/setup';

/** What a task may know on any thread. */
export interface TaskEnvironment {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly seed: number;
  /** This thread's share of the memory limit, or Infinity. */
  readonly memoryBytes: number;
  readonly poll: Poll;
  /** Shows this thread's live BDD nodes in the progress display. Cheap. */
  readonly reportNodes: (nodes: number) => void;
}

/**
 * Work that can go to any thread, an item (typically a cone) at a time. `prepare` runs once on each thread. `Shared`,
 * `Item` and `Result` are cloned between threads. An item's result must not depend on the thread's earlier items, or
 * answers would vary with the number of workers. Items may share state that only speeds up an exact answer.
 */
export interface Task<Shared, Item, Result> {
  readonly name: string;
  prepare(environment: TaskEnvironment, shared: Shared): (item: Item) => Result;
}

const tasks = new Map<string, Task<unknown, never, unknown>>();

/** Call at module level, so that a worker that loads the job table finds the task by name. */
export function defineTask<Shared, Item, Result>(
  name: string,
  prepare: Task<Shared, Item, Result>['prepare'],
): Task<Shared, Item, Result> {
  const task = { name, prepare };
  tasks.set(name, task);
  return task;
}

export function taskNamed(name: string): Task<unknown, unknown, unknown> {
  const task = tasks.get(name);
  if (!task) throw new Error(`No task is called ${name}`);
  return task as Task<unknown, unknown, unknown>;
}
