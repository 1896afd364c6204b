/** A path as a file gives it, before it is held against the netlist. */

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
