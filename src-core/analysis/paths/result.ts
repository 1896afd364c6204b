import type { LaunchConflict } from '../../faults/links';
import type { Waveform } from '../../faults/net-values';
import type { TestPair } from '../../faults/test-pair';
import type { Launch } from '../../scan/settings';
import type { TimeUnit } from '../../timing/graph';
import type { CellRoute, PathTiming } from '../../timing/pin-rows';

/**
 * - `no-pair`: no two vectors at all test the fault. What is unknown stays so.
 * - `launch`: a pair exists, but the launch (or holding the inputs) cannot apply it.
 * - `masked`: it ends at an output that is not strobed, a black box or a non-scan flip-flop.
 */
export type Verdict = 'testable' | 'no-pair' | 'launch' | 'masked' | 'undecided';

export interface ListedPath {
  /** Nets from the start on, as `--path` takes them. */
  readonly path: readonly string[];
  /** Its number: outputs first, then flip-flops. */
  readonly endpointIndex: number;
  readonly endpoint: string;
  readonly gates: number;
  /** By the direction at the start. */
  readonly rise: Verdict;
  readonly fall: Verdict;
  /** Where the gates are not the user's own, or have delays. */
  readonly cells?: CellRoute & {
    /** The slower direction's; null where a constant disables the path. */
    readonly delay: number | null;
    readonly unit: TimeUnit;
  };
  /** In a list by cells: the route that has the verdict `fall`, where that is not `path`. */
  readonly fallPath?: readonly string[];
}

export interface PathList {
  /** Longest first. */
  readonly paths: readonly ListedPath[];
  /** How many paths were looked at to find these. */
  readonly examined: number;
  /** Paths remain that were not looked at. */
  readonly more: boolean;
  readonly partial: boolean;
}

/** A side input whose condition is part of a contradiction. */
export interface BlockingInput {
  /** The on-path gate, by its output net. */
  readonly gate: string;
  readonly net: string;
  readonly needs: '0' | '1' | 'steady 0' | 'steady 1' | 'steady' | 'known';
}

/** A `BlockingInput` in terms of a cell, whose output net is `gate`. */
export interface BlockingPin extends BlockingInput {
  /** `instance/pin`, or the instance for a condition inside it. */
  readonly at: string;
  /** If true, `net` is a function of the cell's pins, such as `(A1 & A2)`. */
  readonly isInsideCell: boolean;
}

/** An explanation in the user's cells. It names no net inside one. */
export interface CellExplanation extends PathTiming {
  readonly start: string;
  readonly reason: string;
  readonly blocking: readonly BlockingPin[];
  readonly conflicts: readonly LaunchConflict[];
}

export interface FaultExplanation {
  readonly path: readonly string[];
  readonly endpoint: string;
  readonly rising: boolean;
  readonly verdict: Verdict;
  /** The verdict and its cause, in a sentence or two. */
  readonly reason: string;
  /** For `testable` a test; for `launch` a pair that would test the fault once `cure` is enhanced. */
  readonly pair: TestPair | null;
  /** Under that pair: the path's nets, its side inputs, and the logic that feeds them. */
  readonly values: readonly (Waveform & { readonly net: string })[];
  /** For `no-pair` and `launch`: a minimal set of side conditions that cannot hold together. */
  readonly blocking: readonly BlockingInput[];
  /** For `launch`: a minimal set of launch links that conflict with the test. */
  readonly conflicts: readonly LaunchConflict[];
  /** For `launch`: enhancing all of these makes the fault testable. Empty where no enhancement helps. */
  readonly cure: readonly string[];
  /** For `launch`: the flip-flops that would each cure it alone. */
  readonly singleCures: readonly string[];
  /** Under `both`: the launch that the pair, the conflicts and the cure are for. */
  readonly launch?: Launch;
  /** Where the gates are not the user's own, or have delays. */
  readonly cells?: CellExplanation;
}

/** A path of the `--paths` file. Where it does not fit the netlist, it has no routes and no verdicts. */
export interface EntryVerdict {
  readonly name: string;
  readonly line: number;
  /** The direction at its start, where the file settles it. */
  readonly start: 'rise' | 'fall' | null;
  /** The gate-level paths that it stands for. */
  readonly routes: number;
  /** By the direction at the start: the best verdict of any route. */
  readonly rise: Verdict | null;
  readonly fall: Verdict | null;
  /** A route with that verdict in the file's direction. */
  readonly path: readonly string[];
  readonly endpoint: string | null;
  readonly endpointIndex: number | null;
  readonly problem: { readonly line: number; readonly reason: string } | null;
}

export interface EntryVerdicts {
  readonly listed: readonly EntryVerdict[];
  readonly partial: boolean;
}
