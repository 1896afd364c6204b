import type { TimeUnit } from '../../timing/graph';

/** How much of a critical list is proved to contain the slowest testable faults. */
export interface CriticalProof {
  readonly unit: TimeUnit;
  readonly perEndpoint: number;
  readonly endpoints: number;
  readonly proved: number;
  /** The largest amount by which an unlisted fault may be slower than the slowest listed fault of its endpoint. */
  readonly largestGap: number;
  /** The time or the memory ran out in the search. */
  readonly partial: boolean;
}
