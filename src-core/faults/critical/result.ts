import type { TimeUnit } from '../../timing/graph';
import type { PathBreakdown, PathDetection } from '../path/result';

/** A listed fault has a test with every flip-flop enhanced, so only the launch can stand in its way. */
export type CriticalVerdict = 'testable' | 'launch' | 'undecided';

/** How far a critical list is known to hold the slowest faults. */
export interface CriticalProof {
  readonly unit: TimeUnit;
  readonly perEndpoint: number;
  readonly endpoints: number;
  readonly proved: number;
  /** The most by which a missing fault may be slower than the slowest listed one of its endpoint. */
  readonly largestGap: number;
  /** The time or the memory ran out in the search. */
  readonly partial: boolean;
}

export interface CriticalBreakdown extends Omit<PathBreakdown, 'model'> {
  readonly model: 'critical';
}

export interface CriticalDetection extends PathDetection {
  readonly delay: number;
}
