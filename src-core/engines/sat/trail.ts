/** A partial assignment, the clauses, and unit propagation with two watched literals (Moskewicz and others, 2001). */
import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import { invariant } from '../invariant';
import { PairLists } from './pair-lists';

/**
 * A reason, or a conflict, is a pair of integers. For a clause of up to three literals they are its other,
 * false literals, padded with FALSE. Otherwise the first is one of these, and for `LONG` the second is the clause.
 */
export const LONG = -1;
export const DECIDED = -2;
export const ASSUMED = -3;

/** A long clause lies in `clauses` as its size, its glue, then its literals; the first two are watched. */
export const HEADER = 2;

export class Trail {
  /** See `SparseTrail`. */
  readonly isSparse: boolean = false;
  /** For each literal: 1 true, −1 false, 0 unassigned. */
  values = new Int8Array(0);
  /** Each assigned node's decision level. `reasons` has a pair of integers for each node. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** Each node's saved phase: its literal that was true last, or 0. */
  phases = new Int32Array(0);
  /** The true literals, oldest first. */
  literals = new Int32Array(0);
  size = 0;
  level = 0;
  /** Literals propagated so far: a measure of work that does not depend on the machine. */
  propagations = 0;
  /** After a failed `propagate`: a false literal, and the reason that would make it true. */
  readonly conflict = new Int32Array(3);
  clauses = new Int32Array(1024);
  longClauses: number[] = [];
  private clausesEnd = 0;
  protected propagated = 0;
  /** Binary and ternary clauses. For each literal, the pairs (a, b) such that the literal implies a ∨ b. */
  private readonly short = new PairLists();
  /** For each literal, the long clauses that watch its negation, each with a blocking literal. */
  protected readonly watches = new PairLists();

  constructor() {
    this.reserve(256);
    this.values[TRUE] = 1;
    this.values[FALSE] = -1;
  }

  reserve(nodes: number): void {
    if (nodes <= this.levels.length) return;
    this.levels = grown(this.levels, nodes);
    const room = this.levels.length;
    this.phases = grown(this.phases, room);
    this.literals = grown(this.literals, room);
    this.values = grown(this.values, 2 * room);
    this.reasons = grown(this.reasons, 2 * room);
    this.short.reserve(2 * room);
    this.watches.reserve(2 * room);
  }

  /** Restores the initial state, and keeps the arrays. `nodes` is how many were in use. */
  reset(nodes: number): void {
    this.undoTo(0);
    this.phases.fill(0, 0, nodes);
    this.short.clear(2 * nodes);
    this.watches.clear(2 * nodes);
    this.longClauses = [];
    this.level = this.propagations = this.clausesEnd = 0;
  }

  /** Adds a ternary clause, or a binary one if `c` is FALSE. */
  addShortClause(a: Literal, b: Literal, c: Literal): void {
    this.short.add(a ^ 1, b, c);
    this.short.add(b ^ 1, a, c);
    if (c !== FALSE) this.short.add(c ^ 1, a, b);
  }

  /** Adds the Tseitin clauses of the graph's nodes, starting at node `from`. */
  addNodes(aig: Aig, from: number): void {
    for (let node = from; node < aig.size; node++) {
      if (aig.isVariable(node)) continue;
      this.addShortClause(2 * node + 1, aig.left[node], FALSE);
      this.addShortClause(2 * node + 1, aig.right[node], FALSE);
      this.addShortClause(2 * node, aig.left[node] ^ 1, aig.right[node] ^ 1);
    }
  }

  addLemma(premise: Literal, conclusion: Literal): void {
    this.addShortClause(premise ^ 1, conclusion, FALSE);
  }

  addLongClause(literals: ArrayLike<Literal>, glue: number): number {
    invariant(literals.length >= 2, 'a long clause has two literals to watch');
    const clause = this.clausesEnd;
    this.clausesEnd += HEADER + literals.length;
    if (this.clausesEnd > this.clauses.length) this.clauses = grown(this.clauses, this.clausesEnd);
    this.clauses[clause] = literals.length;
    this.clauses[clause + 1] = glue;
    for (let at = 0; at < literals.length; at++) this.clauses[clause + HEADER + at] = literals[at];
    this.watches.add(literals[0] ^ 1, clause, literals[1]);
    this.watches.add(literals[1] ^ 1, clause, literals[0]);
    this.longClauses.push(clause);
    return clause;
  }

