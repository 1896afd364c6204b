import { range } from '../../../engines/arrays';
import type { Poll } from '../../../engines/interrupt';
import type { Random } from '../../../engines/random';
import { FIRST_TEMPERATURE, MOVES_FOR_EACH_PAIR, NEAR_MOVE_PLACES } from '../tuning';

/**
 * Searches for an order of items in which each weighted set has a short span, from its first member to its last. Set i
 * holds item i alone. Every later set is the union of two earlier ones, so one pass computes all spans.
 */
export class Spans {
  static readonly EMPTY = -1;
  readonly weights: number[];
  private readonly members: bigint[];
  private readonly setOfMembers = new Map<string, number>();
  private readonly parts: number[] = [];

  constructor(private readonly itemCount: number) {
    this.members = range(itemCount).map((item) => 1n << BigInt(item));
    this.weights = this.members.map(() => 0);
  }

  union(a: number, b: number): number {
    if (a === Spans.EMPTY || b === Spans.EMPTY || a === b) return Math.max(a, b);
    const members = this.members[a] | this.members[b];
    const key = members.toString(32);
    let set = this.setOfMembers.get(key);
    if (set === undefined) {
      this.setOfMembers.set(key, (set = this.members.push(members) - 1));
      this.weights.push(0);
      this.parts.push(a, b);
    }
    return set;
  }

  sizeOf(set: number): number {
    return this.members[set].toString(2).replaceAll('0', '').length;
  }

  /**
   * Minimises the weighted sum of the spans by simulated annealing. A move shifts a run of items, and may reverse it.
   */
  shorten(work: number, random: Random, poll: Poll): Int32Array {
    const count = this.itemCount;
    const costOf = this.costFunction();
    const moves = Math.min(work / this.members.length, MOVES_FOR_EACH_PAIR * count * (count - 1));
    let order = Int32Array.from(range(count));
    let trial = order.slice();
    let cost = costOf(order);
    for (let move = 0; move < moves; move++) {
      if (move % 256 === 0) poll();
      const length = 1 + Math.floor((random.fraction() ** 3 * count) / 2);
      const from = random.below(count - length + 1);
      const near = Math.max(
        0,
        Math.min(count - length, from + random.below(2 * NEAR_MOVE_PLACES + 1) - NEAR_MOVE_PLACES),
      );
      const to = random.below(2) ? near : random.below(count - length + 1);
      const isReversed = random.below(2) === 1;
      for (let place = 0, other = 0; place < count; place++) {
        if (other === from) other += length;
        if (place < to || place >= to + length) trial[place] = order[other++];
        else trial[place] = order[from + (isReversed ? to + length - 1 - place : place - to)];
      }
      const trialCost = costOf(trial);
      if (trialCost > cost - FIRST_TEMPERATURE * (1 - move / moves) * Math.log(random.fraction())) continue;
      [order, trial, cost] = [trial, order, trialCost];
    }
    return order;
  }

  private costFunction(): (order: Int32Array) => number {
    const weights = Float64Array.from(this.weights);
    const parts = Int32Array.from(this.parts);
    const firsts = new Int32Array(weights.length);
    const lasts = new Int32Array(weights.length);
    return (order) => {
      for (let place = 0; place < order.length; place++) firsts[order[place]] = lasts[order[place]] = place;
      let cost = 0;
      for (let set = order.length, at = 0; set < weights.length; set++, at += 2) {
        firsts[set] = Math.min(firsts[parts[at]], firsts[parts[at + 1]]);
        lasts[set] = Math.max(lasts[parts[at]], lasts[parts[at + 1]]);
        cost += weights[set] * (lasts[set] - firsts[set]);
      }
      return cost;
    };
  }
}
