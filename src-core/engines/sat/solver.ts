/**
 * An incremental CDCL solver (Marques-Silva and Sakallah, "GRASP", 1999; assumptions as in Eén and Sörensson,
 * "MiniSat", 2003) on an and-inverter graph, which may grow between calls.
 *
 * It is built for millions of small, related questions. Assumptions form a stack, and the propagations and decisions
 * for its bottom stay in place while the top changes. So a decision may lie beneath an assumption. If it contradicts
 * that assumption, the decision is undone.
 */
import { FALSE, TRUE, type Aig, type Literal } from '../aig';
import { grown } from '../arrays';
import { neverStop, type Poll } from '../interrupt';
import { invariant } from '../invariant';
import { Activity } from './activity';
import { ConflictAnalysis } from './conflict-analysis';
import { Justification } from './justification';
import { ASSUMED, DECIDED, LONG, Trail } from './trail';
import { IS_FALSE, IS_TRUE, OPEN, type Truth } from './truth';
import {
  CLAUSE_LIMIT_STEP,
  FIRST_CLAUSE_LIMIT,
  HARD_AFTER_CONFLICTS,
  PROPAGATIONS_PER_POLL,
  RESTART_GROWTH,
} from './tuning';

/** What is saved when a level opens, to be restored when it is undone. */
const [TRAIL_SIZE, NEEDED_SIZE, NEEDED_FOLLOWED, PLACED, EVALUATED_NODES, EVALUATED_LEMMAS] = [
  0, 1, 2, 3, 4, 5,
];
const FRAME = 6;
const NEVER = 0x3fffffff;

export class Solver {
  conflicts = 0;
  private readonly activity = new Activity();
  private readonly analysis: ConflictAnalysis;
  private readonly justification: Justification;
  private frames = new Int32Array(64 * FRAME);
  /**
   * Three entries for each assumption: its literal, whether it must be justified, and its decision level once placed.
   */
  private assumptions = new Int32Array(3 * 64);
  private assumed = 0;
  private placed = 0;
  /** This many assumptions from the bottom are known to be contradictory. */
  private refuted = NEVER;
  private firstDecisionLevel = NEVER;
  private attachedNodes = 1;
  private evaluatedNodes = 1;
  private readonly lemmas: Literal[] = [];
  private evaluatedLemmas = 0;
  private isHard = false;
  private clauseLimit = FIRST_CLAUSE_LIMIT;
  private givenClauses = 0;
  private nextPoll = PROPAGATIONS_PER_POLL;

  /** After the poll has thrown, the solver must be reset. */
  constructor(
    private aig: Aig,
    private readonly poll: Poll = neverStop,
    private readonly trail = new Trail(),
  ) {
    this.analysis = new ConflictAnalysis(trail, this.activity);
    this.justification = new Justification(aig, this.trail);
    this.reserve();
    this.justification.reset(aig);
  }

  /** Starts afresh on another graph. Keeping the arrays saves a quarter of the time where cones are many and small. */
  reset(aig: Aig): void {
    this.aig = aig;
    this.trail.reset(this.attachedNodes);
    this.activity.reset(this.attachedNodes);
    this.analysis.reset(this.attachedNodes);
    this.justification.reset(aig);
    this.conflicts = this.assumed = this.placed = this.evaluatedLemmas = this.lemmas.length = 0;
    this.refuted = this.firstDecisionLevel = NEVER;
    this.attachedNodes = this.evaluatedNodes = 1;
    this.isHard = false;
    this.givenClauses = 0;
    this.clauseLimit = FIRST_CLAUSE_LIMIT;
    this.nextPoll = PROPAGATIONS_PER_POLL;
  }

  /** The height of the stack of assumptions. */
  get height(): number {
    return this.assumed;
  }

  /** Work done so far, the same on every machine. */
  get work(): number {
    return this.trail.propagations;
  }

  /** A `Truth` for each literal. Valid only for nodes that existed at the last solver call. */
  get values(): Readonly<Int8Array> {
    return this.trail.values;
  }

  assume(literal: Literal): void {
    this.push(literal, 1);
  }

