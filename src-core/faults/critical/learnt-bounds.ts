/** A learnt bound on a node: while all the `grounds` are true, no testable path arrives there later than `bound`. */
import type { Literal } from '../../engines/aig';
import type { Node } from './cone-graph';
import { MAX_BOUNDS_FOR_A_NODE, MAX_GROUNDS_OF_A_BOUND } from './tuning';

export interface LearntBound {
  readonly bound: number;
  readonly grounds: Literal[];
}

export class LearntBounds {
  /** Counted work: the literals examined so far. */
  work = 0;
  /** For each node, its bounds, the most recently useful first. */
  private readonly lists: (LearntBound[] | undefined)[] = [];

  add(node: Node, learnt: LearntBound): void {
    if (learnt.bound >= node.bound || learnt.grounds.length > MAX_GROUNDS_OF_A_BOUND) return;
    if (learnt.grounds.length === 0) {
      node.bound = learnt.bound;
      return;
    }
    while (this.lists.length <= node.number) this.lists.push(undefined);
    const list = (this.lists[node.number] ??= []);
    if (list.unshift(learnt) > MAX_BOUNDS_FOR_A_NODE) list.pop();
  }

  /** A learnt bound of at most `latest` whose grounds are all true in `values`. */
  find(node: Node, latest: number, values: Readonly<Int8Array>): LearntBound | undefined {
    const list = node.number < this.lists.length ? this.lists[node.number] : undefined;
    if (!list) return undefined;
    for (let index = 0; index < list.length; index++) {
      const learnt = list[index];
      if (learnt.bound > latest) continue;
      const { grounds } = learnt;
      let at = 0;
      while (at < grounds.length && values[grounds[at]] > 0) at++;
      this.work += at + 1;
      if (at < grounds.length) {
        // The literal that failed is likely to fail the next time too.
        const failed = grounds[at];
        grounds[at] = grounds[0];
        grounds[0] = failed;
        continue;
      }
      for (let place = index; place > 0; place--) list[place] = list[place - 1];
      return (list[0] = learnt);
    }
    return undefined;
  }
}
