/**
 * Property-directed reachability (Bradley's IC3, VMCAI 2011; Eén, Mishchenko and Brayton, FMCAD 2011). It goes back
 * from unwanted states until it meets reset, or learns a lemma that excludes them.
 */
import { not, type Literal } from '../engines/aig';
import { IS_FALSE } from '../engines/sat/truth';
import type { Effort } from './effort';
import { covers, excludedWithin, type Lemma } from './lemmas';
import { StateSolver, type StateSet } from './state-solver';
import { sourceOfLiteral, type StepLogic } from './step-logic';
import { MAX_FAILED_DROPS, QUESTIONS_FOR_A_SOLVER } from './tuning';

/** A proof obligation: under `inputs`, all these states lead to those of `later`. */
interface Obligation {
  readonly states: StateSet;
  readonly inputs: string;
  readonly later: Obligation | null;
}

export class PropertyDirectedSearch {
  /** The given lemmas, then the new ones. */
  readonly lemmas: Lemma[];
  private readonly solvers = new Map<number, StateSolver>();
  /** For each literal, how many lemmas contain it. Generalisation tries to drop the rarest literals first. */
  private readonly uses = new Map<Literal, number>();

  constructor(
    private readonly logic: StepLogic,
    private readonly reset: string,
    given: readonly Lemma[],
    private readonly effort: Effort,
  ) {
    this.lemmas = [...given];
    for (const { states } of given) this.countUses(states);
  }

  /**
   * Returns an input sequence from reset to one of `states`, followed by `inputs`; it may be longer than `top`. Returns
   * null after proving that none of them is reachable within `top` cycles.
   */
  reach(states: StateSet, inputs: string, top: number): string[] | null {
    // By the depth at which they are to be excluded.
    const waiting: Obligation[][] = Array.from({ length: top + 2 }, () => []);
    waiting[top].push({ states, inputs, later: null });
    for (let depth = top; depth <= top;) {
      const obligation = waiting[depth].at(-1);
      if (!obligation) {
        depth++;
        continue;
      }
      if (this.holdsReset(obligation.states)) return inputsOf(obligation);
      let excludedTo = this.knownDepth(obligation.states);
      if (excludedTo < depth) {
        const core = this.refute(obligation.states, depth - 1);
        if (!core) {
          const solver = this.solverAt(--depth);
          waiting[depth].push({ states: solver.origins(), inputs: solver.inputs()[0], later: obligation });
          continue;
        }
        excludedTo = this.learn(core, depth, top);
      }
      waiting[depth].pop();
      // Trying again one edge later finds sequences that are longer than `top`.
      if (excludedTo < top) waiting[excludedTo + 1].push(obligation);
    }
    return null;
  }

  private holdsReset(states: StateSet): boolean {
    return states.every((literal) => this.isTrueAtReset(literal));
  }

  private isTrueAtReset(literal: Literal): boolean {
    return this.reset[sourceOfLiteral(literal) - this.logic.circuit.inputCount] === (literal & 1 ? '0' : '1');
  }

  private knownDepth(states: StateSet): number {
    this.effort.spend(this.lemmas.length >> 2);
    let known = 0;
    for (const lemma of this.lemmas)
      if (lemma.depth > known && covers(lemma.states, states)) known = lemma.depth;
    return known;
  }

  private solverAt(depth: number): StateSolver {
    let solver = this.solvers.get(depth);
    if (!solver) {
      const from = depth === 0 ? this.reset : excludedWithin(this.lemmas, depth);
      this.solvers.set(depth, (solver = new StateSolver(this.logic, from, this.effort)));
    }
    return solver;
  }

  /** Relative induction: a superset of `states`, without reset, that no outside state at `depth` enters; or null. */
  private refute(states: StateSet, depth: number): StateSet | null {
    if (this.solverAt(depth).questions > QUESTIONS_FOR_A_SOLVER) this.solvers.delete(depth);
    const solver = this.solverAt(depth);
    const { sat, aig, cycles } = solver;
    const isOutside = aig.variable(0);
    solver.follow([]);
    if (depth > 0) sat.addClause([not(isOutside), ...states.map((literal) => not(cycles.at(0, literal)))]);
    sat.constrain(isOutside);
    for (const literal of states) sat.assume(cycles.at(0, this.logic.afterEdge(literal)));
    if (solver.solve() !== IS_FALSE) return null;
    const core = sat.core().flatMap((place) => (place > 0 ? states[place - 1] : []));
    sat.addClause([not(isOutside)]);
    if (!this.holdsReset(core)) return core;
    const apart = states.find((literal) => !this.isTrueAtReset(literal));
    return states.filter((literal) => literal === apart || core.includes(literal));
  }

  /** Generalises the core into a lemma, pushes it as deep as it holds, and returns that depth. */
  private learn(core: StateSet, depth: number, top: number): number {
    let states = core;
    let failures = 0;
    for (const dropped of [...core].sort((a, b) => (this.uses.get(a) ?? 0) - (this.uses.get(b) ?? 0))) {
      const wider = states.filter((literal) => literal !== dropped);
      if (wider.length === states.length || this.holdsReset(wider)) continue;
      const refuted = this.refute(wider, depth - 1);
      states = refuted ?? states;
      failures = refuted ? 0 : failures + 1;
      if (failures === MAX_FAILED_DROPS) break;
    }
    let reached = depth;
    while (reached < Infinity) {
      const refuted = this.refute(states, reached < top ? reached : Infinity);
      if (!refuted) break;
      states = refuted;
      reached = reached < top ? reached + 1 : Infinity;
    }
    this.lemmas.push({ states, depth: reached });
    this.countUses(states);
    for (const [at, solver] of this.solvers) if (at > 0 && at <= reached) solver.exclude(states);
    return reached;
  }

  private countUses(states: StateSet): void {
    for (const literal of states) this.uses.set(literal, (this.uses.get(literal) ?? 0) + 1);
  }
}

function inputsOf(first: Obligation): string[] {
  const inputs: string[] = [];
  for (let step: Obligation | null = first; step; step = step.later) inputs.push(step.inputs);
  return inputs;
}
