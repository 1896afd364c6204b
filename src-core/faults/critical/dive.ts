/**
 * Finds some testable paths when the search for the slowest runs out of effort. At each fork it takes the branch with
 * the highest bound through which the solver can sensitise a path, so it never meets a dead end.
 */
import { IS_TRUE } from '../../engines/sat/truth';
import { NEVER } from '../../timing/graph';
import type { Node, Step } from './cone-graph';
import type { PathSolver } from './path-solver';
import type { Slowest } from './slowest';
import { slowestLast } from './sweep';
import { CONFLICTS_PER_FORK } from './tuning';

interface Fork {
  readonly node: Node;
  readonly delay: number;
  readonly floor: number;
  readonly steps: Step[];
}

/** With `isEasiest`, it follows the solver's current test, ignores all effort limits, and stops at the first path. */
function descend(
  solver: PathSolver,
  root: Node,
  slowest: Slowest,
  lastWork: number,
  isEasiest: boolean,
): void {
  const { sat, graph } = solver;
  const floor = sat.height;
  const forks: Fork[] = [];
  const path: Step[] = [];
  const enter = (node: Node, delay: number): void => {
    const steps = slowestLast(node.steps);
    const ease = (step: Step): number =>
      sat.neededValueOf(solver.arrivesAt(step.to)) + sat.neededValueOf(solver.termsOf(node, step).condition);
    if (isEasiest) steps.sort((a, b) => ease(a) - ease(b));
    forks.push({ node, delay, floor: sat.height, steps });
  };
  solver.assume(solver.arrivesAt(root));
  if (sat.solveWithin(isEasiest ? Infinity : CONFLICTS_PER_FORK) === IS_TRUE) enter(root, 0);
  while (forks.length > 0 && (isEasiest ? slowest.paths.length === 0 : sat.work < lastWork)) {
    const fork = forks[forks.length - 1];
    const step = fork.steps.pop();
    if (!step) forks.pop();
    if (!step || fork.delay + step.delay + step.to.bound <= slowest.threshold) continue;
    const delay = fork.delay + step.delay;
    path.length = forks.length - 1;
    path.push(step);
    sat.retractTo(fork.floor);
    const terms = solver.termsOf(fork.node, step);
    solver.assume(terms.condition);
    solver.assumeAt(step.to, terms);
    solver.assume(solver.arrivesAt(step.to));
    if (sat.solveWithin(isEasiest ? Infinity : CONFLICTS_PER_FORK) !== IS_TRUE) continue;
    if (!graph.isSource(step.to)) enter(step.to, delay);
    else if (!slowest.has(path, delay + step.to.bound))
      solver.test(slowest, path, delay + step.to.bound, Infinity);
  }
  sat.retractTo(floor);
}

/** Ends with a testable path or a proof that there is none, even where that takes more than `work`. */
export function dive(solver: PathSolver, root: Node, slowest: Slowest, work: number): void {
  descend(solver, root, slowest, solver.sat.work + work, false);
  if (slowest.paths.length > 0) return;
  descend(solver, root, slowest, Infinity, true);
  if (slowest.paths.length === 0) slowest.missing = NEVER;
}
