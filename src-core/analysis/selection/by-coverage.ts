import { range } from '../../engines/arrays';
import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { flipFlopMask } from '../../scan/setup';
import type { CoreStore } from './core-store';
import { withoutIdle } from './gains';
import { Optimiser, QUICK, THOROUGH } from './optimiser';
import { curveBudgets, hasFullCurve, percentOf, type SelectionRequest } from './request';

export interface PickedSet {
  readonly budget: number;
  readonly members: readonly number[];
  readonly testable: number;
  readonly optimal: boolean;
}

export interface Picks {
  readonly chosen: PickedSet;
  readonly curve: readonly PickedSet[];
  readonly partial: boolean;
}

const SEARCH_STAGE = 'Searching for the best set';

/** Bisects between the sizes on the curve. `optimal` then also says that no smaller set reaches the goal. */
async function smallestReaching(
  context: AnalysisContext,
  optimiser: Optimiser,
  goal: number,
  sizes: readonly number[],
): Promise<{ size: number; isSmallest: boolean }> {
  const reaches = (size: number): boolean => optimiser.best(size).testable >= goal;
  let enough = optimiser.best(sizes.find(reaches) ?? Infinity).members.length;
  let tooFew = Math.max(-1, ...sizes.filter((size) => size < enough));
  // The curve's searches were quick, so the size just below the answer always gets a thorough one.
  for (let searched = -1; enough > 0 && searched !== enough - 1;) {
    searched = enough - tooFew > 1 ? (enough + tooFew) >> 1 : enough - 1;
    await optimiser.search(
      withTimeShare(context, 0.5),
      [searched],
      searched === enough - 1 ? THOROUGH : QUICK,
      SEARCH_STAGE,
    );
    if (reaches(searched)) [enough, searched] = [optimiser.best(searched).members.length, -1];
    else tooFew = searched;
  }
  return { size: enough, isSmallest: enough === 0 || optimiser.upperBound(enough - 1) < goal };
}

/** `target` is a percentage of the ceiling, and replaces the budget. */
export async function pickByCoverage(
  context: AnalysisContext,
  store: CoreStore,
  request: SelectionRequest,
  target: number | null,
): Promise<Picks> {
  const { circuit, setup } = context;
  const { keep } = request;
  const constraints = { keep: flipFlopMask(circuit, keep), avoid: flipFlopMask(circuit, request.avoid) };
  const allowed = range(circuit.flipFlops.length).filter(
    (flipFlop) => !setup.enhanced[flipFlop] && !constraints.keep[flipFlop] && !constraints.avoid[flipFlop],
  );
  const extremes = [[], keep, [...keep, ...allowed]].map((members) => flipFlopMask(circuit, members));
  const [before, withKept, most] = await store.count(context, extremes, SEARCH_STAGE);
  const optimiser = new Optimiser(store, constraints, withKept, { members: allowed, testable: most });
  const trimmed = new Set<readonly number[]>();
  const trim = async (size: number): Promise<void> => {
    const { members, testable } = optimiser.best(size);
    if (trimmed.has(members)) return;
    const needed = await withoutIdle(context, store, members, keep);
    trimmed.add(members).add(needed);
    optimiser.record({ members: needed, testable });
  };

  let size = request.budget - keep.length;
  if (target === null) await optimiser.search(withTimeShare(context, 0.6), [size], THOROUGH, SEARCH_STAGE);
  const sizes = curveBudgets(request).map((budget) => Math.max(budget - keep.length, 0));
  await trim(allowed.length);
  await optimiser.search(withTimeShare(context, 0.6), [...new Set(sizes)], QUICK, 'Tracing the curve');
  let isSmallest: boolean | undefined;
  if (target !== null) {
    const goal = percentOf(store.faults.totalWeight, target);
    if (goal > most)
      context.warn(`${target} % of the ceiling cannot be reached without the avoided flip-flops.`);
    ({ size, isSmallest } = await smallestReaching(context, optimiser, Math.min(goal, most), sizes));
    isSmallest &&= goal <= most && store.isComplete;
  }
  for (const each of hasFullCurve(request) ? [size, ...sizes] : [size]) await trim(each);
  if (target !== null) size = optimiser.best(size).members.length;

  const pickAt = (budget: number): PickedSet => {
    if (budget < keep.length) return { budget, members: [], testable: before, optimal: store.isComplete };
    const best = optimiser.best(budget - keep.length);
    return { ...best, budget, members: [...keep, ...best.members] };
  };
  const chosen = pickAt(size + keep.length);
  return {
    chosen: { ...chosen, optimal: isSmallest ?? chosen.optimal },
    curve: curveBudgets(request, chosen.budget).map(pickAt),
    partial: optimiser.wasStopped,
  };
}
