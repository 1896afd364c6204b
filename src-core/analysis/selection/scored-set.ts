import type { ScoreModel } from './score-model';

/** A set of flip-flops whose optimistic score, and what each single change would do to it, are kept current. */
export class ScoredSet {
  readonly has: Uint8Array;
  size = 0;
  score: number;
  /** Array entries touched so far: a measure of work that does not depend on the machine. */
  work = 0;
  /** For each demand, how many of its cores the set misses. */
  readonly missing: Int32Array;
  /** For each core, how many of its members the set has. */
  readonly hits: Int32Array;
  /**
   * For each flip-flop, about how much the score falls if it is dropped, or rises if it is added. Overlapping cores
   * count twice.
   */
  readonly loss: Float64Array;
  readonly gain: Float64Array;
  /**
   * The XOR of each demand's missed cores, and of each core's selected members. When only one is left, the XOR is that
   * one.
   */
  private readonly missedCore: Int32Array;
  private readonly heldMember: Int32Array;
  /** For each core, the total weight of the met demands that contain it. */
  private readonly metWeight: Int32Array;
  /**
   * Work arrays: the demands that a toggle turns met or unmet, and those that it moves to or from missing exactly one
   * core.
   */
  private readonly turned: Int32Array;
  private readonly near: Int32Array;

  constructor(readonly model: ScoreModel) {
    const { flipFlops, weights, coresOfDemand, membersOfCore } = model;
    const cores = membersOfCore.start.length - 1;
    this.has = new Uint8Array(flipFlops);
    this.score = model.baseWeight;
    this.missing = new Int32Array(weights.length);
    this.missedCore = new Int32Array(weights.length);
    this.turned = new Int32Array(weights.length + 1);
    this.near = new Int32Array(weights.length + 1);
    this.hits = new Int32Array(cores);
    this.heldMember = new Int32Array(cores);
    this.metWeight = new Int32Array(cores);
    this.loss = new Float64Array(flipFlops);
    this.gain = new Float64Array(flipFlops);
    for (let demand = 0; demand < weights.length; demand++) {
      for (let at = coresOfDemand.start[demand]; at < coresOfDemand.start[demand + 1]; at++) {
        this.missing[demand]++;
        this.missedCore[demand] ^= coresOfDemand.items[at];
      }
      if (this.missing[demand] === 1) this.addGain(this.missedCore[demand], weights[demand]);
    }
  }

  members(): number[] {
    const { has } = this;
    const members: number[] = [];
    for (let flipFlop = 0; flipFlop < has.length; flipFlop++) if (has[flipFlop] === 1) members.push(flipFlop);
    return members;
  }

  become(members: readonly number[]): void {
    const wanted = new Set(members);
    for (const flipFlop of this.members()) if (!wanted.has(flipFlop)) this.toggle(flipFlop);
    for (const flipFlop of members) if (this.has[flipFlop] === 0) this.toggle(flipFlop);
  }

  toggle(flipFlop: number): void {
    const { hits, heldMember, metWeight, loss } = this;
    const { start, items } = this.model.coresOfFlipFlop;
    const step = this.has[flipFlop] === 0 ? 1 : -1;
    this.has[flipFlop] ^= 1;
    this.size += step;
    this.work += start[flipFlop + 1] - start[flipFlop];
    for (let at = start[flipFlop]; at < start[flipFlop + 1]; at++) {
      const core = items[at];
      if (hits[core] === 1) loss[heldMember[core]] -= metWeight[core];
      hits[core] += step;
      heldMember[core] ^= flipFlop;
      if (hits[core] === 1) loss[heldMember[core]] += metWeight[core];
      if (hits[core] === (step > 0 ? 1 : 0)) this.toggleCore(core, step);
    }
  }

  /**
   * Updates the demands of a core that became hit or missed. The loop is branch-free, since such branches would be
   * unpredictable.
   */
  private toggleCore(core: number, step: number): void {
    const { missing, missedCore, turned, near } = this;
    const { weights, demandsOfCore } = this.model;
    const { start, items } = demandsOfCore;
    const end = start[core + 1];
    const isDropped = step >>> 31;
    let turnedCount = 0;
    let nearCount = 0;
    this.work += end - start[core];
    for (let at = start[core]; at < end; at++) {
      const demand = items[at];
      const otherMissing = (missing[demand] -= step) - isDropped;
      missedCore[demand] ^= core;
      turned[turnedCount] = near[nearCount] = demand;
      turnedCount += (otherMissing - 1) >>> 31;
      nearCount += ((otherMissing ^ 1) - 1) >>> 31;
    }
    for (let at = 0; at < nearCount; at++)
      this.addGain(missedCore[near[at]] ^ (isDropped * core), step * weights[near[at]]);
    this.addGain(core, -this.addMet(turnedCount, step));
  }

  private addGain(core: number, weight: number): void {
    const { start, items } = this.model.membersOfCore;
    if (core < this.has.length) this.gain[core] += weight;
    else for (let at = start[core]; at < start[core + 1]; at++) this.gain[items[at]] += weight;
  }

  /** Scores the first `count` demands of `turned` as met (`step` 1) or unmet (−1). Returns the change in score. */
  private addMet(count: number, step: number): number {
    const { hits, heldMember, metWeight, loss, turned } = this;
    const { weights, coresOfDemand } = this.model;
    const { start, items } = coresOfDemand;
    let change = 0;
    let work = 0;
    for (let index = 0; index < count; index++) {
      const demand = turned[index];
      const weight = step * weights[demand];
      const end = start[demand + 1];
      change += weight;
      work += end - start[demand];
      for (let at = start[demand]; at < end; at++) {
        const core = items[at];
        metWeight[core] += weight;
        if (hits[core] === 1) loss[heldMember[core]] += weight;
      }
    }
    this.score += change;
    this.work += work;
    return change;
  }
}
