import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import { IS_FALSE, IS_TRUE, OPEN, type Truth } from './truth';

/** A try fails beyond this depth, so that the real stack cannot overflow. */
const MAX_DEPTH = 1000;
/** And after this many literals, since what was undone may be tried again and again. */
const MAX_WORK_FOR_A_GOAL = 20_000;

/** Values that a cube should agree with. */
export interface Guide {
  hintFor(literal: Literal): Truth;
}

/**
 * Values for some variables, with literals that those make true whatever the other variables are. It grows
 * greedily from a goal down to the variables: nothing is propagated and no earlier choice is taken back. So a
 * success is cheap and is a proof, while a failure proves nothing.
 */
export class TestCube {
  /** The true literals, each after those that it rests on. */
  literals = new Int32Array(1);
  size = 0;
  /** Literals tried so far. */
  work = 0;
  /** A `Truth` by literal. */
  private values = new Int8Array(2);
  /** By literal: it is not tried again while this equals `attempt`. */
  private failedIn = new Int32Array(2);
  private attempt = 0;
  private workLimit = 0;
  /** By literal: about how many variables it takes to make it true (SCOAP controllability). */
  private costs = new Float64Array(2);
  /** By node: 1 when its right operand is the first to try to make false. */
  private prefersRight = new Uint8Array(1);
  /** By variable: the literal that it is bound to, plus one; or 0. */
  private bindings = new Int32Array(1);
  /** Nodes whose preference a guide has changed. */
  private readonly guided = new Set<number>();
  private knownNodes = 1;

  constructor(private readonly aig: Aig) {
    this.values[TRUE] = IS_TRUE;
    this.values[FALSE] = IS_FALSE;
  }

  /** Call when the graph has grown. */
  takeInNewNodes(): void {
    const { left, right, size } = this.aig;
    if (size > this.literals.length) {
      this.literals = grown(this.literals, size);
      const room = this.literals.length;
      this.prefersRight = grown(this.prefersRight, room);
      this.bindings = grown(this.bindings, room);
      this.values = grown(this.values, 2 * room);
      this.failedIn = grown(this.failedIn, 2 * room);
      this.costs = grown(this.costs, 2 * room);
    }
    const { costs } = this;
    for (let node = this.knownNodes; node < size; node++) {
      const a = left[node];
      const b = right[node];
      costs[2 * node] = a < 0 ? 1 : costs[a] + costs[b];
      costs[2 * node + 1] = a < 0 ? 1 : Math.min(costs[a ^ 1], costs[b ^ 1]);
      if (a >= 0) this.preferCheaper(node);
    }
    this.knownNodes = size;
  }

  /** As new, at the cost of what was changed. */
  reset(): void {
    this.undoTo(0);
    for (const node of this.guided) this.preferCheaper(node);
    this.guided.clear();
    this.work = 0;
  }

  valueOf(literal: Literal): Truth {
    return this.values[literal] as Truth;
  }

  /** From now on the variable gets a value only once `literal` has the same; −1 frees it. */
  bind(variable: Literal, literal: Literal): void {
    this.bindings[variable >> 1] = literal + 1;
  }

  /** After a failure the cube is as it was. The choices that a guide leads to are preferred from then on. */
  extend(goal: Literal, guide: Guide | null): boolean {
    if (this.values[goal] !== 0) return this.values[goal] > 0;
    this.attempt++;
    this.workLimit = this.work + MAX_WORK_FOR_A_GOAL;
    return this.justify(goal, MAX_DEPTH, guide);
  }

  /** The caller vouches that the true literals imply this one. */
  accept(literal: Literal): void {
    if (this.values[literal] !== 0) return;
    this.values[literal] = IS_TRUE;
    this.values[literal ^ 1] = IS_FALSE;
    this.literals[this.size++] = literal;
  }

  undoTo(size: number): void {
    const { values, literals } = this;
    for (let at = size; at < this.size; at++) values[literals[at]] = values[literals[at] ^ 1] = OPEN;
    this.size = size;
  }

  private preferCheaper(node: number): void {
    const { left, right } = this.aig;
    this.prefersRight[node] = Number(this.costs[right[node] ^ 1] < this.costs[left[node] ^ 1]);
  }

  /** Takes an open literal. */
  private justify(literal: Literal, depth: number, guide: Guide | null): boolean {
    this.work++;
    if (guide !== null && guide.hintFor(literal) < 0) return false;
    const node = literal >> 1;
    const a = this.aig.left[node];
    if (a >= 0) {
      if (this.failedIn[literal] === this.attempt || depth === 0 || this.work > this.workLimit) return false;
      const { values, size } = this;
      const b = this.aig.right[node];
      let holds: boolean;
      if ((literal & 1) === 0) {
        holds =
          (values[a] | values[b]) >= 0 &&
          (values[a] > 0 || this.justify(a, depth - 1, guide)) &&
          (values[b] === 0 ? this.justify(b, depth - 1, guide) : values[b] > 0);
      } else if ((values[a] | values[b]) < 0) {
        holds = true;
      } else {
        if (guide !== null) this.follow(node, guide.hintFor(b) - guide.hintFor(a));
        const first = this.prefersRight[node] === 1 ? b : a;
        const second = first ^ a ^ b;
        holds =
          (values[first] === 0 && this.justify(first ^ 1, depth - 1, guide)) ||
          (values[second] === 0 && this.justify(second ^ 1, depth - 1, guide));
      }
      if (!holds) {
        this.undoTo(size);
        this.failedIn[literal] = this.attempt;
        return false;
      }
    } else if (this.bindings[node] > 0) {
      const bound = (this.bindings[node] - 1) ^ (literal & 1);
      if (this.values[bound] === 0 ? !this.justify(bound, depth, guide) : this.values[bound] < 0)
        return false;
    }
    this.accept(literal);
    return true;
  }

  /** `lead` is negative when the guide has the right operand nearer to false than the left. */
  private follow(node: number, lead: number): void {
    if (lead === 0 || this.prefersRight[node] === Number(lead < 0)) return;
    this.prefersRight[node] ^= 1;
    this.guided.add(node);
  }
}
