/**
 * A CDCL solver for many separate questions about one large graph, each with some logic of its own. That logic goes
 * into scratch nodes, which may be deferred until the search reaches them. Clauses that are learnt about the graph
 * alone outlive the question. Decisions only justify assigned nodes, the most active first (Zhang, Jiang and
 * Mishchenko, "A circuit-based SAT solver for logic synthesis", 2021).
 */
import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Poll } from '../interrupt';
import { invariant } from '../invariant';
import { Activity } from './activity';
import { ConflictAnalysis } from './conflict-analysis';
import { Frontier } from './frontier';
import { DEFERRED, LazyTrail, VARIABLE, type Definer } from './lazy-trail';
import { ASSUMED, DECIDED, LONG } from './trail';
import { IS_FALSE, IS_TRUE, OPEN, type Truth } from './truth';
import {
  FIRST_CLAUSE_LIMIT,
  LAZY_CLAUSE_LIMIT_STEP,
  LAZY_HARD_AFTER_CONFLICTS,
  LAZY_RESTART_GROWTH,
  PROPAGATIONS_PER_POLL,
} from './tuning';

/** Above any activity. */
const SCRATCH_PRIORITY = 1e200;

/** What is saved when a level opens, to be restored when it is undone. */
const [TRAIL_SIZE, TAKEN_COUNT] = [0, 1];
const FRAME = 2;

export interface Question {
  readonly goals: readonly Literal[];
  /** Values of variables that must hold. */
  readonly given?: readonly Literal[];
  /** Values of variables to keep if possible. The kept set is maximal: no dropped value could be added to it. */
  readonly preferred?: readonly Literal[];
  readonly maxConflicts?: number;
}

const NONE: readonly Literal[] = [];

export class LazySolver {
  conflicts = 0;
  private readonly trail: LazyTrail;
  private readonly activity = new Activity();
  private readonly analysis: ConflictAnalysis;
  private readonly frontier: Frontier;
  /** The nodes that were taken from the frontier. Backtracking puts them back. */
  private readonly taken: Int32Array;
  private takenCount = 0;
  private offers = 0;
  private frames = new Int32Array(256 * FRAME);
  /** Work arrays of `leavesOf`: a queue of literals, and a mark on each node that is in it. */
  private readonly needed: Int32Array;
  private readonly isNeeded: Uint8Array;
  /** The learnt clauses before this index contain no scratch node, so they outlive the question. */
  private lastingClauses = 0;
  private clauseLimit = FIRST_CLAUSE_LIMIT;
  private nextPoll = PROPAGATIONS_PER_POLL;
  private isHard = false;
  /** The assumption that was found false, or TRUE after a conflict among the assumptions' consequences. */
  private failed = TRUE;
  private usedNodes = 0;

  /** The graph must not grow from here on. After the poll has thrown, the solver must be reset. */
  constructor(
    aig: Aig,
    scratchCapacity: number,
    definer: Definer,
    private readonly poll: Poll,
  ) {
    const capacity = aig.size + scratchCapacity;
    this.trail = new LazyTrail(aig, capacity, definer);
    this.analysis = new ConflictAnalysis(this.trail, this.activity);
    this.activity.reserve(capacity);
    this.analysis.reserve(capacity);
    this.frontier = new Frontier(capacity);
    this.taken = new Int32Array(capacity);
    this.needed = new Int32Array(capacity);
    this.isNeeded = new Uint8Array(capacity);
  }

  /** Work since `reset`, the same on every machine. */
  get work(): number {
    return this.trail.propagations;
  }

  /** A scratch AND node. To justify it as false, the search tries `a` first. */
  and(a: Literal, b: Literal): Literal {
    if (a === FALSE || b === FALSE) return FALSE;
    return a === TRUE ? b : b === TRUE ? a : this.trail.addNode(a, b);
  }

  /** A scratch AND node whose operands the definer supplies when the search first reaches it. */
  defer(tag: number): Literal {
    return this.trail.addNode(DEFERRED, tag);
  }

  define(node: number, a: Literal, b: Literal): void {
    this.trail.define(node, a, b);
  }

