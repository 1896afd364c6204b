import { grown } from '../arrays';

/** For each literal, a growing list of integer pairs. All lists share one array, so a scan stays in the cache. */
export class PairLists {
  pairs = new Int32Array(4096);
  /** Two entries for each literal: where its list begins and ends in `pairs`. */
  bounds = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;

  reserve(literals: number): void {
    this.bounds = grown(this.bounds, 2 * literals);
    this.limits = grown(this.limits, literals);
  }

  add(literal: number, first: number, second: number): void {
    if (this.bounds[2 * literal + 1] === this.limits[literal]) this.relocate(literal);
    const end = this.bounds[2 * literal + 1];
    this.pairs[end] = first;
    this.pairs[end + 1] = second;
    this.bounds[2 * literal + 1] = end + 2;
  }

  /** Takes out the pair that begins with `first`, which must be there. The order of the list changes. */
  remove(literal: number, first: number): void {
    const { pairs } = this;
    const last = (this.bounds[2 * literal + 1] -= 2);
    let at = last;
    while (pairs[at] !== first) at -= 2;
    pairs[at] = pairs[last];
    pairs[at + 1] = pairs[last + 1];
  }

  /** Empties every list. Those from `literals` on must be empty already. */
  clear(literals = this.limits.length): void {
    this.bounds.fill(0, 0, 2 * literals);
    this.limits.fill(0, 0, literals);
    this.used = 0;
  }

  private relocate(literal: number): void {
    const begin = this.bounds[2 * literal];
    const length = this.bounds[2 * literal + 1] - begin;
    const room = Math.max(8, 2 * length);
    if (this.used + room > this.pairs.length) this.pairs = grown(this.pairs, this.used + room);
    const { pairs, used } = this;
    for (let offset = 0; offset < length; offset++) pairs[used + offset] = pairs[begin + offset];
    this.bounds[2 * literal] = used;
    this.bounds[2 * literal + 1] = used + length;
    this.limits[literal] = this.used += room;
  }
}
