/** Test compaction: a small set of pairs that detects all the testable faults. */
import { range } from '../../engines/arrays';
import { untilLimitAsync } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import type { FaultList, Target, Trace } from '../../faults/model';
import { PairSolver } from '../../faults/pair-solver';
import { stateConditionOf } from '../../faults/state-space';
import type { TestPair } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { asGiven } from './applicability';
import { Candidates } from './candidates';
import { Implications } from './implications';
import { Merger, type MergedPair } from './merger';
import { MAX_IDLE_ROUNDS, MAX_ROUNDS, PAIRS_BETWEEN_SIMULATIONS, WORK_FOR_FURTHER_ROUNDS } from './tuning';

/** One of the parts into which a long list of faults is dealt, counting from 0. */
export interface BatchNumber {
  readonly batch: number;
  readonly batches: number;
}

export interface Compacted {
  readonly pairs: TestPair[];
  /** A limit was reached before every fault was detected. */
  readonly partial: boolean;
}

/** A member of a pair is an index into `faults`, and into the targets. */
class Compactor {
  /** The pairs of the round in progress. */
  made: MergedPair[] = [];
  private readonly merger: Merger;
  private readonly implications: Implications;
  private blocksSieved = 0;

  /** The solver's graph must hold every target's literals already. */
  constructor(
    private readonly context: AnalysisContext,
    private readonly list: FaultList,
    private readonly faults: readonly number[],
    private readonly solver: PairSolver,
    private targets: readonly Target[],
  ) {
    this.implications = new Implications(solver.logic);
    // Random fill detects more faults by chance.
    this.merger = new Merger(solver, list.tracedIn && new Random(context.seed, 1));
  }

  get work(): number {
    return this.solver.sat.work + this.implications.work + this.blocksSieved;
  }

  /** The most demanding targets first: they are the hardest to fit in later. */
  firstRound(stage: string): Promise<MergedPair[]> {
    const { targets } = this;
    return this.round(
      range(targets.length).sort((a, b) => targets[b].length - targets[a].length),
      stage,
    );
  }

  /**
   * Recompacts, taking the targets pair by pair. Targets that shared a pair can share one again, so the count seldom
   * rises and often falls. If the model can trace faults, those that the fewest pairs detect go first instead.
   */
  laterRound(pairs: readonly MergedPair[], stage: string): Promise<MergedPair[]> {
    const traces = this.tracesIn(pairs);
    if (!traces)
      return this.round(
        pairs.flatMap(({ members }) => members),
        stage,
      );
    this.targets = traces.map(({ target }) => target);
    const rarestFirst = (a: number, b: number): number =>
      traces[a].times - traces[b].times || traces[a].pair - traces[b].pair;
    return this.round(range(traces.length).sort(rarestFirst), stage);
  }

  /** Reverse-order fault simulation: drops the pairs that later ones have made needless. */
  withoutRedundant(pairs: readonly MergedPair[]): readonly MergedPair[] {
    const reversed = [...pairs].reverse();
    const traces = this.tracesIn(reversed);
    if (!traces) return pairs;
    const kept = reversed.map(({ pair }) => ({ pair, members: [] as number[] }));
    traces.forEach(({ pair }, member) => kept[pair].members.push(member));
    return kept.filter(({ members }) => members.length > 0);
  }

  private tracesIn(pairs: readonly MergedPair[]): Trace[] | undefined {
    const given = pairs.map(({ pair }) => pair);
    return this.list.tracedIn?.(this.context, this.faults, given, this.solver.logic);
  }

  /** Makes pairs until every target is met, taking the targets in this order. */
  private async round(order: readonly number[], stage: string): Promise<MergedPair[]> {
    const { host, limits } = this.context;
    const targets = order.map((index) => this.targets[index]);
    this.made = [];
    const candidates = new Candidates(targets, this.implications, limits.poll);
    while (candidates.met < targets.length) {
      limits.poll();
      host.progress({ stage, done: candidates.met, total: targets.length });
      const { pair, members } = this.merger.merge(candidates);
      this.made.push({ pair, members: members.map((place) => order[place]) });
      if (this.list.tracedIn && this.made.length % PAIRS_BETWEEN_SIMULATIONS === 0)
        await this.dropDetected(candidates, order);
    }
    this.blocksSieved += candidates.work;
    return this.made;
  }

  /** Fault dropping: the latest pairs may detect a fault without meeting its target. */
  private async dropDetected(candidates: Candidates, order: readonly number[]): Promise<void> {
    const faultAt = (place: number): number => this.faults[order[place]];
    const unmet = candidates.unmet();
    const latest = this.made.slice(-PAIRS_BETWEEN_SIMULATIONS).map(({ pair }) => pair);
    const asked = unmet.map(faultAt).sort((a, b) => a - b);
    const left = new Set(await this.list.undetected(this.context, asked, latest));
    for (const place of unmet) if (!left.has(faultAt(place))) candidates.markMet(place);
  }
}

/** Makes pairs for every `batches`th fault, except those that the `earlier` pairs detect. */
export async function compact(
  context: AnalysisContext,
  list: FaultList,
  { batch, batches }: BatchNumber,
  earlier: readonly TestPair[],
): Promise<Compacted> {
  const { circuit, setup, limits } = context;
  const random = new Random(context.seed);
  const maxWork = WORK_FOR_FURTHER_ROUNDS[list.tracedIn ? 'traced' : 'fixed'] / batches;
  let compactor: Compactor | undefined;
  let best: readonly MergedPair[] | undefined;
  let faults: readonly number[] = range(Math.ceil((list.size - batch) / batches)).map(
    (at) => batch + at * batches,
  );
  await untilLimitAsync(async () => {
    if (earlier.length > 0) faults = await list.undetected(asGiven(context, earlier), faults, earlier);
    const solver = new PairSolver(circuit, setup, limits.poll, stateConditionOf(list.states));
    compactor = new Compactor(
      context,
      list,
      faults,
      solver,
      await list.targets(context, faults, solver.logic),
    );
    let last = (best = await compactor.firstRound(
      batches > 1 ? `Making patterns, part ${batch + 1} of ${batches}` : 'Making patterns',
    ));
    for (let round = 1, idle = 0; round < MAX_ROUNDS && idle < MAX_IDLE_ROUNDS; round++) {
      if (compactor.work > maxWork) break;
      const order = round % 3 === 0 ? random.shuffle([...last]) : [...last].reverse();
      last = await compactor.laterRound(order, `Merging ${best.length} patterns further`);
      idle = last.length < best.length ? 0 : idle + 1;
      if (idle === 0) best = last;
    }
    best = compactor.withoutRedundant(best);
  });
  // The pairs with the most faults come first, so that the set can be truncated to fit tester memory.
  const made = (best ?? compactor?.made ?? [])
    .map(({ pair, members }) => ({
      pair,
      weight: members.reduce((total, index) => total + list.weightOf(faults[index]), 0),
    }))
    .sort((a, b) => b.weight - a.weight);
  return { pairs: made.map(({ pair }) => pair), partial: best === undefined };
}
