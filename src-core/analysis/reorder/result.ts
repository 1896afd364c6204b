import type { FaultTotal } from '../../faults/model';

/** An order's wire in µm, and its true count. */
export interface WirePoint {
  readonly wire: number;
  readonly testable: string;
}

export interface ReorderResult extends FaultTotal {
  readonly chains: readonly (readonly string[])[];
  /** The true count for `chains`. */
  readonly testable: string;
  readonly testableBefore: string;
  readonly testableCeiling: string;
  /** The most places by which a flip-flop has moved. */
  readonly largestMove: number;
  /** With a placement, in µm. */
  readonly wire?: number;
  readonly wireBefore?: number;
  /** With a placement: the Pareto front of coverage against wire, by rising wire. The last point is `chains`. */
  readonly curve?: readonly WirePoint[];
  readonly partial: boolean;
}
