import { Aig, not, type Literal } from '../engines/aig';
import { Solver } from '../engines/sat/solver';
import { IS_TRUE, OPEN, type Truth } from '../engines/sat/truth';
import type { Effort } from './effort';
import { sourceLiteral, type StepLogic } from './step-logic';
import { NEW_SOLVER_STEPS, QUESTION_STEPS } from './tuning';
import { anyState, knownState, Unrolling } from './unrolling';

/** A set of states, as a cube: flip-flop literals in ascending order. */
export type StateSet = readonly Literal[];

/** Asks what can happen in the cycles after a known state, or after any state outside some excluded sets. */
export class StateSolver {
  readonly aig = new Aig();
  readonly sat: Solver;
  readonly cycles: Unrolling;
  questions = 0;
  /** The literals of the logic that `follow` has assumed, and their cycle. */
  private readonly followed: Literal[] = [];
  private followedCycle = 0;

  constructor(
    private readonly logic: StepLogic,
    from: string | Iterable<StateSet>,
    private readonly effort: Effort,
  ) {
    const isKnown = typeof from === 'string';
    effort.spend(NEW_SOLVER_STEPS);
    this.sat = new Solver(this.aig, effort.poll);
    this.cycles = new Unrolling(logic, this.aig, isKnown ? knownState(from) : anyState(this.aig));
    if (!isKnown) for (const states of from) this.exclude(states);
  }

  /** Excludes these states from cycle 0. At least one state must remain. */
  exclude(states: StateSet): void {
    this.effort.spend(2 * states.length);
    this.sat.addClause(states.map((literal) => not(this.cycles.at(0, literal))));
  }

  /** Makes these literals the assumptions. A prefix shared with the last call stays in place, with its refutation. */
  follow(literals: readonly Literal[], cycle = 0): void {
    const { followed, sat, aig } = this;
    const { size } = aig;
    let shared = 0;
    if (cycle === this.followedCycle)
      while (shared < followed.length && followed[shared] === literals[shared]) shared++;
    this.followedCycle = cycle;
    sat.retractTo((followed.length = shared));
    for (const literal of literals.slice(shared)) {
      followed.push(literal);
      sat.assume(this.cycles.at(cycle, literal));
    }
    this.effort.spend(5 * (aig.size - size));
  }

  /** Whether the literals can all hold in that cycle. With excluded sets, only a false answer is a proof. */
  ask(literals: readonly Literal[], cycle = 0, maxConflicts = Infinity): Truth {
    this.follow(literals, cycle);
    return this.solve(maxConflicts);
  }

  /** Solves under the assumptions from `follow`, and any that the caller has added on top. */
  solve(maxConflicts = Infinity): Truth {
    this.questions++;
    this.effort.spend(QUESTION_STEPS);
    return this.sat.solveWithin(maxConflicts);
  }

  /** After a true answer: a cube of cycle-0 states that all satisfy the goals under the inputs that were found. */
  origins(): StateSet {
    const { inputCount, flipFlops } = this.logic.circuit;
    const states: Literal[] = [];
    for (let source = inputCount; source < inputCount + flipFlops.length; source++) {
      const literal = sourceLiteral(source);
      const copy = this.cycles.copyOf(0, literal);
      const value = copy > 1 ? this.sat.neededValueOf(copy) : OPEN;
      if (value !== OPEN) states.push(value === IS_TRUE ? literal : not(literal));
    }
    this.effort.spend(flipFlops.length >> 1);
    return states;
  }

  inputs(cycles = 1): string[] {
    return this.cycles.inputsOf(this.sat, cycles);
  }
}
