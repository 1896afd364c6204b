import { z } from 'zod';
import {
  cellPathKey,
  cellPathsLongestFirst,
  crossingsOf,
  hasCells,
  innerNets,
} from '../../circuit/cell-paths';
import { endpointCount, endpointName, sourceCount, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { noSuchNet } from '../../circuit/left-out';
import { pathsLongestFirst, type PathFilter } from '../../circuit/longest-paths';
import { netsOf, routeNames, type Path } from '../../circuit/path';
import { netsByName } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import { faultAt, lengthOf } from '../../faults/path/packed-faults';
import { listTestableFaults } from '../../faults/path/testable-faults';
import { stateSpaceOf, type StateSpace } from '../../faults/state-space';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { withAnyPair } from '../../scan/setup';
import { cellRouteOf, delayOfPath } from '../../timing/pin-rows';
import { bestRouteFinder } from './cell-routes';
import { bestOf, decidePaths, pathKey } from './decide-faults';
import { showsPins } from './in-cells';
import type { ListedPath, PathList, Verdict } from './result';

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
  /** Routes that differ only inside cells are one path, with the best verdict of any. */
  byCell: z.boolean().optional(),
});

export type PathListOptions = z.output<typeof pathListOptionsSchema>;

const PATHS_PER_BATCH = 1000;
/** After this many of the longest paths, it is quicker to list the sensitisable paths and examine only those. */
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

/** What one row of the list is. */
interface Rows {
  readonly keyOf: (path: Path) => string;
  /** Longest first. */
  readonly candidates: Iterator<Path>;
  /** The routes to decide for a row, which include its best one. Empty if a limit kept that from being found. */
  readonly routesOf: (path: Path) => readonly Path[];
}

function rowsByGate({ circuit, scope }: AnalysisContext, filter: PathFilter): Rows {
  const inScope = scope
    ?.filter((path) => passes(circuit, path, filter))
    .sort((a, b) => b.pins.length - a.pins.length);
  return {
    keyOf: pathKey,
    candidates: inScope?.values() ?? pathsLongestFirst(circuit, filter),
    routesOf: (path) => [path],
  };
}

function rowsByCell(context: AnalysisContext, filter: PathFilter, states: StateSpace): Rows {
  const { circuit, scope } = context;
  const keyOf = (path: Path): string => cellPathKey(circuit, path);
  if (scope === null) {
    const bestRoute = bestRouteFinder(context, states);
    const routesOf = (path: Path): Path[] => {
      const [rise, fall] = [true, false].map((rising) => bestRoute({ ...path, rising }));
      return rise && fall ? [rise, fall] : [];
    };
    return { keyOf, candidates: cellPathsLongestFirst(circuit, filter), routesOf };
  }
  const groups = new Map<string, { length: number; routes: Path[] }>();
  for (const path of scope.filter((each) => passes(circuit, each, filter))) {
    const group = groups.get(keyOf(path)) ?? { length: crossingsOf(circuit, path).length, routes: [] };
    groups.set(keyOf(path), group);
    group.routes.push(path);
  }
  const firsts = [...groups.values()].sort((a, b) => b.length - a.length).map(({ routes }) => routes[0]);
  return { keyOf, candidates: firsts.values(), routesOf: (path) => groups.get(keyOf(path))?.routes ?? [] };
}

interface Decided {
  readonly path: Path;
  readonly verdict: Verdict;
}

function describe(context: AnalysisContext, { path, verdict }: Decided, fall: Decided): ListedPath {
  const { circuit, timing } = context;
  return {
    path: routeNames(circuit, path),
    endpointIndex: path.endpoint,
    endpoint: endpointName(circuit, path.endpoint),
    gates: path.pins.length,
    rise: verdict,
    fall: fall.verdict,
    ...(showsPins(context) && {
      cells: {
        ...cellRouteOf(circuit, path),
        delay: delayOfPath(circuit, timing(), path),
        unit: timing().unit,
      },
    }),
    ...(pathKey(fall.path) !== pathKey(path) && { fallPath: routeNames(circuit, fall.path) }),
  };
}

function byCellsAndDelay({ cells: a }: ListedPath, { cells: b }: ListedPath): number {
  return (b?.pins.length ?? 0) - (a?.pins.length ?? 0) || (b?.delay ?? 0) - (a?.delay ?? 0);
}

export async function listPaths(context: AnalysisContext, options: PathListOptions): Promise<PathList> {
  const { circuit, scope } = context;
  const { limit, verdict } = options;
  const filter = resolveFilter(circuit, options);
  const states = stateSpaceOf(context);
  const isByCell =
    options.byCell === true &&
    hasCells(circuit) &&
    (filter.through === undefined || !innerNets(circuit)[filter.through]);
  const rows = isByCell ? rowsByCell(context, filter, states) : rowsByGate(context, filter);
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
        const key = rows.keyOf(next.value);
        if (!seen.has(key)) batch.push(next.value);
        seen.add(key);
      }
      const routes = batch.map((path) => rows.routesOf(path));
      const distinct = new Map(routes.flat().map((route) => [pathKey(route), route]));
      const verdictOf = await decidePaths(context, [...distinct.values()], states);
      for (const [row, path] of batch.entries()) {
        const [fall, rise] = [false, true].map(
          (rising): Decided => bestOf(routes[row], rising, verdictOf) ?? { path, verdict: 'undecided' },
        );
        const verdicts = [fall.verdict, rise.verdict];
        isUndecided ||= verdicts.includes('undecided');
        if (verdict === null || verdicts.includes(verdict)) listed.push(describe(context, rise, fall));
      }
    }
    return next.done === true;
  };
  const mayWalk = scope === null && (verdict === 'testable' || verdict === 'launch');
  let isExhausted = await examine(rows.candidates, mayWalk ? PATHS_BEFORE_WALKING : MAX_EXAMINED);
  let isWalkComplete = true;
  if (mayWalk && !isExhausted && listed.length < limit) {
    const { paths, complete } = await sensitisablePaths(context, filter);
    isWalkComplete = complete;
    isExhausted = (await examine(paths, MAX_EXAMINED)) && complete;
  }
  return {
    paths: isByCell ? listed.slice(0, limit).sort(byCellsAndDelay) : listed.slice(0, limit),
    examined: seen.size,
    more: !isExhausted || listed.length > limit,
    partial: !isWalkComplete || isUndecided,
  };
}
