/** Spreads a walk over the threads, a few starts at a time, and splits the items that turn out heavy. */
import { sourceCount, type Circuit } from '../../circuit/circuit';
import type { Fault, Path } from '../../circuit/path';
import { tailCounts } from '../../circuit/path-counts';
import { chunks, range } from '../../engines/arrays';
import { ScreenedSolver } from '../../engines/sat/screened-solver';
import { mapTask, type AnalysisContext } from '../../runtime/context';
import { defineTask, type Task } from '../../runtime/task';
import { observedEndpoints } from '../../scan/setup';
import { effortAmong, stateConditionOf, type StateRestriction } from '../state-space';
import { compareRoutes } from './route-order';
import {
  ITEMS_PER_ROUND,
  LISTED_FAULTS_PER_ITEM,
  MAX_STARTS_PER_ITEM,
  MIN_FIRST_ITEMS,
  SPLITS_OF_UNFINISHED_ITEM,
} from './tuning';
import { ANY_ENDPOINT, lastNetOf, SensitisationWalk, type OnTestable, type Subtree } from './walk';
import { buildWholeLogic, extentOf, sharedWholeLogic, type Extent } from './whole-logic';

/** Gathers the testable faults of one item, in a form that is cheap to send back. */
export interface Collector<Findings> {
  readonly onTestable: OnTestable;
  readonly finish: () => Findings;
}

interface WalkBounds {
  readonly states: StateRestriction;
  readonly extent: Extent;
}

export type WalkTask<Findings> = Task<
  WalkBounds,
  readonly Subtree[],
  { readonly findings: Findings; readonly rest: Subtree[]; readonly hitLimit: boolean }
>;

export function defineWalk<Findings>(
  name: string,
  createCollector: (circuit: Circuit) => Collector<Findings>,
): WalkTask<Findings> {
  return defineTask(name, (environment, { states, extent }: WalkBounds) => {
    const { circuit } = environment;
    const condition = stateConditionOf(states);
    const whole = (condition ? buildWholeLogic : sharedWholeLogic)({ ...environment, extent, condition });
    const effort = effortAmong(states, environment.poll);
    const { poll } = effort;
    const walk = new SensitisationWalk(whole.logic, new ScreenedSolver(whole, poll), whole.constraint, poll);
    return (subtrees: readonly Subtree[]) => {
      effort.renew();
      const collector = createCollector(circuit);
      const outcome = walk.run(subtrees, collector.onTestable);
      return { findings: collector.finish(), ...outcome };
    };
  });
}

export function bothFaults(path: Path): Fault[] {
  return [false, true].map((rising) => ({
    start: path.start,
    pins: path.pins,
    endpoint: path.endpoint,
    rising,
  }));
}

/** Depth-first order from the starts, so that neighbours share the longest prefixes. */
function compareFaults(a: Fault, b: Fault): number {
  return a.start - b.start || Number(a.rising) - Number(b.rising) || compareRoutes(a, b);
}

function firstItems({ circuit, setup, scope }: AnalysisContext): (readonly Subtree[])[] {
  if (scope !== null) {
    const observed = observedEndpoints(circuit, setup);
    const faults = scope.filter(({ endpoint }) => observed[endpoint] === 1).flatMap(bothFaults);
    return chunks(faults.sort(compareFaults), LISTED_FAULTS_PER_ITEM);
  }
  const tails = tailCounts(circuit);
  // The starts with most paths come first. That also puts the bits of a bus in one batch, where they share nogoods.
  const starts = range(sourceCount(circuit))
    .filter((start) => tails[start] > 0n)
    .sort((a, b) => Number(tails[b] - tails[a]));
  const size = Math.min(Math.ceil(starts.length / MIN_FIRST_ITEMS), MAX_STARTS_PER_ITEM);
  return chunks(starts, Math.max(size, 1)).map((group) =>
    group.flatMap((start) =>
      [false, true].map((rising) => ({ start, rising, pins: [], endpoint: ANY_ENDPOINT })),
    ),
  );
}

export interface WalkOptions<Findings> {
  readonly stage: string;
  readonly states: StateRestriction;
  /** Called in an order that does not depend on the threads. */
  readonly onFindings: (findings: Findings) => void;
  /** Asked between rounds, with the number of items done after the first round. True leaves the rest undecided. */
  readonly isEnough?: (laterItems: number) => boolean;
}

function faultsIn(circuit: Circuit, items: readonly (readonly Subtree[])[]): number {
  const tails = tailCounts(circuit);
  let faults = 0;
  for (const subtree of items.flat())
    faults += subtree.endpoint === ANY_ENDPOINT ? Number(tails[lastNetOf(circuit, subtree)]) : 1;
  return faults;
}

/** Walks the context's faults, and gives back those that stay undecided. */
export async function walkFaults<Findings>(
  context: AnalysisContext,
  task: WalkTask<Findings>,
  { stage, states, onFindings, isEnough }: WalkOptions<Findings>,
): Promise<Subtree[]> {
  const waiting: (readonly Subtree[])[] = [];
  const shared = { states, extent: extentOf(context) };
  const first = firstItems(context);
  let done = 0;
  for (let items = first; items.length > 0; items = waiting.splice(-ITEMS_PER_ROUND)) {
    // Later rounds split their items, so progress is counted in faults, whose total stays fixed.
    if (done > 0) {
      const total = faultsIn(context.circuit, first);
      const decided = Math.max(total - faultsIn(context.circuit, [...items, ...waiting]), 0);
      const soFar = context.soFar?.();
      context.host.progress({ stage: `${stage}, the hard ones`, done: decided, total, soFar });
    }
    const outcomes = await mapTask(context, task, { shared, items, stage: done > 0 ? null : stage });
    for (const [index, outcome] of outcomes.entries()) {
      if (outcome) onFindings(outcome.findings);
      const rest = outcome?.rest ?? items[index];
      if (rest.length > 0)
        waiting.push(...chunks(rest, Math.ceil(rest.length / SPLITS_OF_UNFINISHED_ITEM)).reverse());
    }
    done += items.length;
    if (outcomes.some((outcome) => outcome?.hitLimit ?? true) || isEnough?.(done - first.length)) break;
  }
  return waiting.flat();
}
