import { not, TRUE, type Literal } from '../aig';
import type { Poll } from '../interrupt';
import type { Theory } from './cone-solver';
import { GoalStack } from './goal-stack';
import { nogoodOf, Nogoods, type Nogood } from './nogoods';
import { IS_FALSE, IS_TRUE, OPEN } from './truth';

/** The constraint that a variable equals a literal, such as a launch link. The literal depends on no tied variable. */
export interface Tie {
  readonly variable: Literal;
  readonly equals: Literal;
}

/** A tie whose variable is in the solver's cones, in the literals of the solver's copy. */
interface MetTie extends Tie {
  readonly number: number;
  readonly isSimple: boolean;
  /** The literal that says that the two are equal; −1 until it is first assumed. */
  holds: Literal;
}

/** An unsatisfiable core: when the nogood's literals are true, these ties cannot all hold. */
interface Core extends Nogood {
  readonly ties: readonly number[];
}

/**
 * Finds an unsatisfiable core of ties for a stack of goals. Assuming every tie costs hundreds of propagations, so that
 * is the last resort. First it looks for a stored core, then it tries the greedy cube, which obeys the ties.
 */
export class TiedSolver extends GoalStack {
  private readonly numberOfVariable = new Map<number, number>();
  private readonly cores = new Nogoods<Core>();
  /**
   * The stored cores that apply to the screened part of the stack, each with the stack height from which it applies.
   */
  private applying: { readonly ties: readonly number[]; readonly height: number }[] = [];
  private met: MetTie[] = [];
  private metNodes = 1;
  /** The ties that the cube is free to break. */
  private released: readonly number[] = [];

  /** A tie's number is its index. */
  constructor(
    theory: Theory,
    private readonly ties: readonly (Tie | null)[],
    poll: Poll,
  ) {
    super(theory, poll);
    this.takeInNewNodes();
    ties.forEach((tie, number) => {
      if (!tie) return;
      this.numberOfVariable.set(tie.variable >> 1, number);
      this.cube.bind(tie.variable, tie.equals);
    });
  }

  override reset(): void {
    super.reset();
    this.cores.clear();
  }

  override turnToNewCones(): void {
    super.turnToNewCones();
    this.met = [];
    this.metNodes = 1;
  }

  /** Always true: the caller guarantees that the goals are satisfiable without the ties. */
  isPlausible(): boolean {
    return true;
  }

  /** The ties that propagation alone shows to be broken by the goals. */
  contradictedTies(): number[] {
    this.propagateGoals();
    const { sat } = this.cones;
    const { values } = sat;
    const numbers: number[] = [];
    for (const { number, variable, equals } of this.met) {
      if (values[variable] * values[equals] >= 0) continue;
      const sign = Number(values[variable] < 0);
      if (sat.isForced(variable ^ sign) && sat.isForced(not(equals) ^ sign)) numbers.push(number);
    }
    return numbers;
  }

  /** An unsatisfiable core of the ties that are not `released`, in ascending order; null if they can all hold. */
  coreWithout(released: readonly number[]): readonly number[] | null {
    const remembered = this.rememberedCore(released);
    if (remembered) return remembered;
    this.propagateGoals();
    this.release(released);
    const { cones } = this;
    if (this.extendCube(cones)) return null;
    if (this.mendCube()) return null;
    const floor = cones.sat.height;
    const kept = this.met.filter(({ number }) => !released.includes(number));
    const core = this.canKeep(kept) ? null : this.learnCore(kept);
    cones.sat.retractTo(floor);
    return core;
  }

  private propagateGoals(): void {
    const { cones } = this;
    const { originals } = cones;
    this.feedSolver();
    for (; this.metNodes < originals.length; this.metNodes++) {
      const number = this.numberOfVariable.get(originals[this.metNodes]);
      const tie = number === undefined ? null : this.ties[number];
      if (number === undefined || !tie) continue;
      const isSimple = tie.equals <= TRUE || this.theory.aig.isVariable(tie.equals >> 1);
      this.met.push({
        number,
        isSimple,
        variable: 2 * this.metNodes,
        equals: cones.take(tie.equals),
        holds: -1,
      });
    }
    cones.sat.isPlausible();
  }

  private rememberedCore(released: readonly number[]): readonly number[] | undefined {
    const { places } = this;
    if (this.applying.some(({ height }) => height > this.screened))
      this.applying = this.applying.filter(({ height }) => height <= this.screened);
    const found: Core[] = [];
    for (; this.screened < this.height; this.screened++)
      this.cores.completedBy(this.literalAt(this.screened), places, places, found);
    for (const core of found) this.apply(core);
    let smallest: readonly number[] | undefined;
    for (const { ties } of this.applying) {
      if (ties.length < (smallest?.length ?? Infinity) && !ties.some((tie) => released.includes(tie)))
        smallest = ties;
    }
    return smallest;
  }

  private apply({ last, others, ties }: Core): void {
    const { places } = this;
    this.applying.push({
      ties,
      height: others.reduce((top, other) => Math.max(top, places[other]), places[last]),
    });
  }

  private release(numbers: readonly number[]): void {
    const { cube } = this;
    for (const number of this.released) {
      const tie = this.ties[number];
      if (!tie || numbers.includes(number)) continue;
      cube.bind(tie.variable, tie.equals);
      if (cube.valueOf(tie.variable) === OPEN) continue;
      const sign = Number(cube.valueOf(tie.variable) === IS_FALSE);
      const place = cube.literals.indexOf(tie.variable ^ sign);
      const isKept =
        cube.valueOf(tie.equals ^ sign) === IS_TRUE && cube.literals.indexOf(tie.equals ^ sign) < place;
      if (!isKept) this.dropFromCube(place);
    }
    for (const number of numbers) {
      const tie = this.ties[number];
      if (tie) cube.bind(tie.variable, -1);
    }
    this.released = [...numbers];
  }

  private canKeep(kept: readonly MetTie[]): boolean {
    const { cones } = this;
    const { sat } = cones;
    for (const tie of kept) {
      if (tie.holds < 0) tie.holds = cones.equality(tie.variable, tie.equals);
      sat.constrain(tie.holds);
    }
    if (!sat.isPlausible()) return false;
    if (this.mendCube()) return true;
    // Unit propagation enforces a tie to a variable. A tie to logic must also be justified, but only if the goals use
    // its variable.
    let unjustified = kept.filter(({ isSimple }) => !isSimple);
    while (sat.solve()) {
      const needed = unjustified.filter(({ variable }) => sat.neededValueOf(variable) !== OPEN);
      if (needed.length === 0) {
        this.mendCube();
        return true;
      }
      unjustified = unjustified.filter((tie) => !needed.includes(tie));
      for (const { holds } of needed) sat.assume(holds);
    }
    return false;
  }

  private learnCore(kept: readonly MetTie[]): readonly number[] {
    const blamed = this.blame();
    const guilty = kept.filter(({ holds }) => blamed.includes(holds));
    const ties = guilty.map(({ number }) => number).sort((a, b) => a - b);
    const literals = this.inStackOrder(blamed.filter((copy) => !guilty.some(({ holds }) => holds === copy)));
    if (literals.length > 0) {
      const core = { ...nogoodOf(literals), ties };
      this.cores.add(core);
      this.apply(core);
    }
    return ties;
  }
}
