import { faultCounts } from '../../faults/fault-counts';
import type { Verdicts } from '../../faults/model';
import { faultModelOf, type Breakdown } from '../../faults/models';
import type { AnalysisContext } from '../../runtime/context';
import type { CoverageResult } from './result';

export function faultCount(context: AnalysisContext): bigint {
  return faultModelOf(context.setup).faultCount(context);
}

export function countTestableFaults(context: AnalysisContext, stage: string): Promise<Verdicts<Breakdown>> {
  return faultModelOf(context.setup).decide(context, stage);
}

export async function measureCoverage(context: AnalysisContext): Promise<CoverageResult> {
  const { testable, undecided, breakdown } = await countTestableFaults(context, 'Deciding faults');
  return {
    ...faultCounts(faultCount(context), testable, undecided),
    partial: undecided > 0n,
    ...breakdown(),
  };
}
