import { Interrupted, untilLimit, type Poll } from '../engines/interrupt';

/** What only the process around an analysis can tell. */
export interface ProcessLimits {
  /** Throws on cancellation and at the memory limit. */
  readonly poll: Poll;
  /** What one thread may use, or Infinity. */
  readonly memoryBytes: number;
}

/** All that may end a piece of work on one thread: cancellation, memory, time and counted work. */
export class Limits {
  constructor(
    private readonly process: ProcessLimits,
    /** On the clock of `Date.now`. */
    readonly deadline = Infinity,
    private workLeft = Infinity,
  ) {}

  get memoryBytes(): number {
    return this.process.memoryBytes;
  }

  get isTimeUp(): boolean {
    return this.deadline !== Infinity && Date.now() >= this.deadline;
  }

  /** For the engines. Each call is a unit of work: about a millisecond, but counted and not timed. */
  readonly poll: Poll = () => {
    this.process.poll();
    if (this.isTimeUp) throw new Interrupted('time');
    if (--this.workLeft < 0) throw new Interrupted('work');
  };

  /** For the short steps that even a partial answer needs: they stop for a cancellation, and for no limit. */
  readonly pollCancellation: Poll = () => void untilLimit(this.process.poll);

  /**
   * For one stage: a share of the time that is left, so that the later stages get some too. Where the user set no
   * time limit, `work` ends a stage that might never end.
   */
  forStage(share: number, work = Infinity): Limits {
    if (this.deadline === Infinity) return new Limits(this.process, Infinity, work);
    const now = Date.now();
    return new Limits(this.process, Math.min(this.deadline, now + (this.deadline - now) * share));
  }

  /** For work that needs little memory, and follows work that may have met the memory limit. */
  withoutMemoryLimit(): Limits {
    return new Limits({ poll: this.pollCancellation, memoryBytes: Infinity }, this.deadline);
  }
}
