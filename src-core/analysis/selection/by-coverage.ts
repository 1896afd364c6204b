import { withSoFar, type AnalysisContext } from '../../runtime/context';
import { testableSoFar } from '../../runtime/so-far';
import type { CoreStore } from './core-store';
import { curveBudgets, hasFullCurve, percentOf, type SelectionRequest } from './request';
import { SetSearch } from './set-search';
import { PROBE_SHARE_OF_CURVE, PROBE_SHARE_OF_LARGEST_SET } from './tuning';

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

/** Thins the curve's budgets, keeping both ends, if probing is costly: each point may probe every fault. */
function affordable(budgets: readonly number[], { faults }: CoreStore): number[] {
  const points = (PROBE_SHARE_OF_CURVE * (faults.maxProbes ?? Infinity)) / faults.size;
  const stride = Math.ceil(budgets.length / points) || 1;
  return budgets.filter((_, place) => place % stride === 0 || place === budgets.length - 1);
}

/** `target` is a percentage of the ceiling, and replaces the budget. */
export async function pickByCoverage(
  given: AnalysisContext,
  store: CoreStore,
  request: SelectionRequest,
  target: number | null,
): Promise<Picks> {
  const { keep } = request;
  const search = await SetSearch.open(given, store, request);
  const most = search.all.testable;
  let size = request.budget - keep.length;
  const context = withSoFar(given, () => {
    const { members, testable } = search.best(size);
    return target === null
      ? `${testableSoFar(testable) || 'no fault testable'} with ${keep.length + members.length} enhanced`
      : '';
  });
  if (target === null) await search.searchFor(context, size);
  const budgets = affordable(curveBudgets(request), store);
  const sizes = budgets.map((budget) => Math.max(budget - keep.length, 0));
  await search.trim(
    context,
    search.all.members.length,
    (store.faults.maxProbes ?? Infinity) * PROBE_SHARE_OF_LARGEST_SET,
  );
  await search.traceCurve(context, sizes);
  let isSmallest: boolean | undefined;
  if (target !== null) {
    const goal = percentOf(store.faults.totalWeight, target);
    if (goal > most)
      context.warn(`${target} % of the ceiling cannot be reached without the avoided flip-flops.`);
    ({ size, isSmallest } = await search.smallestReaching(context, Math.min(goal, most), sizes));
    isSmallest &&= goal <= most && store.isComplete;
  }
  for (const each of hasFullCurve(request) ? [size, ...sizes] : [size]) await search.trim(context, each);
  if (target !== null) size = search.best(size).members.length;

  const pickAt = (budget: number): PickedSet => {
    if (budget < keep.length)
      return { budget, members: [], testable: search.before, optimal: store.isComplete };
    const best = search.best(budget - keep.length);
    return { ...best, budget, members: [...keep, ...best.members] };
  };
  const chosen = pickAt(size + keep.length);
  return {
    chosen: { ...chosen, optimal: isSmallest ?? chosen.optimal },
    curve: curveBudgets(request, chosen.budget)
      .filter((budget) => budget === chosen.budget || budgets.includes(budget))
      .map(pickAt),
    partial: search.isPartial,
  };
}