  /**
   * Adds an assumption that is propagated but not justified. The caller guarantees that every consistent partial
   * assignment can be extended to satisfy it. An equality of two variables that no other constraint mentions is an
   * example.
   */
  constrain(literal: Literal): void {
    this.push(literal, 0);
  }

  retractTo(height: number): void {
    if (this.placed > height) this.backtrack(this.assumptions[3 * height + 2] - 1);
    if (height < this.refuted) this.refuted = NEVER;
    this.assumed = height;
  }

  /** Adds an implication that already holds in the graph, to save the solver from learning it. */
  addLemma(premise: Literal, conclusion: Literal): void {
    if (premise >> 1 === conclusion >> 1 || premise <= TRUE || conclusion <= TRUE) return;
    if (this.attachedNodes < this.aig.size) this.attach();
    this.trail.addLemma(premise, conclusion);
    if (!this.trail.isSparse) this.lemmas.push(premise ^ 1, conclusion);
  }

  /**
   * Adds a permanent clause. It is propagated but not justified, so "unsatisfiable" is a proof, while a satisfying cube
   * may not satisfy the clause. The caller guarantees that all these clauses are satisfiable together.
   */
  addClause(literals: readonly Literal[]): void {
    const { trail } = this;
    if (this.attachedNodes < this.aig.size) this.attach();
    this.backtrack(0);
    if (literals.some((literal) => trail.values[literal] > 0)) return;
    const open = literals.filter((literal) => trail.values[literal] === 0);
    if (open.length === 1) trail.assign(open[0], FALSE, FALSE);
    else if (open.length <= 3) trail.addShortClause(open[0], open[1], open.at(2) ?? FALSE);
    else {
      trail.addLongClause(open, 0);
      this.givenClauses++;
      this.clauseLimit++;
    }
  }

  /** Runs only unit propagation. False proves the assumptions unsatisfiable; true proves nothing. */
  isPlausible(): boolean {
    return this.search(false, Infinity) === IS_TRUE;
  }

  /** Whether the assumptions can all hold. */
  solve(): boolean {
    return this.solveWithin(Infinity) === IS_TRUE;
  }

  /**
   * As `solve`, but `OPEN` after more than `maxConflicts` conflicts. A further call resumes with the learnt clauses.
   */
  solveWithin(maxConflicts: number): Truth {
    const answer = this.search(true, this.conflicts + maxConflicts);
    if (this.isHard) this.activity.clearHeap();
    this.isHard = false;
    return answer;
  }

  /** After a true answer the values form a test cube: the goals hold for any values of the unassigned variables. */
  valueOf(literal: Literal): Truth {
    return literal >> 1 < this.attachedNodes ? (this.trail.values[literal] as Truth) : OPEN;
  }

  /** As `valueOf`, but `OPEN` also for an assigned node that the justification of the goals does not use. */
  neededValueOf(literal: Literal): Truth {
    return literal >> 1 < this.attachedNodes && this.justification.needs(literal >> 1)
      ? this.valueOf(literal)
      : OPEN;
  }

  /** Whether the literal is known to follow from the assumptions alone. */
  isForced(literal: Literal): boolean {
    return this.valueOf(literal) === IS_TRUE && this.trail.levels[literal >> 1] < this.firstDecisionLevel;
  }

  /** Call straight after a false answer. Gives an unsatisfiable core, as places in the stack of assumptions. */
  core(): number[] {
    invariant(this.refuted !== NEVER, 'a core follows a false answer');
    const failed = this.refuted - 1;
    const roots = this.analysis.rootsOf(this.assumptions[3 * failed] >> 1, 1);
    return [...roots.map((node) => this.trail.reasons[2 * node + 1]), failed].sort((a, b) => a - b);
  }

  /**
   * As `core`, but in literals. An implied literal for which `mayBlame` holds stands in for the assumptions that imply
   * it.
   */
  blame(mayBlame: (literal: Literal) => boolean): Literal[] {
    invariant(this.refuted !== NEVER, 'a core follows a false answer');
    const failed = this.assumptions[3 * (this.refuted - 1)];
    const trueOf = (node: number): Literal => 2 * node + Number(this.trail.values[2 * node] < 0);
    const roots = this.analysis.rootsOf(failed >> 1, 1, (node) => mayBlame(trueOf(node)));
    return [...roots.map(trueOf), failed];
  }

