import type { AnalysisContext } from '../../runtime/context';
import { flipFlopMask, resolveFlipFlops } from '../../scan/setup';
import type { RankedFlipFlop } from '../observability/result';
import type { Picks } from './by-coverage';
import type { CoreStore } from './core-store';
import { curveBudgets, type SelectionRequest } from './request';

/** The kept flip-flops, then the least observable. `threshold` replaces the budget. */
export async function pickByObservability(
  context: AnalysisContext,
  store: CoreStore,
  request: SelectionRequest,
  { ranking, threshold }: { ranking: readonly RankedFlipFlop[]; threshold: number | null },
): Promise<Picks> {
  const { circuit, setup } = context;
  const excluded = flipFlopMask(circuit, [...request.keep, ...request.avoid]);
  const candidates = ranking
    .map(({ name, observability }) => ({
      flipFlop: resolveFlipFlops(circuit, [name], 'rank')[0],
      observability,
    }))
    .filter(({ flipFlop }) => !excluded[flipFlop] && !setup.enhanced[flipFlop]);
  const order = [...request.keep, ...candidates.map(({ flipFlop }) => flipFlop)];
  const budget =
    threshold === null
      ? request.budget
      : request.keep.length + candidates.filter(({ observability }) => observability <= threshold).length;
  const budgets = curveBudgets(request, budget);
  const masks = budgets.map((size) => flipFlopMask(circuit, order.slice(0, size)));
  const counts = await store.count(context, masks, 'Counting what the ranking buys');
  const curve = budgets.map((size, at) => ({
    budget: size,
    members: order.slice(0, size),
    testable: counts[at],
    optimal: store.isComplete && (size === 0 || counts[at] === store.faults.totalWeight),
  }));
  return { chosen: curve[budgets.indexOf(budget)], curve, partial: false };
}
