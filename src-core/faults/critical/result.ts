import type { PathBreakdown, PathDetection } from '../path/result';

/** Every listed fault is testable with all flip-flops enhanced, so only the launch can make it untestable. */
export type CriticalVerdict = 'testable' | 'launch' | 'undecided';

export interface CriticalBreakdown extends Omit<PathBreakdown, 'model'> {
  readonly model: 'critical';
}

export interface CriticalDetection extends PathDetection {
  readonly delay: number;
}
