/**
 * Trades wire length for test coverage. Each round searches on the loss model, counts exactly, and refines the model.
 */
import { wireOf, type Placement } from '../../circuit/placement';
import { Random } from '../../engines/random';
import type { FaultList } from '../../faults/model';
import { withStageLabel, withTimeShare, type AnalysisContext } from '../../runtime/context';
import type { ReorderOptions } from './options';
import { largestMove, orderRulesOf, shortened, type Chains } from './order-rules';
import { OrderTrials } from './order-trials';
import { frontOf, type CountedOrder, type Orders } from './orders';
import {
  ADDED_WIRE_SHARES,
  CAUTION_KEPT,
  MAX_IDLE_ROUNDS,
  MAX_PLACED_ROUNDS,
  MIN_PLACED_ROUNDS,
  NEW_GOAL_HEAT,
  PLACED_COUNTING_WORK,
  SAME_GOAL_HEAT,
  WIRE_CUT_SHARE,
} from './tuning';
import { searchWithinWire, searchSpaceOf, type SearchSpace } from './wire-search';

class WireTrader {
  private readonly counted: CountedOrder[] = [];
  private readonly space: SearchSpace;
  private roundsLeft: number;
  private latest: CountedOrder | undefined;

  constructor(
    private readonly context: AnalysisContext,
    private readonly placement: Placement,
    private readonly faults: FaultList,
    private readonly trials: OrderTrials,
    maxMove: number | null,
    effort: number,
  ) {
    const { circuit, setup } = context;
    this.space = searchSpaceOf(placement, orderRulesOf(circuit, placement, setup, maxMove), setup.chains);
    const affordable = Math.floor(PLACED_COUNTING_WORK / (faults.size * circuit.flipFlops.length + 1));
    this.roundsLeft = Math.max(
      Math.round(effort * Math.min(affordable, MAX_PLACED_ROUNDS)),
      MIN_PLACED_ROUNDS,
    );
  }

  async trade(maxWire: number | null): Promise<Orders> {
    const { context, space, placement } = this;
    const present = await this.count(context.setup.chains, 0.3);
    const limit = maxWire === null ? Infinity : present.wire * (1 + maxWire / 100);
    if (space.rules.maxMove > 0 && space.near.some(({ length }) => length > 0)) {
      const short = shortened(placement, space.rules, present.chains);
      const isShorter = wireOf(placement, short) < 0.97 * present.wire;
      if (isShorter && largestMove(space.rules, short) <= space.rules.maxMove) await this.count(short, 0.3);
      await this.climb(limit);
      const isSpent = this.best.testable < this.faults.totalWeight && this.best.wire > 0.98 * limit;
      if (!isSpent) await this.squeeze();
    }
    const front = frontOf(this.counted.filter(({ wire }) => wire <= limit));
    return { present, front, ceiling: this.faults.totalWeight, partial: this.trials.partial };
  }

  private get best(): CountedOrder {
    const front = frontOf(this.counted);
    return front[front.length - 1];
  }

  private get leastWire(): number {
    return Math.min(...this.counted.map(({ wire }) => wire));
  }

  private get mayGoOn(): boolean {
    return this.roundsLeft > 0 && !this.trials.partial;
  }

  /** Tight wire budgets come first: they trace the curve, and reveal the losses of links between nearby flip-flops. */
  private async climb(limit: number): Promise<void> {
    const isDone = (wire: number): boolean =>
      !this.mayGoOn || (this.best.testable >= this.faults.totalWeight && this.best.wire <= wire);
    const { leastWire } = this;
    const rungs = ADDED_WIRE_SHARES.map((share) => leastWire * (1 + share)).filter(
      (wire) => wire < limit - 0.01 * leastWire,
    );
    const taken = Math.min(rungs.length, Math.ceil(this.roundsLeft / 3));
    for (let rung = 0; rung < taken; rung++) {
      const wire = rungs[Math.floor(((rung + 0.5) * rungs.length) / taken)];
      if (!isDone(wire)) await this.round(wire, { heat: NEW_GOAL_HEAT });
    }
    for (
      let idle = 0, heat = NEW_GOAL_HEAT;
      idle < MAX_IDLE_ROUNDS && !isDone(limit);
      heat = SAME_GOAL_HEAT
    ) {
      const { testable } = this.best;
      await this.round(limit, { heat, caution: CAUTION_KEPT ** idle });
      idle = this.best.testable > testable ? 0 : idle + 1;
    }
  }

  private async squeeze(): Promise<void> {
    for (let idle = 0; idle < MAX_IDLE_ROUNDS && this.mayGoOn && this.best.wire > this.leastWire;) {
      const { best, leastWire } = this;
      if (idle === 0) this.latest = best;
      await this.round(best.wire - (WIRE_CUT_SHARE / 2 ** idle) * (best.wire - leastWire), { sheds: true });
      idle = this.best === best ? idle + 1 : 0;
    }
  }

  /** With `sheds`, it starts from the latest order even if that exceeds `maxWire`. */
  private async round(maxWire: number, { heat = SAME_GOAL_HEAT, caution = 1, sheds = false }): Promise<void> {
    const { context, space, leastWire } = this;
    const within = frontOf(this.counted.filter(({ wire }) => wire <= maxWire));
    const { chains } =
      this.latest && (sheds || this.latest.wire <= maxWire) ? this.latest : within[within.length - 1];
    const searching = withTimeShare(context, 0.4);
    const model = await this.trials.model(searching, chains, caution);
    const random = new Random(context.seed, this.roundsLeft--);
    const request = { maxWire, leastWire, heat };
    const order = searchWithinWire(
      space,
      model,
      { ...context.setup, chains },
      request,
      random,
      (done, total) => {
        searching.limits.poll();
        context.host.progress({ stage: `Searching for order ${this.counted.length + 1}`, done, total });
      },
    );
    this.trials.partial ||= searching.limits.isTimeUp;
    await this.count(order, 1);
  }

  private async count(chains: Chains, share: number): Promise<CountedOrder> {
    const key = JSON.stringify(chains);
    this.latest = this.counted.find((order) => JSON.stringify(order.chains) === key);
    if (this.latest) return this.latest;
    const context = withStageLabel(withTimeShare(this.context, share), `order ${this.counted.length + 1}`);
    const testable = await this.trials.count(context, chains, this.roundsLeft > 0);
    this.counted.push((this.latest = { chains, testable, wire: wireOf(this.placement, chains) }));
    return this.latest;
  }
}

export async function findPlacedOrders(
  context: AnalysisContext,
  placement: Placement,
  faults: FaultList,
  { maxMove, maxWire }: ReorderOptions,
  effort: number,
): Promise<Orders> {
  const trials = await OrderTrials.begin(context, faults);
  return new WireTrader(context, placement, faults, trials, maxMove, effort).trade(maxWire);
}
