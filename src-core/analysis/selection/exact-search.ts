/**
 * Branch and bound on the optimistic score.
 *
 * A demand that misses d disjoint cores needs a new member from each. So credit every free member of those cores with
 * 1/d of the demand's weight. The r largest credits then bound what any r more flip-flops can gain.
 */
import { range } from '../../engines/arrays';
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { Candidate } from './local-search';
import type { ScoreModel } from './score-model';
import { MAX_BRANCH_DEPTH } from './tuning';

/** Shares are sums of fractions, so this tolerance keeps rounding from pruning a gain of one fault. */
const ROUNDING = 1e-6;

/** A part of the search space, as decisions: a flip-flop's number selects it, and its complement (`~`) excludes it. */
export type Branch = readonly number[];

export interface ExactRequest {
  readonly size: number;
  readonly toBeat: number;
  readonly branches: readonly Branch[];
  readonly work: number;
}

export interface ExactAnswer {
  /** The best set that was found above the score to beat. */
  readonly better: Candidate | null;
  /** The branches that were not explored, because the work ran out or a limit was reached. */
  readonly rest: readonly Branch[];
  readonly work: number;
  readonly hitLimit: boolean;
}

class BranchAndBound {
  better: Candidate | null = null;
  hitLimit = false;
  private readonly decisions: number[] = [];
  private chosen = 0;
  private readonly isFree: Uint8Array;
  /** For each core, how many of its members are selected, and how many are not excluded. */
  private readonly hits: Int32Array;
  private readonly allowed: Int32Array;
  private readonly coreShares: Float64Array;
  private readonly shares: Float64Array;

  constructor(
    private readonly model: ScoreModel,
    private readonly size: number,
    private toBeat: number,
    public workLeft: number,
    private readonly poll: Poll,
  ) {
    const { start } = model.membersOfCore;
    this.isFree = new Uint8Array(model.flipFlops).fill(1);
    this.allowed = start.subarray(1).map((end, core) => end - start[core]);
    this.hits = new Int32Array(this.allowed.length);
    this.coreShares = new Float64Array(this.allowed.length);
    this.shares = new Float64Array(model.flipFlops);
  }

  /** Explores a branch, and returns its unexplored parts. If there are any, this object cannot be used again. */
  exploreBranch(branch: Branch, demands: readonly number[]): Branch[] {
    const { decisions } = this;
    for (const decision of branch) this.decide(decision);
    let isDone = false as boolean;
    if (untilLimit(() => (isDone = this.explore(demands, this.model.baseWeight, 0)))) this.hitLimit = true;
    if (isDone) {
      while (decisions.length > 0) this.takeBack();
      return [];
    }
    const rest = [decisions];
    for (let at = decisions.length - 1; at >= branch.length; at--)
      if (decisions[at] >= 0) rest.push([...decisions.slice(0, at), ~decisions[at]]);
    return rest;
  }

  /** False when the work ran out. */
  private explore(candidates: readonly number[], scoreBefore: number, depth: number): boolean {
    this.poll();
    if (this.workLeft < 0 || depth > MAX_BRANCH_DEPTH) return false;
    const { open, met, openWeight } = this.shareOut(candidates);
    const score = scoreBefore + met;
    if (score > this.toBeat) {
      this.toBeat = score;
      this.better = { members: this.decisions.filter((decision) => decision >= 0), score };
    }
    if (score + openWeight <= this.toBeat) return true;
    const { bound, leader } = this.bestShares();
    if (score + bound + ROUNDING < this.toBeat + 1) return true;
    for (const decision of [leader, ~leader]) {
      this.decide(decision);
      if (!this.explore(open, score, depth + 1)) return false;
      this.takeBack();
    }
    return true;
  }

  private decide(decision: number): void {
    this.decisions.push(decision);
    this.adjust(decision, 1);
  }

  private takeBack(): void {
    this.adjust(this.decisions.pop() ?? 0, -1);
  }

  private adjust(decision: number, step: number): void {
    const { start, items } = this.model.coresOfFlipFlop;
    const isIn = decision >= 0;
    const flipFlop = isIn ? decision : ~decision;
    this.isFree[flipFlop] -= step;
    if (isIn) this.chosen += step;
    for (let at = start[flipFlop]; at < start[flipFlop + 1]; at++) {
      if (isIn) this.hits[items[at]] += step;
      else this.allowed[items[at]] -= step;
    }
  }

  /** Sorts the demands into met, open and out of reach, and spreads the open ones' weight over their cores. */
  private shareOut(candidates: readonly number[]): { open: number[]; met: number; openWeight: number } {
    const { hits, allowed, coreShares } = this;
    const { weights, disjointCores } = this.model;
    const { start, items } = this.model.coresOfDemand;
    const room = this.size - this.chosen;
    const open: number[] = [];
    let met = 0;
    let openWeight = 0;
    coreShares.fill(0);
    for (const demand of candidates) {
      let disjointEnd = start[demand] + disjointCores[demand];
      let missed = 0;
      for (let at = start[demand]; at < start[demand + 1] && missed <= room; at++) {
        if (hits[items[at]] > 0) continue;
        if (missed === 0 && at >= disjointEnd) disjointEnd = at + 1;
        if (allowed[items[at]] === 0) missed = Infinity;
        else if (at < disjointEnd) missed++;
      }
      this.workLeft -= 2 + start[demand + 1] - start[demand];
      if (missed === 0) met += weights[demand];
      if (missed === 0 || missed > room) continue;
      open.push(demand);
      openWeight += weights[demand];
      for (let at = start[demand]; at < disjointEnd; at++) {
        if (hits[items[at]] === 0) coreShares[items[at]] += weights[demand] / missed;
      }
    }
    return { open, met, openWeight };
  }

  private bestShares(): { bound: number; leader: number } {
    const { shares, coreShares, isFree } = this;
    const { start, items } = this.model.membersOfCore;
    shares.fill(0);
    for (let core = 0; core < coreShares.length; core++) {
      if (coreShares[core] === 0) continue;
      for (let at = start[core]; at < start[core + 1]; at++)
        shares[items[at]] += isFree[items[at]] * coreShares[core];
    }
    let leader = 0;
    for (let flipFlop = 1; flipFlop < shares.length; flipFlop++)
      if (shares[flipFlop] > shares[leader]) leader = flipFlop;
    shares.sort();
    let bound = 0;
    for (let at = Math.max(shares.length - this.size + this.chosen, 0); at < shares.length; at++)
      bound += shares[at];
    this.workLeft -= coreShares.length + 8 * shares.length;
    return { bound, leader };
  }
}

/** Looks in the branches for a set of at most `size` that scores above `toBeat`. */
export function searchExactly(
  model: ScoreModel,
  { size, toBeat, branches, work }: ExactRequest,
  poll: Poll,
): ExactAnswer {
  const search = new BranchAndBound(model, size, toBeat, work, poll);
  const demands = range(model.weights.length);
  let rest: Branch[] = [];
  for (const branch of branches) {
    if (rest.length > 0) rest.push(branch);
    else rest = search.exploreBranch(branch, demands);
  }
  return { better: search.better, rest, work: work - search.workLeft, hitLimit: search.hitLimit };
}
