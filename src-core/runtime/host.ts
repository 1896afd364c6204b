import type { Circuit } from '../circuit/circuit';
import { Interrupted, isLimit, neverStop, type Poll } from '../engines/interrupt';
import type { ScanSetup } from '../scan/setup';
import type { Task } from './task';

export interface Progress {
  readonly stage: string;
  readonly done: number;
  /** 0 when it is not known. */
  readonly total: number;
  readonly bddNodes?: number;
}

export interface Batch<Shared, Item> {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly seed: number;
  /** On the clock of `Date.now`. */
  readonly deadline: number;
  readonly shared: Shared;
  readonly items: readonly Item[];
  /** Null leaves the progress display to the caller. */
  readonly stage: string | null;
  /** For a stage of several batches: how many items came before this batch, and how many are known in all. */
  readonly within?: Pick<Progress, 'done' | 'total'>;
}

/** What an analysis needs from the process around it. */
export interface Host {
  /** Throws on cancellation and at the memory limit. */
  readonly poll: Poll;
  /** What one thread may use, or Infinity. */
  readonly memoryBytes: number;
  progress(progress: Progress): void;
  /** Results in the order of the items; `undefined` for an item that a limit kept from finishing. */
  map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    batch: Batch<Shared, Item>,
  ): Promise<(Result | undefined)[]>;
}

export function pollUntil(deadline: number, poll: Poll): Poll {
  if (deadline === Infinity) return poll;
  return () => {
    poll();
    if (Date.now() >= deadline) throw new Interrupted('time');
  };
}

/** A host of one thread: the caller's own. */
export class InlineHost implements Host {
  readonly memoryBytes = Infinity;

  constructor(
    readonly poll: Poll = neverStop,
    readonly progress: (progress: Progress) => void = () => undefined,
  ) {}

  map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    { circuit, setup, seed, deadline, shared, items, stage, within }: Batch<Shared, Item>,
  ): Promise<(Result | undefined)[]> {
    const poll = pollUntil(deadline, this.poll);
    const results = new Array<Result | undefined>(items.length).fill(undefined);
    try {
      const environment = { circuit, setup, seed, poll, memoryBytes: Infinity, reportNodes: () => undefined };
      const run = task.prepare(environment, shared);
      items.forEach((item, index) => {
        poll();
        results[index] = run(item);
        if (stage !== null)
          this.progress({
            stage,
            done: (within?.done ?? 0) + index + 1,
            total: within?.total ?? items.length,
          });
      });
    } catch (error) {
      if (!isLimit(error)) throw error;
    }
    return Promise.resolve(results);
  }
}
