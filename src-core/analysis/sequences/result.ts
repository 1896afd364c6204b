/**
 * Cycles count from 0, the first after reset. Bit strings are in declaration order, and counts that can
 * pass 2^53 are decimal strings.
 */
import type { StateEncoding } from '../../formats/kiss2/encodings';
import type { Criterion } from '../../scan/settings';
import type { CellRoute } from '../../timing/pin-rows';

export const DEFAULT_MAX_LENGTH = 1000;

/** A path, with the direction in which its endpoint changes. */
export interface PathTransition {
  /** Nets from the start on, as `--path` takes them. */
  readonly path: readonly string[];
  readonly from: 'input' | 'flip-flop';
  readonly to: 'output' | 'flip-flop';
  readonly endpoint: string;
  /** Its number: outputs first, then flip-flops. */
  readonly endpointIndex: number;
  readonly end: 'rise' | 'fall';
  /** The path in the user's own cells, when the gates come from decomposing them. */
  readonly cells?: CellRoute;
}

export interface ScanFreeTest extends PathTransition {
  /** A vector for each cycle, up to `observedAt`, or up to `launch` where that is null. */
  readonly inputs: readonly string[];
  /** The one cycle that runs at speed. It applies v2; the cycle before it applies v1. */
  readonly launch: number;
  /** Proved: no test of this transition launches sooner. */
  readonly shortest: boolean;
  /** The criteria that the pair meets. */
  readonly criteria: readonly Criterion[];
  /** `never`: proved for every test of this transition that launches as early as this one. */
  readonly observed: 'yes' | 'never' | 'undecided';
  /** The first cycle in which the slow path puts a wrong value on a primary output. */
  readonly observedAt: number | null;
}

/**
 * - `no-pair`: the path has no neighbouring pair.
 * - `no-reachable-state`: no pair's first state can be reached from reset.
 * - `no-self-loop`: from an input; under every reachable v1 the clock edge changes the state.
 * - `no-single-change`: from a flip-flop; under no reachable v1 does the edge change that flip-flop alone.
 * - `too-long`: a test exists, but launches after the longest allowed length.
 *
 * Each is a proof. It is the first one that holds where BDDs give the answer; elsewhere `no-self-loop` and
 * `no-single-change` are proved directly, and take in the pairs that have no reachable state.
 */
export const UNDELIVERED_REASONS = [
  'no-pair',
  'no-reachable-state',
  'no-self-loop',
  'no-single-change',
  'too-long',
  'undecided',
] as const;
export type UndeliveredReason = (typeof UNDELIVERED_REASONS)[number];

export interface Undelivered extends PathTransition {
  readonly reason: UndeliveredReason;
}

/** What runs between two resets. The three lists hold an entry for each cycle. */
export interface Fragment {
  readonly inputs: readonly string[];
  /** The good circuit's state at the start of the cycle. Here and in the outputs, a clock in data logic leaves an X. */
  readonly states: readonly string[];
  /** The good circuit's outputs at the end of the cycle, just before the clock edge. */
  readonly outputs: readonly string[];
  /** The one cycle that runs at speed. */
  readonly launch: number;
  /** The tests that it applies, as indices into `tests`. */
  readonly tests: readonly number[];
}

/** All tests in a row, with a reset ahead of each fragment. */
export interface Programme {
  readonly reset: string;
  readonly fragments: readonly Fragment[];
  /** Of all fragments together, without the resets. */
  readonly cycles: number;
}

/** Null where a limit left it open. */
export interface Obstacles {
  /** No reachable state can be held, so no path from an input can be tested. */
  readonly noSelfLoops: boolean | null;
  /** No reachable state changes in one flip-flop alone, so no path from a flip-flop can be tested. */
  readonly noSingleChanges: boolean | null;
  /** No two reachable states differ in one bit, so no path from a flip-flop can be tested. */
  readonly noNeighbouringCodes: boolean | null;
}

/**
 * What left transitions undecided: the time or memory limit, the counted work of a run without a time limit, the
 * size of one answer, or an X that the tests would rely on.
 */
export type SequenceLimit = 'time' | 'memory' | 'work' | 'size' | 'unknowns';

/** In a partial answer every count is a lower bound, except `paths` and the undecided ones. */
export interface SequenceCounts {
  readonly reachableStates: string;
  /** The most clock edges that a reachable state needs. */
  readonly depth: number;
  /** False if `reachableStates` and `depth` are lower bounds. Every transition may still be decided. */
  readonly reachabilityComplete: boolean;
  /** All that were asked about. */
  readonly paths: string;
  /** Paths with a neighbouring pair. */
  readonly N: number;
  /** Paths from an input (x) or a flip-flop (z) with a test for a rising endpoint, a falling one, or both. */
  readonly xr: number;
  readonly xf: number;
  readonly zr: number;
  readonly zf: number;
  readonly xob: number;
  readonly zob: number;
  /** (xob + zob) / N, or 0 if N is 0. */
  readonly share: number;
  /** Paths whose two tests both show at a primary output. */
  readonly observedPaths: number;
  /** Tests, by what becomes of the late value. */
  readonly observedTests: Readonly<Record<ScanFreeTest['observed'], number>>;
  /** Transitions without a test, two to a path, whether listed or not. */
  readonly reasons: Readonly<Record<UndeliveredReason, string>>;
  readonly obstacles: Obstacles;
  readonly maxLength: number;
  /** Null unless the answer is partial. */
  readonly limit: SequenceLimit | null;
  /** Some transitions are undecided. */
  readonly partial: boolean;
}

export interface SequencesResult extends SequenceCounts {
  /** Longest path first. */
  readonly tests: readonly ScanFreeTest[];
  /** Longest path first. Of a large circuit, only the longest paths are listed. */
  readonly undelivered: readonly Undelivered[];
  readonly programme: Programme;
}

export interface EncodingRow extends SequenceCounts {
  readonly encoding: StateEncoding;
  readonly flipFlops: number;
  readonly gates: number;
}

export interface EncodingComparison {
  /** Empty where the design is not a state machine. */
  readonly encodings: readonly EncodingRow[];
  readonly partial: boolean;
}
