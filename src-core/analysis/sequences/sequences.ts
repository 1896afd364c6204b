/** Matrosova's scan-free tests: which neighbouring pairs the circuit can be driven to from reset, and how. */
import { endpointName, type Circuit } from '../../circuit/circuit';
import { pathsLongestFirst } from '../../circuit/longest-paths';
import { routeNames, type Path } from '../../circuit/path';
import { pathCount, sum } from '../../circuit/path-counts';
import { explore, type Reachability } from '../../reachability/explore';
import type { Machine } from '../../reachability/machine';
import { Stages } from '../../reachability/stages';
import type { AnalysisContext } from '../../runtime/context';
import { criteriaMet } from '../pairs/criteria';
import type { Capture } from './capture';
import { Delivery, ENDS, type DeliveredTest, type Outcome } from './delivery';
import { launchSets, obstaclesOf } from './launch-sets';
import { NeighbourWalk } from './neighbour-walk';
import { observe } from './observation';
import { joinTests } from './programme';
import type {
  Obstacles,
  PathTransition,
  ScanFreeTest,
  SequenceCounts,
  SequencesResult,
  Undelivered,
} from './result';
import { countTests, reasonCounts } from './tally';

/** Reasons are counted for every path, and listed for this many. */
const MAX_LISTED_PATHS = 10_000;
/** Unless the paths were asked for, fewer are listed where they are long. */
const MAX_LISTED_GATES = 150_000;
const PATHS_WORTH_SIFTING = 5000;
const MAX_NODES_TO_SIFT = 50_000;
const OUTPUTS_WORK = 3000;
const WALK_WORK = 20_000;

type Continued = DeliveredTest & Pick<Capture, 'observed' | 'inputs'>;

function pathsToList(circuit: Circuit): Path[] {
  const paths: Path[] = [];
  let gates = 0;
  for (const path of pathsLongestFirst(circuit)) {
    gates += path.pins.length;
    if (paths.push(path) === MAX_LISTED_PATHS || gates > MAX_LISTED_GATES) break;
  }
  return paths;
}

/** The order has to suit the outputs too, and is cheaper to mend before the walk fills the manager. */
function settleOrder({ bdds, circuit, functionOf }: Machine, paths: bigint, stages: Stages): void {
  stages.run({ name: 'Building the outputs', share: 0.2, work: OUTPUTS_WORK }, () => {
    for (const { net } of circuit.outputs) functionOf(net);
    if (paths >= PATHS_WORTH_SIFTING && bdds.nodeCount <= MAX_NODES_TO_SIFT) bdds.sift();
  });
}

function transitionsOf(circuit: Circuit): (path: Path, end: PathTransition['end']) => PathTransition {
  const names = new Map<Path, string[]>();
  return (path, end) => {
    const nets = names.get(path) ?? routeNames(circuit, path);
    names.set(path, nets);
    return {
      path: nets,
      from: path.start < circuit.inputCount ? 'input' : 'flip-flop',
      to: path.endpoint < circuit.outputs.length ? 'output' : 'flip-flop',
      endpoint: endpointName(circuit, path.endpoint),
      endpointIndex: path.endpoint,
      end,
    };
  };
}

function continueToOutputs(
  context: AnalysisContext,
  { machine }: Reachability,
  delivery: Delivery,
  stages: Stages,
): Continued[] {
  const captures = delivery.tests.map(({ path, launches }): Capture => {
    const flipFlop = path.endpoint - context.circuit.outputs.length;
    return { launches, flipFlop, observed: flipFlop < 0 ? 'yes' : 'undecided', inputs: launches.inputs };
  });
  const open = captures.filter(({ observed }) => observed === 'undecided');
  observe(context, machine, delivery, stages, open);
  return delivery.tests
    .map((test, index) => ({ ...test, observed: captures[index].observed, inputs: captures[index].inputs }))
    .sort(
      ({ path: a }, { path: b }) =>
        b.pins.length - a.pins.length || a.endpoint - b.endpoint || a.start - b.start,
    );
}

