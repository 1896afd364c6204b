import { Interrupted, untilLimit, type Poll } from '../engines/interrupt';

/** The limits that only the host process can check. */
export interface ProcessLimits {
  /** Throws on cancellation and at the memory limit. */
  readonly poll: Poll;
  /** What one thread may use, or Infinity. */
  readonly memoryBytes: number;
  /** When the user asked for the best answer so far, on the clock of `Date.now`; Infinity until then. */
  readonly stoppedAt?: () => number;
}

/** Stop acts as a time limit of this length, in which the later stages turn what was found into an answer. */
export const WRAP_UP_MS = 4000;

/** All that may end a piece of work on one thread: cancellation, memory, time and counted work. */
export class Limits {
  constructor(
    private readonly process: ProcessLimits,
    private readonly givenDeadline = Infinity,
    private workLeft = Infinity,
    /** The part of `WRAP_UP_MS` that this stage may use. */
    readonly wrapUpShare = 1,
  ) {}

  /** On the clock of `Date.now`. */
  get deadline(): number {
    const stoppedAt = this.process.stoppedAt?.() ?? Infinity;
    return Math.min(this.givenDeadline, stoppedAt + WRAP_UP_MS * this.wrapUpShare);
  }

  get memoryBytes(): number {
    return this.process.memoryBytes;
  }

  get isTimeUp(): boolean {
    const { deadline } = this;
    return deadline !== Infinity && Date.now() >= deadline;
  }

  /** For the engines. Each call is a unit of work: about a millisecond, but counted and not timed. */
  readonly poll: Poll = () => {
    this.process.poll();
    if (this.isTimeUp) throw new Interrupted('time');
    if (--this.workLeft < 0) throw new Interrupted('work');
  };

  /** For the short steps that even a partial answer needs: throws on cancellation, but never at a limit. */
  readonly pollCancellation: Poll = () => void untilLimit(this.process.poll);

  /**
   * For one stage: a share of the time that is left, so that the later stages get some too. Where the user set no
   * time limit, `work` ends a stage that might never end.
   */
  forStage(share: number, work = Infinity): Limits {
    const { process, deadline, wrapUpShare } = this;
    const now = Date.now();
    if (deadline === Infinity) return new Limits(process, Infinity, work, wrapUpShare * share);
    // After a stop, the deadline already holds the wrap-up time.
    const isStopped = Number.isFinite(process.stoppedAt?.());
    const end = Math.min(deadline, now + (deadline - now) * share);
    return new Limits(process, end, Infinity, isStopped ? wrapUpShare : wrapUpShare * share);
  }

  /** For work that needs little memory, and follows work that may have met the memory limit. */
  withoutMemoryLimit(): Limits {
    const process = { poll: this.pollCancellation, memoryBytes: Infinity, stoppedAt: this.process.stoppedAt };
    return new Limits(process, this.givenDeadline, Infinity, this.wrapUpShare);
  }
}
