/** Two ways to do less work: equal cones are solved once, and cones that overlap are solved together. */
import { FALSE, type Literal } from '../../../engines/aig';
import type { Poll } from '../../../engines/interrupt';
import { MAX_IN_FAMILY, MIN_OVERLAP } from '../tuning';
import { flipFlopOfMarker, isMarker } from './arrival-logic';
import { areEqualCones, hashOfCone, type ConeCutter, type Graph } from './cone';

export interface EndpointCone {
  readonly endpoint: number;
  readonly root: Literal;
  /** In the cone's canonical order, so that the flip-flops of isomorphic cones correspond one to one. */
  readonly flipFlops: readonly number[];
}

/** Endpoints with isomorphic cones. The first is solved for all of them. */
export type IsomorphicCones = readonly EndpointCone[];

/** Groups the endpoints whose cones are isomorphic, the largest cone first. */
export function groupIsomorphic(
  cutter: ConeCutter,
  roots: readonly Literal[],
  poll: Poll,
): IsomorphicCones[] {
  const byHash = new Map<number, { size: number; group: EndpointCone[] }[]>();
  roots.forEach((root, endpoint) => {
    if (root === FALSE) return;
    poll();
    const cone = cutter.cut([root]);
    const member = { endpoint, root, flipFlops: cone.tags.filter(isMarker).map(flipFlopOfMarker) };
    const hash = hashOfCone(cone);
    const similar = byHash.get(hash) ?? [];
    const equal = similar.find(({ group }) => areEqualCones(cone, cutter.cut([group[0].root])));
    if (equal) equal.group.push(member);
    else byHash.set(hash, [...similar, { size: cone.operands.length, group: [member] }]);
  });
  return [...byHash.values()]
    .flat()
    .sort((a, b) => b.size - a.size)
    .map(({ group }) => group);
}

/** Lists the root's nodes in `found`, and gives their number. Breadth first is twice as fast as the cutter's order. */
function listNodes({ left, right }: Graph, root: Literal, found: Int32Array, isFound: Uint8Array): number {
  let count = 1;
  found[0] = root >> 1;
  for (let next = 0; next < count; next++) {
    if (left[found[next]] < 0) continue;
    const a = left[found[next]] >> 1;
    const b = right[found[next]] >> 1;
    found[count] = a;
    count += 1 - isFound[a];
    found[count] = b;
    count += 1 - isFound[b];
    isFound[a] = isFound[b] = 1;
  }
  for (let at = 0; at < count; at++) isFound[found[at]] = 0;
  return count;
}

/** The family that may hold a majority of the nodes (Boyer and Moore's majority vote), and its share of them. */
function leadingOwner(nodes: Int32Array, owners: Int32Array): { owner: number; share: number } {
  let owner = -1;
  for (let at = 0, lead = 0; at < nodes.length; at++) {
    if (lead === 0) owner = owners[nodes[at]];
    lead += owners[nodes[at]] === owner ? 1 : -1;
  }
  let owned = 0;
  for (let at = 0; at < nodes.length; at++) owned += Number(owners[nodes[at]] === owner);
  return { owner, share: owned / nodes.length };
}

/**
 * Groups overlapping cones into families, which share one BDD manager. The cones must come largest first, and stay so.
 */
export function groupIntoFamilies(
  graph: Graph,
  cones: readonly EndpointCone[],
  poll: Poll,
): EndpointCone[][] {
  const families: EndpointCone[][] = [];
  // For each node, the newest family whose first cone contains it.
  const owners = new Int32Array(graph.size).fill(-1);
  const found = new Int32Array(graph.size + 1);
  const isFound = new Uint8Array(graph.size);
  for (const cone of cones) {
    poll();
    const nodes = found.subarray(0, listNodes(graph, cone.root, found, isFound));
    const { owner, share } = leadingOwner(nodes, owners);
    if (owner >= 0 && share >= MIN_OVERLAP && families[owner].length < MAX_IN_FAMILY) {
      families[owner].push(cone);
      continue;
    }
    for (const node of nodes) owners[node] = families.length;
    families.push([cone]);
  }
  return families;
}
