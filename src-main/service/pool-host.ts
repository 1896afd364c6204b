import type { Poll } from '../../src-core/engines/interrupt';
import type { Batch, Host, Progress, SharedWork } from '../../src-core/runtime/host';
import type { Task } from '../../src-core/runtime/task';
import { DONE, NEXT, NODES, workOnBatch } from './batch-work';
import type { WorkerPool, WorkerReply } from './pool';
import { stopPoll, stopTime } from './stop-signal';

/** A job that is done within this time is not worth starting threads for. */
const START_WORKERS_AFTER_MS = 40;
/** A batch that is done within this time is not worth copying, even to threads that are already running. */
const SHARE_BATCH_AFTER_MS = 2;
const PROGRESS_INTERVAL_MS = 80;
/** What the runtime and the circuit take before any analysis. */
const BASE_MEMORY_BYTES = 100 * 2 ** 20;

export interface HostOptions {
  readonly cancelFlag: Int32Array;
  /** Bytes for the whole process, or Infinity. */
  readonly memoryLimit: number;
  readonly sharedWork?: SharedWork;
  /** Called while the thread is busy, so it must not wait for the event loop. */
  readonly onProgress: (progress: Progress) => void;
}

/** Runs one job's batches on this thread and the pool's together. */
export class PoolHost implements Host {
  readonly poll: Poll;
  readonly stoppedAt: () => number;
  readonly memoryBytes: number;
  readonly sharedWork?: SharedWork;
  private readonly createdAt = Date.now();
  private shown = { stage: '', at: 0 };

  constructor(
    private readonly pool: WorkerPool,
    private readonly options: HostOptions,
  ) {
    this.sharedWork = options.sharedWork;
    this.poll = stopPoll(options.cancelFlag, options.memoryLimit);
    this.stoppedAt = stopTime(options.cancelFlag);
    this.memoryBytes = Math.max(options.memoryLimit - BASE_MEMORY_BYTES, 2 ** 24) / pool.threads;
  }

  progress(progress: Progress): void {
    if (!this.isDue(progress.stage)) return;
    this.shown = { stage: progress.stage, at: Date.now() };
    this.options.onProgress(progress);
  }

  async map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    batch: Batch<Shared, Item>,
  ): Promise<(Result | undefined)[]> {
    const { stage, items, within = { done: 0, total: items.length } } = batch;
    const counters = new Int32Array(new SharedArrayBuffer(4 * (NODES + this.pool.threads)));
    const results = new Array<Result | undefined>(items.length).fill(undefined);
    const showProgress = (): void => {
      if (stage === null || !this.isDue(stage)) return;
      const nodes = counters.subarray(NODES).reduce((total, count) => total + count, 0);
      this.progress({
        stage,
        done: within.done + counters[DONE],
        total: within.total,
        bddNodes: nodes || undefined,
        soFar: batch.soFar?.(),
      });
    };
    const shareAt = Math.max(
      Date.now() + SHARE_BATCH_AFTER_MS,
      this.pool.isWarm ? 0 : this.createdAt + START_WORKERS_AFTER_MS,
    );
    let replies: Promise<WorkerReply>[] | undefined;
    let nextLook = 0;
    // This thread works too and never yields, so the poll callback must start the helpers and show progress.
    const poll = (): void => {
      this.poll();
      const now = Date.now();
      if (now < nextLook) return;
      nextLook = now + 1;
      if (now >= shareAt) replies ??= this.share(task.name, batch, counters);
      showProgress();
    };
    try {
      const share = { counters, thread: 0, memoryBytes: this.memoryBytes, poll, stoppedAt: this.stoppedAt };
      workOnBatch(task, batch, share, (index, result) => (results[index] = result));
    } finally {
      Atomics.store(counters, NEXT, items.length);
    }
    // A worker that is still starting up has taken no item, and is not waited for.
    if (!replies || results.every((result) => result !== undefined)) return results;
    const timer = setInterval(showProgress, PROGRESS_INTERVAL_MS);
    const finished = await Promise.all(replies);
    clearInterval(timer);
    stopPoll(this.options.cancelFlag, Infinity)();
    for (const reply of finished) {
      if (reply.error !== undefined) throw new Error(reply.error);
      for (const [index, result] of reply.results) results[index] = result as Result;
    }
    return results;
  }

  private isDue(stage: string): boolean {
    return stage !== this.shown.stage || Date.now() >= this.shown.at + PROGRESS_INTERVAL_MS;
  }

  private share(
    task: string,
    { circuit, ...batch }: Batch<unknown, unknown>,
    counters: Int32Array,
  ): Promise<WorkerReply>[] {
    const { cancelFlag, memoryLimit } = this.options;
    const { memoryBytes } = this;
    const helpers = Math.min(this.pool.threads - 1, batch.items.length - Atomics.load(counters, NEXT));
    return Array.from({ length: Math.max(helpers, 0) }, (_, index) =>
      this.pool.send({
        task,
        circuit,
        batch: { ...batch, soFar: undefined },
        counters,
        cancelFlag,
        thread: index + 1,
        memoryBytes,
        memoryLimit,
      }),
    );
  }
}
