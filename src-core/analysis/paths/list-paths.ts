import { z } from 'zod';
import { endpointCount, endpointName, sourceCount, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { noSuchNet } from '../../circuit/left-out';
import { pathsLongestFirst, type PathFilter } from '../../circuit/longest-paths';
import { netsOf, routeNames, type Path } from '../../circuit/path';
import { netsByName } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import { faultAt, lengthOf } from '../../faults/path/packed-faults';
import { listTestableFaults } from '../../faults/path/testable-faults';
import { stateSpaceOf } from '../../faults/state-space';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { withAnyPair } from '../../scan/setup';
import { decidePaths, pathKey } from './decide-faults';
import type { ListedPath, PathList } from './result';

export const VERDICTS = ['testable', 'launch', 'no-pair', 'masked', 'undecided'] as const;
export const MAX_LISTED_PATHS = 100_000;

export const pathListOptionsSchema = z.strictObject({
  limit: z.int().min(1).max(MAX_LISTED_PATHS).default(200),
  /** Only paths from this input or flip-flop. */
  from: z.string().nullable().default(null),
  /** Only paths to this output or flip-flop. */
  to: z.string().nullable().default(null),
  /** Only paths that pass this net. */
  through: z.string().nullable().default(null),
  /** Only paths with this verdict in at least one direction. */
  verdict: z.enum(VERDICTS).nullable().default(null),
});

export type PathListOptions = z.output<typeof pathListOptionsSchema>;

const PATHS_PER_BATCH = 1000;
/** Past this many of the longest paths, it is quicker to start from the faults that have a pair at all. */
const PATHS_BEFORE_WALKING = 3000;
const MAX_EXAMINED = 500_000;
const MAX_WALK_ITEMS = 400;

export function endpointsNamed(circuit: Circuit, name: string): number[] {
  const endpoints = range(endpointCount(circuit)).filter(
    (endpoint) => endpointName(circuit, endpoint) === name,
  );
  if (endpoints.length === 0) throw new InputError(`${name} is neither an output nor a flip-flop`);
  return endpoints;
}

function resolveFilter(circuit: Circuit, { from, to, through }: PathListOptions): PathFilter {
  const netNamed = (name: string): number => {
    const net = netsByName(circuit).get(name);
    if (net === undefined) throw noSuchNet(circuit, name);
    return net;
  };
  if (from !== null && netNamed(from) >= sourceCount(circuit)) {
    throw new InputError(`${from} is neither an input nor a flip-flop`);
  }
  return {
    starts: from === null ? undefined : [netNamed(from)],
    endpoints: to === null ? undefined : endpointsNamed(circuit, to),
    through: through === null ? undefined : netNamed(through),
  };
}

function passes(circuit: Circuit, path: Path, { starts, endpoints, through }: PathFilter): boolean {
  return (
    (starts?.includes(path.start) ?? true) &&
    (endpoints?.includes(path.endpoint) ?? true) &&
    (through === undefined || netsOf(circuit, path).includes(through))
  );
}

/** The paths that some pair tests in some direction, longest first. */
async function sensitisablePaths(
  context: AnalysisContext,
  filter: PathFilter,
): Promise<{ paths: Iterator<Path>; complete: boolean }> {
  const { circuit } = context;
  const anyPair = withSetup(withTimeShare(context, 0.5), withAnyPair(context.setup));
  const { faults, complete } = await listTestableFaults(anyPair, {
    maxLaterItems: MAX_WALK_ITEMS,
  });
  function* paths(): Generator<Path> {
    for (const index of range(faults.size).sort((a, b) => lengthOf(faults, b) - lengthOf(faults, a))) {
      const fault = faultAt(circuit, faults, index);
      if (passes(circuit, fault, filter)) yield fault;
    }
  }
  return { paths: paths(), complete };
}

export async function listPaths(context: AnalysisContext, options: PathListOptions): Promise<PathList> {
  const { circuit, scope } = context;
  const { limit, verdict } = options;
  const filter = resolveFilter(circuit, options);
  const states = stateSpaceOf(context);
  const listed: ListedPath[] = [];
  const seen = new Set<string>();
  let isUndecided = false;
  /** True when the candidates ran out. */
  const examine = async (candidates: Iterator<Path>, max: number): Promise<boolean> => {
    let next = candidates.next();
    while (!next.done && listed.length < limit && seen.size < max && !isUndecided) {
      const batch: Path[] = [];
      const size = verdict === null ? limit - listed.length : PATHS_PER_BATCH;
      for (; !next.done && batch.length < size; next = candidates.next()) {
        if (!seen.has(pathKey(next.value))) batch.push(next.value);
        seen.add(pathKey(next.value));
      }
      const verdictOf = await decidePaths(context, batch, states);
      for (const path of batch) {
        const [fall, rise] = [false, true].map((rising) => verdictOf({ ...path, rising }));
        isUndecided ||= fall === 'undecided' || rise === 'undecided';
        if (verdict !== null && fall !== verdict && rise !== verdict) continue;
        const ends = { endpointIndex: path.endpoint, endpoint: endpointName(circuit, path.endpoint) };
        listed.push({ path: routeNames(circuit, path), ...ends, gates: path.pins.length, rise, fall });
      }
    }
    return next.done === true;
  };
  const mayWalk = scope === null && (verdict === 'testable' || verdict === 'launch');
  const inScope = scope
    ?.filter((path) => passes(circuit, path, filter))
    .sort((a, b) => b.pins.length - a.pins.length);
  let isExhausted = await examine(
    inScope?.values() ?? pathsLongestFirst(circuit, filter),
    mayWalk ? PATHS_BEFORE_WALKING : MAX_EXAMINED,
  );
  let isWalkComplete = true;
  if (mayWalk && !isExhausted && listed.length < limit) {
    const { paths, complete } = await sensitisablePaths(context, filter);
    isWalkComplete = complete;
    isExhausted = (await examine(paths, MAX_EXAMINED)) && complete;
  }
  return {
    paths: listed.slice(0, limit),
    examined: seen.size,
    more: !isExhausted || listed.length > limit,
    partial: !isWalkComplete || isUndecided,
  };
}
