import { BddBudgetExceeded, BddManager, BYTES_PER_NODE } from '../engines/bdd';
import { isLimit } from '../engines/interrupt';
import { pollOf, withTimeShare, type AnalysisContext } from '../runtime/context';

export interface Stage {
  /** For the progress display. */
  readonly name: string;
  /** Its share of the time that is left. */
  readonly share: number;
  /** What ends it where no time limit would. A unit is about a millisecond of work, but is counted, not timed. */
  readonly work: number;
}

const MAX_NODES = 4_000_000;

function isExhausted(error: unknown): boolean {
  return isLimit(error) || error instanceof BddBudgetExceeded;
}

/** The limits of an analysis that runs in stages on the coordinating thread, over any number of managers. */
export class Budget {
  private stage = '';
  private workLeft = Infinity;
  private pollStage = (): void => undefined;
  private done = 0;
  private total = 0;
  private newest: BddManager | undefined;

  constructor(private readonly context: AnalysisContext) {}

  /** Counts a unit of work, and throws when the stage must end. */
  readonly poll = (): void => {
    this.pollStage();
    if (--this.workLeft < 0) throw new BddBudgetExceeded('steps');
    const { stage, done, total } = this;
    this.context.host.progress({ stage, done, total, bddNodes: this.newest?.nodeCount });
  };

  newManager(): BddManager {
    const maxNodes = Math.min(MAX_NODES, this.context.host.memoryBytes / BYTES_PER_NODE);
    this.newest = new BddManager({ maxNodes, poll: this.poll });
    return this.newest;
  }

  advance(done: number, total: number): void {
    this.done = done;
    this.total = total;
  }

  rename(stage: string): void {
    this.stage = stage;
  }

  /** False where a limit ended the work. A cancellation passes through. */
  run({ name, share, work }: Stage, action: () => void): boolean {
    this.rename(name);
    this.advance(0, 0);
    this.workLeft = this.context.deadline === Infinity ? work : Infinity;
    this.pollStage = pollOf(withTimeShare(this.context, share));
    try {
      this.poll();
      action();
      return true;
    } catch (error) {
      if (!isExhausted(error)) throw error;
      return false;
    } finally {
      // What a stage found must still be counted and put together after its limit.
      this.workLeft = Infinity;
      this.pollStage = () => undefined;
    }
  }
}
