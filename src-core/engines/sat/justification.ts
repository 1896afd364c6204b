import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Trail } from './trail';

/**
 * Justification as in structural ATPG: traces the goals back to variables that make them true. The solver decides only
 * those, so a call's cost depends on what the goals need and not on the size of their cones. The other variables stay
 * unassigned, which makes the model a test cube.
 */
export class Justification {
  /**
   * The true literals that the goals depend on. Those before `followed` are justified by later ones, or are variables.
   */
  needed = new Int32Array(0);
  size = 0;
  followed = 0;
  private isNeeded = new Uint8Array(0);

  constructor(
    private aig: Aig,
    private readonly trail: Trail,
  ) {}

  reserve(nodes: number): void {
    if (nodes <= this.needed.length) return;
    this.needed = grown(this.needed, nodes);
    this.isNeeded = grown(this.isNeeded, nodes);
  }

  reset(aig: Aig): void {
    this.aig = aig;
    this.undoTo(0, 0);
    this.require(TRUE);
    this.followed = 1;
  }

  needs(node: number): boolean {
    return this.isNeeded[node] === 1;
  }

  require(literal: Literal): void {
    if (this.isNeeded[literal >> 1] === 1) return;
    this.isNeeded[literal >> 1] = 1;
    this.needed[this.size++] = literal;
  }

  undoTo(size: number, followed: number): void {
    const { needed, isNeeded } = this;
    for (let at = size; at < this.size; at++) isNeeded[needed[at] >> 1] = 0;
    this.size = size;
    this.followed = followed;
  }

  /** An unassigned literal that would justify the next unjustified node, or FALSE when every goal is justified. */
  nextChoice(): Literal {
    const { left, right } = this.aig;
    const { values, phases } = this.trail;
    const { needed, isNeeded } = this;
    for (; this.followed < this.size; this.followed++) {
      const literal = needed[this.followed];
      const a = left[literal >> 1];
      if (a < 0) continue;
      const b = right[literal >> 1];
      if ((literal & 1) === 0) {
        this.require(a);
        this.require(b);
      } else if (values[a] < 0) {
        if (values[b] >= 0 || isNeeded[b >> 1] === 0) this.require(a ^ 1);
      } else if (values[b] < 0) {
        this.require(b ^ 1);
      } else {
        // Phase saving: prefer the operand that was false last time.
        return phases[a >> 1] === (a ^ 1) ? a ^ 1 : b ^ 1;
      }
    }
    return FALSE;
  }
}
