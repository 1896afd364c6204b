import type { FaultSimulation } from '../../faults/model';
import { faultModelOf, type Detection } from '../../faults/models';
import type { TestPair } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { faultTotal } from '../coverage/coverage';
import { withLaunches } from './pair-launches';
import type { DetectionList, PatternSet, RejectedPair } from './result';

function simulationOf(
  context: AnalysisContext,
  pairs: readonly TestPair[],
  rejected: readonly RejectedPair[],
): FaultSimulation<Detection> {
  context.host.progress({ stage: 'Simulating the patterns', done: 0, total: 0 });
  const skipped = rejected.map(({ pattern }) => pattern - 1);
  return faultModelOf(context.setup).simulate(context, pairs, skipped);
}

/** What the pairs detect, together and each on its own. */
export async function gradePairs(
  whole: AnalysisContext,
  given: readonly TestPair[],
  rejected: readonly RejectedPair[] = [],
  poll = whole.limits.poll,
): Promise<PatternSet> {
  const { context, pairs } = withLaunches(whole, given);
  const { detected, detects, firstDetects, partial } = await simulationOf(context, pairs, rejected).count(
    poll,
  );
  return {
    ...(await faultTotal(context)),
    detected: String(detected),
    patterns: pairs.map(({ v1, v2, launch }, index) => ({
      v1,
      v2,
      ...(launch && { launch }),
      detects: String(detects[index]),
      firstDetects: String(firstDetects[index]),
    })),
    partial,
  };
}

/** The first `limit` faults that the pairs detect, each with the first pair that does. */
export function listDetections(
  whole: AnalysisContext,
  given: readonly TestPair[],
  rejected: readonly RejectedPair[],
  limit: number,
): Promise<DetectionList> {
  const { context, pairs } = withLaunches(whole, given);
  return simulationOf(context, pairs, rejected).list(limit);
}
