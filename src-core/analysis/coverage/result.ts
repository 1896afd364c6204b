import type { FaultCounts } from '../../faults/fault-counts';
import type { Breakdown } from '../../faults/models';

/** The totals, and the breakdown of the model that `model` names. */
export type CoverageResult = FaultCounts & { readonly partial: boolean } & Breakdown;
