import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import type { Settings } from '../../scan/settings';
import { flipFlopNames } from '../../scan/setup';
import { faultTotal } from '../coverage/coverage';
import { observe } from '../observability/observe';
import { pickByCoverage } from './by-coverage';
import { pickByObservability } from './by-observability';
import { coreStoreOf } from './core-store';
import { ascending } from './cores';
import { ownGains } from './gains';
import type { SelectionOptions } from './options';
import { percentOf, resolveRequest } from './request';
import type { SelectionResult } from './result';

export async function selectFlipFlops(
  context: AnalysisContext,
  options: SelectionOptions,
  stateProbabilities: Settings['stateProbabilities'],
): Promise<SelectionResult> {
  const { circuit, setup } = context;
  const { strategy, method, threshold, target } = options;
  const request = resolveRequest(context, options);
  if (!rulesOf(setup).canEnhance)
    context.warn(`Under the ${setup.launch} launch, enhancing a flip-flop changes nothing.`);
  const ranked =
    strategy === 'observability'
      ? await observe(withTimeShare(context, 0.4), { method, stateProbabilities })
      : null;
  const store = await coreStoreOf(withTimeShare(context, 0.75));
  const { chosen, curve, partial } = ranked
    ? await pickByObservability(context, store, request, { ranking: ranked.flipFlops, threshold })
    : await pickByCoverage(context, store, request, target);
  const namesOf = (members: readonly number[]): string[] =>
    flipFlopNames(circuit, ranked ? members : ascending(members));
  const gains = await ownGains(context, store, chosen.members);
  return {
    strategy,
    budget: chosen.budget,
    selected: namesOf(chosen.members),
    ...(await faultTotal(context)),
    testable: String(chosen.testable),
    testableBefore: String(curve[0].testable),
    testableCeiling: String(store.faults.totalWeight),
    optimal: chosen.optimal,
    curve: curve.map(({ budget, testable, members, optimal }) => ({
      budget,
      testable: String(testable),
      selected: namesOf(members),
      optimal,
    })),
    gains: [...chosen.members.keys()]
      .sort((a, b) => gains[b] - gains[a] || chosen.members[a] - chosen.members[b])
      .map((place) => ({ name: circuit.flipFlops[chosen.members[place]].name, gain: String(gains[place]) })),
    reachesTarget:
      target === null ? undefined : chosen.testable >= percentOf(store.faults.totalWeight, target),
    ranking: ranked?.flipFlops,
    partial: partial || !store.isComplete || (ranked?.partial ?? false),
  };
}
