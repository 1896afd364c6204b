/** Size, support, signal probability and minterm count of a function. None of these makes a node. */
import { range } from '../arrays';
import type { BddManager } from './manager';
import { HIGH, LOW, type Edge, type NodeStore } from './node-store';
import { isConstant, ONE, type Bdd, type Variable } from './types';

/**
 * Work arrays that all calls share, so that a call's cost depends only on its BDD's size. The first is indexed by node,
 * and is all 0 between calls.
 */
let scratch = range(5).map(() => new Int32Array(0));

/** The nodes below a root, children first. Entry 0 is the constant, and an edge is 2 × entry + sign. */
interface Listing {
  readonly levels: Int32Array;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly root: number;
}

/** The next call overwrites the listing. */
function listNodes({ nodes, end }: NodeStore, root: Edge): Listing {
  if (scratch[0].length < end) scratch = scratch.map(() => new Int32Array(2 * end));
  const [places, listed, levels, lows, highs] = scratch;
  let count = 1;
  const visit = (edge: Edge): number => {
    const node = edge >> 1;
    if (node !== 0 && places[node] === 0) {
      const level = nodes[4 * node];
      const highEdge = nodes[4 * node + HIGH];
      const low = visit(nodes[4 * node + LOW]);
      const high = visit(highEdge);
      listed[count] = node;
      levels[count] = level;
      lows[count] = low;
      highs[count] = high;
      places[node] = count++;
    }
    return 2 * places[node] + (edge & 1);
  };
  const listedRoot = visit(root);
  for (let entry = 1; entry < count; entry++) places[listed[entry]] = 0;
  return { levels: levels.subarray(0, count), lows, highs, root: listedRoot };
}

/** The number of nodes in `f`, without the constant. */
export function sizeOf(bdds: BddManager, f: Bdd): number {
  return listNodes(bdds.store, bdds.edgeOf(f)).levels.length - 1;
}

/** The variables that `f` depends on, in ascending order. */
export function supportOf(bdds: BddManager, f: Bdd): Variable[] {
  const levels = new Set(listNodes(bdds.store, bdds.edgeOf(f)).levels.slice(1));
  return Array.from(levels, (level) => bdds.order[level]).sort((a, b) => a - b);
}

/**
 * The probability of each edge of a listing. A complemented edge gets its own sum, since 1 − p would round a tiny
 * probability to 0.
 */
function probabilitiesOf(
  { levels, lows, highs }: Listing,
  weightAt: (level: number) => number,
): Float64Array {
  const byEdge = new Float64Array(2 * levels.length);
  byEdge[1] = 1;
  for (let entry = 1; entry < levels.length; entry++) {
    const weight = weightAt(levels[entry]);
    byEdge[2 * entry] = (1 - weight) * byEdge[lows[entry]] + weight * byEdge[highs[entry]];
    byEdge[2 * entry + 1] = (1 - weight) * byEdge[lows[entry] ^ 1] + weight * byEdge[highs[entry] ^ 1];
  }
  return byEdge;
}

/** The probability of 1, where each variable is 1 independently with its own weight. */
export function probabilityOf(bdds: BddManager, f: Bdd, weights: ArrayLike<number>): number {
  const listing = listNodes(bdds.store, bdds.edgeOf(f));
  return probabilitiesOf(listing, (level) => weights[bdds.order[level]])[listing.root];
}

/** For each variable, P(f | it is 1) − P(f | it is 0). One top-down pass gives them all. */
export function gradientOf(bdds: BddManager, f: Bdd, weights: ArrayLike<number>): Float64Array {
  const { order } = bdds;
  const listing = listNodes(bdds.store, bdds.edgeOf(f));
  const { levels, lows, highs, root } = listing;
  const below = probabilitiesOf(listing, (level) => weights[order[level]]);
  const reached = new Float64Array(below.length);
  reached[root] = 1;
  const gradient = new Float64Array(order.length);
  for (let edge = below.length - 1; edge > 1; edge--) {
    const variable = order[levels[edge >> 1]];
    const low = lows[edge >> 1] ^ (edge & 1);
    const high = highs[edge >> 1] ^ (edge & 1);
    gradient[variable] += reached[edge] * (below[high] - below[low]);
    reached[low] += reached[edge] * (1 - weights[variable]);
    reached[high] += reached[edge] * weights[variable];
  }
  return gradient;
}

/** The number of assignments to `variableCount` variables that satisfy `f`. The variables must include its support. */
export function countOf(bdds: BddManager, f: Bdd, variableCount: number): bigint {
  const { levels, lows, highs, root } = listNodes(bdds.store, bdds.edgeOf(f));
  const used = new Set(levels.subarray(1)).size;
  if (used > variableCount)
    throw new Error(`A function of ${used} variables was counted over ${variableCount}`);
  const all = 1n << BigInt(used);
  const counts = [0n];
  const countAt = (edge: number): bigint => (edge & 1 ? all - counts[edge >> 1] : counts[edge >> 1]);
  for (let entry = 1; entry < levels.length; entry++) {
    counts.push((countAt(lows[entry]) + countAt(highs[entry])) >> 1n);
  }
  return countAt(root) << BigInt(variableCount - used);
}

export function evaluate(bdds: BddManager, f: Bdd, valueOf: (variable: Variable) => number): boolean {
  let rest = f;
  while (!isConstant(rest)) {
    const { variable, low, high } = bdds.branch(rest);
    rest = valueOf(variable) ? high : low;
  }
  return rest === ONE;
}