  /** Deletes the scratch nodes, and the learnt clauses that contain them. */
  clearScratch(): void {
    const { trail } = this;
    this.backtrack(0);
    this.usedNodes = Math.max(this.usedNodes, trail.nodeCount);
    if (this.lastingClauses < trail.longClauses.length)
      trail.forgetAbove(2 * trail.firstScratch, this.lastingClauses);
    this.lastingClauses = trail.longClauses.length;
    this.activity.scores.fill(0, trail.firstScratch, trail.nodeCount);
    trail.clearScratch();
  }

  /** Clears all state, so that later answers do not depend on earlier questions. */
  reset(): void {
    this.clearScratch();
    this.trail.reset(this.usedNodes);
    this.activity.reset(this.usedNodes);
    this.analysis.reset(this.usedNodes);
    this.conflicts = this.lastingClauses = this.offers = 0;
    this.clauseLimit = FIRST_CLAUSE_LIMIT;
    this.nextPoll = PROPAGATIONS_PER_POLL;
  }

  /** Whether the goals and the given values can all hold; `OPEN` after more than `maxConflicts`. */
  solve({ goals, given = NONE, preferred = NONE, maxConflicts = Infinity }: Question): Truth {
    const { trail } = this;
    const giveUpAt = this.conflicts + maxConflicts;
    let restartAfter = LAZY_HARD_AFTER_CONFLICTS;
    let restartAt = this.conflicts + restartAfter;
    this.isHard = false;
    this.backtrack(0);
    for (;;) {
      if (trail.propagations >= this.nextPoll) {
        this.nextPoll = trail.propagations + PROPAGATIONS_PER_POLL;
        this.poll();
      }
      if (!trail.propagate()) {
        invariant(trail.level > 0, 'the graph alone is satisfiable');
        this.failed = TRUE;
        if (trail.level === 1) return IS_FALSE;
        if (this.conflicts >= giveUpAt) return OPEN;
        this.learn();
      } else if (trail.level === 0) {
        if (trail.longClauses.length > this.clauseLimit) this.forgetClauses();
        if (!this.assume(goals, given)) return IS_FALSE;
      } else if (this.conflicts >= restartAt) {
        restartAfter *= LAZY_RESTART_GROWTH;
        restartAt = this.conflicts + restartAfter;
        this.backtrack(this.isHard && trail.longClauses.length <= this.clauseLimit ? 1 : 0);
        if (!this.isHard) trail.attachCones(goals);
        this.isHard = true;
      } else if (!this.decide(preferred)) {
        return IS_TRUE;
      }
    }
  }

  /** Runs unit propagation on satisfiable goals, so that `valueOf` gives their necessary assignments. */
  propagate(goals: readonly Literal[]): void {
    this.backtrack(0);
    this.assume(goals, NONE);
  }

  valueOf(literal: Literal): Truth {
    return this.trail.values[literal] as Truth;
  }

  /** Call straight after a false answer. Gives an unsatisfiable core of the goals and given literals. */
  core(): Literal[] {
    const { analysis, failed } = this;
    const roots = failed === TRUE ? analysis.rootsOfConflict() : analysis.rootsOf(failed >> 1, 1);
    const core = roots.map((node) => 2 * node + Number(this.trail.values[2 * node] < 0));
    return failed === TRUE ? core : [...core, failed];
  }

  /** Call after a true answer. Gives a test cube: true literals, of variables or in `cut`, that imply the goals. */
  leavesOf(goals: readonly Literal[], cut?: ReadonlyMap<Literal, unknown>): Literal[] {
    const { values, operands, levels } = this.trail;
    const { needed, isNeeded } = this;
    const leaves: Literal[] = [];
    let count = 0;
    const require = (literal: Literal): void => {
      // What holds at level 0 holds for all values of the variables.
      if (isNeeded[literal >> 1] === 1 || levels[literal >> 1] === 0) return;
      isNeeded[literal >> 1] = 1;
      needed[count++] = literal;
    };
    goals.forEach(require);
    for (let at = 0; at < count; at++) {
      const literal = needed[at];
      const a = operands[literal & ~1];
      const b = operands[literal | 1];
      if (a === VARIABLE || cut?.has(literal)) leaves.push(literal);
      else if ((literal & 1) === 0) {
        require(a);
        require(b);
      } else if (values[a] >= 0) require(b ^ 1);
      else if (values[b] >= 0 || isNeeded[b >> 1] === 0) require(a ^ 1);
    }
    for (let at = 0; at < count; at++) isNeeded[needed[at] >> 1] = 0;
    return leaves;
  }

