/**
 * Reduced ordered BDDs with complement edges, a unique table and a computed table (Brace, Rudell and Bryant,
 * "Efficient implementation of a BDD package", 1990).
 *
 * The one rule: nodes are freed, and variables reordered, only in `step`, `collect` and `sift`. A function
 * survives them when it is kept (`keep`) or is named in their `live` list; constants and single literals always
 * do. Code that calls none of the three need keep nothing. Using a function that did not survive throws.
 *
 *     for (let fresh = reset; fresh !== ZERO; ) {
 *       fresh = bdds.step([reached, fresh], () => bdds.and(image(fresh), complement(reached)));
 *       reached = bdds.or(reached, fresh);
 *     }
 *
 * Budgets count nodes and steps, never time, so the same calls always end the same way. After
 * `Interrupted` the manager stays usable, and so does every kept function.
 */
import { Interrupted, isLimit, neverStop, type Poll } from '../interrupt';
import { and, andExists, compose, ite, or, restrict, xor } from './apply';
import { EDGE_BITS, MAX_NODES, NodeStore, type Edge } from './node-store';
import { sift } from './sifting';
import { CACHE_ENTRIES, FIRST_SIFT, MIN_GARBAGE } from './tuning';
import { complement, ONE, ZERO, type Bdd, type BddCube, type Variable } from './types';

export interface BddOptions {
  /** Nodes at one time, garbage included. By default all that fit: 16 million. */
  readonly maxNodes?: number;
  /** The limit on all work. A step is one recursive call that missed the computed table. No limit by default. */
  readonly maxSteps?: number;
  /** `step` first sifts when this many nodes are live, then whenever they have doubled. Infinity: never. */
  readonly siftAt?: number;
  /** The most entries of the computed table: a power of two, a million by default. */
  readonly cacheEntries?: number;
  /** Called every millisecond or so, inside operations too. */
  readonly poll?: Poll;
}

/**
 * Includes a node's share of the tables, and of the copy made while they grow. It turns a memory limit into `maxNodes`.
 */
export const BYTES_PER_NODE = 96;
/** Operations recurse once for each variable, and this many fit on the stack. */
export const MAX_VARIABLES = 4096;

const EDGE_MASK = 2 ** EDGE_BITS - 1;
/** A `Bdd` is an edge plus the low bits of its node's generation, so that the use of a freed node is detected. */
const GENERATION_MASK = 31;

export class BddManager {
  /** For the other files of this folder. */
  readonly store: NodeStore;
  private readonly variableAtLevel: Variable[] = [];
  private readonly positives: Bdd[] = [];
  /** For each variable, the first variable of its group. Sifting moves a group as one. */
  private readonly groupOf: Variable[] = [];
  private readonly maxNodes: number;
  private siftAt: number;
  private minGarbage = MIN_GARBAGE;
  private collectAt = MIN_GARBAGE;
  private isInStep = false;

  constructor({
    maxNodes = Infinity,
    maxSteps = Infinity,
    siftAt = FIRST_SIFT,
    cacheEntries = CACHE_ENTRIES,
    poll,
  }: BddOptions = {}) {
    this.maxNodes = Math.floor(Math.min(maxNodes, MAX_NODES));
    this.siftAt = siftAt;
    this.store = new NodeStore(this.maxNodes, maxSteps, cacheEntries, poll ?? neverStop);
  }

  /** Nodes in use, garbage included. */
  get nodeCount(): number {
    return this.store.size;
  }

  get steps(): number {
    return this.store.steps;
  }

  /** The variables from the root down. */
  get order(): readonly Variable[] {
    return this.variableAtLevel;
  }

  /**
   * Makes `step` wait for this many nodes before it collects garbage or reorders. It suits work with many small
   * functions, which gains little from a better order and loses its computed table at each collection.
   */
  deferCollection(nodes: number): void {
    this.minGarbage = Math.min(nodes, this.maxNodes / 4);
    this.collectAt = Math.max(this.collectAt, this.minGarbage);
    this.siftAt = Math.max(this.siftAt, this.minGarbage);
  }

