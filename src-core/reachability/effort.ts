import { Interrupted, type Poll } from '../engines/interrupt';
import { STEPS_IN_A_POLL } from './tuning';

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
