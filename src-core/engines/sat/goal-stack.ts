import { TRUE, type Literal } from '../aig';
import { grown } from '../arrays';
import type { Poll } from '../interrupt';
import { ConeSolver, type Theory } from './cone-solver';
import { TestCube, type Guide } from './test-cube';
import type { Truth } from './truth';

/** An entry of the stack. The last two are what the cube and the solver held before they took it. */
const [LITERAL, IS_GOAL, CUBE_SIZE, SOLVER_HEIGHT] = [0, 1, 2, 3];
const ENTRY = 4;

/**
 * A stack of goals, with a test cube and a CDCL solver that each follow it only as far as they are asked to. The
 * cube is tried first; the solver, which costs far more, either refutes the goals or shows how to mend it.
 */
export abstract class GoalStack {
  height = 0;
  private entries = new Int32Array(64 * ENTRY);
  /** By literal: its place in the stack plus one, or 0. */
  protected places = new Int32Array(2);
  protected readonly cube: TestCube;
  protected readonly cones: ConeSolver;
  /** How many entries, from the bottom, the nogoods have seen, the cube meets, and the solver has. */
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

  /** Whether the cube meets every goal. It may not, even after a true answer, where the graph is very deep. */
  get isJustified(): boolean {
    return this.justified === this.height;
  }

  cubeValueOf(literal: Literal): Truth {
    return this.cube.valueOf(literal);
  }

  /** Forgets all, so that what follows does not depend on what went before. */
  reset(): void {
    this.turnToNewCones();
    this.cube.reset();
    this.workOfEarlierCones = 0;
  }

  /** Empties the stack and the solver's graph, but keeps the nogoods and the cube's preferences. */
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
   * Names a literal that the caller knows to follow from the goals so far. The cube need not prove it again,
   * and a nogood that stops at it also refutes other stacks that lead there.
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

  /** Redoes the cube from its first disagreement with the solver. */
  protected mendCube(): boolean {
    const { cube, cones } = this;
    let agreed = 0;
    while (agreed < cube.size && cones.hintFor(cube.literals[agreed]) >= 0) agreed++;
    this.dropFromCube(agreed);
    return this.extendCube(cones);
  }

  /** Drops the cube's literal at this place, with the rest of what its goal and the later goals brought. */
  protected dropFromCube(place: number): void {
    if (place === this.cube.size) return;
    let height = this.justified - 1;
    while (this.entries[ENTRY * height + CUBE_SIZE] > place) height--;
    this.cutCubeTo(height);
  }

  /** Straight after the solver's false answer: its literals that cannot all hold. */
  protected blame(): Literal[] {
    const { cones, places } = this;
    return cones.sat.blame((copy) => places[cones.originalOf(copy)] > 0);
  }

  /** Takes literals of the stack in the solver's terms, and gives them in the graph's, lowest first. */
  protected inStackOrder(copies: readonly Literal[]): Literal[] {
    const { cones, places } = this;
    return copies.map((copy) => cones.originalOf(copy)).sort((a, b) => places[a] - places[b]);
  }
}
