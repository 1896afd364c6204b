/**
 * Unit propagation directly on the AND nodes of a graph, with no clauses for them. A node is attached, and so takes
 * part, only once a value reaches it from a fan-out. Logic that a question never touches costs nothing.
 */
import { FALSE, type Aig, type Literal } from '../aig';
import { invariant } from '../invariant';
import { grown } from '../arrays';
import { Trail } from './trail';

/** Markers that stand in place of a node's first operand. */
export const VARIABLE = -1;
export const DEFERRED = -2;

/** Gives a deferred node its operands, by `define`. */
export interface Definer {
  expand(node: number, tag: number): void;
}

export class LazyTrail extends Trail {
  /** Two operands for each node. For a node of the graph, the first is the one that is cheaper to make false. */
  operands: Int32Array;
  /** The graph's nodes lie below `firstScratch`, and the scratch nodes from there up to `nodeCount`. */
  readonly firstScratch: number;
  nodeCount: number;
  /**
   * The fan-outs within the graph: node n's lie in `readerPlaces` from `readerStart[n]` on, as indexes into `operands`.
   */
  private readerStart: Int32Array;
  private readonly readerPlaces: Int32Array;
  /**
   * The fan-outs among the nodes that were attached one by one, as linked lists of indexes into `operands`. 0 ends a
   * list.
   */
  private firstReader: Int32Array;
  private nextReader: Int32Array;
  private isAttached: Uint8Array;
  private attached: Int32Array;
  private attachedCount = 0;
  /**
   * Set by `attachCones`. Fan-outs within the graph then come from `readerPlaces`, which is faster when many are
   * attached, and `attached` no longer lists them all.
   */
  private hasWholeCones = false;
  /**
   * New J-frontier nodes: false, with both operands unassigned when they were propagated. The solver empties the list.
   */
  unjustified: Int32Array;
  unjustifiedCount = 0;

  constructor(
    aig: Aig,
    public capacity: number,
    private readonly definer: Definer,
  ) {
    super();
    this.reserve(capacity);
    this.firstScratch = this.nodeCount = aig.size;
    this.operands = new Int32Array(2 * capacity);
    this.firstReader = new Int32Array(capacity);
    this.nextReader = new Int32Array(2 * capacity);
    this.isAttached = new Uint8Array(capacity);
    this.attached = new Int32Array(capacity);
    this.unjustified = new Int32Array(capacity);
    this.readerStart = new Int32Array(capacity + 1);
    this.readerPlaces = new Int32Array(2 * aig.size);
    this.copyCheaperFirst(aig);
    this.listReaders();
  }

  /** Makes room for this many nodes in all. */
  protected growTo(nodes: number): void {
    if (nodes <= this.capacity) return;
    this.capacity = Math.max(nodes, 2 * this.capacity);
    this.operands = grown(this.operands, 2 * nodes);
    this.nextReader = grown(this.nextReader, 2 * nodes);
    this.firstReader = grown(this.firstReader, nodes);
    this.isAttached = grown(this.isAttached, nodes);
    this.attached = grown(this.attached, nodes);
    this.unjustified = grown(this.unjustified, nodes);
    this.readerStart = grown(this.readerStart, nodes + 1);
  }

  addNode(first: number, second: number): Literal {
    if (this.nodeCount === this.capacity) throw new Error('The solver has no room for another scratch node');
    this.define(this.nodeCount, first, second);
    return 2 * this.nodeCount++;
  }

  define(node: number, first: number, second: number): void {
    this.operands[2 * node] = first;
    this.operands[2 * node + 1] = second;
  }

