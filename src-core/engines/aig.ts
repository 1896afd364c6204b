/**
 * A structurally hashed and-inverter graph (Kuehlmann and others, "Robust Boolean reasoning for equivalence checking
 * and functional property verification", 2002). The BDD package, the SAT solvers and the simulator all read it.
 *
 * A literal is 2 × node, plus 1 when negated. Node 0 is the constant false. A node's operands have lower numbers than
 * the node, so ascending order is topological.
 */
import { grown } from './arrays';

export type Literal = number;
export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

const VARIABLE = -1;

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

/** The literal that is true when `literal` has this value (0 or 1). */
export function equalTo(literal: Literal, value: number): Literal {
  return literal ^ value ^ 1;
}

export class Aig {
  size = 1;
  /** Operands by node. A variable has a negative `left`, and its tag in `right`. */
  left = new Int32Array(256);
  right = new Int32Array(256);
  private table = new Int32Array(512);

  /** A fresh variable. The tag is the caller's own name for it. */
  variable(tag: number): Literal {
    return 2 * this.append(VARIABLE, tag);
  }

  isVariable(node: number): boolean {
    return this.left[node] === VARIABLE;
  }

  tagOf(variableNode: number): number {
    return this.right[variableNode];
  }

  and(a: Literal, b: Literal): Literal {
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const slot = this.slotOf(low, high);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    const node = this.append(low, high);
    this.table[slot] = node;
    if (2 * this.size > this.table.length) this.rehash();
    return 2 * node;
  }

  /** An AND node without structural hashing, for copying a graph that is hashed already. `and` will not find it. */
  unsharedAnd(a: Literal, b: Literal): Literal {
    return 2 * this.append(a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    return this.or(this.and(a, not(b)), this.and(not(a), b));
  }

  /** The nodes that the roots depend on, operands first, without the constant. */
  coneOf(roots: Iterable<Literal>): Int32Array {
    const seen = new Uint8Array(this.size);
    const cone: number[] = [];
    const visit = (literal: Literal): void => {
      const node = literal >> 1;
      if (node === 0 || seen[node]) return;
      seen[node] = 1;
      cone.push(node);
    };
    for (const root of roots) visit(root);
    for (let next = 0; next < cone.length; next++) {
      if (this.isVariable(cone[next])) continue;
      visit(this.left[cone[next]]);
      visit(this.right[cone[next]]);
    }
    return Int32Array.from(cone).sort();
  }

  private append(left: number, right: number): number {
    if (this.size === this.left.length) {
      this.left = grown(this.left, 0);
      this.right = grown(this.right, 0);
    }
    this.left[this.size] = left;
    this.right[this.size] = right;
    return this.size++;
  }

  private slotOf(low: Literal, high: Literal): number {
    const { table, left, right } = this;
    const mask = table.length - 1;
    const hash = Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (table[slot] !== 0 && (left[table[slot]] !== low || right[table[slot]] !== high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rehash(): void {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.size)));
    for (let node = 1; node < this.size; node++) {
      if (!this.isVariable(node)) this.table[this.slotOf(this.left[node], this.right[node])] = node;
    }
  }
}
