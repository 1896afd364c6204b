import { TRUE, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Poll } from '../interrupt';
import { ConeSolver, type Theory } from './cone-solver';
import { TestCube, type Guide } from './test-cube';
import type { Truth } from './truth';

/** The fields of a stack entry. The last two are the cube's size and the solver's height before the entry was added. */
const [LITERAL, IS_GOAL, CUBE_SIZE, SOLVER_HEIGHT] = [0, 1, 2, 3];
const ENTRY = 4;

/**
 * A stack of goals (literals that must be true), with a test cube and a CDCL solver that catch up with it only on
 * demand. The cheap greedy cube is tried first. If it fails, the solver either refutes the goals or guides a repair of
 * the cube.
 */
export abstract class GoalStack {
  height = 0;
  private entries = new Int32Array(64 * ENTRY);
  /** For each literal, its place in the stack plus one, or 0 if it is not there. */
  protected places = new Int32Array(2);
  protected readonly cube: TestCube;
  protected readonly cones: ConeSolver;
  /**
   * How many entries from the bottom are checked against the nogoods, justified by the cube, and given to the solver.
   */
  protected screened = 0;
  private justified = 0;
  private given = 0;
  private knownNodes = 0;
  private workOfEarlierCones = 0;

  /** After the poll has thrown, the solver must be reset. */
  constructor(
    protected readonly theory: Theory,
    poll: Poll,
  ) {
    this.cube = new TestCube(theory.aig);
    this.cones = new ConeSolver(theory, poll);
  }

  /** Work since `reset`, the same on every machine. */
  get work(): number {
    return this.workOfEarlierCones + this.cones.sat.work + this.cube.work / 2;
  }

  /** Whether the cube justifies every goal. On a very deep graph it may not, even when the goals are satisfiable. */
  get isJustified(): boolean {
    return this.justified === this.height;
  }

  cubeValueOf(literal: Literal): Truth {
    return this.cube.valueOf(literal);
  }

  /** Clears all state, so that later answers do not depend on earlier questions. */
  reset(): void {
    this.turnToNewCones();
    this.cube.reset();
    this.workOfEarlierCones = 0;
  }

  /** Empties the stack and the solver's graph, but keeps the nogoods and the cube's preferred operands. */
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
   * Pushes a literal that the caller knows to be implied by the goals so far. The cube need not justify it, and a
   * nogood that contains it also refutes other stacks that imply it.
   */
  conclude(consequence: Literal): void {
    this.push(consequence, 0);
  }

  retractTo(height: number): void {
    const { entries, places } = this;
    if (this.screened > height) this.screened = height;
    if (this.justified > height) this.cutCubeTo(height);
    if (this.given > height) this.cones.sat.retractTo(entries[ENTRY * (this.given = height) + SOLVER_HEIGHT]);
    for (let at = height; at < this.height; at++) places[entries[ENTRY * at + LITERAL]] = 0;
    this.height = height;
  }

  protected literalAt(place: number): Literal {
    return this.entries[ENTRY * place + LITERAL];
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

  protected takeInNewNodes(): void {
    this.knownNodes = this.theory.aig.size;
    if (2 * this.knownNodes > this.places.length) this.places = grown(this.places, 2 * this.knownNodes);
    this.cube.takeInNewNodes();
    this.cones.takeInNewNodes();
  }

  private cutCubeTo(height: number): void {
    this.cube.undoTo(this.entries[ENTRY * height + CUBE_SIZE]);
    this.justified = height;
  }

  protected extendCube(guide: Guide | null): boolean {
    const { entries, cube } = this;
    for (; this.justified < this.height; this.justified++) {
      const at = ENTRY * this.justified;
      entries[at + CUBE_SIZE] = cube.size;
      if (entries[at + IS_GOAL] === 0) cube.accept(entries[at + LITERAL]);
      else if (!cube.extend(entries[at + LITERAL], guide)) return false;
    }
    return true;
  }

  protected feedSolver(): void {
    const { entries, cones } = this;
    for (; this.given < this.height; this.given++) {
      const at = ENTRY * this.given;
      entries[at + SOLVER_HEIGHT] = cones.sat.height;
      if (entries[at + IS_GOAL] === 1) cones.sat.assume(cones.take(entries[at + LITERAL]));
    }
  }

  /** Rebuilds the cube from its first literal that is false in the solver, guided by the solver's values. */
  protected mendCube(): boolean {
    const { cube, cones } = this;
    let agreed = 0;
    while (agreed < cube.size && cones.hintFor(cube.literals[agreed]) >= 0) agreed++;
    this.dropFromCube(agreed);
    return this.extendCube(cones);
  }

  /** Cuts the cube back to before the goal that added the literal at this place. */
  protected dropFromCube(place: number): void {
    if (place === this.cube.size) return;
    let height = this.justified - 1;
    while (this.entries[ENTRY * height + CUBE_SIZE] > place) height--;
    this.cutCubeTo(height);
  }

  /** Call straight after the solver has refuted the goals. Gives an unsatisfiable core, in the solver's literals. */
  protected blame(): Literal[] {
    const { cones, places } = this;
    return cones.sat.blame((copy) => places[cones.originalOf(copy)] > 0);
  }

  /** Translates literals of the solver's copy to the large graph, and sorts them from the bottom of the stack up. */
  protected inStackOrder(copies: readonly Literal[]): Literal[] {
    const { cones, places } = this;
    return copies.map((copy) => cones.originalOf(copy)).sort((a, b) => places[a] - places[b]);
  }
}