  /** Detaches every node, and forgets the scratch nodes with their values. Only at level 0. */
  clearScratch(): void {
    invariant(this.level === 0, 'scratch nodes are deleted only at level 0');
    const { attached, isAttached, literals, values, firstScratch } = this;
    this.unlinkAll();
    for (let at = 0; at < this.attachedCount; at++) isAttached[attached[at]] = 0;
    if (this.hasWholeCones) isAttached.fill(0, 0, firstScratch);
    this.hasWholeCones = false;
    this.attachedCount = 0;
    let kept = 0;
    for (let at = 0; at < this.size; at++) {
      const literal = literals[at];
      if (literal >> 1 < firstScratch) literals[kept++] = literal;
      else values[literal] = values[literal ^ 1] = 0;
    }
    this.size = this.propagated = kept;
    this.phases.fill(0, firstScratch, this.nodeCount);
    this.nodeCount = firstScratch;
  }

  /** Attaches the roots' whole fan-in cones, so that forward implication covers them too. Only at level 0. */
  attachCones(roots: readonly Literal[]): void {
    invariant(this.level === 0, 'whole cones are attached only at level 0');
    const { attached, operands, isAttached, firstScratch } = this;
    if (!this.hasWholeCones) {
      this.unlinkAll();
      for (let at = 0; at < this.attachedCount; at++)
        if (attached[at] >= firstScratch) this.link(attached[at]);
      this.hasWholeCones = true;
    }
    for (const root of roots) this.attachOnce(root >> 1);
    for (let at = 0; at < this.attachedCount; at++) {
      if (attached[at] < firstScratch) continue;
      this.attachOnce(operands[2 * attached[at]] >> 1);
      this.attachOnce(operands[2 * attached[at] + 1] >> 1);
    }
    for (let node = firstScratch - 1; node > 0; node--) {
      if (isAttached[node] === 0 || operands[2 * node] === VARIABLE) continue;
      isAttached[operands[2 * node] >> 1] = isAttached[operands[2 * node + 1] >> 1] = 1;
    }
    this.propagated = 0;
  }

