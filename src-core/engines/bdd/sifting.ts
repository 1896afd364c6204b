/**
 * Sifting (Rudell, "Dynamic variable ordering for ordered binary decision diagrams", 1993): each variable in turn is
 * tried at every level, and stays at the best. Nodes change in place, so every edge keeps its function. Reference
 * counts and node lists exist only while sifting, so the other operations do not pay for them.
 */
import { grown, range } from '../arrays';
import { invariant } from '../invariant';
import { FREE_LEVEL, HIGH, LOW, MAX_NODES, type Edge, type NodeStore } from './node-store';
import { MAX_SIFTING_GROWTH } from './tuning';

/** The labels of adjacent variables that move together. Most blocks have just one. */
type Block = readonly number[];

/** While sifting, a node's level word holds its variable's label: the level at which the variable began. */
class Sifter {
  private references: Int32Array;
  private readonly members: Int32Array[];
  private readonly counts: Int32Array;
  private readonly levelOfLabel: number[];
  /** A unique table for the variable that is moving down, keyed by a node's children. Rebuilt for each swap. */
  private table = new Int32Array(64);
  private mask = 0;
  private rewritten = new Int32Array(64);

  constructor(
    private readonly store: NodeStore,
    private readonly labelAtLevel: number[],
  ) {
    const { nodes, end } = store;
    this.levelOfLabel = [...labelAtLevel];
    this.references = store.keeps.slice();
    this.counts = new Int32Array(labelAtLevel.length);
    this.members = labelAtLevel.map(() => new Int32Array(16));
    for (let node = 1; node < end; node++) {
      const label = nodes[4 * node];
      if (label === FREE_LEVEL) continue;
      this.reserve(label, this.counts[label] + 1)[this.counts[label]++] = node;
      this.references[nodes[4 * node + LOW] >> 1]++;
      this.references[nodes[4 * node + HIGH] >> 1]++;
    }
  }

  /** `blocks` lists the labels from the root down, cut into the runs that move as one. */
  siftAll(blocks: Block[]): void {
    // A variable whose only node is its own literal occurs in no function, and need not be moved.
    const used = blocks.filter((block) =>
      block.some((label) => this.counts[label] > 1 || this.isShared(label)),
    );
    for (const block of used.sort((a, b) => this.nodesOf(b) - this.nodesOf(a))) this.siftOne(blocks, block);
  }

  /** Turns labels back into levels. */
  finish(): void {
    const { nodes } = this.store;
    this.members.forEach((members, label) => {
      for (let at = 0; at < this.counts[label]; at++) nodes[4 * members[at]] = this.levelOfLabel[label];
    });
    const listed = this.counts.reduce((sum, count) => sum + count, 0);
    invariant(listed === this.store.size, 'sifting neither loses nor leaks a node');
    this.store.resetTables();
  }

  private isShared(label: number): boolean {
    return this.references[this.members[label][0]] > 1;
  }

  private nodesOf(block: Block): number {
    let nodes = 0;
    for (const label of block) nodes += this.counts[label];
    return nodes;
  }

  private siftOne(blocks: Block[], block: Block): void {
    const { store } = this;
    const last = blocks.length - 1;
    const start = blocks.indexOf(block);
    let current = start;
    let best = { place: start, size: store.size };
    const moveTo = (place: number): void => {
      while (current < place) this.swapBlocks(blocks, current++);
      while (current > place) this.swapBlocks(blocks, --current);
    };
    for (const direction of 2 * start > last ? [1, -1] : [-1, 1]) {
      moveTo(start);
      // The levels that were passed no longer change, so their nodes are a lower bound on any size further on.
      let behind = 0;
      for (let place = start - direction; place >= 0 && place <= last; place -= direction) {
        behind += this.nodesOf(blocks[place]);
      }
      for (let place = start + direction; place >= 0 && place <= last; place += direction) {
        if (behind >= best.size || store.size > Math.min(MAX_SIFTING_GROWTH * best.size, MAX_NODES / 4))
          break;
        moveTo(place);
        behind += this.nodesOf(blocks[place - direction]);
        if (store.size < best.size) best = { place, size: store.size };
      }
    }
    moveTo(best.place);
  }

  /** Exchanges the blocks at this place and the next. */
  private swapBlocks(blocks: Block[], place: number): void {
    const upper = blocks[place];
    const lower = blocks[place + 1];
    for (const label of lower) {
      for (let passed = 0; passed < upper.length; passed++) this.swap(this.levelOfLabel[label] - 1);
    }
    blocks[place] = lower;
    blocks[place + 1] = upper;
  }

  /** Exchanges the variables at this level and the next. */
  private swap(level: number): void {
    const { labelAtLevel, levelOfLabel } = this;
    const upper = labelAtLevel[level];
    const lower = labelAtLevel[level + 1];
    this.store.spend(1 + (this.counts[upper] >> 1));
    const entangled = this.takeEntangled(upper, lower);
    if (entangled > 0) {
      this.indexNodes(upper, 2 * entangled);
      for (let at = 0; at < entangled; at++) this.rewrite(this.rewritten[at], upper, lower);
      this.replaceDead(lower, entangled);
    }
    labelAtLevel[level] = lower;
    labelAtLevel[level + 1] = upper;
    levelOfLabel[lower] = level;
    levelOfLabel[upper] = level + 1;
  }

