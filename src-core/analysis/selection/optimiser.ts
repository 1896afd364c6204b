/**
 * Selection by lazy cores, as in implicit hitting-set solvers (Davies and Bacchus, 2011): propose the best set by the
 * optimistic score, count its faults exactly, add the cores of those that fail, and repeat.
 */
import { untilLimit } from '../../engines/interrupt';
import { Random } from '../../engines/random';
import { mapTask, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { flipFlopMask } from '../../scan/setup';
import type { CoreStore } from './core-store';
import { anneal, type Candidate, type SearchRequest } from './local-search';
import { peel } from './peeling';
import { proveSizes } from './proofs';
import { buildScoreModel, modelSize, type Constraints, type ScoreModel } from './score-model';
import {
  MAX_ROUNDS,
  MIN_PROOF_NODES,
  MIN_ROUNDS,
  WORK_SHARE_BEFORE_PROOF,
  WORK_SHARE_OF_LATER_ROUND,
  type SearchPlan,
} from './tuning';

export interface Choice {
  /** Without the kept flip-flops. */
  readonly members: readonly number[];
  /** The true count. */
  readonly testable: number;
}

const annealTask = defineTask('anneal-selection', ({ seed, poll }, model: ScoreModel) => {
  return (request: SearchRequest & { stream: number }) =>
    anneal(model, request, new Random(seed, request.stream), poll);
});

/** One round of candidates. */
interface Round {
  readonly context: AnalysisContext;
  readonly model: ScoreModel;
  readonly plan: SearchPlan;
  readonly stage: string;
  /** For each size, the previous round's candidate, from which the annealing continues. */
  readonly earlier: ReadonlyMap<number, Candidate>;
  /** For each size, the set with the highest optimistic score, if that is above the best true count. */
  readonly found: Map<number, Candidate>;
}

export class Optimiser {
  /** A limit cut a search short. */
  wasStopped = false;
  private readonly checked: Choice[] = [];
  /** For each size, a proved upper bound on the count of any set that is no larger. */
  private readonly upperBounds = new Map<number, number>();
  private peeled: ((size: number) => number[]) | undefined;
  private streams = 0;

  /** `none` and `all` are the exact counts with only the kept flip-flops enhanced, and with every allowed one. */
  constructor(
    private readonly store: CoreStore,
    private readonly constraints: Constraints,
    none: number,
    all: Choice,
  ) {
    this.checked.push({ members: [], testable: none }, all);
    this.upperBounds.set(0, none).set(Infinity, all.testable);
  }

  /** The best checked set of at most `size`; of equals, the smallest. */
  best(size: number): Choice & { readonly optimal: boolean } {
    const best = this.checked.reduce((leader, choice) => {
      const lead = choice.testable - leader.testable || leader.members.length - choice.members.length;
      return choice.members.length <= size && lead > 0 ? choice : leader;
    });
    return { ...best, optimal: best.testable >= this.upperBound(size) };
  }

  upperBound(size: number): number {
    if (!this.store.isComplete) return Infinity;
    return [...this.upperBounds].reduce(
      (least, [from, bound]) => (from >= size ? Math.min(least, bound) : least),
      Infinity,
    );
  }

  record(choice: Choice): void {
    this.checked.push(choice);
  }

  async search(
    context: AnalysisContext,
    sizes: readonly number[],
    plan: SearchPlan,
    stage: string,
  ): Promise<void> {
    const unproved = new Set<number>();
    let earlier = new Map<number, Candidate>();
    let open = sizes.filter((size) => !this.best(size).optimal);
    const lastProbe = this.store.probes + (this.store.faults.maxProbes ?? Infinity) / open.length;
    for (let index = 0, rounds = MIN_ROUNDS; open.length > 0 && index < rounds; index++) {
      if (this.store.probes > lastProbe) break;
      const model = buildScoreModel(this.store.classes, this.constraints);
      rounds = Math.min(Math.max(plan.entriesOverRounds / modelSize(model), MIN_ROUNDS), MAX_ROUNDS);
      const found = new Map<number, Candidate>();
      const round = { context: withTimeShare(context, 0.4), model, plan, stage, earlier, found };
      const mayProve = modelSize(model) * MIN_PROOF_NODES <= plan.proofWork;
      const provable = open.filter((size) => mayProve && !unproved.has(size));
      await this.anneal(round, provable, WORK_SHARE_BEFORE_PROOF);
      for (const size of await this.prove(round, provable)) unproved.add(size);
      await this.anneal(
        round,
        open.filter((size) => !mayProve || unproved.has(size)),
        index === 0 ? 1 : WORK_SHARE_OF_LATER_ROUND,
      );
      // The long search may have raised the score to beat enough for a proof.
      await this.prove(
        round,
        open.filter((size) => unproved.has(size) && !found.has(size) && !provable.includes(size)),
      );
      if (round.context.limits.isTimeUp) this.wasStopped = true;
      await this.check(context, [...found.values()], stage);
      open = [...found.keys()].filter((size) => !this.best(size).optimal);
      earlier = found;
    }
  }

  private async check(
    context: AnalysisContext,
    candidates: readonly Candidate[],
    stage: string,
  ): Promise<void> {
    const masks = candidates.map(({ members }) =>
      flipFlopMask(context.circuit, members).map((isIn, flipFlop) => isIn | this.constraints.keep[flipFlop]),
    );
    const counts = await this.store.count(context, masks, stage);
    candidates.forEach(({ members }, at) => this.record({ members, testable: counts[at] }));
  }

  private scoreToBeat({ found }: Round, size: number): number {
    return found.get(size)?.score ?? this.best(size).testable;
  }

  private async anneal(round: Round, sizes: readonly number[], share: number): Promise<void> {
    const { context, model, plan, stage, earlier, found } = round;
    const work = Math.min(plan.workPerEntry * modelSize(model), plan.maxWork) * share;
    const items = sizes.flatMap((size) => {
      const known = [this.best(size), earlier.get(size), found.get(size)].map((set) => set?.members ?? []);
      const starts = [...known, this.peeledSet(round, size)];
      return Array.from({ length: plan.searches }, () => ({ size, starts, work, stream: this.streams++ }));
    });
    const candidates = await mapTask(context, annealTask, { shared: model, items, stage });
    candidates.forEach((candidate, at) => {
      if (!candidate) this.wasStopped = true;
      else if (candidate.score > this.scoreToBeat(round, items[at].size))
        found.set(items[at].size, candidate);
    });
  }

  /** Gives the sizes for which the work ran out. */
  private async prove(round: Round, sizes: readonly number[]): Promise<number[]> {
    const { context, model, plan, stage, found } = round;
    const goals = sizes.map((size) => ({ size, toBeat: this.scoreToBeat(round, size) }));
    const { proofs, wasStopped } = await proveSizes(context, model, goals, { work: plan.proofWork, stage });
    this.wasStopped ||= wasStopped;
    for (const { size, toBeat, better, open } of proofs) {
      if (better) found.set(size, better);
      if (open.length === 0) this.upperBounds.set(size, toBeat);
    }
    return proofs.filter(({ open }) => open.length > 0).map(({ size }) => size);
  }

  private peeledSet({ context, model }: Round, size: number): number[] {
    untilLimit(() => (this.peeled ??= peel(model, context.limits.poll)));
    return this.peeled?.(size) ?? [];
  }
}