interface Findings {
  readonly counts: SequenceCounts;
  readonly tests: readonly Continued[];
  /** Two for each listed path, or none where nothing was decided. */
  readonly outcomes: readonly Outcome[];
}

function search(context: AnalysisContext, listed: readonly Path[], maxLength: number): Findings {
  const { circuit, scope } = context;
  const paths = scope ? BigInt(scope.length) : pathCount(circuit);
  const stages = new Stages(context);
  const reachability = explore(context, stages, { share: 0.4, keptRings: maxLength });
  let obstacles: Obstacles = { noSelfLoops: null, noNeighbouringCodes: null };
  let delivery: Delivery | undefined;
  let tests: Continued[] = [];
  if (reachability) {
    if (!scope) settleOrder(reachability.machine, paths, stages);
    const sets = launchSets(reachability, stages);
    obstacles = obstaclesOf(reachability, sets, stages);
    const visitor = (delivery = new Delivery(reachability, sets, listed.length));
    stages.run({ name: 'Finding the pairs of each path', share: 0.7, work: WALK_WORK }, () => {
      const walk = new NeighbourWalk(reachability.machine, listed, scope !== null, visitor);
      walk.run(() => stages.advance(visitor.pathsSeen, Number(paths)));
    });
    tests = continueToOutputs(context, reachability, delivery, stages);
  }
  const decided = delivery?.counts ?? new Map<Outcome, bigint>();
  const undecided = 2n * paths - sum([...decided.values()]);
  const counts = {
    reachableStates: String(reachability?.count ?? 1),
    depth: reachability?.depth ?? 0,
    reachabilityComplete: reachability?.complete ?? false,
    paths: String(paths),
    ...countTests(circuit, tests, delivery?.pathsWithPairs ?? 0),
    reasons: reasonCounts(decided, undecided),
    obstacles,
    maxLength,
    partial: undecided > 0n || !reachability?.complete,
  };
  return { counts, tests, outcomes: delivery?.outcomes ?? [] };
}

/** The counts of `findSequences`, without its lists. */
export function countSequences(context: AnalysisContext, maxLength: number): SequenceCounts {
  return search(context, context.scope ?? [], maxLength).counts;
}

export function findSequences(context: AnalysisContext, maxLength: number): SequencesResult {
  const { circuit, setup, scope } = context;
  const listed = scope ? [...scope].sort((a, b) => b.pins.length - a.pins.length) : pathsToList(circuit);
  const { counts, tests: found, outcomes } = search(context, listed, maxLength);

  const transitionOf = transitionsOf(circuit);
  const programme = joinTests(
    circuit,
    setup,
    found.map(({ inputs, launches }) => ({ inputs, launch: launches.launch })),
  );
  const pairs = programme.fragments.map(({ inputs, states, launch, tests }) => ({
    v1: inputs[launch - 1] + states[launch - 1],
    v2: inputs[launch] + states[launch],
    routes: tests.map((index) => found[index].path),
  }));
  const tests = new Array<ScanFreeTest>(found.length);
  criteriaMet(circuit, setup, pairs).forEach((met, fragment) => {
    programme.fragments[fragment].tests.forEach((index, place) => {
      const { path, end, inputs, launches, observed } = found[index];
      const observedAt = observed === 'yes' ? inputs.length - 1 : null;
      tests[index] = {
        ...transitionOf(path, end),
        inputs,
        launch: launches.launch,
        criteria: met[place],
        observed,
        observedAt,
      };
    });
  });
  const undelivered = listed.slice(0, MAX_LISTED_PATHS).flatMap((path, index) =>
    ENDS.flatMap((end, side): Undelivered[] => {
      const reason = outcomes.at(2 * index + side) ?? 'undecided';
      return reason === 'delivered' ? [] : [{ ...transitionOf(path, end), reason }];
    }),
  );
  return { ...counts, tests, undelivered, programme };
}