  /** Counts the caller's own work towards the budget and the next poll. */
  spend(steps: number): void {
    this.store.spend(steps);
  }

  /** A new variable, below all the others. */
  addVariable(): Variable {
    const variable = this.positives.length as Variable;
    if (variable >= MAX_VARIABLES) throw new Interrupted('variables');
    this.positives.push(this.keep(this.bddOf(this.store.edgeTo(variable, 0, 1))));
    this.variableAtLevel.push(variable);
    this.groupOf.push(variable);
    return variable;
  }

  /** New variables that sifting moves as one, so that renaming one of them to another keeps the order. */
  addGroup(size: number): Variable[] {
    const group = Array.from({ length: size }, () => this.addVariable());
    for (const variable of group) this.groupOf[variable] = group[0];
    return group;
  }

  /** True where the variable has this value. */
  literal(variable: Variable, value = 1): Bdd {
    return value ? this.positives[variable] : complement(this.positives[variable]);
  }

  cube(values: Iterable<readonly [Variable, number]>): Bdd {
    const literals: number[] = [];
    for (const [variable, value] of values) literals.push(2 * this.levelOf(variable) + (value ? 1 : 0));
    literals.sort((a, b) => a - b);
    let cube: Edge = ONE;
    for (let at = literals.length - 1; at >= 0; at--) {
      const level = literals[at] >> 1;
      if (this.store.levelOf(cube) === level) {
        if (literals[at] !== literals[at + 1]) return ZERO;
      } else
        cube = literals[at] & 1 ? this.store.edgeTo(level, ZERO, cube) : this.store.edgeTo(level, cube, ZERO);
    }
    return this.bddOf(cube);
  }

  /** A set of variables as the quantifiers take it: their product. Like any function, it must be kept to survive. */
  variableSet(variables: Iterable<Variable>): Bdd {
    return this.cube(Array.from(variables, (variable) => [variable, 1] as const));
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.bddOf(and(this.store, this.edgeOf(f), this.edgeOf(g)));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.bddOf(or(this.store, this.edgeOf(f), this.edgeOf(g)));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return this.bddOf(xor(this.store, this.edgeOf(f), this.edgeOf(g)));
  }

  ite(condition: Bdd, then: Bdd, otherwise: Bdd): Bdd {
    return this.bddOf(ite(this.store, this.edgeOf(condition), this.edgeOf(then), this.edgeOf(otherwise)));
  }

  /** The cofactor: `f` with these variables fixed. */
  restrict(f: Bdd, values: BddCube | readonly (readonly [Variable, number])[]): Bdd {
    return this.bddOf(restrict(this.store, this.edgeOf(f), this.edgeOf(this.cube(values))));
  }

  exists(f: Bdd, variableSet: Bdd): Bdd {
    return this.andExists(f, ONE, variableSet);
  }

  forAll(f: Bdd, variableSet: Bdd): Bdd {
    return complement(this.exists(complement(f), variableSet));
  }

  /** The relational product, ∃ variables: f ∧ g. */
  andExists(f: Bdd, g: Bdd, variableSet: Bdd): Bdd {
    return this.bddOf(andExists(this.store, this.edgeOf(f), this.edgeOf(g), this.edgeOf(variableSet)));
  }

  /** Replaces variables by functions, all at once. */
  compose(f: Bdd, replacementOf: (variable: Variable) => Bdd | undefined): Bdd {
    const edgeOfLevel = (level: number): Edge => {
      const variable = this.variableAtLevel[level];
      return this.edgeOf(replacementOf(variable) ?? this.positives[variable]);
    };
    return this.bddOf(compose(this.store, this.edgeOf(f), edgeOfLevel));
  }

