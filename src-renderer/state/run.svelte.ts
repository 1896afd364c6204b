import type { JobEvent } from '../../src-core/bridge/service';
import type { JobFailure } from '../../src-core/jobs/failure';
import type { JobOutcome, JobRequest } from '../../src-core/jobs/table';
import type { Progress } from '../../src-core/runtime/host';
import { fingerprint } from './fingerprint.svelte';
import { startJob, type RunningJob } from './service';

export interface Question {
  /** Equal for equal answers. See `KeptResult`, also for `slot`. */
  readonly key: string;
  readonly slot: string;
  readonly request: JobRequest;
  /** Of the files, as they were when the question was put. */
  readonly fingerprint: string;
  /** Whose files those are: the project's design, even where the request varies it. */
  readonly design: JobRequest['design'];
  readonly label: string;
  readonly quick: boolean;
  readonly keep: boolean;
}

const CANCELLED: JobFailure = { kind: 'cancelled', message: 'Cancelled' };
const FILES_CHANGED: JobFailure = { kind: 'input', message: 'The files changed while they were analysed.' };

export function isPartial(outcome: JobOutcome | null): boolean {
  return (outcome?.result as { partial?: unknown } | undefined)?.partial === true;
}

/** One question's job, shared by all who ask it. */
export class Run {
  status = $state<'running' | 'done' | 'failed' | 'cancelled'>('running');
  progress = $state.raw<Progress | null>(null);
  outcome = $state.raw<JobOutcome | null>(null);
  failure = $state.raw<JobFailure | null>(null);
  /** The user asked for the best answer so far. */
  isStopped = $state(false);
  startedAt = Date.now();
  /** How many views show it. */
  watchers = 0;
  private job: RunningJob | undefined;

  constructor(
    readonly question: Question,
    private readonly onChange: (run: Run) => void,
  ) {}

  start(): void {
    this.job?.cancel();
    this.status = 'running';
    this.progress = this.failure = null;
    this.isStopped = false;
    // An answer that was cut short must not pass for that of the new run.
    if (isPartial(this.outcome)) this.outcome = null;
    this.startedAt = Date.now();
    const job = startJob(
      this.question.request,
      this.question.quick,
      (event) => void this.receive(job, event),
    );
    this.job = job;
    this.onChange(this);
  }

  cancel(): void {
    if (this.status !== 'running') return;
    this.job?.cancel();
    this.fail(CANCELLED);
  }

  stop(): void {
    if (this.status !== 'running') return;
    this.isStopped = true;
    this.job?.stop();
  }

  setBackground(isBackground: boolean): void {
    this.job?.setBackground(isBackground);
  }

  finish(outcome: JobOutcome): void {
    this.job = undefined;
    this.outcome = outcome;
    this.status = 'done';
    this.onChange(this);
  }

  private fail(failure: JobFailure): void {
    this.job = undefined;
    this.failure = failure;
    this.status = failure.kind === 'cancelled' ? 'cancelled' : 'failed';
    this.onChange(this);
  }

  private async receive(job: RunningJob, event: JobEvent): Promise<void> {
    if (event.type === 'progress') this.progress = event.progress;
    else if (event.type === 'failed') this.fail(event.failure);
    else {
      // A result must never be filed under contents that it was not worked out from.
      const files = await fingerprint.refresh(this.question.design);
      if (this.job !== job) return;
      if (files === this.question.fingerprint) this.finish(event.outcome);
      else this.fail(FILES_CHANGED);
    }
  }
}
