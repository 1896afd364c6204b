/**
 * The nodes, their unique table and the computed table, all in typed arrays.
 * An edge is 2 × node, plus 1 when complemented. Node 0 is the constant false, and a low edge is never
 * complemented, which makes the form canonical.
 */
import { grown } from '../arrays';
import { Interrupted, type Poll } from '../interrupt';
import { invariant } from '../invariant';
import { FIRST_CAPACITY, STEPS_BETWEEN_POLLS } from './tuning';

export type Edge = number;

/** A node is four words, at 4 × its number. */
export const LEVEL = 0;
export const LOW = 1;
export const HIGH = 2;
export const NEXT = 3;

export const CONSTANT_LEVEL = 0x3fffffff;
export const FREE_LEVEL = -1;
export const EDGE_BITS = 25;
export const MAX_NODES = 2 ** (EDGE_BITS - 1) - 1;
export const MISS = -1;

function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

export class NodeStore {
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  /** For each node, how often its slot was freed. It exposes the use of a freed BDD. */
  generations = new Uint8Array(FIRST_CAPACITY);
  /** For each node, how many `keep` calls have not been released. */
  keeps = new Int32Array(FIRST_CAPACITY);
  /** Slots from here on were never used. */
  end = 1;
  /** Nodes in use, garbage included. */
  size = 0;
  private firstFree = 0;
  private buckets = new Int32Array(FIRST_CAPACITY);
  /** Three operands and a result for each entry. A first operand is never 0, which marks an empty entry. */
  private cache = new Int32Array(4 * FIRST_CAPACITY);
  private stepsAtLastPoll = 0;
  private stepsSincePoll = 0;

  constructor(
    public nodeLimit: number,
    public stepLimit: number,
    private readonly cacheEntries: number,
    private readonly poll: Poll,
  ) {
    invariant((cacheEntries & (cacheEntries - 1)) === 0, 'the computed table has a power of two of entries');
    this.nodes[LEVEL] = CONSTANT_LEVEL;
  }

  get steps(): number {
    return this.stepsAtLastPoll + this.stepsSincePoll;
  }

  levelOf(edge: Edge): number {
    return this.nodes[(edge >> 1) << 2];
  }

  lowOf(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + LOW] ^ (edge & 1);
  }

  highOf(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + HIGH] ^ (edge & 1);
  }

  /** Counts work, and polls at intervals. This is where a long operation is interrupted. */
  spend(steps: number): void {
    this.stepsSincePoll += steps;
    if (this.stepsSincePoll < STEPS_BETWEEN_POLLS) return;
    this.stepsAtLastPoll += this.stepsSincePoll;
    this.stepsSincePoll = 0;
    this.poll();
    if (this.stepsAtLastPoll > this.stepLimit) throw new Interrupted('work');
  }

  /** The canonical edge for "if the variable at this level then high else low". */
  edgeTo(level: number, lowEdge: Edge, highEdge: Edge): Edge {
    if (lowEdge === highEdge) return lowEdge;
    const sign = lowEdge & 1;
    const low = lowEdge ^ sign;
    const high = highEdge ^ sign;
    const key = hash(level, low, high);
    const { nodes } = this;
    for (let node = this.buckets[key & (this.buckets.length - 1)]; node !== 0;) {
      const at = node << 2;
      if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at] === level) return 2 * node + sign;
      node = nodes[at + NEXT];
    }
    if (this.size >= this.nodeLimit) throw new Interrupted('nodes');
    if (this.size >= this.buckets.length) this.rebuildTables();
    const node = this.allocate(level, low, high);
    this.link(node, key);
    return 2 * node + sign;
  }

  cached(a: number, b: number, c: number): Edge {
    const { cache } = this;
    const at = (hash(a, b, c) << 2) & (cache.length - 1);
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : MISS;
  }

  remember(a: number, b: number, c: number, result: Edge): Edge {
    const { cache } = this;
    const at = (hash(a, b, c) << 2) & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }

  /** Makes a node without entering it in the unique table. `nodes` may be a new array afterwards. */
  allocate(level: number, low: Edge, high: Edge): number {
    let node = this.firstFree;
    if (node !== 0) this.firstFree = this.nodes[4 * node + NEXT];
    else node = this.end++;
    if (node === this.keeps.length) {
      this.nodes = grown(this.nodes, 0);
      this.generations = grown(this.generations, 0);
      this.keeps = grown(this.keeps, 0);
    }
    const { nodes } = this;
    nodes[4 * node] = level;
    nodes[4 * node + LOW] = low;
    nodes[4 * node + HIGH] = high;
    this.size++;
    return node;
  }

  /** The unique and computed tables are stale until `resetTables` is called. */
  free(node: number): void {
    this.nodes[4 * node] = FREE_LEVEL;
    this.nodes[4 * node + NEXT] = this.firstFree;
    this.generations[node]++;
    this.firstFree = node;
    this.size--;
  }

  /** Mark-and-sweep garbage collection: frees every node that cannot be reached from a kept one. */
  collect(): void {
    const { nodes, keeps, end } = this;
    const isLive = new Uint8Array(end);
    const stack = new Int32Array(this.size + 1);
    let height = 0;
    const reach = (node: number): void => {
      if (isLive[node]) return;
      isLive[node] = 1;
      stack[height++] = node;
    };
    for (let node = 1; node < end; node++) if (keeps[node] > 0) reach(node);
    while (height > 0) {
      const at = 4 * stack[--height];
      invariant(nodes[at] !== FREE_LEVEL, 'no live node points to a freed one');
      invariant((nodes[at + LOW] & 1) === 0, 'a low edge is never complemented');
      reach(nodes[at + LOW] >> 1);
      reach(nodes[at + HIGH] >> 1);
    }
    for (let node = end - 1; node > 0; node--) {
      if (!isLive[node] && nodes[4 * node] !== FREE_LEVEL) this.free(node);
    }
    this.resetTables();
  }

  /** Empties the computed table and rebuilds the unique table. Call it after nodes were freed or changed. */
  resetTables(): void {
    this.cache.fill(0);
    this.rebuildTables();
  }

  private rebuildTables(): void {
    if (this.size < this.buckets.length) this.buckets.fill(0);
    else this.growTables();
    const { nodes, end } = this;
    for (let node = 1, at = 4; node < end; node++, at += 4) {
      if (nodes[at] !== FREE_LEVEL) this.link(node, hash(nodes[at], nodes[at + LOW], nodes[at + HIGH]));
    }
  }

  private growTables(): void {
    const entries = 2 ** (Math.floor(Math.log2(this.size)) + 2);
    this.buckets = new Int32Array(entries);
    const old = this.cache;
    if (old.length === 4 * this.cacheEntries) return;
    this.cache = new Int32Array(4 * Math.min(entries, this.cacheEntries));
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0) this.remember(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }

  private link(node: number, key: number): void {
    const bucket = key & (this.buckets.length - 1);
    this.nodes[4 * node + NEXT] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }
}
