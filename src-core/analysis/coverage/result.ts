import type { FaultCounts } from '../../faults/fault-counts';
import type { FaultTotal } from '../../faults/model';
import type { Breakdown } from '../../faults/models';

/** The totals, and the breakdown of the model that `model` names. */
export type CoverageResult = FaultTotal & FaultCounts & { readonly partial: boolean } & Breakdown;
