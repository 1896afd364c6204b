import type { PathBreakdown, PathDetection } from '../path/result';

/** A listed fault has a test with every flip-flop enhanced, so only the launch can stand in its way. */
export type CriticalVerdict = 'testable' | 'launch' | 'undecided';

export interface CriticalBreakdown extends Omit<PathBreakdown, 'model'> {
  readonly model: 'critical';
}

export interface CriticalDetection extends PathDetection {
  readonly delay: number;
}