  override propagate(): boolean {
    const { values, literals, operands, readerStart, readerPlaces, firstReader, nextReader, isAttached } =
      this;
    const listedNodes = this.hasWholeCones ? this.firstScratch : 0;
    const watchBounds = this.watches.bounds;
    const from = this.propagated;
    let next = from;
    let isConsistent = true;
    scan: while (next < this.size) {
      const literal = literals[next++];
      const node = literal >> 1;
      if (operands[2 * node] !== VARIABLE) {
        if (isAttached[node] === 0) this.attach(node);
        if (!this.propagateDown(literal)) {
          isConsistent = false;
          break;
        }
      }
      const end = node < listedNodes ? readerStart[node + 1] : 0;
      for (let at = readerStart[node], linked = firstReader[node], place: number; ;) {
        if (at < end) {
          place = readerPlaces[at++];
          if (isAttached[place >> 1] === 0) continue;
        } else if (linked !== 0) {
          place = linked;
          linked = nextReader[place];
        } else break;
        const reader = place & ~1;
        const own = operands[place];
        const output = values[reader];
        if (own !== literal) {
          if (output === 0) this.assign(reader + 1, own, FALSE);
          if (output <= 0) continue;
          isConsistent = this.fail(reader + 1, own, FALSE);
          break scan;
        }
        const other = operands[place ^ 1];
        const open = values[other] - output;
        if (open <= 0) continue;
        if (open === 2) {
          isConsistent = this.fail(reader, own ^ 1, other ^ 1);
          break scan;
        }
        if (output === 0) this.assign(reader, own ^ 1, other ^ 1);
        else this.assign(other ^ 1, reader, own ^ 1);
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

  /** Backward implication from an AND node's value to its operands. Returns false at a conflict. */
  protected propagateDown(literal: Literal): boolean {
    const { values, operands } = this;
    const a = operands[literal & ~1];
    const b = operands[literal | 1];
    if ((literal & 1) === 0) {
      if (values[a] < 0) return this.fail(a, literal ^ 1, FALSE);
      if (values[a] === 0) this.assign(a, literal ^ 1, FALSE);
      if (values[b] < 0) return this.fail(b, literal ^ 1, FALSE);
      if (values[b] === 0) this.assign(b, literal ^ 1, FALSE);
    } else if ((values[a] | values[b]) === 0) {
      // One operand must be made false. Evaluating both first may settle which, with no decision.
      this.evaluate(a >> 1);
      if (values[b] === 0) this.evaluate(b >> 1);
      if ((values[a] | values[b]) === 0) this.unjustified[this.unjustifiedCount++] = literal >> 1;
    } else if (values[a] + values[b] === 2) {
      return this.fail(literal ^ 1, a ^ 1, b ^ 1);
    } else if (values[a] + values[b] === 1) {
      if (values[a] === 0) this.assign(a ^ 1, literal ^ 1, b ^ 1);
      else this.assign(b ^ 1, literal ^ 1, a ^ 1);
    }
    return true;
  }

  /** Forward implication: attaches an unassigned node, and assigns it if its operands determine its value. */
  private evaluate(node: number): void {
    const { values, operands } = this;
    if (operands[2 * node] === VARIABLE) return;
    if (this.isAttached[node] === 0) this.attach(node);
    const a = operands[2 * node];
    const b = operands[2 * node + 1];
    if (values[a] < 0) this.assign(2 * node + 1, a, FALSE);
    else if (values[b] < 0) this.assign(2 * node + 1, b, FALSE);
    else if (values[a] + values[b] === 2) this.assign(2 * node, a ^ 1, b ^ 1);
  }

  private attachOnce(node: number): void {
    if (this.isAttached[node] === 0 && this.operands[2 * node] !== VARIABLE) this.attach(node);
  }

  private attach(node: number): void {
    const { operands } = this;
    if (operands[2 * node] === DEFERRED) this.definer.expand(node, operands[2 * node + 1]);
    this.isAttached[node] = 1;
    this.attached[this.attachedCount++] = node;
    if (node >= this.firstScratch || !this.hasWholeCones) this.link(node);
  }

  private link(node: number): void {
    const { operands, firstReader, nextReader } = this;
    const place = 2 * node;
    nextReader[place] = firstReader[operands[place] >> 1];
    firstReader[operands[place] >> 1] = place;
    nextReader[place + 1] = firstReader[operands[place + 1] >> 1];
    firstReader[operands[place + 1] >> 1] = place + 1;
  }

  private unlinkAll(): void {
    const { attached, attachedCount, firstReader, operands } = this;
    for (let at = 0; at < attachedCount; at++)
      firstReader[operands[2 * attached[at]] >> 1] = firstReader[operands[2 * attached[at] + 1] >> 1] = 0;
  }

  private listReaders(): void {
    const { operands, readerStart, readerPlaces, firstScratch } = this;
    const isRead = (place: number): boolean => operands[place & ~1] !== VARIABLE;
    for (let place = 0; place < 2 * firstScratch; place++)
      if (isRead(place)) readerStart[operands[place] >> 1]++;
    for (let node = 1; node <= firstScratch; node++) readerStart[node] += readerStart[node - 1];
    for (let place = 2 * firstScratch - 1; place >= 0; place--)
      if (isRead(place)) readerPlaces[--readerStart[operands[place] >> 1]] = place;
  }

  /** The cost of a literal is its SCOAP controllability (Goldstein, 1979). */
  private copyCheaperFirst({ left, right, size }: Aig): void {
    const costs = new Float64Array(2 * size);
    this.define(0, VARIABLE, 0);
    for (let node = 1; node < size; node++) {
      const a = left[node];
      const b = right[node];
      costs[2 * node] = a < 0 ? 1 : costs[a] + costs[b];
      costs[2 * node + 1] = a < 0 ? 1 : Math.min(costs[a ^ 1], costs[b ^ 1]);
      if (a >= 0 && costs[b ^ 1] < costs[a ^ 1]) this.define(node, b, a);
      else this.define(node, a, b);
    }
  }
}
