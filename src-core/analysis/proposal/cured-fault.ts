/** One fault to show a design team: blocked as built, tested with the proposal, and the link that decides it. */
import { KIND_NAMES, sourceCount, sourceName, type Circuit } from '../../circuit/circuit';
import { netsOf, type Fault } from '../../circuit/path';
import { faninCone, fanoutCone, flipFlopNamed, netsByName } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import { directsEveryPin } from '../../faults/critical/directions';
import { criticalListOf } from '../../faults/critical/list';
import { decideCritical } from '../../faults/critical/verdicts';
import { faultAt } from '../../faults/path/packed-faults';
import { listTestableFaults } from '../../faults/path/testable-faults';
import { settledValues } from '../../circuit/settled-values';
import { shownValue, X, type TestPair } from '../../faults/test-pair';
import { classify, Status } from '../../faults/transition/classify';
import { collapsedFaultsOf } from '../../faults/transition/fault-list';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { FREE, plainFeeds, UNKNOWN } from '../../scan/feeds';
import { partsOf, rulesOf } from '../../scan/launches';
import type { FaultModelName } from '../../scan/settings';
import type { ScanSetup } from '../../scan/setup';
import { decidePaths, pathKey } from '../paths/decide-faults';
import { directed } from '../paths/directed-fault';
import { explainFault } from '../paths/explain';
import { knownName } from '../paths/in-cells';
import { explainPin } from '../pins/explain-pin';
import { netsByInstance } from '../schematic/cells';
import type { CuredFault, LaunchSource } from './result';

/** What one set-up makes of a fault. Its `pair` is a test that the set-up can apply, or null. */
interface Verdict extends Pick<
  CuredFault,
  'pin' | 'path' | 'endpoint' | 'endpointIndex' | 'rising' | 'blocking' | 'conflicts'
> {
  readonly nets: readonly number[];
  readonly pair: TestPair | null;
}

type Candidate = (context: AnalysisContext) => Verdict;

/** The simplest of this many candidates is shown. */
const MAX_CANDIDATES = 12;
const PATHS_PER_SAMPLE = 4000;
const MAX_SAMPLES = 10;
const MAX_WALK_ITEMS = 400;

function evenSample<Item>(items: readonly Item[]): Item[] {
  const size = Math.min(items.length, MAX_CANDIDATES);
  return range(size).map((at) => items[Math.floor((at * items.length) / size)]);
}

async function curedPins(built: AnalysisContext, proposed: AnalysisContext): Promise<Candidate[]> {
  const { circuit } = built;
  const before = await classify(withTimeShare(built, 0.4), 'Deciding faults');
  const after = await classify(withTimeShare(proposed, 0.7), 'Looking for a cured fault');
  const { ofSite } = collapsedFaultsOf(circuit);
  const cured = range(ofSite.length).filter(
    (at) => before[ofSite[at]] === Status.Untestable && after[ofSite[at]] === Status.Testable,
  );
  return evenSample(cured).map((at) => (context) => {
    const rising = at % 2 === 1;
    const found = explainPin(context, at >> 1, rising);
    return {
      pin: found.name,
      path: found.route,
      nets: found.route.flatMap((net) => netsByName(circuit).get(net) ?? []),
      endpoint: found.endpoint ?? '',
      endpointIndex: found.endpointIndex ?? 0,
      rising,
      blocking: [],
      conflicts: found.conflicts,
      pair: found.class === 'testable' ? found.pair : null,
    };
  });
}

async function curedPaths(built: AnalysisContext, proposed: AnalysisContext): Promise<Candidate[]> {
  const { circuit } = built;
  const { faults } = await listTestableFaults(withTimeShare(proposed, 0.5), {
    maxLaterItems: MAX_WALK_ITEMS,
  });
  const stride = Math.ceil(faults.size / PATHS_PER_SAMPLE);
  let cured: Fault[] = [];
  for (let first = 0; first < Math.min(stride, MAX_SAMPLES) && cured.length === 0; first++) {
    const sample = range(Math.ceil((faults.size - first) / stride)).map((at) =>
      faultAt(circuit, faults, first + at * stride),
    );
    const paths = new Map(sample.map((fault) => [pathKey(fault), fault]));
    const verdictOf = await decidePaths(withTimeShare(built, 0.5), [...paths.values()], null);
    cured = sample.filter((fault) => verdictOf(fault) === 'launch');
  }
  return evenSample(cured).map(pathCandidate);
}

async function curedCriticalPaths(built: AnalysisContext, proposed: AnalysisContext): Promise<Candidate[]> {
  const { faults } = await criticalListOf(withTimeShare(built, 0.5));
  const before = await decideCritical(withTimeShare(built, 0.5), faults, {});
  const after = await decideCritical(proposed, faults, {});
  const cured = after.filter(({ verdict }, at) => before[at].verdict === 'launch' && verdict === 'testable');
  return evenSample(cured).map((fault) =>
    pathCandidate(directed(built.circuit, fault, directsEveryPin(built) ? fault.events : null)),
  );
}

const CANDIDATES: Record<FaultModelName, typeof curedPins> = {
  path: curedPaths,
  transition: curedPins,
  critical: curedCriticalPaths,
};

