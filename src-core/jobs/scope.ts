import { distinctPaths } from '../analysis/paths/listed-verdicts';
import { longestPaths } from '../circuit/longest-paths';
import type { Path } from '../circuit/path';
import { readPathList, type PathListEntry } from '../side-files/path-lists/path-list';
import type { Settings } from '../scan/settings';
import type { LoadedDesign } from './job';

const lists = new WeakMap<LoadedDesign, readonly PathListEntry[]>();

/** The entries of the design's file of paths, read once; none without such a file. */
export function listedPathsOf(design: LoadedDesign): readonly PathListEntry[] {
  if (design.pathsFile === null) return [];
  const entries = lists.get(design) ?? readPathList(design.pathsFile, design.circuit);
  lists.set(design, entries);
  return entries;
}

/** The paths that the analyses look at, longest first; null for all. */
export function resolveScope(
  design: LoadedDesign,
  { longest }: Settings,
  warn: (text: string) => void,
): readonly Path[] | null {
  if (design.pathsFile === null) return longest === null ? null : longestPaths(design.circuit, longest);
  const entries = listedPathsOf(design);
  for (const { paths, problem } of entries) {
    if (problem === null) continue;
    const outcome = paths.length > 0 ? 'It is kept, and that direction ignored.' : 'It is left out.';
    warn(`${design.pathsFile.name}:${problem.line}: ${problem.reason}. ${outcome}`);
  }
  return distinctPaths(entries)
    .sort((a, b) => b.pins.length - a.pins.length)
    .slice(0, longest ?? Infinity);
}
