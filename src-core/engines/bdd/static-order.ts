import type { Aig, Literal } from '../aig';

/**
 * A first variable order for BDDs, as tags: depth first from the roots, the deeper operand first (after Malik and
 * others, 1988). Variables that meet early in the logic become neighbours.
 */
export function depthFirstOrder(aig: Aig, roots: readonly Literal[]): number[] {
  const { left, right } = aig;
  const depth = new Int32Array(aig.size);
  for (const node of aig.coneOf(roots)) {
    if (!aig.isVariable(node)) depth[node] = 1 + Math.max(depth[left[node] >> 1], depth[right[node] >> 1]);
  }
  const seen = new Uint8Array(aig.size).fill(1, 0, 1);
  const tags: number[] = [];
  const stack = roots.map((root) => root >> 1).sort((a, b) => depth[a] - depth[b]);
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (seen[node]) continue;
    seen[node] = 1;
    const [a, b] = [left[node] >> 1, right[node] >> 1];
    if (aig.isVariable(node)) tags.push(aig.tagOf(node));
    else if (depth[a] >= depth[b]) stack.push(b, a);
    else stack.push(a, b);
  }
  return tags;
}