  /**
   * Puts all assumptions on level 1. Each goal is propagated at once, so that an early conflict saves building the
   * later goals' logic.
   */
  private assume(goals: readonly Literal[], given: readonly Literal[]): boolean {
    const { trail } = this;
    const { values } = trail;
    trail.unjustifiedCount = 0;
    this.openLevel();
    for (let at = 0; at < given.length + goals.length; at++) {
      const literal = (this.failed = at < given.length ? given[at] : goals[at - given.length]);
      if (values[literal] < 0) return false;
      if (values[literal] === 0) trail.assign(literal, ASSUMED, 0);
      this.failed = TRUE;
      if (at >= given.length && !trail.propagate()) return false;
    }
    return true;
  }

  /** False when nothing is left to decide. */
  private decide(preferred: readonly Literal[]): boolean {
    const { trail, frontier } = this;
    const { values, operands, unjustified, phases } = trail;
    for (let at = 0; at < trail.unjustifiedCount; at++) this.offer(unjustified[at]);
    trail.unjustifiedCount = 0;
    for (let at = 0; at < preferred.length; at++) {
      if (values[preferred[at]] !== 0) continue;
      this.choose(preferred[at]);
      return true;
    }
    while (frontier.size > 0) {
      const node = frontier.take();
      if (values[2 * node] >= 0) continue;
      const a = operands[2 * node];
      const b = operands[2 * node + 1];
      const isOpen = (values[a] | values[b]) === 0;
      // Phase saving: prefer the operand that was false last time.
      if (isOpen) this.choose(phases[a >> 1] !== (a ^ 1) && phases[b >> 1] === (b ^ 1) ? b ^ 1 : a ^ 1);
      this.taken[this.takenCount++] = node;
      if (isOpen) return true;
    }
    return false;
  }

  private choose(literal: Literal): void {
    this.openLevel();
    this.trail.assign(literal, DECIDED, 0);
  }

  /**
   * Puts a node on the frontier, by its operands' activity and then the newest first. Until the first restart, scratch
   * nodes go ahead of all others, since most conflicts lie there.
   */
  private offer(node: number): void {
    const { operands, firstScratch } = this.trail;
    const { scores } = this.activity;
    const score = Math.max(scores[operands[2 * node] >> 1], scores[operands[2 * node + 1] >> 1]);
    const age = ++this.offers;
    if (node >= firstScratch && !this.isHard) this.frontier.offer(node, SCRATCH_PRIORITY * age);
    else this.frontier.offer(node, score > 0 ? score : -1 / age);
  }

  private learn(): void {
    const { trail, analysis } = this;
    this.conflicts++;
    const level = analysis.analyse();
    const { learnt } = analysis;
    const clause = learnt.length > 1 ? trail.addLongClause(learnt, analysis.glue()) : -1;
    this.backtrack(level);
    invariant(trail.values[learnt[0]] === OPEN, 'a learnt clause is unit after the backjump');
    if (clause >= 0) trail.assign(learnt[0], LONG, clause);
    else trail.assign(learnt[0], FALSE, FALSE);
    this.activity.decay();
  }

  private forgetClauses(): void {
    this.trail.forgetHalf();
    this.lastingClauses = 0;
    this.clauseLimit += LAZY_CLAUSE_LIMIT_STEP;
  }

  private openLevel(): void {
    const at = FRAME * this.trail.level++;
    if (at + FRAME > this.frames.length) this.frames = grown(this.frames, 0);
    this.frames[at + TRAIL_SIZE] = this.trail.size;
    this.frames[at + TAKEN_COUNT] = this.takenCount;
  }

  private backtrack(level: number): void {
    const { trail, frames, taken } = this;
    if (level >= trail.level) return;
    const at = FRAME * level;
    trail.undoTo(frames[at + TRAIL_SIZE]);
    trail.level = level;
    trail.unjustifiedCount = 0;
    if (level === 0) this.frontier.clear();
    for (let place = frames[at + TAKEN_COUNT]; place < this.takenCount && level > 0; place++)
      if (trail.values[2 * taken[place]] < 0) this.offer(taken[place]);
    this.takenCount = frames[at + TAKEN_COUNT];
  }
}