  /** Replaces variables by others, all at once, whatever their places in the order. */
  rename(f: Bdd, names: ReadonlyMap<Variable, Variable>): Bdd {
    return this.compose(f, (variable) => this.positives[names.get(variable) ?? variable]);
  }

  /** The top node of a function that is not constant. Its branches show no complement edges. */
  branch(f: Bdd): { readonly variable: Variable; readonly low: Bdd; readonly high: Bdd } {
    const edge = this.edgeOf(f);
    if (f === ZERO || f === ONE) throw new Error('A constant has no branches');
    return {
      variable: this.variableAtLevel[this.store.levelOf(edge)],
      low: this.bddOf(this.store.lowOf(edge)),
      high: this.bddOf(this.store.highOf(edge)),
    };
  }

  levelOf(variable: Variable): number {
    return this.store.levelOf(this.positives[variable] & EDGE_MASK);
  }

  /** Makes `f` survive until it is released as often as it was kept. */
  keep(f: Bdd): Bdd {
    this.store.keeps[this.edgeOf(f) >> 1]++;
    return f;
  }

  release(f: Bdd): void {
    const node = this.edgeOf(f) >> 1;
    if (this.store.keeps[node] === 0) throw new Error('A BDD was released more often than it was kept');
    this.store.keeps[node]--;
  }

  /**
   * Runs one step of a long computation, after garbage collection or variable reordering if either is due. A step that
   * makes too many nodes is abandoned and retried after collection or reordering, so `compute` must have no side
   * effects. Nothing is freed while it runs, even by a nested step. The result is not kept.
   */
  step<Result>(live: readonly Bdd[], compute: () => Result): Result {
    if (this.isInStep) return compute();
    const { store, maxNodes } = this;
    if (store.size >= this.collectAt) {
      this.collect(live);
      if (store.size >= this.siftAt) this.sift(live);
    }
    for (let attempt = 0, allowed = 2 * this.collectAt; ; attempt++, allowed *= 4) {
      const isLast = attempt > 0 && (allowed >= maxNodes || this.siftAt === Infinity);
      store.nodeLimit = isLast || this.siftAt === Infinity ? maxNodes : Math.min(allowed, maxNodes);
      this.isInStep = true;
      try {
        return compute();
      } catch (error) {
        if (isLast || !isLimit(error, ['nodes'])) throw error;
      } finally {
        this.isInStep = false;
        store.nodeLimit = maxNodes;
      }
      if (attempt === 0 && this.siftAt !== Infinity) this.sift(live);
      else this.collect(live);
    }
  }

  /** Frees what is neither kept nor live. */
  collect(live: readonly Bdd[] = []): void {
    this.reclaim(live, () => this.store.collect());
  }

  /** Collects garbage, then reorders the variables by sifting. */
  sift(live: readonly Bdd[] = []): void {
    this.reclaim(live, () => {
      this.store.collect();
      sift(this.store, this.variableAtLevel, this.groupOf);
      this.siftAt = Math.max(this.siftAt, 2 * this.store.size);
    });
  }

  /** For the other files of this folder. */
  edgeOf(f: Bdd): Edge {
    const edge = f & EDGE_MASK;
    if (this.bddOf(edge) !== f)
      throw new Error('A BDD was used after it was freed: keep it, or list it as live');
    return edge;
  }

  private bddOf(edge: Edge): Bdd {
    return (edge | ((this.store.generations[edge >> 1] & GENERATION_MASK) << EDGE_BITS)) as Bdd;
  }

  private reclaim(live: readonly Bdd[], work: () => void): void {
    if (this.isInStep) return;
    for (const f of live) this.keep(f);
    try {
      work();
    } finally {
      for (const f of live) this.release(f);
    }
    // A collection sweeps every slot, so it waits until a fair share of them can be garbage.
    const { size, end } = this.store;
    this.collectAt = size + Math.max(size, end >> 2, this.minGarbage);
  }
}
