/** How close the tested path delays come to the clock period: at each endpoint, and over the whole design. */
import { endpointName } from '../../circuit/circuit';
import { routeNames } from '../../circuit/path';
import { range } from '../../engines/arrays';
import { directsEveryPin } from '../../faults/critical/directions';
import { criticalListOf, proofOf, type CriticalFault, type CriticalList } from '../../faults/critical/list';
import { findUnlisted } from '../../faults/critical/unlisted';
import { decideCritical } from '../../faults/critical/verdicts';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import type { Launch } from '../../scan/settings';
import { keyOfSetup, withLaunch, type ScanSetup } from '../../scan/setup';
import { NEVER } from '../../timing/graph';
import { cellRouteOf } from '../../timing/pin-rows';
import { endpointTimings } from '../../timing/static-timing';
import { slackOf } from './list-critical';
import type { Closeness, EndpointSlack, Fate, FatedPath, Reach, SlackList } from './result';

/** The practical scan launches, which are always compared with the design's own. */
const COMPARED_LAUNCHES: readonly Launch[] = ['los', 'loc', 'both'];

/** What one set-up tests of the list. */
interface Tested {
  /** For each endpoint, the delay of the slowest path that it tests, or null. */
  readonly slowest: readonly (number | null)[];
  /** The endpoints where a slowest listed fault is untestable, but an equally slow path is testable. */
  readonly ties: ReadonlySet<number>;
  /** The endpoints where a limit left a slowest fault undecided. */
  readonly open: ReadonlySet<number>;
  readonly faults: number;
  readonly partial: boolean;
}

async function testedOf(context: AnalysisContext, list: CriticalList): Promise<Tested> {
  const decided = await decideCritical(withTimeShare(context, 0.8), list.faults);
  const slowest = list.endpoints.map((): number | null => null);
  const [lost, open] = [new Set<number>(), new Set<number>()];
  for (const { endpoint, delay, verdict } of decided) {
    if (verdict === 'testable') slowest[endpoint] ??= delay;
    else if (delay === list.endpoints[endpoint].faults[0].delay)
      (verdict === 'launch' ? lost : open).add(endpoint);
  }
  const mostAt = (endpoint: number): number => list.endpoints[endpoint].faults[0].delay;
  const isReached = (endpoint: number): boolean => slowest[endpoint] === mostAt(endpoint);
  const missed = [...lost].filter((endpoint) => !isReached(endpoint));
  const tied = await findUnlisted(
    context,
    list,
    new Map(missed.map((endpoint) => [endpoint, mostAt(endpoint)])),
  );
  for (const { endpoint } of tied.faults) slowest[endpoint] = mostAt(endpoint);
  return {
    slowest,
    ties: new Set([...lost].filter(isReached)),
    open,
    faults: decided.filter(({ verdict }) => verdict === 'testable').length,
    partial: decided.some(({ verdict }) => verdict === 'undecided'),
  };
}

function slackListOf(
  context: AnalysisContext,
  list: CriticalList,
  built: Tested,
  changed: Tested,
): SlackList {
  const { circuit } = context;
  const timing = context.timing();
  const endpoints = endpointTimings(timing).flatMap(({ arrival }, endpoint): EndpointSlack[] => {
    const { faults, proved, bound } = list.endpoints[endpoint];
    if (faults.length === 0) return [];
    const { delay } = faults[0];
    const [before, after] = [built.slowest[endpoint], changed.slowest[endpoint]];
    const isOpen = built.open.has(endpoint) || changed.open.has(endpoint);
    const fate = before === delay ? 'tested' : after === delay ? 'cured' : isOpen ? 'undecided' : 'lost';
    const figures = { arrival, bound, delay, slack: slackOf(timing, faults[0]), before, after };
    return [
      {
        endpoint,
        name: endpointName(circuit, endpoint),
        ...figures,
        proved,
        fate,
        isTied: built.ties.has(endpoint),
      },
    ];
  });
  return {
    unit: timing.unit,
    period: timing.period,
    longestPeriod: timing.longestPeriod,
    isPeriodAssumed: timing.isPeriodAssumed,
    endpoints: endpoints.sort((a, b) => a.slack - b.slack),
    faults: list.faults.length,
    critical: proofOf(context, list),
    partial: list.partial || built.partial || changed.partial,
  };
}

