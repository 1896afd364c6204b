/** A path as a file gives it, before it is matched to the netlist. */

export interface WrittenPoint {
  /** A port, a net, or `instance/pin`. */
  readonly name: string;
  readonly line: number;
  /** Its direction, where the file gives one. */
  readonly rising: boolean | null;
}

export interface WrittenPath {
  /** The file's own name for it, if it has one. */
  readonly name: string | null;
  readonly line: number;
  readonly points: readonly WrittenPoint[];
  /** Why it has no points: the rest of a sentence that starts with its name. */
  readonly flaw?: string;
}

/** Timing tools mark a rise `^` or `r`, and a fall `v` or `f`. */
export function edgeOf(mark: string | undefined): boolean | null {
  if (mark === '^' || mark === 'r') return true;
  return mark === 'v' || mark === 'V' || mark === 'f' ? false : null;
}

const ownerOf = (name: string): string => name.replace(/\/[^/]*$/, '');

/**
 * A timing report's points without the clock tree ahead of `start`, and without the ports of the modules that the path
 * enters and leaves. Such a port is told by a cell of its module among the points.
 */
export function dataPoints(points: readonly WrittenPoint[], start: string): WrittenPoint[] {
  const first = points.findIndex(({ name }) => name === start || ownerOf(name) === start);
  const data = points.slice(Math.max(first, 0));
  const modules = new Set(
    data.flatMap(({ name }) => {
      const levels = name.split('/').slice(0, -2);
      return levels.map((_, depth) => levels.slice(0, depth + 1).join('/'));
    }),
  );
  return data.filter(({ name }) => !name.includes('/') || !modules.has(ownerOf(name)));
}
