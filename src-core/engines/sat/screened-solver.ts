/**
 * Decides a stack of goals, and calls the CDCL solver only for the few questions that two cheap screens leave open:
 * a greedy witness says yes, and a remembered nogood says no.
 */
import { not, TRUE, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Poll } from '../interrupt';
import { ConeSolver, type Theory } from './cone-solver';
import { Nogoods } from './nogoods';
import { Witness, type Guide } from './witness';

/** An entry of the stack. The last two are what the witness and the solver held before they took it. */
const [LITERAL, IS_GOAL, WITNESS_SIZE, SOLVER_HEIGHT] = [0, 1, 2, 3];
const ENTRY = 4;

export class ScreenedSolver {
  height = 0;
  private entries = new Int32Array(64 * ENTRY);
  /** By literal: its place in the stack plus one, or 0. */
  private places = new Int32Array(2);
  private readonly witness: Witness;
  private readonly nogoods = new Nogoods();
  private readonly cones: ConeSolver;
  /** How many entries, from the bottom, no nogood refutes, the witness meets, and the solver has. */
  private screened = 0;
  private witnessed = 0;
  private given = 0;
  private knownNodes = 0;
  private workOfEarlierCones = 0;

  /** After the poll has thrown, the solver must be reset. */
  constructor(
    private readonly theory: Theory,
    poll: Poll,
  ) {
    this.witness = new Witness(theory.aig);
    this.cones = new ConeSolver(theory, poll);
  }

  /** Work since `reset`, the same on every machine. */
  get work(): number {
    return this.workOfEarlierCones + this.cones.sat.work + this.witness.work / 2;
  }

  /** Forgets all, so that what follows does not depend on what went before. */
  reset(): void {
    this.turnToNewCones();
    this.witness.reset();
    this.nogoods.clear();
    this.workOfEarlierCones = 0;
  }

  /** Empties the stack and the solver's graph, but keeps what the screens have learnt. */
  turnToNewCones(): void {
    this.workOfEarlierCones += this.cones.sat.work;
    this.given = 0;
    this.retractTo(0);
    this.cones.restart();
  }

  assume(goal: Literal): void {
    this.push(goal, 1);
  }

  /**
   * Names a literal that the caller knows to follow from the goals so far. The witness need not prove it again,
   * and a nogood that stops at it also refutes other stacks that lead there.
   */
  conclude(consequence: Literal): void {
    this.push(consequence, 0);
  }

  retractTo(height: number): void {
    const { entries, places } = this;
    if (this.screened > height) this.screened = height;
    if (this.witnessed > height) this.cutWitnessTo(height);
    if (this.given > height) this.cones.sat.retractTo(entries[ENTRY * (this.given = height) + SOLVER_HEIGHT]);
    for (let at = height; at < this.height; at++) places[entries[ENTRY * at + LITERAL]] = 0;
    this.height = height;
  }

  /** By the nogoods alone: false proves the goals contradictory, true proves nothing. */
  isPlausible(): boolean {
    const { entries, places } = this;
    for (; this.screened < this.height; this.screened++) {
      const literal = entries[ENTRY * this.screened + LITERAL];
      if (places[not(literal)] > 0 || this.nogoods.refutes(literal, places)) return false;
    }
    return true;
  }

  /** Whether the goals can all hold. */
  solve(): boolean {
    return this.isPlausible() && (this.extendWitness(null) || this.search());
  }

  private push(literal: Literal, isGoal: number): void {
    if (this.knownNodes < this.theory.aig.size) this.takeInNewNodes();
    if (literal === TRUE || this.places[literal] > 0) return;
    const at = ENTRY * this.height;
    if (at === this.entries.length) this.entries = grown(this.entries, 0);
    this.entries[at + LITERAL] = literal;
    this.entries[at + IS_GOAL] = isGoal;
    this.places[literal] = ++this.height;
  }

  private takeInNewNodes(): void {
    this.knownNodes = this.theory.aig.size;
    if (2 * this.knownNodes > this.places.length) this.places = grown(this.places, 2 * this.knownNodes);
    this.witness.takeInNewNodes();
    this.cones.takeInNewNodes();
  }

  private cutWitnessTo(height: number): void {
    this.witness.undoTo(this.entries[ENTRY * height + WITNESS_SIZE]);
    this.witnessed = height;
  }

  private extendWitness(guide: Guide | null): boolean {
    const { entries, witness } = this;
    for (; this.witnessed < this.height; this.witnessed++) {
      const at = ENTRY * this.witnessed;
      entries[at + WITNESS_SIZE] = witness.size;
      if (entries[at + IS_GOAL] === 0) witness.accept(entries[at + LITERAL]);
      else if (!witness.extend(entries[at + LITERAL], guide)) return false;
    }
    return true;
  }

  private search(): boolean {
    const { entries, cones } = this;
    for (; this.given < this.height; this.given++) {
      const at = ENTRY * this.given;
      entries[at + SOLVER_HEIGHT] = cones.sat.height;
      if (entries[at + IS_GOAL] === 1) cones.assume(entries[at + LITERAL]);
    }
    // Propagation alone often shows which earlier choice was in the way.
    if (cones.sat.isPlausible() && this.mendWitness()) return true;
    if (!cones.sat.solve()) {
      this.rememberNogood();
      return false;
    }
    this.mendWitness();
    return true;
  }

  /** Redoes the witness from its first disagreement with the solver. */
  private mendWitness(): boolean {
    const { entries, witness, cones } = this;
    let agreed = 0;
    while (agreed < witness.size && cones.hintFor(witness.literals[agreed]) >= 0) agreed++;
    let height = this.witnessed;
    while (entries[ENTRY * height + WITNESS_SIZE] > agreed) height--;
    this.cutWitnessTo(height);
    return this.extendWitness(cones);
  }

  private rememberNogood(): void {
    const { places } = this;
    const nogood = this.cones.blame((literal) => places[literal] > 0).sort((a, b) => places[a] - places[b]);
    this.nogoods.add(nogood[nogood.length - 1], nogood.slice(0, -1));
  }
}
