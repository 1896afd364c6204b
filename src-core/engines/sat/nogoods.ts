import type { Literal } from '../aig';

/** Longer lists cost more to scan than they save. */
const MOST_FOR_A_LITERAL = 24;

/** Sets of literals that cannot all hold, each filed under the one that is likely to be assumed last. */
export class Nogoods {
  /** The other literals of each set; the set that was useful last comes first. */
  private readonly byLiteral = new Map<Literal, Literal[][]>();

  add(last: Literal, others: Literal[]): void {
    const sets = this.byLiteral.get(last);
    if (!sets) this.byLiteral.set(last, [others]);
    else if (sets.unshift(others) > MOST_FOR_A_LITERAL) sets.pop();
  }

  /** `places` is above 0 for each literal that holds. */
  refutes(last: Literal, places: Int32Array): boolean {
    const sets = this.byLiteral.get(last);
    if (!sets) return false;
    for (let index = 0; index < sets.length; index++) {
      const others = sets[index];
      let at = others.length;
      while (at > 0 && places[others[at - 1]] > 0) at--;
      if (at > 0) continue;
      for (; index > 0; index--) sets[index] = sets[index - 1];
      sets[0] = others;
      return true;
    }
    return false;
  }

  clear(): void {
    this.byLiteral.clear();
  }
}