  /** Moves the nodes of `upper` that have a child labelled `lower` to `rewritten`, and returns their number. */
  private takeEntangled(upper: number, lower: number): number {
    const { nodes } = this.store;
    const members = this.members[upper];
    const count = this.counts[upper];
    if (this.rewritten.length < count) this.rewritten = new Int32Array(2 * count);
    const { rewritten } = this;
    let staying = 0;
    for (let at = 0; at < count; at++) {
      const node = members[at];
      const isEntangled =
        nodes[(nodes[4 * node + LOW] >> 1) << 2] === lower ||
        nodes[(nodes[4 * node + HIGH] >> 1) << 2] === lower;
      if (isEntangled) rewritten[at - staying] = node;
      else members[staying++] = node;
    }
    this.counts[upper] = staying;
    return count - staying;
  }

  private indexNodes(label: number, room: number): void {
    const count = this.counts[label];
    const members = this.reserve(label, count + room);
    const slots = 1 << (33 - Math.clz32(count + room));
    if (this.table.length < slots) this.table = new Int32Array(slots);
    else this.table.fill(0, 0, slots);
    this.mask = slots - 1;
    const { nodes } = this.store;
    for (let at = 0; at < count; at++) {
      const node = members[at];
      this.table[this.slotOf(nodes[4 * node + LOW], nodes[4 * node + HIGH])] = node;
    }
  }

  private slotOf(low: Edge, high: Edge): number {
    const { table, mask } = this;
    const { nodes } = this.store;
    const mixed = (Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b)) | 0;
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    for (let node = table[slot]; node !== 0; node = table[slot]) {
      if (nodes[4 * node + LOW] === low && nodes[4 * node + HIGH] === high) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rewrite(node: number, upper: number, lower: number): void {
    const { store } = this;
    const low = store.nodes[4 * node + LOW];
    const high = store.nodes[4 * node + HIGH];
    const lowSplits = store.levelOf(low) === lower;
    const highSplits = store.levelOf(high) === lower;
    const newLow = this.refer(
      upper,
      lowSplits ? store.lowOf(low) : low,
      highSplits ? store.lowOf(high) : high,
    );
    const newHigh = this.refer(
      upper,
      lowSplits ? store.highOf(low) : low,
      highSplits ? store.highOf(high) : high,
    );
    this.references[low >> 1]--;
    this.references[high >> 1]--;
    const { nodes } = store;
    nodes[4 * node] = lower;
    nodes[4 * node + LOW] = newLow;
    nodes[4 * node + HIGH] = newHigh;
  }

  /** Finds or makes a node of the variable that is going down, and counts one more reference to it. */
  private refer(label: number, lowEdge: Edge, highEdge: Edge): Edge {
    if (lowEdge === highEdge) {
      this.references[lowEdge >> 1]++;
      return lowEdge;
    }
    const sign = lowEdge & 1;
    const slot = this.slotOf(lowEdge ^ sign, highEdge ^ sign);
    let node = this.table[slot];
    if (node === 0) {
      node = this.table[slot] = this.store.allocate(label, lowEdge ^ sign, highEdge ^ sign);
      if (node >= this.references.length) this.references = grown(this.references, 0);
      this.members[label][this.counts[label]++] = node;
      this.references[lowEdge >> 1]++;
      this.references[highEdge >> 1]++;
    }
    this.references[node]++;
    return 2 * node + sign;
  }

  /**
   * Frees the dead nodes after a swap, and adds the rewritten ones to the label's list. Only nodes of the variable that
   * moved up can be dead, since their children have gained new parents.
   */
  private replaceDead(label: number, entangled: number): void {
    const { store, references, rewritten } = this;
    const { nodes } = store;
    const count = this.counts[label];
    const members = this.reserve(label, count + entangled);
    let alive = 0;
    for (let at = 0; at < count; at++) {
      const node = members[at];
      if (references[node] > 0) {
        members[alive++] = node;
        continue;
      }
      references[nodes[4 * node + LOW] >> 1]--;
      references[nodes[4 * node + HIGH] >> 1]--;
      store.free(node);
    }
    for (let at = 0; at < entangled; at++) members[alive++] = rewritten[at];
    this.counts[label] = alive;
  }

  private reserve(label: number, length: number): Int32Array {
    if (this.members[label].length < length) this.members[label] = grown(this.members[label], length);
    return this.members[label];
  }
}

/**
 * Sifts a store that holds no garbage, and permutes `order` (the variable at each level) to match.
 * Neighbours with the same `groupOf` stay together.
 * When a poll or the budget stops it, the order is the one reached so far.
 */
export function sift(store: NodeStore, order: number[], groupOf: readonly number[]): void {
  const labelAtLevel = range(order.length);
  const blocks: number[][] = [];
  order.forEach((variable, level) => {
    if (level === 0 || groupOf[variable] !== groupOf[order[level - 1]]) blocks.push([]);
    blocks[blocks.length - 1].push(level);
  });
  const sifter = new Sifter(store, labelAtLevel);
  try {
    sifter.siftAll(blocks);
  } finally {
    sifter.finish();
    const before = [...order];
    labelAtLevel.forEach((label, level) => (order[level] = before[label]));
  }
}
