/** A launch that cannot test an endpoint's listed faults may still test an unlisted fault that is almost as slow. */
import { mapTask, withSetup, type AnalysisContext } from '../../runtime/context';
import { partsOf, rulesOf } from '../../scan/launches';
import { directsEveryPin } from './directions';
import { groupsOf } from './groups';
import type { CriticalFault, CriticalList, EndpointFaults } from './list';
import { searchEndpoints } from './search';
import { UNLISTED_EFFORT } from './tuning';

export interface Unlisted {
  /** At most one for each endpoint and each part of the launch. */
  readonly faults: readonly CriticalFault[];
  /** Proved: no unlisted testable fault is slower than these, and the other endpoints have none. */
  readonly proved: boolean;
}

/** For each endpoint in `wanted`, the slowest path that the launch can test, if it has at least the wanted delay. */
export async function findUnlisted(
  context: AnalysisContext,
  list: CriticalList,
  wanted: ReadonlyMap<number, number>,
): Promise<Unlisted> {
  const { setup } = context;
  const atLeast = list.endpoints.map((_, endpoint) => wanted.get(endpoint) ?? Infinity);
  const open = [...wanted.keys()].filter((endpoint) => {
    const { faults, proved, bound } = list.endpoints[endpoint];
    if (!proved) return bound >= atLeast[endpoint];
    return faults.length === setup.perEndpoint && faults[faults.length - 1].delay >= atLeast[endpoint];
  });
  if (open.length === 0 || rulesOf(setup).needsReachableState)
    return { faults: [], proved: open.length === 0 };
  const timing = context.timing();
  const items = groupsOf(timing, open, 1, UNLISTED_EFFORT);
  const shared = { timing, perEndpoint: 1, isDirected: directsEveryPin(context), atLeast };
  const parts = partsOf(setup);
  const found: EndpointFaults[] = [];
  for (const part of parts) {
    const stage = 'Looking beyond the critical list';
    const outcomes = await mapTask(withSetup(context, part), searchEndpoints, { shared, items, stage });
    for (const outcome of outcomes) found.push(...(outcome?.endpoints ?? []));
  }
  return {
    faults: found.flatMap(({ faults }) => faults),
    proved: found.length === parts.length * open.length && found.every(({ proved }) => proved),
  };
}
