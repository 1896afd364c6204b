import { Interrupted, type Poll } from '../engines/interrupt';

/** A solver polls after this many propagations, and several simulated ANDs cost about as much as one of those. */
const STEPS_IN_A_POLL = 20_000;
export const ANDS_IN_A_STEP = 8;

/** A counted budget for one item of work, so that it ends at the same place on any thread and any machine. */
export class Effort {
  /** In polls. */
  spent = 0;
  private steps = 0;

  constructor(
    private readonly outer: Poll,
    private readonly budget: number,
  ) {}

  readonly poll: Poll = () => {
    this.outer();
    if (++this.spent > this.budget) throw new Interrupted('work');
  };

  /** For work that no engine counts. */
  spend(steps: number): void {
    for (this.steps += steps; this.steps >= STEPS_IN_A_POLL; this.steps -= STEPS_IN_A_POLL) this.poll();
  }

  /** For the next item. */
  renew(): void {
    this.spent = this.steps = 0;
  }
}
