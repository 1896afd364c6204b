/** From literals of an and-inverter graph to BDDs. */
import type { Aig, Literal } from '../aig';
import type { BddManager } from './manager';
import { complement, ZERO, type Bdd } from './types';

/** The function that stands for the graph's variable with this tag: a literal, a constant or a kept BDD. */
export type BddOfTag = (tag: number) => Bdd;

function signed(f: Bdd, literal: Literal): Bdd {
  return literal & 1 ? complement(f) : f;
}

/**
 * Builds the roots, handing each to `visit` as soon as it is ready, and holds a node's BDD only until its last
 * reader is built. It works in steps (see `BddManager.step`): `visit` keeps what it wants to outlive its call,
 * and the caller keeps its own functions beforehand.
 */
export function forEachBdd(
  bdds: BddManager,
  aig: Aig,
  roots: readonly Literal[],
  bddOfTag: BddOfTag,
  visit: (f: Bdd, rootIndex: number) => void,
): void {
  const { left, right } = aig;
  const cone = aig.coneOf(roots);
  const readers = new Int32Array(aig.size);
  const rootsAt = new Map<number, number[]>();
  roots.forEach((root, index) => {
    if (!rootsAt.get(root >> 1)?.push(index)) rootsAt.set(root >> 1, [index]);
  });
  for (const node of cone) {
    if (aig.isVariable(node)) continue;
    readers[left[node] >> 1]++;
    readers[right[node] >> 1]++;
  }
  const held = new Map<number, Bdd>();
  const read = (literal: Literal): Bdd => signed(held.get(literal >> 1) ?? ZERO, literal);
  const releaseIfUnread = (node: number): void => {
    if (readers[node]-- > 0) return;
    bdds.release(read(2 * node));
    held.delete(node);
  };
  const visitRoots = (node: number): void => {
    for (const index of rootsAt.get(node) ?? []) visit(read(roots[index]), index);
  };
  try {
    visitRoots(0);
    for (const node of cone) {
      const isVariable = aig.isVariable(node);
      const f = isVariable
        ? bddOfTag(aig.tagOf(node))
        : bdds.step([], () => bdds.and(read(left[node]), read(right[node])));
      held.set(node, bdds.keep(f));
      visitRoots(node);
      releaseIfUnread(node);
      if (isVariable) continue;
      releaseIfUnread(left[node] >> 1);
      releaseIfUnread(right[node] >> 1);
    }
  } finally {
    for (const f of held.values()) bdds.release(f);
  }
}

/** The roots' BDDs, each kept once. It works in steps, so the caller keeps its own functions beforehand. */
export function buildBdds(bdds: BddManager, aig: Aig, roots: readonly Literal[], bddOfTag: BddOfTag): Bdd[] {
  const built = roots.map(() => ZERO);
  forEachBdd(bdds, aig, roots, bddOfTag, (f, index) => (built[index] = bdds.keep(f)));
  return built;
}

/** Builds BDDs on demand for a graph that is still growing. It works in steps, and keeps every BDD that it builds. */
export class AigBdds {
  private readonly built = new Map<number, Bdd>([[0, ZERO]]);

  constructor(
    private readonly bdds: BddManager,
    private readonly aig: Aig,
    private readonly bddOfTag: BddOfTag,
  ) {}

  of(literal: Literal): Bdd {
    const { bdds, aig, built } = this;
    const read = (operand: Literal): Bdd => signed(built.get(operand >> 1) ?? ZERO, operand);
    const stack = [literal >> 1];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (built.has(node)) continue;
      const [a, b] = [aig.left[node], aig.right[node]];
      if (aig.isVariable(node)) built.set(node, bdds.keep(this.bddOfTag(aig.tagOf(node))));
      else if (!built.has(a >> 1) || !built.has(b >> 1)) stack.push(node, b >> 1, a >> 1);
      else built.set(node, bdds.keep(bdds.step([], () => bdds.and(read(a), read(b)))));
    }
    return read(literal);
  }
}
