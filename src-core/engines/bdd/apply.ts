/** The recursive operations on raw edges (Bryant, 1986). They recurse once for each level, and never free a node. */
import { EDGE_BITS, HIGH, LOW, MISS, type Edge, type NodeStore } from './node-store';

/** The third key of a computed-table entry. `ite` puts an edge there, and `andExists` a flagged one. */
const AND = -1;
const XOR = -2;
const RESTRICT = -3;
const AND_EXISTS = 2 ** EDGE_BITS;

function lowAt(store: NodeStore, f: Edge, level: number): Edge {
  return store.levelOf(f) === level ? store.lowOf(f) : f;
}

function highAt(store: NodeStore, f: Edge, level: number): Edge {
  return store.levelOf(f) === level ? store.highOf(f) : f;
}

export function and(store: NodeStore, a: Edge, b: Edge): Edge {
  const f = a < b ? a : b;
  const g = a < b ? b : a;
  if (f === 0 || f === (g ^ 1)) return 0;
  if (f === 1 || f === g) return g;
  const known = store.cached(f, g, AND);
  if (known !== MISS) return known;
  store.spend(1);
  // This is the hot spot, so each node is read once, before the recursion evicts it from the CPU cache.
  const { nodes } = store;
  const atF = (f >> 1) << 2;
  const atG = (g >> 1) << 2;
  const level = Math.min(nodes[atF], nodes[atG]);
  const splitsF = nodes[atF] === level;
  const splitsG = nodes[atG] === level;
  const highF = splitsF ? nodes[atF + HIGH] ^ (f & 1) : f;
  const highG = splitsG ? nodes[atG + HIGH] ^ (g & 1) : g;
  const low = and(store, splitsF ? nodes[atF + LOW] ^ (f & 1) : f, splitsG ? nodes[atG + LOW] ^ (g & 1) : g);
  const high = and(store, highF, highG);
  // If the result equals an operand, the unique table need not be searched.
  if (splitsF && high === highF && low === (nodes[atF + LOW] ^ (f & 1))) return store.remember(f, g, AND, f);
  if (splitsG && high === highG && low === (nodes[atG + LOW] ^ (g & 1))) return store.remember(f, g, AND, g);
  return store.remember(f, g, AND, store.edgeTo(level, low, high));
}

export function or(store: NodeStore, f: Edge, g: Edge): Edge {
  return and(store, f ^ 1, g ^ 1) ^ 1;
}

export function xor(store: NodeStore, a: Edge, b: Edge): Edge {
  const sign = (a ^ b) & 1;
  const f = Math.min(a, b) & ~1;
  const g = Math.max(a, b) & ~1;
  if (f === g) return sign;
  if (f === 0) return g ^ sign;
  const known = store.cached(f, g, XOR);
  if (known !== MISS) return known ^ sign;
  store.spend(1);
  const level = Math.min(store.levelOf(f), store.levelOf(g));
  const low = xor(store, lowAt(store, f, level), lowAt(store, g, level));
  const high = xor(store, highAt(store, f, level), highAt(store, g, level));
  return store.remember(f, g, XOR, store.edgeTo(level, low, high)) ^ sign;
}

export function ite(store: NodeStore, f: Edge, g: Edge, h: Edge): Edge {
  if (f === 1 || g === h) return g;
  if (f === 0) return h;
  if (g === 1 || g === f) return or(store, f, h);
  if (g === 0 || g === (f ^ 1)) return and(store, f ^ 1, h);
  if (h === 0 || h === f) return and(store, f, g);
  if (h === 1 || h === (f ^ 1)) return or(store, f ^ 1, g);
  const known = store.cached(f, g, h);
  if (known !== MISS) return known;
  store.spend(1);
  const level = Math.min(store.levelOf(f), store.levelOf(g), store.levelOf(h));
  const low = ite(store, lowAt(store, f, level), lowAt(store, g, level), lowAt(store, h, level));
  const high = ite(store, highAt(store, f, level), highAt(store, g, level), highAt(store, h, level));
  return store.remember(f, g, h, store.edgeTo(level, low, high));
}

/** The cube without its literals above this level. */
function cubeFrom(store: NodeStore, cube: Edge, level: number): Edge {
  let rest = cube;
  while (store.levelOf(rest) < level) rest = store.lowOf(rest) || store.highOf(rest);
  return rest;
}

export function restrict(store: NodeStore, f: Edge, wholeCube: Edge): Edge {
  if (f <= 1) return f;
  const level = store.levelOf(f);
  const cube = cubeFrom(store, wholeCube, level);
  if (cube === 1) return f;
  if (store.levelOf(cube) === level) {
    return restrict(store, store.lowOf(cube) === 0 ? store.highOf(f) : store.lowOf(f), cube);
  }
  const known = store.cached(f, cube, RESTRICT);
  if (known !== MISS) return known;
  store.spend(1);
  const low = restrict(store, store.lowOf(f), cube);
  const high = restrict(store, store.highOf(f), cube);
  return store.remember(f, cube, RESTRICT, store.edgeTo(level, low, high));
}

/** ∃ the cube's variables: a ∧ b, without building the conjunction. */
export function andExists(store: NodeStore, a: Edge, b: Edge, wholeCube: Edge): Edge {
  const f = a === b ? 1 : Math.min(a, b);
  const g = Math.max(a, b);
  if (g === 0 || f === 0 || (a ^ b) === 1) return 0;
  if (g === 1) return 1;
  const level = Math.min(store.levelOf(f), store.levelOf(g));
  const cube = cubeFrom(store, wholeCube, level);
  if (cube === 1) return and(store, f, g);
  const known = store.cached(f, g, AND_EXISTS + cube);
  if (known !== MISS) return known;
  store.spend(1);
  const isQuantified = store.levelOf(cube) === level;
  const low = andExists(store, lowAt(store, f, level), lowAt(store, g, level), cube);
  if (isQuantified && low === 1) return store.remember(f, g, AND_EXISTS + cube, 1);
  const high = andExists(store, highAt(store, f, level), highAt(store, g, level), cube);
  const result = isQuantified ? or(store, low, high) : store.edgeTo(level, low, high);
  return store.remember(f, g, AND_EXISTS + cube, result);
}

/** Simultaneous composition: substitutes a function for the variable of every level. */
export function compose(store: NodeStore, root: Edge, edgeOfLevel: (level: number) => Edge): Edge {
  const done = new Map<Edge, Edge>([[0, 0]]);
  const visit = (edge: Edge): Edge => {
    const f = edge & ~1;
    let result = done.get(f);
    if (result === undefined) {
      store.spend(1);
      result = ite(store, edgeOfLevel(store.levelOf(f)), visit(store.highOf(f)), visit(store.lowOf(f)));
      done.set(f, result);
    }
    return result ^ (edge & 1);
  };
  return visit(root);
}
