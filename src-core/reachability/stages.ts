import { BddManager, BYTES_PER_NODE } from '../engines/bdd';
import { neverStop, untilLimit } from '../engines/interrupt';
import type { AnalysisContext } from '../runtime/context';
import { MAX_BDD_NODES } from './tuning';

export interface Stage {
  /** For the progress display. */
  readonly name: string;
  /** Its share of the time that is left. */
  readonly share: number;
  /** Its work limit in polls, which applies only when there is no time limit. */
  readonly work: number;
}

/** Runs BDD work on the coordinating thread in stages, each within limits of its own, and shows its progress. */
export class Stages {
  private stage = '';
  private pollStage = neverStop;
  private done = 0;
  private total = 0;
  private newest: BddManager | undefined;

  constructor(private readonly context: AnalysisContext) {}

  /** A BDD manager outlives a stage, so its poll checks the limits of whichever stage is running. */
  private readonly poll = (): void => {
    this.pollStage();
    const { stage, done, total } = this;
    this.context.host.progress({ stage, done, total, bddNodes: this.newest?.nodeCount });
  };

  newManager(): BddManager {
    const maxNodes = Math.min(MAX_BDD_NODES, this.context.limits.memoryBytes / BYTES_PER_NODE);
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
    this.pollStage = this.context.limits.forStage(share, work).poll;
    const limit = untilLimit(() => {
      this.poll();
      action();
    });
    // What a stage found must still be counted and put together after its limit.
    this.pollStage = neverStop;
    return limit === null;
  }
}
