import type { Circuit } from '../circuit/circuit';
import { neverStop, untilLimit, type Poll } from '../engines/interrupt';
import type { ScanSetup } from '../scan/setup';
import { Limits, type ProcessLimits } from './limits';
import type { Task } from './task';

export interface Progress {
  readonly stage: string;
  readonly done: number;
  /** 0 when it is not known. */
  readonly total: number;
  readonly bddNodes?: number;
  /** The best answer so far, in words: "1,200 faults testable". */
  readonly soFar?: string;
}

export interface Batch<Shared, Item> {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly seed: number;
  /** On the clock of `Date.now`. */
  readonly deadline: number;
  /** See `Limits`. */
  readonly wrapUpShare?: number;
  /** For `Progress`. It is called on the coordinating thread alone. */
  readonly soFar?: () => string;
  readonly shared: Shared;
  readonly items: readonly Item[];
  /** Null leaves the progress display to the caller. */
  readonly stage: string | null;
  /** For a stage of several batches: how many items came before this batch, and how many are known in all. */
  readonly within?: Pick<Progress, 'done' | 'total'>;
}

/**
 * Runs the work, or shares the result of another job on the same design that has run it or is running it. The key must
 * cover everything but the design that the result depends on. A partial result is not shared.
 */
export type SharedWork = <Result extends { readonly partial: boolean }>(
  key: string,
  poll: Poll,
  work: () => Promise<Result>,
) => Promise<Result>;

/** What an analysis needs from the process around it. */
export interface Host extends ProcessLimits {
  /** Only where jobs run side by side. */
  readonly sharedWork?: SharedWork;
  progress(progress: Progress): void;
  /** Results in the order of the items; `undefined` for an item that a limit kept from finishing. */
  map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    batch: Batch<Shared, Item>,
  ): Promise<(Result | undefined)[]>;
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
    { circuit, setup, seed, deadline, wrapUpShare, shared, items, stage, within, soFar }: Batch<Shared, Item>,
  ): Promise<(Result | undefined)[]> {
    const { poll } = new Limits(this, deadline, Infinity, wrapUpShare);
    const results = new Array<Result | undefined>(items.length).fill(undefined);
    untilLimit(() => {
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
            soFar: soFar?.(),
          });
      });
    });
    return Promise.resolve(results);
  }
}
