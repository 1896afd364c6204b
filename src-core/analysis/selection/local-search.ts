/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the optimistic score. One move can add all the
 * flip-flops that a fault still needs.
 */
import { untilLimit, type Poll } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import type { ScoreModel } from './score-model';
import { ScoredSet } from './scored-set';
import { COOLING, FIRST_TEMPERATURE, MAX_TOURNAMENT } from './tuning';

export interface Candidate {
  readonly members: readonly number[];
  /** Optimistic. */
  readonly score: number;
}

class Annealer {
  readonly set: ScoredSet;
  private readonly undo: number[] = [];
  /** For each flip-flop, the number of the move that last added or dropped it. */
  private readonly changedIn: Int32Array;
  private move = 0;

  constructor(
    private readonly model: ScoreModel,
    private readonly size: number,
    private readonly random: Random,
  ) {
    this.set = new ScoredSet(model);
    this.changedIn = new Int32Array(model.flipFlops);
  }

  /** Changes the set and brings it back to size. `takeBack` undoes it. */
  shake(): void {
    const { set, random } = this;
    this.move++;
    this.undo.length = 0;
    const kind = random.below(4);
    if (kind < 2 && set.size > 0) this.dropGroup();
    if (kind > 0)
      do this.meetDemand();
      while (random.below(3) === 0);
    for (let extra = random.below(3); set.size < this.size || extra-- > 0;) if (!this.addBest()) break;
    // In half of the moves, flip-flops just added cannot be dropped. That admits a group which pays off only after
    // later moves complete it.
    const spareNewcomers = random.below(2) === 0;
    while (set.size > this.size) this.dropWeakest(spareNewcomers);
  }

  takeBack(): void {
    for (const flipFlop of this.undo.reverse()) this.set.toggle(flipFlop);
  }

  private toggle(flipFlop: number): void {
    this.set.toggle(flipFlop);
    this.undo.push(flipFlop);
    this.changedIn[flipFlop] = this.move;
  }

  /** Drops a random member, and any others that lose at least half of their value without it. */
  private dropGroup(): void {
    const { set } = this;
    const members = set.members();
    const before = members.map((member) => set.loss[member]);
    set.work += this.model.flipFlops;
    this.toggle(members[this.random.below(members.length)]);
    members.forEach((member, at) => {
      if (set.has[member] === 1 && 2 * set.loss[member] <= before[at]) this.toggle(member);
    });
  }

  private meetDemand(): void {
    const { set, random } = this;
    const { weights, coresOfDemand, membersOfCore } = this.model;
    let chosen = -1;
    let best = 0;
    for (let tries = 2 + random.below(MAX_TOURNAMENT); tries > 0; tries--) {
      const demand = random.below(weights.length);
      const missing = set.missing[demand];
      const promise =
        missing === 0 || missing > this.size ? 0 : (random.fraction() * weights[demand]) / missing;
      if (promise > best) [best, chosen] = [promise, demand];
    }
    set.work += 4 * MAX_TOURNAMENT;
    if (chosen < 0) return;
    for (let at = coresOfDemand.start[chosen]; at < coresOfDemand.start[chosen + 1]; at++) {
      const core = coresOfDemand.items[at];
      const first = membersOfCore.start[core];
      if (set.hits[core] === 0)
        this.toggle(membersOfCore.items[first + random.below(membersOfCore.start[core + 1] - first)]);
    }
  }

  private addBest(): boolean {
    const { has, gain } = this.set;
    let best = -1;
    let most = 0;
    for (let flipFlop = 0; flipFlop < has.length; flipFlop++) {
      if (gain[flipFlop] > most && this.changedIn[flipFlop] !== this.move) {
        most = gain[flipFlop];
        best = flipFlop;
      }
    }
    this.set.work += has.length >> 2;
    if (best >= 0) this.toggle(best);
    return best >= 0;
  }

  private dropWeakest(spareNewcomers: boolean): void {
    const { has, loss } = this.set;
    const from = this.random.below(has.length);
    let weakest = -1;
    let least = Infinity;
    for (let step = 0; step < has.length; step++) {
      const flipFlop = from + step < has.length ? from + step : from + step - has.length;
      if (has[flipFlop] === 0) continue;
      const worth = loss[flipFlop] + (spareNewcomers && this.changedIn[flipFlop] === this.move ? 1e12 : 0);
      if (worth < least) {
        least = worth;
        weakest = flipFlop;
      }
    }
    this.set.work += has.length >> 1;
    this.toggle(weakest);
  }
}

export interface SearchRequest {
  readonly size: number;
  /** The search goes on from the best of these. */
  readonly starts: readonly (readonly number[])[];
  /** In the units of `ScoredSet.work`. */
  readonly work: number;
}

/** At a limit it gives the best set so far. */
export function anneal(
  model: ScoreModel,
  { size, starts, work }: SearchRequest,
  random: Random,
  poll: Poll,
): Candidate {
  const annealer = new Annealer(model, size, random);
  const { set } = annealer;
  let best: Candidate = { members: [], score: set.score };
  for (const members of starts) {
    set.become(members);
    if (set.score > best.score) best = { members, score: set.score };
  }
  set.become(best.members);
  set.work = 0;
  const most = model.weights.reduce((total, weight) => total + weight, model.baseWeight);
  const hottest = (FIRST_TEMPERATURE * Math.max(best.score - model.baseWeight, 1)) / Math.max(size, 1);
  untilLimit(() => {
    for (let moves = 0; set.work < work && best.score < most && size > 0; moves++) {
      if (moves % 16 === 0) poll();
      const before = set.score;
      annealer.shake();
      if (set.score > best.score) best = { members: set.members(), score: set.score };
      const temperature = hottest * COOLING ** (set.work / work);
      if (set.score < before + temperature * Math.log(random.fraction())) annealer.takeBack();
    }
  });
  return best;
}
