import type { CriticalProof, CriticalVerdict } from '../../faults/critical/result';
import type { TimeUnit } from '../../timing/graph';

export interface CriticalPath {
  /** Nets from the start on, as `--path` takes them: one route through the cells, with that verdict. */
  readonly path: readonly string[];
  readonly start: 'rise' | 'fall';
  readonly end: 'rise' | 'fall';
  /** Its arrival at the endpoint. */
  readonly delay: number;
  readonly slack: number;
  readonly verdict: CriticalVerdict;
}

export interface CriticalEndpoint {
  readonly name: string;
  readonly kind: 'output' | 'flip-flop';
  /** The latest static arrival, testable or not. Where no path ends it is 0, and the slack is null. */
  readonly arrival: number;
  readonly slack: number | null;
  /** No slower testable fault is left out. */
  readonly proved: boolean;
  /** No testable fault is slower; null where there is none. */
  readonly bound: number | null;
  /** Slowest first. */
  readonly faults: readonly CriticalPath[];
}

export interface Clocked {
  readonly unit: TimeUnit;
  readonly period: number;
  /** No clock was given, so the period is the shortest that leaves no negative slack. */
  readonly isPeriodAssumed: boolean;
  readonly critical: CriticalProof;
  readonly partial: boolean;
}

export interface CriticalResult extends Clocked {
  /** Outputs, then flip-flops. */
  readonly endpoints: readonly CriticalEndpoint[];
}
