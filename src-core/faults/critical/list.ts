/** The critical list: for each endpoint, the slowest faults that have a test with every flip-flop enhanced. */
import { endpointCount } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import { mapTask, withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import type { Host } from '../../runtime/host';
import { fullyEnhanced, observedEndpoints, type ScanSetup } from '../../scan/setup';
import { NEVER, type TimingGraph } from '../../timing/graph';
import { endpointTimings } from '../../timing/static-timing';
import { directsEveryPin } from './directions';
import { groupsOf } from './groups';
import type { CriticalProof } from './list-proof';
import { searchEndpoints, type CriticalFault, type EndpointFaults } from './search';
import { KEPT_LISTS, LISTING_TIME_SHARE } from './tuning';

export type { CriticalFault, EndpointFaults } from './search';

export interface CriticalList {
  /** Indexed by endpoint. An unobserved endpoint has no faults. */
  readonly endpoints: readonly EndpointFaults[];
  /** The faults of all endpoints, in endpoint order. */
  readonly faults: readonly CriticalFault[];
  /** The time or the memory ran out, so another run may give another list. */
  readonly partial: boolean;
}

const STAGE = 'Finding the critical paths';

const NO_FAULTS: EndpointFaults = { faults: [], proved: true, bound: NEVER };

function listingSetup({ setup }: AnalysisContext): ScanSetup {
  const launch = setup.listsByCapture ? 'loc' : 'enhanced';
  return { ...fullyEnhanced(setup), launch, anyLaunch: false, openLinks: false };
}

/** Runs the search without the cache. `effort` scales its work limit. */
export async function searchCriticalList(whole: AnalysisContext, effort = 1): Promise<CriticalList> {
  const context = withSetup(whole, listingSetup(whole));
  const { circuit, setup } = context;
  const timing = context.timing();
  const isObserved = observedEndpoints(circuit, setup);
  const observed = range(endpointCount(circuit)).filter((endpoint) => isObserved[endpoint] === 1);
  const items = groupsOf(timing, observed, setup.perEndpoint, effort);
  const shared = { timing, perEndpoint: setup.perEndpoint, isDirected: directsEveryPin(context) };
  const outcomes = await mapTask(context, searchEndpoints, {
    shared,
    items,
    stage: STAGE,
  });
  const endpoints = endpointTimings(timing).map(({ arrival }, endpoint) =>
    isObserved[endpoint] === 1 && arrival !== NEVER
      ? { faults: [], proved: false, bound: arrival }
      : NO_FAULTS,
  );
  outcomes.forEach((outcome, item) => {
    outcome?.endpoints.forEach((found, place) => (endpoints[items[item].endpoints[place]] = found));
  });
  const partial = outcomes.some((outcome) => outcome?.partial ?? true);
  return { endpoints, faults: endpoints.flatMap(({ faults }) => faults), partial };
}

interface KeptList {
  readonly key: string;
  /** The job that made the list. Only that job reuses a list that a limit cut short. */
  readonly host: WeakRef<Host>;
  readonly list: CriticalList;
}

const keptLists = new WeakMap<TimingGraph, KeptList[]>();

function searchOnce(context: AnalysisContext, key: string): Promise<CriticalList> {
  const { host, limits } = context;
  const search = (): Promise<CriticalList> => searchCriticalList(context);
  host.progress({ stage: STAGE, done: 0, total: 0 });
  return host.sharedWork?.(key, limits.poll, search) ?? search();
}

/** One search serves every launch, chain order and selection. */
export async function criticalListOf(context: AnalysisContext): Promise<CriticalList> {
  const { launch, criterion, inputs, unknown, perEndpoint } = listingSetup(context);
  const observed = observedEndpoints(context.circuit, context.setup);
  const key = JSON.stringify([launch, criterion, inputs, unknown.join(''), observed.join(''), perEndpoint]);
  const timing = context.timing();
  const kept = keptLists.get(timing) ?? [];
  const known = kept.find(
    (one) => one.key === key && (!one.list.partial || one.host.deref() === context.host),
  );
  const list = known?.list ?? (await searchOnce(withTimeShare(context, LISTING_TIME_SHARE), key));
  if (!known)
    keptLists.set(timing, [{ key, host: new WeakRef(context.host), list }, ...kept].slice(0, KEPT_LISTS));
  return list;
}

/** By how much a missing fault may be slower than the endpoint's slowest listed one. */
export function gapOf({ faults, bound }: EndpointFaults): number {
  return bound === NEVER ? 0 : bound - (faults.at(0)?.delay ?? 0);
}

export function proofOf(context: AnalysisContext, { endpoints, partial }: CriticalList): CriticalProof {
  return {
    unit: context.timing().unit,
    perEndpoint: context.setup.perEndpoint,
    endpoints: endpoints.length,
    proved: endpoints.filter(({ proved }) => proved).length,
    largestGap: endpoints.reduce((most, endpoint) => Math.max(most, gapOf(endpoint)), 0),
    partial,
  };
}
