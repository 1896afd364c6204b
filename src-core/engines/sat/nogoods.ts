import type { Literal } from '../aig';
import { MAX_NOGOODS_PER_LITERAL } from './tuning';

/** Literals that cannot all be true. `last` is the one that is likely to be assumed last, and indexes the nogood. */
export interface Nogood {
  readonly last: Literal;
  readonly others: readonly Literal[];
}

/** For each literal, a number above 0 if it is true. A solver's values and a stack's places both fit this. */
export type Holding = Readonly<Int8Array | Int32Array>;

export function nogoodOf(lowestFirst: readonly Literal[]): Nogood {
  return { last: lowestFirst[lowestFirst.length - 1], others: lowestFirst.slice(0, -1) };
}

export class Nogoods<Entry extends Nogood> {
  /** The nogoods of each `last` literal, the most recently useful first. */
  private readonly lists = new Map<Literal, Entry[]>();

  add(nogood: Entry): void {
    const list = this.lists.get(nogood.last);
    if (!list) this.lists.set(nogood.last, [nogood]);
    else if (list.unshift(nogood) > MAX_NOGOODS_PER_LITERAL) list.pop();
  }

  /**
   * Finds a nogood of `last` whose other literals are all true in one table or the other. With `all`, it does not stop
   * at the first, and appends each to that list.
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
