/**
 * A `LazyTrail` for `Solver`, where each question needs a small part of a large graph. The graph may grow, so every
 * node of it is a scratch node. Nodes stay attached, since the next question is likely to need the same ones.
 */
import { Aig, FALSE, type Literal } from '../aig';
import { grown } from '../arrays';
import { LazyTrail } from './lazy-trail';

export class SparseTrail extends LazyTrail {
  override readonly isSparse = true;
  /** For each literal, one literal that it implies, or FALSE. */
  private implied = new Int32Array(0);

  constructor() {
    super(new Aig(), 1, { expand: () => undefined });
  }

  override addNodes({ left, right, size }: Aig, from: number): void {
    this.growTo(size);
    if (2 * size > this.implied.length) this.implied = grown(this.implied, 2 * size);
    for (let node = from; node < size; node++) this.addNode(left[node], right[node]);
  }

  /** Only the first lemma of each premise is kept, and it propagates forwards only (no contrapositive). */
  override addLemma(premise: Literal, conclusion: Literal): void {
    this.implied[premise] ||= conclusion;
  }

  override propagate(): boolean {
    this.unjustifiedCount = 0;
    return super.propagate();
  }

  protected override propagateDown(literal: Literal): boolean {
    const implied = this.implied[literal];
    if (implied !== FALSE) {
      if (this.values[implied] < 0) return this.fail(implied, literal ^ 1, FALSE);
      if (this.values[implied] === 0) this.assign(implied, literal ^ 1, FALSE);
    }
    return super.propagateDown(literal);
  }
}
