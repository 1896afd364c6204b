import type { TimeUnit } from '../../timing/graph';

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
