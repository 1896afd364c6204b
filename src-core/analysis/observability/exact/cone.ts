/**
 * An endpoint's logic, cut out of the circuit's graph and numbered by its own shape. Cones that differ only in
 * their names, as in the bits of a bus or the copies of a module, come out equal and are solved once.
 */
import type { Aig, Literal } from '../../../engines/aig';
import type { ScanSetup } from '../../../scan/setup';
import { isMarker, probabilityOfTag } from './arrival-logic';

/** The part of an `Aig` that is sent to other threads. */
export type Graph = Pick<Aig, 'left' | 'right' | 'size'>;

export const MARKER = -1;

export interface Cone {
  /** Two literals for each node from 1 on, operands first. A variable has −1 and its place in `tags`. */
  readonly operands: Int32Array;
  readonly roots: readonly Literal[];
  /** The variables depth first, the deeper operand first, which is a good order for BDDs. */
  readonly tags: readonly number[];
  /** For each of them the probability of a 1, or `MARKER`. */
  readonly weights: readonly number[];
}

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export class ConeCutter {
  /** For each node, the operand that the depth-first walk visits first, and the other one. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly localNode: Int32Array;
  private readonly visited: Int32Array;
  private readonly stack: Int32Array;
  private count = 0;

  constructor(
    readonly graph: Graph,
    private readonly setup: ScanSetup,
  ) {
    const { left, right, size } = graph;
    this.first = left.slice(0, size);
    this.second = right.slice(0, size);
    this.localNode = new Int32Array(size);
    this.visited = new Int32Array(size);
    this.stack = new Int32Array(size);
    const depth = new Int32Array(size);
    const shape = new Int32Array(size);
    for (let node = 1; node < size; node++) {
      const a = left[node];
      const b = right[node];
      if (a < 0) {
        shape[node] = isMarker(b) ? 2 : 4;
        continue;
      }
      const shapeA = shape[a >> 1] ^ (a & 1);
      const shapeB = shape[b >> 1] ^ (b & 1);
      if ((depth[a >> 1] - depth[b >> 1] || shapeA - shapeB) < 0)
        [this.first[node], this.second[node]] = [b, a];
      depth[node] = 1 + Math.max(depth[a >> 1], depth[b >> 1]);
      shape[node] = mix(mix(1, Math.min(shapeA, shapeB)), Math.max(shapeA, shapeB));
    }
  }

  /** The roots' nodes, depth first from each in turn. A view that the next call overwrites. */
  nodesOf(roots: readonly Literal[]): Int32Array {
    const { first, second, localNode, visited, stack } = this;
    for (let at = 0; at < this.count; at++) localNode[visited[at]] = 0;
    let count = 0;
    for (const root of roots) {
      stack[0] = root >> 1;
      for (let height = localNode[root >> 1] === 0 ? 1 : 0; height > 0;) {
        const node = stack[height - 1];
        if (first[node] >= 0 && localNode[first[node] >> 1] === 0) stack[height++] = first[node] >> 1;
        else if (first[node] >= 0 && localNode[second[node] >> 1] === 0) stack[height++] = second[node] >> 1;
        else {
          visited[count++] = node;
          localNode[node] = count;
          height--;
        }
      }
    }
    this.count = count;
    return visited.subarray(0, count);
  }

  /** Cuts out the cone of these roots, none of which may be a constant. */
  cut(roots: readonly Literal[]): Cone {
    const { first, second, localNode, visited } = this;
    const count = this.nodesOf(roots).length;
    const local = (literal: Literal): Literal => 2 * localNode[literal >> 1] + (literal & 1);
    const operands = new Int32Array(2 * count);
    const tags: number[] = [];
    for (let at = 0; at < count; at++) {
      const node = visited[at];
      operands[2 * at] = first[node] < 0 ? -1 : local(first[node]);
      operands[2 * at + 1] = first[node] < 0 ? tags.push(this.graph.right[node]) - 1 : local(second[node]);
    }
    const weights = tags.map((tag) => (isMarker(tag) ? MARKER : probabilityOfTag(this.setup, tag)));
    return { operands, roots: roots.map(local), tags, weights };
  }
}

export function hashOfCone({ operands, weights }: Cone): number {
  let hash = weights.reduce((sofar, weight) => mix(sofar, weight * 2 ** 30), 1);
  for (let at = 0; at < operands.length; at++) hash = mix(hash, operands[at]);
  return hash;
}

export function areEqualCones(a: Cone, b: Cone): boolean {
  return (
    a.roots.join() === b.roots.join() &&
    a.operands.every((operand, at) => operand === b.operands[at]) &&
    a.weights.every((weight, at) => weight === b.weights[at])
  );
}
