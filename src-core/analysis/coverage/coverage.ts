import { faultCounts } from '../../faults/fault-counts';
import type { FaultTotal, Verdicts } from '../../faults/model';
import { faultModelOf, type Breakdown } from '../../faults/models';
import type { AnalysisContext } from '../../runtime/context';
import type { CoverageResult } from './result';

export async function faultTotal(context: AnalysisContext): Promise<FaultTotal> {
  return faultModelOf(context.setup).total(context);
}

export function countTestableFaults(context: AnalysisContext, stage: string): Promise<Verdicts<Breakdown>> {
  return faultModelOf(context.setup).decide(context, stage);
}

export async function measureCoverage(context: AnalysisContext): Promise<CoverageResult> {
  const { testable, undecided, breakdown } = await countTestableFaults(context, 'Deciding faults');
  const total = await faultTotal(context);
  return {
    ...total,
    ...faultCounts(BigInt(total.faults), testable, undecided),
    partial: undecided > 0n || (total.critical?.partial ?? false),
    ...breakdown(),
  };
}
