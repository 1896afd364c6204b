/** Matrosova's scan-free tests: which neighbouring pairs the circuit can be driven to from reset, and how. */
import { endpointName, type Circuit } from '../../circuit/circuit';
import { pathsLongestFirst } from '../../circuit/longest-paths';
import { routeNames, type Path } from '../../circuit/path';
import { pathCount, sum } from '../../circuit/path-counts';
import { untilLimit } from '../../engines/interrupt';
import { explore } from '../../reachability/explore';
import { Stages } from '../../reachability/stages';
import type { AnalysisContext } from '../../runtime/context';
import { criteriaMet } from '../pairs/criteria';
import { cellsOf } from '../paths/in-cells';
import { searchWithBdds } from './bdd/search';
import { ENDS, NOTHING_FOUND, type Findings } from './findings';
import { joinTests } from './programme';
import type {
  PathTransition,
  Programme,
  ScanFreeTest,
  SequenceCounts,
  SequenceLimit,
  SequencesResult,
  Undelivered,
} from './result';
import { searchWithSat } from './sat/search';
import { countTests, reasonCounts } from './tally';
import { MAX_LISTED_GATES, MAX_LISTED_PATHS } from './tuning';
import { isPlain } from './unknowns';

export interface SequenceOptions {
  readonly maxLength: number;
  /** False uses only SAT and simulation, so that the two engines can be checked against each other. */
  readonly usesBdds?: boolean;
  /** Multiplies the counted work that ends their search where no time limit would. */
  readonly effort?: number;
}

function pathsToList(circuit: Circuit): Path[] {
  const paths: Path[] = [];
  let gates = 0;
  for (const path of pathsLongestFirst(circuit)) {
    gates += path.pins.length;
    if (paths.push(path) === MAX_LISTED_PATHS || gates > MAX_LISTED_GATES) break;
  }
  return paths;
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
      ...cellsOf(circuit, path),
    };
  };
}

type StateCounts = Pick<SequenceCounts, 'reachableStates' | 'depth' | 'reachabilityComplete'>;

const RESET_ALONE: StateCounts = { reachableStates: '1', depth: 0, reachabilityComplete: false };

/** Returns only plain data, so that the BDD nodes can be freed before SAT begins. */
function tryBdds(
  context: AnalysisContext,
  question: { readonly listed: readonly Path[]; readonly paths: bigint },
  maxLength: number,
): [StateCounts, Findings] {
  const { circuit } = context;
  const stages = new Stages(context);
  const reachability = explore(context, stages, { share: 0.4, keptRings: maxLength });
  if (!reachability) return [RESET_ALONE, NOTHING_FOUND];
  const { count, depth, complete, isAbandoned } = reachability;
  return [
    { reachableStates: String(count), depth, reachabilityComplete: complete },
    isAbandoned || !isPlain(circuit)
      ? NOTHING_FOUND
      : searchWithBdds(context, reachability, stages, question),
  ];
}

/** Which limit it was that left work undone. */
export function limitAfter({ limits, host }: AnalysisContext): SequenceLimit {
  if (untilLimit(host.poll) === 'memory') return 'memory';
  return limits.deadline === Infinity ? 'work' : 'time';
}

function limitOf(context: AnalysisContext, { isFull, hasDoubts }: Findings): SequenceLimit {
  if (isFull) return 'size';
  return hasDoubts ? 'unknowns' : limitAfter(context);
}

async function search(
  context: AnalysisContext,
  listed: readonly Path[],
  { maxLength, usesBdds = true, effort = 1 }: SequenceOptions,
): Promise<Findings & { readonly summary: SequenceCounts }> {
  const { circuit, scope } = context;
  const paths = scope ? BigInt(scope.length) : pathCount(circuit);
  const undecidedIn = ({ counts }: Findings): bigint => 2n * paths - sum([...counts.values()]);
  const [states, known] = usesBdds
    ? tryBdds(context, { listed, paths }, maxLength)
    : [RESET_ALONE, NOTHING_FOUND];
  let findings = known;
  if (undecidedIn(known) > 0n && !known.isFull) {
    const onlyListed = BigInt(listed.length) === paths;
    const further = await searchWithSat(context, { listed, onlyListed, maxLength, known, effort });
    if (undecidedIn(further) <= undecidedIn(known)) findings = further;
  }
  const undecided = undecidedIn(findings);
  const summary = {
    ...states,
    paths: String(paths),
    ...countTests(circuit, findings.tests, findings.pathsWithPairs),
    reasons: reasonCounts(findings.counts, undecided),
    obstacles: findings.obstacles,
    maxLength,
    limit: undecided > 0n ? limitOf(context, findings) : null,
    partial: undecided > 0n,
  };
  return { ...findings, summary };
}

/** The tests pass through states too, and may go deeper than the breadth-first search did. */
function raisedBy(
  counts: StateCounts,
  { fragments }: Programme,
  tests: readonly ScanFreeTest[],
): Partial<StateCounts> {
  if (counts.reachabilityComplete) return {};
  const { size } = new Set(fragments.flatMap(({ states }) => states.filter((state) => !state.includes('X'))));
  return {
    reachableStates: size > BigInt(counts.reachableStates) ? String(size) : counts.reachableStates,
    depth: tests.reduce(
      (most, { shortest, launch }) => (shortest ? Math.max(most, launch - 1) : most),
      counts.depth,
    ),
  };
}

/** The counts of `findSequences`, without its lists. */
export async function countSequences(context: AnalysisContext, maxLength: number): Promise<SequenceCounts> {
  return (await search(context, context.scope ?? [], { maxLength })).summary;
}

export async function findSequences(
  context: AnalysisContext,
  options: SequenceOptions,
): Promise<SequencesResult> {
  const { circuit, setup, scope } = context;
  const listed = scope ? [...scope].sort((a, b) => b.pins.length - a.pins.length) : pathsToList(circuit);
  const { summary, tests: unsorted, outcomes } = await search(context, listed, options);
  const found = [...unsorted].sort(
    ({ path: a }, { path: b }) =>
      b.pins.length - a.pins.length || a.endpoint - b.endpoint || a.start - b.start,
  );

  const transitionOf = transitionsOf(circuit);
  const programme = joinTests(circuit, setup, found);
  const pairs = programme.fragments.map(({ inputs, states, launch, tests }) => ({
    v1: inputs[launch - 1] + states[launch - 1],
    v2: inputs[launch] + states[launch],
    routes: tests.map((index) => found[index].path),
  }));
  const tests = new Array<ScanFreeTest>(found.length);
  criteriaMet(circuit, setup, pairs).forEach((met, fragment) => {
    programme.fragments[fragment].tests.forEach((index, place) => {
      const { path, end, inputs, launch, shortest, observed } = found[index];
      const observedAt = observed === 'yes' ? inputs.length - 1 : null;
      tests[index] = {
        ...transitionOf(path, end),
        inputs,
        launch,
        shortest,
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
  return { ...summary, ...raisedBy(summary, programme, tests), tests, undelivered, programme };
}