function pathCandidate(fault: Fault): Candidate {
  return (context) => {
    const { circuit } = context;
    const { path, endpoint, rising, blocking, conflicts, verdict, pair } = explainFault(context, fault);
    const route = { pin: null, path, nets: netsOf(circuit, fault), endpoint, endpointIndex: fault.endpoint };
    return { ...route, rising, blocking, conflicts, pair: verdict === 'testable' ? pair : null };
  };
}

/** `values` are the nets' values under v1. A flip-flop that the launch leaves free gets the `needed` value. */
function sourceOf(
  circuit: Circuit,
  setup: ScanSetup,
  flipFlop: number,
  values: Uint8Array,
  needed: string,
): LaunchSource {
  const feed = plainFeeds(circuit, setup)[flipFlop];
  const free = { holds: needed, gives: needed, inverts: false };
  if (setup.enhanced[flipFlop] === 1) return { kind: 'extra stage', name: '', ...free };
  if (feed === FREE || feed === UNKNOWN) return { kind: 'scan-in', name: 'scan-in', ...free };
  const net = feed >> 1;
  const inverts = feed % 2 === 1;
  const holds = values[net];
  const bits = {
    holds: String(shownValue(holds)),
    gives: holds === X ? 'X' : String(holds ^ (feed & 1)),
    inverts,
  };
  if (rulesOf(setup).takes === 'data')
    return { kind: 'data', name: knownName(circuit, circuit.names[net]), ...bits };
  return {
    kind: net < circuit.inputCount ? 'scan-in' : 'predecessor',
    name: sourceName(circuit, net),
    ...bits,
  };
}

function gateReached(circuit: Circuit, output: number, nets: readonly number[]): CuredFault['gate'] {
  const { names, kinds, fanins, faninStart, instanceOf, instances } = circuit;
  const reached = new Set(fanoutCone(circuit, [output]));
  const place = nets.findIndex((net) => net >= sourceCount(circuit) && reached.has(net));
  if (place < 0) return null;
  // The picture is in the user's own cells, each of which may be several gates.
  const cellOf = (net: number): number => (instanceOf[net] < 0 ? ~net : instanceOf[net]);
  const gate = nets[place];
  const cell = cellOf(gate);
  const inside = cell < 0 ? [gate] : netsByInstance(circuit)[cell];
  const entry = nets.findIndex(
    (net, at) => at === place || (net >= sourceCount(circuit) && inside.includes(net)),
  );
  return {
    name: cell < 0 ? names[gate] : instances[cell].name,
    kind: inside.length > 1 ? instances[cell].cell : KIND_NAMES[kinds[gate]],
    isDirect: inside.some((net) => fanins.subarray(faninStart[net], faninStart[net + 1]).includes(output)),
    lateNet: entry === 0 || nets[entry - 1] === output ? null : names[nets[entry - 1]],
    gatesAfter: new Set(nets.slice(place).map(cellOf)).size - 1,
  };
}

/** The proposal's test must break one of the conflicting links. This finds one that lies in the path's cone. */
function cureOf(built: AnalysisContext, proposed: AnalysisContext, candidate: Candidate): CuredFault | null {
  const { circuit } = built;
  const { pair, nets, ...fault } = candidate(proposed);
  if (!pair) return null;
  // Under a mixed launch the picture shows the shift as built, and the launch of the test that was found.
  const [asBuilt] = partsOf(built.setup);
  const applied = { ...proposed.setup, launch: pair.launch ?? proposed.setup.launch };
  const { blocking, conflicts } = candidate(withSetup(built, asBuilt));
  const sources = Uint8Array.from(pair.v1.inputs + pair.v1.state, (bit) => (bit === 'X' ? X : Number(bit)));
  const values = settledValues(circuit, sources);
  const cone = new Set(faninCone(circuit, nets));
  for (const { flipFlop: name } of conflicts) {
    const flipFlop = flipFlopNamed(circuit, name, 'explain');
    const { net } = circuit.flipFlops[flipFlop];
    const needed = pair.v2.state[flipFlop];
    const [before, after] = [asBuilt, applied].map((setup) =>
      sourceOf(circuit, setup, flipFlop, values, needed),
    );
    if (!cone.has(net) || needed === 'X' || before.gives === needed || after.gives !== needed) continue;
    return {
      ...fault,
      blocking,
      conflicts,
      endsAtPort: fault.endpointIndex < circuit.outputs.length,
      flipFlop: name,
      first: pair.v1.state[flipFlop],
      built: before,
      cured: after,
      gate: gateReached(circuit, net, nets),
    };
  }
  return null;
}

/** Lower is simpler: a single conflicting link, whose flip-flop directly drives a gate on a short path. */
function intricacy({ conflicts, gate, path }: CuredFault): number {
  return 10 * conflicts.length + (gate?.isDirect ? 0 : 8) + Math.abs(path.length - 3);
}

/** Null where none was found, as for a proposal that gains nothing. */
export async function findCuredFault(built: AnalysisContext, setup: ScanSetup): Promise<CuredFault | null> {
  if (![built.setup, setup].every((one) => rulesOf(one).canEnhance)) return null;
  const proposed = withSetup(built, setup);
  const candidates = await CANDIDATES[setup.model](built, proposed);
  const cures = candidates.flatMap((candidate) => cureOf(built, proposed, candidate) ?? []);
  return cures.sort((a, b) => intricacy(a) - intricacy(b)).at(0) ?? null;
}
