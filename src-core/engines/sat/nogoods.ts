import type { Literal } from '../aig';

/** Literals that cannot all hold: `last`, which is likely to be assumed after the others, and those. */
export interface Nogood {
  readonly last: Literal;
  readonly others: readonly Literal[];
}

/** By literal: above 0 where it holds. A solver's values will do, and so will places in a stack. */
export type Holding = Readonly<Int8Array | Int32Array>;

/** Longer lists cost more to scan than they save. */
const MAX_FOR_A_LITERAL = 24;

export function nogoodOf(lowestFirst: readonly Literal[]): Nogood {
  return { last: lowestFirst[lowestFirst.length - 1], others: lowestFirst.slice(0, -1) };
}

export class Nogoods<Entry extends Nogood> {
  /** By `last`. The one that was useful latest comes first. */
  private readonly lists = new Map<Literal, Entry[]>();

  add(nogood: Entry): void {
    const list = this.lists.get(nogood.last);
    if (!list) this.lists.set(nogood.last, [nogood]);
    else if (list.unshift(nogood) > MAX_FOR_A_LITERAL) list.pop();
  }

  /**
   * A nogood that `last` completes, where a literal holds if either table says so. With `all`, it adds every such
   * nogood to that, and does not stop at the first.
   */
  completedBy(last: Literal, holding: Holding, alsoHolding = holding, all?: Entry[]): Entry | undefined {
    const list = this.lists.get(last);
    if (!list) return undefined;
    let completed: Entry | undefined;
    for (let index = 0; index < list.length; index++) {
      const nogood = list[index];
      const { others } = nogood;
      let at = others.length;
      while (at > 0 && (holding[others[at - 1]] > 0 || alsoHolding[others[at - 1]] > 0)) at--;
      if (at > 0) continue;
      for (let place = index; place > 0; place--) list[place] = list[place - 1];
      list[0] = completed = nogood;
      if (!all) break;
      all.push(nogood);
    }
    return completed;
  }

  clear(): void {
    this.lists.clear();
  }
}