  /** Call straight after a false answer. Gives the first assumption that contradicts the ones beneath it. */
  refutation(): { place: number; literal: Literal } {
    return { place: this.refuted - 1, literal: this.assumptions[3 * (this.refuted - 1)] };
  }

  /**
   * Traces `literals` back to literals that the lowest `height` assumptions imply. With the later assumptions, the
   * result implies `literals`. No decision may lie beneath those assumptions. A literal that is not true is returned as
   * it is.
   */
  groundsOf(literals: readonly Literal[], height: number): Literal[] {
    const level = height === 0 ? 0 : this.assumptions[3 * height - 1];
    return this.analysis.groundsOf(literals, level);
  }

  private push(literal: Literal, isGoal: number): void {
    const at = 3 * this.assumed++;
    if (at + 3 > this.assumptions.length) this.assumptions = grown(this.assumptions, 0);
    this.assumptions[at] = literal;
    this.assumptions[at + 1] = isGoal;
  }

  private search(mayDecide: boolean, lastConflict: number): Truth {
    if (this.refuted !== NEVER) return IS_FALSE;
    if (this.attachedNodes < this.aig.size) this.attach();
    const { trail } = this;
    let restartAfter = HARD_AFTER_CONFLICTS;
    let restartAt = this.conflicts + restartAfter;
    for (;;) {
      if (this.evaluatedNodes < this.attachedNodes || this.evaluatedLemmas < this.lemmas.length)
        this.catchUp();
      if (trail.propagations >= this.nextPoll) {
        this.nextPoll = trail.propagations + PROPAGATIONS_PER_POLL;
        this.poll();
      }
      if (!trail.propagate()) {
        this.learn();
      } else if (this.placed < this.assumed) {
        if (!this.placeAssumption()) return IS_FALSE;
      } else if (!mayDecide) {
        return IS_TRUE;
      } else if (this.conflicts > lastConflict) {
        return OPEN;
      } else if (this.conflicts >= restartAt || trail.longClauses.length > this.clauseLimit) {
        this.isHard ||= this.conflicts >= restartAt;
        restartAfter *= RESTART_GROWTH;
        restartAt = this.conflicts + Math.floor(restartAfter);
        this.restart();
      } else if (!this.decide()) {
        return IS_TRUE;
      }
    }
  }

  private reserve(): void {
    const nodes = this.aig.left.length;
    this.trail.reserve(nodes);
    this.activity.reserve(nodes);
    this.analysis.reserve(nodes);
    this.justification.reserve(nodes);
  }

  private attach(): void {
    const { trail, aig } = this;
    this.reserve();
    trail.addNodes(aig, this.attachedNodes);
    this.attachedNodes = aig.size;
  }

  /** Propagates through the nodes and lemmas that were added after their operands had been assigned. */
  private catchUp(): void {
    const { trail, lemmas } = this;
    const { values } = trail;
    const { left, right } = this.aig;
    for (let node = this.evaluatedNodes; node < this.attachedNodes && !trail.isSparse; node++) {
      const a = left[node];
      if (a < 0 || values[2 * node] !== 0) continue;
      const b = right[node];
      if (values[a] < 0) trail.assign(2 * node + 1, a, FALSE);
      else if (values[b] < 0) trail.assign(2 * node + 1, b, FALSE);
      else if (values[a] > 0 && values[b] > 0) trail.assign(2 * node, a ^ 1, b ^ 1);
    }
    for (let at = this.evaluatedLemmas; at < lemmas.length; at += 2) {
      const [a, b] = [lemmas[at], lemmas[at + 1]];
      if (values[a] + values[b] !== -1) continue;
      if (values[a] === 0) trail.assign(a, b, FALSE);
      else trail.assign(b, a, FALSE);
    }
    this.evaluatedNodes = this.attachedNodes;
    this.evaluatedLemmas = lemmas.length;
  }

