/**
 * A depth-first search from an endpoint back to the sources, for the testable paths that are slower than a given time.
 * On leaving a node it learns a bound, with the few literals of the path's suffix that the bound depends on (its
 * grounds). So a false sub-path is refuted once, and not again for each path and endpoint that contains it.
 */
import { not, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import { IS_FALSE, IS_TRUE } from '../../engines/sat/truth';
import { NEVER } from '../../timing/graph';
import type { Node, Step } from './cone-graph';
import { LearntBounds } from './learnt-bounds';
import type { PathSolver, StepTerms } from './path-solver';
import type { Slowest } from './slowest';
import { STEPS_PER_POLL, WORK_PER_STEP } from './tuning';

interface Frame {
  readonly node: Node;
  /** The terms of the step that led here; null at the root. */
  readonly terms: StepTerms | null;
  /** From the node to the endpoint. */
  readonly delay: number;
  /** The solver's stack height before the node's own literals were assumed (`beneath`), and after (`floor`). */
  readonly beneath: number;
  readonly floor: number;
  /** The steps still to take, the slowest last. */
  readonly steps: Step[];
  /** An upper bound on testable arrivals through the steps taken so far, valid while `grounds` hold. */
  bound: number;
  readonly grounds: Literal[];
}

const NONE: readonly Literal[] = [];

export function slowestLast(steps: readonly Step[]): Step[] {
  return steps
    .filter(({ to }) => to.bound !== NEVER)
    .sort((a, b) => b.to.bound + b.delay - (a.to.bound + a.delay))
    .reverse();
}

export class Sweep {
  private readonly learnt = new LearntBounds();
  private frames: Frame[] = [];
  /** The steps to the top frame, and then the one that is being tried. */
  private readonly path: Step[] = [];
  private stepCount = 0;
  /** An upper bound on the delay of the paths that this run skipped or left undecided. */
  private passedOver = NEVER;

  constructor(
    private readonly solver: PathSolver,
    private readonly poll: Poll,
  ) {}

  /** The work so far. It is counted, not timed, so it is the same on every machine. */
  get work(): number {
    return this.solver.work + WORK_PER_STEP * this.stepCount + this.learnt.work / 8;
  }

  /** Adds the paths slower than `after` to `slowest`. False when `work` reached `lastWork` first. */
  run(root: Node, slowest: Slowest, after: number, lastWork: number, maxConflicts: number): boolean {
    const { sat } = this.solver;
    const floor = sat.height;
    this.passedOver = NEVER;
    this.frames = [];
    this.enter(root, null, 0, floor);
    while (this.frames.length > 0) {
      const frame = this.frames[this.frames.length - 1];
      const step = frame.steps.pop();
      if (++this.stepCount % STEPS_PER_POLL === 0) this.poll();
      if (!step) this.leave(frame);
      else if (this.work < lastWork) this.take(frame, step, slowest, after, maxConflicts);
      else break;
    }
    sat.retractTo(floor);
    if (this.frames.length > 0) return false;
    slowest.missing = Math.min(slowest.missing, this.passedOver);
    return true;
  }

  private enter(node: Node, terms: StepTerms | null, delay: number, beneath: number): void {
    const floor = this.solver.sat.height;
    const steps = slowestLast(node.steps);
    this.frames.push({ node, terms, delay, beneath, floor, steps, bound: NEVER, grounds: [] });
  }

  private take(frame: Frame, step: Step, slowest: Slowest, after: number, maxConflicts: number): void {
    const { solver, path } = this;
    const { sat } = solver;
    const node = step.to;
    const delay = frame.delay + step.delay;
    const latest = Math.max(after, slowest.threshold) - delay;
    path.length = this.frames.length - 1;
    path.push(step);
    if (node.bound <= latest) {
      this.passOver(frame, node.bound, NONE);
      return;
    }
    const known = this.learnt.find(node, latest, sat.values);
    const terms = solver.termsOf(frame.node, step);
    if (known) this.passOver(frame, known.bound, without(known.grounds, terms.implied));
    else if (sat.valueOf(terms.condition) === IS_FALSE) frame.grounds.push(not(terms.condition));
    else {
      solver.assume(terms.condition);
      const beneath = sat.height;
      solver.assumeAt(node, terms);
      if (!sat.isPlausible()) this.backjump();
      else if (solver.graph.isSource(node)) this.test(frame, slowest, delay + node.bound, maxConflicts);
      else if (!this.passOverByLearning(frame, node, terms, latest)) this.enter(node, terms, delay, beneath);
    }
  }

  /** The step's own conditions may have made a learnt bound apply. */
  private passOverByLearning(frame: Frame, node: Node, terms: StepTerms, latest: number): boolean {
    const { sat } = this.solver;
    const known = this.learnt.find(node, latest, sat.values);
    if (!known) return false;
    this.passOver(frame, known.bound, without(sat.groundsOf(known.grounds, frame.floor), terms.implied));
    sat.retractTo(frame.floor);
    return true;
  }

  /** Tests a complete path in which unit propagation found no conflict. */
  private test(frame: Frame, slowest: Slowest, delay: number, maxConflicts: number): void {
    const { solver, path } = this;
    if (!slowest.has(path, delay)) {
      const answer = solver.test(slowest, path, delay, maxConflicts);
      if (answer === IS_FALSE) {
        this.backjump();
        return;
      }
      if (answer !== IS_TRUE) this.passedOver = Math.max(this.passedOver, delay);
    }
    frame.bound = Math.max(frame.bound, delay - frame.delay);
    solver.sat.retractTo(frame.floor);
  }

  private passOver(frame: Frame, bound: number, grounds: readonly Literal[]): void {
    this.absorb(frame, bound, grounds);
    this.passedOver = Math.max(
      this.passedOver,
      frame.delay + this.path[this.frames.length - 1].delay + bound,
    );
  }

  /** Merges the bound and grounds of the frame's current step into the frame. */
  private absorb(frame: Frame, bound: number, grounds: readonly Literal[]): void {
    frame.bound = Math.max(frame.bound, bound + this.path[this.frames.length - 1].delay);
    for (const literal of grounds) frame.grounds.push(literal);
  }

  /** After a conflict, jumps back to the first step whose assumptions are unsatisfiable, and discards that step. */
  private backjump(): void {
    const { frames, solver } = this;
    const { sat } = solver;
    const { place, literal } = sat.refutation();
    while (frames[frames.length - 1].floor > place) frames.pop();
    const frame = frames[frames.length - 1];
    const { implied } = solver.termsOf(frame.node, this.path[frames.length - 1]);
    this.absorb(frame, NEVER, without(sat.groundsOf([not(literal)], frame.floor), implied));
    sat.retractTo(frame.floor);
  }

  private leave({ node, terms, bound, grounds: all, beneath }: Frame): void {
    const { sat } = this.solver;
    this.frames.pop();
    const parent = this.frames.at(-1);
    if (!parent || !terms) return;
    const grounds = without(sat.groundsOf(all, beneath), terms.atNode);
    this.absorb(parent, bound, without(sat.groundsOf(grounds, parent.floor), terms.implied));
    this.learnt.add(node, { bound, grounds });
    sat.retractTo(parent.floor);
  }
}

function without(literals: readonly Literal[], given: readonly Literal[]): Literal[] {
  return literals.filter((literal) => !given.includes(literal));
}
