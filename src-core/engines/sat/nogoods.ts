import type { Literal } from '../aig';

/** Longer lists cost more to scan than they save. */
const MAX_FOR_A_LITERAL = 24;

/** Literals that cannot all hold: `last`, which is likely to be assumed after the others, and those. */
export interface Nogood {
  readonly last: Literal;
  readonly others: readonly Literal[];
}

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
   * Whether `last` completes a nogood, where `places` is above 0 for each literal that holds. With `found`, it
   * adds every such nogood to that, and does not stop at the first.
   */
  isCompletedBy(last: Literal, places: Int32Array, found?: Entry[]): boolean {
    const list = this.lists.get(last);
    if (!list) return false;
    let isCompleted = false;
    for (let index = 0; index < list.length; index++) {
      const nogood = list[index];
      const { others } = nogood;
      let at = others.length;
      while (at > 0 && places[others[at - 1]] > 0) at--;
      if (at > 0) continue;
      for (let place = index; place > 0; place--) list[place] = list[place - 1];
      list[0] = nogood;
      isCompleted = true;
      if (!found) break;
      found.push(nogood);
    }
    return isCompleted;
  }

  clear(): void {
    this.lists.clear();
  }
}
