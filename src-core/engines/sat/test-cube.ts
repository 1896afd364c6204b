import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import { IS_FALSE, IS_TRUE, OPEN, type Truth } from './truth';
import { MAX_JUSTIFICATION_DEPTH, MAX_JUSTIFICATION_WORK } from './tuning';

/** Values that a cube should agree with. */
export interface Guide {
  hintFor(literal: Literal): Truth;
}

/**
 * A test cube: values for some variables, with the literals that they make true whatever the other variables are. It
 * grows by greedy justification from a goal back to the variables. Nothing is propagated, and the choices for earlier
 * goals are never undone. So a success is cheap and is a proof, while a failure proves nothing.
 */
export class TestCube {
  /** The true literals. Each comes after the literals that justify it. */
  literals = new Int32Array(1);
  size = 0;
  /** Literals tried so far. */
  work = 0;
  /** A `Truth` by literal. */
  private values = new Int8Array(2);
  /** For each literal, the last `attempt` that failed to justify it, so that one attempt tries it only once. */
  private failedIn = new Int32Array(2);
  private attempt = 0;
  private workLimit = 0;
  /**
   * For each literal, its SCOAP controllability (Goldstein, 1979): about how many variables must be set to make it
   * true.
   */
  private costs = new Float64Array(2);
  /** Either operand can justify an AND as false. For each node: 1 to try the right operand first, 0 for the left. */
  private prefersRight = new Uint8Array(1);
  /** For each variable, the literal that it must equal, plus one; 0 if it is free. See `bind`. */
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

  /** Restores the initial state, in time proportional to what has changed. */
  reset(): void {
    this.undoTo(0);
    for (const node of this.guided) this.preferCheaper(node);
    this.guided.clear();
    this.work = 0;
  }

  valueOf(literal: Literal): Truth {
    return this.values[literal] as Truth;
  }

  /**
   * Ties a variable to a literal: setting the variable then requires justifying the literal at the same value. −1
   * unties it.
   */
  bind(variable: Literal, literal: Literal): void {
    this.bindings[variable >> 1] = literal + 1;
  }

  /**
   * Justifies one more goal, or leaves the cube unchanged and returns false. Choices made on a guide's advice are
   * preferred from then on.
   */
  extend(goal: Literal, guide: Guide | null): boolean {
    if (this.values[goal] !== 0) return this.values[goal] > 0;
    this.attempt++;
    this.workLimit = this.work + MAX_JUSTIFICATION_WORK;
    return this.justify(goal, MAX_JUSTIFICATION_DEPTH, guide);
  }

  /** Adds a literal without justifying it. The caller guarantees that the cube implies it. */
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

  /** Justifies a literal that has no value yet. */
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

  /** Prefers the operand that is false, or else unassigned, in the guide. A negative `lead` picks the right one. */
  private follow(node: number, lead: number): void {
    if (lead === 0 || this.prefersRight[node] === Number(lead < 0)) return;
    this.prefersRight[node] ^= 1;
    this.guided.add(node);
  }
}