  /** False when the earlier assumptions contradict the next one. */
  private placeAssumption(): boolean {
    const { trail, assumptions, placed } = this;
    const literal = assumptions[3 * placed];
    if (trail.values[literal] < 0) {
      // Find the latest decision that implies the contradiction, so that little is undone. 0 means that the assumptions
      // alone do.
      let culprit = 0;
      if (trail.levels[literal >> 1] >= this.firstDecisionLevel) {
        for (const node of this.analysis.rootsOf(literal >> 1, this.firstDecisionLevel)) {
          if (trail.reasons[2 * node] === DECIDED) culprit = Math.max(culprit, trail.levels[node]);
        }
      }
      if (culprit === 0) this.refuted = placed + 1;
      else this.backtrack(culprit - 1);
      return culprit !== 0;
    }
    this.openLevel();
    if (trail.values[literal] === 0) trail.assign(literal, ASSUMED, placed);
    if (assumptions[3 * placed + 1] === 1) this.justification.require(literal);
    assumptions[3 * placed + 2] = trail.level;
    this.placed++;
    return true;
  }

  /** False when nothing is left to decide. */
  private decide(): boolean {
    const { trail } = this;
    let choice = this.justification.nextChoice();
    if (choice === FALSE) return false;
    if (this.isHard) {
      let node = this.activity.take();
      while (node !== 0 && trail.values[2 * node] !== 0) node = this.activity.take();
      if (node !== 0) choice = trail.phases[node] || 2 * node + 1;
    }
    this.openLevel();
    this.firstDecisionLevel = Math.min(this.firstDecisionLevel, trail.level);
    trail.assign(choice, DECIDED, 0);
    return true;
  }

  private learn(): void {
    const { trail, analysis } = this;
    this.conflicts++;
    const level = analysis.analyse();
    const { learnt } = analysis;
    const clause =
      learnt.length > (trail.isSparse ? 1 : 3) ? trail.addLongClause(learnt, analysis.glue()) : -1;
    this.backtrack(level);
    invariant(trail.values[learnt[0]] === OPEN, 'a learnt clause is unit after the backjump');
    if (clause >= 0) {
      trail.assign(learnt[0], LONG, clause);
    } else {
      const [asserted, second = FALSE, third = FALSE] = learnt;
      if (second !== FALSE) trail.addShortClause(asserted, second, third);
      trail.assign(asserted, second, third);
    }
    if (this.isHard) for (const node of analysis.met) this.activity.offer(node);
    this.activity.decay();
  }

  private restart(): void {
    if (this.trail.longClauses.length <= this.clauseLimit) {
      this.backtrack(Math.min(this.trail.level, this.firstDecisionLevel - 1));
      return;
    }
    this.backtrack(0);
    this.trail.forgetHalf(this.givenClauses);
    this.clauseLimit += CLAUSE_LIMIT_STEP;
  }

  private openLevel(): void {
    const at = FRAME * this.trail.level++;
    if (at + FRAME > this.frames.length) this.frames = grown(this.frames, 0);
    const { frames } = this;
    frames[at + TRAIL_SIZE] = this.trail.size;
    frames[at + NEEDED_SIZE] = this.justification.size;
    frames[at + NEEDED_FOLLOWED] = this.justification.followed;
    frames[at + PLACED] = this.placed;
    frames[at + EVALUATED_NODES] = this.evaluatedNodes;
    frames[at + EVALUATED_LEMMAS] = this.evaluatedLemmas;
  }

  private backtrack(level: number): void {
    const { trail, frames, activity } = this;
    if (level >= trail.level) return;
    const at = FRAME * level;
    if (this.isHard) {
      for (let place = frames[at + TRAIL_SIZE]; place < trail.size; place++) {
        if (activity.scores[trail.literals[place] >> 1] > 0) activity.offer(trail.literals[place] >> 1);
      }
    }
    trail.undoTo(frames[at + TRAIL_SIZE]);
    trail.level = level;
    this.justification.undoTo(frames[at + NEEDED_SIZE], frames[at + NEEDED_FOLLOWED]);
    this.placed = frames[at + PLACED];
    this.evaluatedNodes = frames[at + EVALUATED_NODES];
    this.evaluatedLemmas = frames[at + EVALUATED_LEMMAS];
    if (this.firstDecisionLevel > level) this.firstDecisionLevel = NEVER;
  }
}
