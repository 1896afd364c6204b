/** From testable faults to few pairs that detect them all. */
import { range } from '../../engines/arrays';
import { untilLimitAsync, type Poll } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import type { FaultList, Target } from '../../faults/model';
import { PairSolver } from '../../faults/pair-solver';
import { stateConditionOf } from '../../faults/state-space';
import type { TestPair } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { Candidates } from './candidates';
import { Implications } from './implications';
import { Merger, type MergedPair } from './merger';

/** Another round starts while less work than this has been done, in literals propagated and blocks sieved. */
const WORK_FOR_FURTHER_ROUNDS = 10_000_000;
const MAX_ROUNDS = 40;
const MAX_IDLE_ROUNDS = 4;

/** One of the parts into which a long list of faults is dealt, counting from 0. */
export interface BatchNumber {
  readonly batch: number;
  readonly batches: number;
}

export interface Compacted {
  readonly pairs: TestPair[];
  /** A limit came before every fault had its pair. */
  readonly partial: boolean;
}

class Compactor {
  /** The pairs of the round in progress. Their members are indices into `targets`. */
  made: MergedPair[] = [];
  private readonly merger: Merger;
  private readonly implications: Implications;
  private blocksSieved = 0;

  /** The solver's graph must hold every target's literals already. */
  constructor(
    private readonly context: AnalysisContext,
    private readonly solver: PairSolver,
    private readonly targets: readonly Target[],
    private readonly poll: Poll,
  ) {
    this.implications = new Implications(solver.logic);
    this.merger = new Merger(solver);
  }

  get work(): number {
    return this.solver.sat.work + this.implications.work + this.blocksSieved;
  }

  /** Makes pairs until every target is met, taking the targets in this order. */
  round(order: readonly number[], stage: string): MergedPair[] {
    const targets = order.map((index) => this.targets[index]);
    this.made = [];
    const candidates = new Candidates(targets, this.implications, this.poll);
    while (candidates.met < targets.length) {
      this.poll();
      this.context.host.progress({ stage, done: candidates.met, total: targets.length });
      const { pair, members } = this.merger.merge(candidates);
      this.made.push({ pair, members: members.map((place) => order[place]) });
    }
    this.blocksSieved += candidates.work;
    return this.made;
  }
}

/**
 * Makes pairs for every `batches`th fault, but for those that the `earlier` pairs detect.
 *
 * Every round after the first takes the targets pair by pair, in another order of the pairs. What shared a pair
 * can share one again, so a round seldom needs more pairs than the last, and the slack adds up to whole ones.
 */
export async function compact(
  context: AnalysisContext,
  list: FaultList,
  { batch, batches }: BatchNumber,
  earlier: readonly TestPair[],
): Promise<Compacted> {
  const poll = context.limits.poll;
  const random = new Random(context.seed);
  let compactor: Compactor | undefined;
  let best: MergedPair[] | undefined;
  let faults: readonly number[] = range(Math.ceil((list.size - batch) / batches)).map(
    (at) => batch + at * batches,
  );
  await untilLimitAsync(async () => {
    if (earlier.length > 0) faults = await list.undetected(context, faults, earlier);
    const solver = new PairSolver(context.circuit, context.setup, poll, stateConditionOf(list.states));
    const targets = await list.targets(context, faults, solver.logic);
    compactor = new Compactor(context, solver, targets, poll);
    // The most demanding first: they are the hardest to fit in later.
    let last = (best = compactor.round(
      range(targets.length).sort((a, b) => targets[b].length - targets[a].length),
      batches > 1 ? `Making patterns, part ${batch + 1} of ${batches}` : 'Making patterns',
    ));
    for (let round = 1, idle = 0; round < MAX_ROUNDS && idle < MAX_IDLE_ROUNDS; round++) {
      if (compactor.work > WORK_FOR_FURTHER_ROUNDS / batches) break;
      const order = round % 3 === 0 ? random.shuffle([...last]) : [...last].reverse();
      last = compactor.round(
        order.flatMap((merged) => merged.members),
        `Merging ${best.length} patterns further`,
      );
      idle = last.length < best.length ? 0 : idle + 1;
      if (idle === 0) best = last;
    }
  });
  // The fullest first, so that a tester's memory can be cut from the end.
  const made = (best ?? compactor?.made ?? [])
    .map(({ pair, members }) => ({
      pair,
      weight: members.reduce((total, index) => total + list.weightOf(faults[index]), 0),
    }))
    .sort((a, b) => b.weight - a.weight);
  return { pairs: made.map(({ pair }) => pair), partial: best === undefined };
}