/** What each set-up tests. Equal set-ups are decided only once. */
async function testedUnder(
  context: AnalysisContext,
  list: CriticalList,
  setups: readonly ScanSetup[],
): Promise<Tested[]> {
  const known = new Map<string, Tested>();
  const all: Tested[] = [];
  for (const setup of setups) {
    const share = withTimeShare(context, 1 / (setups.length - all.length));
    const tested = known.get(keyOfSetup(setup)) ?? (await testedOf(withSetup(share, setup), list));
    known.set(keyOfSetup(setup), tested);
    all.push(tested);
  }
  return all;
}

/** The context is the design as built, and `changed` is the same with a selection or a proposal. */
export async function listSlacks(context: AnalysisContext, changed: ScanSetup): Promise<SlackList> {
  const list = await criticalListOf(context);
  const [before, after] = await testedUnder(context, list, [context.setup, changed]);
  return slackListOf(context, list, before, after);
}

async function reachOf(context: AnalysisContext, list: CriticalList, tested: Tested): Promise<Reach> {
  const { slowest, faults, partial } = tested;
  const most = slowest.reduce<number>((latest, delay) => Math.max(latest, delay ?? NEVER), NEVER);
  const untested = range(slowest.length).filter(
    (endpoint) => slowest[endpoint] === null || !list.endpoints[endpoint].proved,
  );
  const beyond = await findUnlisted(context, list, new Map(untested.map((endpoint) => [endpoint, most])));
  const ofAll = beyond.faults.reduce((latest, { delay }) => Math.max(latest, delay), most);
  return {
    slowest: most === NEVER ? null : most,
    slowestOfAll: ofAll === NEVER ? null : ofAll,
    proved: beyond.proved && !partial,
    atSlowest: list.endpoints.filter((found, endpoint) => found.faults.at(0)?.delay === slowest[endpoint])
      .length,
    faults,
    partial,
  };
}

/** As `listSlacks`, plus the slowest path that each launch can test. */
export async function measureCloseness(context: AnalysisContext, selected: ScanSetup): Promise<Closeness> {
  const { setup } = context;
  const list = await criticalListOf(context);
  const launches = [setup.launch, ...COMPARED_LAUNCHES.filter((launch) => launch !== setup.launch)];
  const setups = [selected, ...launches.map((launch) => withLaunch(context.circuit, setup, launch))];
  const tested = await testedUnder(withTimeShare(context, 0.7), list, setups);
  const reaches: Reach[] = [];
  for (const [place, each] of setups.entries()) {
    const share = withTimeShare(context, 1 / (setups.length - place));
    reaches.push(await reachOf(withSetup(share, each), list, tested[place]));
  }
  const slacks = slackListOf(context, list, tested[1], tested[0]);
  return {
    ...slacks,
    staticBound: endpointTimings(context.timing()).reduce((most, { arrival }) => Math.max(most, arrival), 0),
    launches: launches.map((launch, place) => ({ launch, ...reaches[place + 1] })),
    selection: reaches[0],
    partial: slacks.partial || reaches.some(({ partial }) => partial),
  };
}

/** The listed faults of some endpoints, in their order. */
export async function listFates(
  context: AnalysisContext,
  changed: ScanSetup,
  endpoints: readonly number[],
): Promise<{ paths: FatedPath[]; partial: boolean }> {
  const { circuit } = context;
  const list = await criticalListOf(context);
  const faults = endpoints.flatMap(
    (endpoint): readonly CriticalFault[] => list.endpoints.at(endpoint)?.faults ?? [],
  );
  const before = await decideCritical(withTimeShare(context, 0.5), faults);
  const lost = faults.filter((_, at) => before[at].verdict !== 'testable');
  const isChanged = keyOfSetup(changed) !== keyOfSetup(context.setup);
  const after = isChanged ? await decideCritical(withSetup(context, changed), lost) : [];
  let next = 0;
  const paths = before.map((built): FatedPath => {
    const fault = built.verdict === 'testable' ? built : (after.at(next++) ?? built);
    const fates: Record<typeof fault.verdict, Fate> = {
      testable: fault === built ? 'tested' : 'cured',
      launch: 'lost',
      undecided: 'undecided',
    };
    return {
      endpointIndex: fault.endpoint,
      endpoint: endpointName(circuit, fault.endpoint),
      cells: cellRouteOf(circuit, fault),
      path: routeNames(circuit, fault),
      rising: fault.rising,
      events: directsEveryPin(context) ? fault.events : null,
      delay: fault.delay,
      slack: slackOf(context.timing(), fault),
      fate: fates[fault.verdict],
    };
  });
  return { paths, partial: list.partial || paths.some(({ fate }) => fate === 'undecided') };
}