  /**
   * Keeps the `given` long clauses, whose glue is 0, and the half of the others with the lowest glue. Call it only
   * at level 0, where no reason is read again.
   */
  forgetHalf(given = 0): void {
    invariant(this.level === 0, 'clauses are deleted only at level 0');
    const old = this.clauses;
    const best = this.longClauses.sort((a, b) => old[a + 1] - old[b + 1] || b - a);
    this.clauses = new Int32Array(old.length);
    this.clausesEnd = 0;
    this.longClauses = [];
    this.watches.clear();
    for (const clause of best.slice(0, (best.length + given) >> 1)) {
      this.addLongClause(old.subarray(clause + HEADER, clause + HEADER + old[clause]), old[clause + 1]);
    }
  }

  /** Deletes the long clauses, from index `from` on, that have a literal of `bound` or above. Only at level 0. */
  forgetAbove(bound: Literal, from: number): void {
    invariant(this.level === 0, 'clauses are deleted only at level 0');
    const { clauses, watches } = this;
    const latest = this.longClauses.splice(from);
    if (latest.length > 0) this.clausesEnd = latest[0];
    for (const clause of latest) {
      const first = clause + HEADER;
      const end = first + clauses[clause];
      watches.remove(clauses[first] ^ 1, clause);
      watches.remove(clauses[first + 1] ^ 1, clause);
      let at = first;
      while (at < end && clauses[at] < bound) at++;
      if (at === end) this.addLongClause(clauses.slice(first, end), clauses[clause + 1]);
    }
  }

  assign(literal: Literal, reasonA: number, reasonB: number): void {
    const node = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[node] = this.level;
    this.reasons[2 * node] = reasonA;
    this.reasons[2 * node + 1] = reasonB;
    this.literals[this.size++] = literal;
  }

  undoTo(size: number): void {
    const { values, literals, phases } = this;
    for (let at = this.size - 1; at >= size; at--) {
      const literal = literals[at];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[literal >> 1] = literal;
    }
    this.size = size;
    if (this.propagated > size) this.propagated = size;
  }

  /** False at a conflict. */
  propagate(): boolean {
    const { values, literals } = this;
    const { pairs, bounds } = this.short;
    const watchBounds = this.watches.bounds;
    const from = this.propagated;
    let next = from;
    let isConsistent = true;
    scan: while (next < this.size) {
      const literal = literals[next++];
      const end = bounds[2 * literal + 1];
      for (let at = bounds[2 * literal]; at < end; at += 2) {
        const a = pairs[at];
        const b = pairs[at + 1];
        const total = values[a] + values[b];
        if (total >= 0) continue;
        if (total === -2) {
          isConsistent = this.fail(a, literal ^ 1, b);
          break scan;
        }
        if (values[a] === 0) this.assign(a, literal ^ 1, b);
        else this.assign(b, literal ^ 1, a);
      }
      if (watchBounds[2 * literal] !== watchBounds[2 * literal + 1] && !this.visitWatches(literal)) {
        isConsistent = false;
        break;
      }
    }
    this.propagated = next;
    this.propagations += next - from;
    return isConsistent;
  }

  protected fail(literal: Literal, reasonA: number, reasonB: number): false {
    this.conflict[0] = literal;
    this.conflict[1] = reasonA;
    this.conflict[2] = reasonB;
    return false;
  }

  protected visitWatches(literal: Literal): boolean {
    const { values, clauses, watches } = this;
    const { bounds } = watches;
    let { pairs } = watches;
    let end = bounds[2 * literal + 1];
    let isConsistent = true;
    for (let at = bounds[2 * literal]; at < end && isConsistent; at += 2) {
      if (values[pairs[at + 1]] > 0) continue;
      const clause = pairs[at];
      const first = clause + HEADER;
      const other = clauses[first] ^ clauses[first + 1] ^ literal ^ 1;
      pairs[at + 1] = other;
      if (values[other] > 0) continue;
      const last = first + clauses[clause];
      let free = first + 2;
      while (free < last && values[clauses[free]] < 0) free++;
      clauses[first] = other;
      if (free === last) {
        clauses[first + 1] = literal ^ 1;
        if (values[other] === 0) this.assign(other, LONG, clause);
        else isConsistent = this.fail(other, LONG, clause);
        continue;
      }
      clauses[first + 1] = clauses[free];
      clauses[free] = literal ^ 1;
      watches.add(clauses[first + 1] ^ 1, clause, other);
      pairs = watches.pairs;
      end -= 2;
      pairs[at] = pairs[end];
      pairs[at + 1] = pairs[end + 1];
      at -= 2;
    }
    bounds[2 * literal + 1] = end;
    return isConsistent;
  }
}
