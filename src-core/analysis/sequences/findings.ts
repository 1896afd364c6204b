/** What a search gives, whichever engine made it. */
import type { Path } from '../../circuit/path';
import type { Obstacles, PathTransition, ScanFreeTest, UndeliveredReason } from './result';

export const ENDS = ['rise', 'fall'] as const;

export type Outcome = UndeliveredReason | 'delivered';

export interface Transition extends Pick<PathTransition, 'end'> {
  readonly path: Path;
}

export type FoundTest = Transition & Pick<ScanFreeTest, 'inputs' | 'launch' | 'shortest' | 'observed'>;

export interface Findings {
  readonly pathsWithPairs: number;
  /** Transitions by outcome, listed or not. Those that are missing are undecided. */
  readonly counts: ReadonlyMap<Outcome, bigint>;
  /** The two tests of a path hold the same `Path` object. */
  readonly tests: readonly FoundTest[];
  readonly tooLong: readonly Transition[];
  /** Two for each listed path, in the order of `ENDS`. Those that are missing are undecided. */
  readonly outcomes: readonly Outcome[];
  readonly obstacles: Obstacles;
  /** The search ended because the answer could hold no more. */
  readonly isFull: boolean;
  /** The only transitions left undecided are those whose tests rely on an X. */
  readonly hasDoubts: boolean;
}

export const NOTHING_FOUND: Findings = {
  pathsWithPairs: 0,
  counts: new Map(),
  tests: [],
  tooLong: [],
  outcomes: [],
  obstacles: { noSelfLoops: null, noSingleChanges: null, noNeighbouringCodes: null },
  isFull: false,
  hasDoubts: false,
};

/** A place outside the string changes nothing. */
export function flipBit(bits: string, place: number): string {
  if (place < 0 || place >= bits.length) return bits;
  return bits.slice(0, place) + (bits[place] === '1' ? '0' : '1') + bits.slice(place + 1);
}
