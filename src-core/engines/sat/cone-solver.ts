import { Aig, equalTo, not, TRUE, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Poll } from '../interrupt';
import { Solver } from './solver';
import type { Guide } from './test-cube';
import { OPEN, type Truth } from './truth';

/** A large graph, with implications between its literals that are already known. */
export interface Theory {
  readonly aig: Aig;
  /** For each literal, one literal that it implies, or FALSE. The array may be shorter than the graph. */
  readonly implied: Int32Array;
}

/**
 * A solver on a small copy of the graph, which holds only the cones that were asked about. This keeps unit propagation
 * out of logic that has no bearing on the question.
 */
export class ConeSolver implements Guide {
  private readonly cones = new Aig();
  /** Its literals are those of the copy. */
  readonly sat: Solver;
  /** For each node of the large graph, the literal of its copy, or 0 if it has none. */
  private copies = new Int32Array(0);
  /** For each node of the copy, its node in the large graph. */
  readonly originals: number[] = [0];

  constructor(
    private readonly theory: Theory,
    poll: Poll,
  ) {
    this.sat = new Solver(this.cones, poll);
  }

  /** Call when the large graph has grown. */
  takeInNewNodes(): void {
    const { size } = this.theory.aig;
    if (size > this.copies.length) this.copies = grown(this.copies, size);
  }

  restart(): void {
    for (const node of this.originals) this.copies[node] = 0;
    this.originals.length = 1;
    this.cones.size = 1;
    this.sat.reset(this.cones);
  }

  /** The copy of a literal, made if need be. */
  take(literal: Literal): Literal {
    if (literal > TRUE && this.copies[literal >> 1] === 0) this.copyWithLemmas(literal >> 1);
    return this.copyOf(literal);
  }

  /** A new literal of the copy that is true when the two are equal. It has no counterpart in the large graph. */
  equality(variable: Literal, other: Literal): Literal {
    const { cones } = this;
    if (other <= TRUE) return equalTo(variable, other);
    this.originals.push(0, 0, 0);
    return cones.unsharedAnd(
      not(cones.unsharedAnd(variable, not(other))),
      not(cones.unsharedAnd(not(variable), other)),
    );
  }

  originalOf(copy: Literal): Literal {
    return 2 * this.originals[copy >> 1] + (copy & 1);
  }

  /** The solver's value for a literal of the large graph. */
  hintFor(literal: Literal): Truth {
    const copy = this.copies[literal >> 1];
    return copy === 0 ? OPEN : (this.sat.values[copy ^ (literal & 1)] as Truth);
  }

  private copyOf(literal: Literal): Literal {
    return this.copies[literal >> 1] ^ (literal & 1);
  }

  private copyWithLemmas(root: number): void {
    const { originals } = this;
    const { implied } = this.theory;
    let next = originals.length;
    this.copy(root);
    for (; next < originals.length; next++) {
      const end = Math.min(2 * originals[next] + 2, implied.length);
      for (let premise = 2 * originals[next]; premise < end; premise++) {
        if (implied[premise] <= TRUE) continue;
        if (this.copies[implied[premise] >> 1] === 0) this.copy(implied[premise] >> 1);
        this.sat.addLemma(this.copyOf(premise), this.copyOf(implied[premise]));
      }
    }
  }

  private copy(root: number): void {
    const { copies, cones, originals } = this;
    const { left, right } = this.theory.aig;
    const stack = [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const a = left[node];
      const b = right[node];
      if (a >= 0 && copies[a >> 1] === 0) stack.push(a >> 1);
      else if (a >= 0 && copies[b >> 1] === 0) stack.push(b >> 1);
      else {
        copies[node] = a < 0 ? cones.variable(b) : cones.unsharedAnd(this.copyOf(a), this.copyOf(b));
        originals.push(node);
        stack.pop();
      }
    }
  }
}
