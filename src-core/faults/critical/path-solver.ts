import { FALSE, TRUE, type Literal } from '../../engines/aig';
import type { Solver } from '../../engines/sat/solver';
import { SparseTrail } from '../../engines/sat/sparse-trail';
import { TestCube, type Guide } from '../../engines/sat/test-cube';
import { IS_TRUE, type Truth } from '../../engines/sat/truth';
import type { TaskEnvironment } from '../../runtime/task';
import { PairSolver } from '../pair-solver';
import { ArcConditions, canAdd } from './conditions';
import { NO_EVENT, type ConeGraph, type Node, type Step } from './cone-graph';
import type { Slowest } from './slowest';
import { GREEDY_TRIES, MAX_FACTORS } from './tuning';

/** The literals that a step adds to a path's conditions. */
export interface StepTerms {
  readonly condition: Literal;
  /** What holds at the step's target node: goals at a source, implied literals elsewhere. */
  readonly atNode: readonly Literal[];
  /** The literals of `atNode`, the condition, and the condition's conjuncts. */
  readonly implied: readonly Literal[];
}

/** A SAT solver whose assumptions sensitise a path suffix. Its logic is built on demand, step by step. */
export class PathSolver {
  readonly sat: Solver;
  private readonly pairs: PairSolver;
  private readonly conditions: ArcConditions;
  private readonly cube: TestCube;
  private readonly guide: Guide = { hintFor: (literal) => this.sat.valueOf(literal) };
  private readonly terms = new Map<Step, StepTerms>();
  private readonly arriving = new Map<Node, Literal>();

  constructor(
    { circuit, setup, poll }: TaskEnvironment,
    readonly graph: ConeGraph,
    isDirected: boolean,
  ) {
    this.pairs = new PairSolver(circuit, setup, poll, undefined, new SparseTrail());
    this.sat = this.pairs.sat;
    this.cube = new TestCube(this.pairs.logic.aig);
    this.conditions = new ArcConditions(this.pairs.logic, isDirected);
  }

  /** The work so far. It is counted, not timed, so it is the same on every machine. */
  get work(): number {
    return this.sat.work + this.cube.work / 4;
  }

  /** False if no pair meets the constraints on scan-enables driven by logic. */
  hasAnyPair(): boolean {
    const { sat } = this;
    const { height } = sat;
    sat.assume(TRUE);
    const answer = sat.solve();
    sat.retractTo(height);
    return answer;
  }

  termsOf(from: Node, step: Step): StepTerms {
    let terms = this.terms.get(step);
    if (terms) return terms;
    const { conditions } = this;
    const { event } = step.to;
    const condition = from.event === NO_EVENT ? TRUE : conditions.of(step.via, from.event);
    const atNode = this.graph.isSource(step.to) ? conditions.atStart(event) : conditions.consequences(event);
    this.terms.set(step, (terms = { condition, atNode, implied: [...atNode, ...this.factorsOf(condition)] }));
    return terms;
  }

  assume(goal: Literal): void {
    this.pairs.assume(goal);
  }

  assumeAt(node: Node, { atNode }: StepTerms): void {
    const isSource = this.graph.isSource(node);
    for (const literal of atNode) {
      if (isSource) this.sat.assume(literal);
      else this.sat.constrain(literal);
    }
  }

  /**
   * Adds a complete path to `slowest` if it is testable. Its conditions must be assumed and propagated already. Greedy
   * justification is tried first, since it propagates nothing and so costs far less than a SAT search.
   */
  test(slowest: Slowest, steps: readonly Step[], delay: number, maxConflicts: number): Truth {
    const { sat, cube, conditions } = this;
    const events = this.graph.eventsOf(steps);
    const goals = [...conditions.ofFault(events), this.pairs.logic.constraint()];
    let isJustified = this.justify(goals, GREEDY_TRIES);
    if (!isJustified) {
      const answer = sat.solveWithin(maxConflicts);
      if (answer !== IS_TRUE) return answer;
      // The cube adopts the solver's choices, which the next paths are likely to need too.
      isJustified = this.justify(goals, 1);
    }
    const isInCube = (way: Literal): boolean => isJustified && cube.valueOf(way) === IS_TRUE;
    const pins = conditions.routeOf(
      events,
      (way) => cube.valueOf(way),
      (way) => {
        if (!isInCube(way)) {
          isJustified = false;
          return canAdd(sat, way);
        }
        sat.assume(way);
        return true;
      },
    );
    slowest.add({ steps: [...steps], delay, pins });
    return IS_TRUE;
  }

  /** Greedy justification of all the goals. A goal that fails is moved to the front for the next try. */
  private justify(goals: Literal[], tries: number): boolean {
    const { cube, guide } = this;
    cube.takeInNewNodes();
    for (let attempt = 0; attempt < tries; attempt++) {
      cube.undoTo(0);
      const failed = goals.findIndex((goal) => !cube.extend(goal, guide));
      if (failed < 0) return true;
      goals.unshift(...goals.splice(failed, 1));
    }
    return false;
  }

  /** The literal that some sensitised path arrives at the node. */
  arrivesAt(wanted: Node): Literal {
    const { arriving } = this;
    const { aig } = this.pairs.logic;
    const stack = [wanted];
    for (let node = stack.at(-1); node; node = stack.at(-1)) {
      const from = node;
      const steps = arriving.has(from) ? [] : from.steps.filter(({ to }) => to.bound > -Infinity);
      const missing = steps.filter(({ to }) => !arriving.has(to));
      for (const { to } of missing) stack.push(to);
      if (missing.length > 0) continue;
      stack.pop();
      if (arriving.has(from)) continue;
      const ways = steps.map((step) =>
        aig.and(this.termsOf(from, step).condition, arriving.get(step.to) ?? FALSE),
      );
      const atStart = this.graph.isSource(from) ? this.conditions.atStart(from.event) : null;
      arriving.set(
        from,
        atStart ? aig.and(atStart[0], atStart[1]) : ways.reduce((a, b) => aig.or(a, b), FALSE),
      );
    }
    return arriving.get(wanted) ?? FALSE;
  }

  private factorsOf(product: Literal): Literal[] {
    const { aig } = this.pairs.logic;
    const factors = [product];
    for (let at = 0; at < factors.length && factors.length < MAX_FACTORS; at++) {
      const node = factors[at] >> 1;
      if (node > 0 && (factors[at] & 1) === 0 && !aig.isVariable(node))
        factors.push(aig.left[node], aig.right[node]);
    }
    return factors;
  }
}
