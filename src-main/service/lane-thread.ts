import { MessageChannel, Worker } from 'node:worker_threads';
import type { JobEvent } from '../../src-core/bridge/service';
import type { JobRequest } from '../../src-core/jobs/table';
import type { Lane } from './scheduler';
import { WorkBoard } from './shared-work';
import { cancel, createCancelFlag, stop } from './stop-signal';
import type { Synthesis } from './yosys';

export interface LaneOrder {
  readonly request: JobRequest;
  readonly cancelFlag: Int32Array;
  readonly readablePaths: readonly string[];
  /** A Yosys result from another lane that this lane does not have yet. */
  readonly synthesis: Synthesis | null;
}

export interface LaneReport {
  readonly event: JobEvent;
  /** A Yosys result that this lane has just produced. */
  readonly synthesis: Synthesis | null;
}

/** A job that has not reacted to a cancellation after this long has its thread terminated. */
const CANCEL_GRACE_MS = 700;
/** With a limit of its own, a lane that runs out of heap raises an error instead of ending the process. */
const LANE_HEAP_MB = 3072;

const board = new WorkBoard();
let latestSynthesis: Synthesis | null = null;

/** The utility process's end of `lane.ts`. */
export class LaneThread implements Lane {
  isAlive = true;
  private readonly worker: Worker;
  private job: { readonly cancelFlag: Int32Array; readonly report: (event: JobEvent) => void } | undefined;
  private synthesis: Synthesis | null = null;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    script: string,
    private readonly readablePaths: () => readonly string[],
  ) {
    const { port1, port2 } = new MessageChannel();
    board.serve(port1);
    this.worker = new Worker(script, {
      workerData: port2,
      transferList: [port2],
      resourceLimits: { maxOldGenerationSizeMb: LANE_HEAP_MB },
    });
    this.worker.on('message', ({ event, synthesis }: LaneReport) => {
      if (synthesis) this.synthesis = latestSynthesis = synthesis;
      this.pass(event);
    });
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      const isFull = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.die(
        isFull ? 'The analysis ran out of memory. Set a memory limit, or fewer paths.' : error.message,
      );
    });
    this.worker.on('exit', () => this.die('The analysis thread ended unexpectedly.'));
  }

  run(request: JobRequest, report: (event: JobEvent) => void): void {
    const cancelFlag = createCancelFlag();
    this.job = { cancelFlag, report };
    const synthesis = this.synthesis === latestSynthesis ? null : latestSynthesis;
    this.synthesis = latestSynthesis;
    const readablePaths = this.readablePaths();
    this.worker.postMessage({ request, cancelFlag, readablePaths, synthesis } satisfies LaneOrder);
  }

  cancel(): void {
    if (!this.job) return;
    cancel(this.job.cancelFlag);
    this.deadline ??= setTimeout(() => this.close(), CANCEL_GRACE_MS);
  }

  stop(): void {
    if (this.job) stop(this.job.cancelFlag);
  }

  close(): void {
    this.die('The analysis thread was stopped.');
    void this.worker.terminate();
  }

  private pass(event: JobEvent): void {
    const { job } = this;
    if (event.type !== 'progress') {
      clearTimeout(this.deadline);
      this.deadline = this.job = undefined;
    }
    job?.report(event);
  }

  private die(message: string): void {
    this.isAlive = false;
    this.pass({ type: 'failed', failure: { kind: 'crash', message } });
  }
}
