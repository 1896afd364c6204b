import { endpointName } from '../../circuit/circuit';
import { routeNames, type Path } from '../../circuit/path';
import { stateSpaceOf } from '../../faults/state-space';
import type { PathListEntry } from '../../side-files/path-lists/path-list';
import type { AnalysisContext } from '../../runtime/context';
import { bestOf, decidePaths, pathKey } from './decide-faults';
import type { EntryVerdict, EntryVerdicts, Verdict } from './result';

export function distinctPaths(entries: readonly PathListEntry[]): Path[] {
  const all = entries.flatMap(({ paths }) => paths);
  return [...new Map(all.map((path) => [pathKey(path), path])).values()];
}

/** A verdict for each path as its file lists it, in the file's order. */
export async function decideEntries(
  context: AnalysisContext,
  entries: readonly PathListEntry[],
): Promise<EntryVerdicts> {
  const { circuit } = context;
  const verdictOf = await decidePaths(context, distinctPaths(entries), stateSpaceOf(context));
  const listed = entries.map(({ name, line, paths, rising, problem }): EntryVerdict => {
    const best = (direction: boolean): { verdict: Verdict; path: Path } | undefined =>
      bestOf(paths, direction, verdictOf);
    const [rise, fall] = [best(true), best(false)];
    const shown = (rising === false ? fall : rise)?.path;
    return {
      name,
      line,
      start: rising === null ? null : rising ? 'rise' : 'fall',
      routes: paths.length,
      rise: rise?.verdict ?? null,
      fall: fall?.verdict ?? null,
      path: shown ? routeNames(circuit, shown) : [],
      endpoint: shown ? endpointName(circuit, shown.endpoint) : null,
      endpointIndex: shown?.endpoint ?? null,
      problem,
    };
  });
  return { listed, partial: listed.some(({ rise, fall }) => rise === 'undecided' || fall === 'undecided') };
}
