import type { Circuit } from '../../circuit/circuit';
import { FALSE, TRUE, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import type { Solver } from '../../engines/sat/solver';
import type { ScanSetup } from '../../scan/setup';
import { PairSolver } from '../pair-solver';
import { ArcConditions } from './conditions';
import { NO_EVENT, type ConeGraph, type Node, type Step } from './cone-graph';
import type { Slowest } from './slowest';

/** A step in literals. */
export interface StepTerms {
  readonly condition: Literal;
  /** What holds at the node that it leads to: goals at a source, and else consequences. */
  readonly atNode: readonly Literal[];
  /** All those, with the terms that the condition is a product of. */
  readonly implied: readonly Literal[];
}

const MAX_FACTORS = 24;

/** A SAT solver whose assumptions are the end of a path. Its logic grows with the steps that are taken. */
export class PathSolver {
  readonly sat: Solver;
  private readonly pairs: PairSolver;
  private readonly conditions: ArcConditions;
  private readonly terms = new Map<Step, StepTerms>();
  private readonly arriving = new Map<Node, Literal>();

  constructor(
    circuit: Circuit,
    setup: ScanSetup,
    readonly graph: ConeGraph,
    poll: Poll,
  ) {
    this.pairs = new PairSolver(circuit, setup, poll);
    this.sat = this.pairs.sat;
    this.conditions = new ArcConditions(this.pairs.logic);
  }

  /** False where a scan-enable from logic can never be right. */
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

  /** Straight after a test was found for these steps. */
  record(slowest: Slowest, steps: readonly Step[], delay: number): void {
    const { sat } = this;
    const pins = this.conditions.routeOf(this.graph.eventsOf(steps), sat, (way) => sat.neededValueOf(way));
    slowest.add({ steps: [...steps], delay, pins });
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
