import { z } from 'zod';
import { InputError } from '../circuit/errors';
import { unitTiming } from '../timing/build-graph';
import { timingOf, type DesignTiming } from '../timing/design-timing';
import { NEVER, type TimeUnit, type TimingGraph } from '../timing/graph';
import { endpointTimings } from '../timing/static-timing';
import { defineJob, type JobContext } from './job';

export interface TimingSummary extends Pick<DesignTiming, 'delaysFrom' | 'warnings'> {
  readonly unit: TimeUnit;
  /** The shortest; null without a clock. */
  readonly period: number | null;
  /** Over all paths, false ones too; null where there is none. */
  readonly latestArrival: number | null;
}

export const timing = defineJob({
  options: z.strictObject({}),
  usesScan: false,
  run({ design }): TimingSummary {
    const { graph, delaysFrom, warnings } = timingOf(design);
    const latest = endpointTimings(graph).reduce((most, { arrival }) => Math.max(most, arrival), NEVER);
    const period = graph.isPeriodAssumed ? null : graph.period;
    return {
      delaysFrom,
      warnings,
      unit: graph.unit,
      period,
      latestArrival: latest === NEVER ? null : latest,
    };
  },
});

/** For a job that only shows delays beside its answer: a library with a broken table does not stop it. */
export function withOptionalTiming(context: JobContext): JobContext {
  const { design, circuit, settings, warn } = context;
  const isNeeded = settings.model === 'critical' || design.sdfFile !== null || design.sdcFile !== null;
  const attempt = (): TimingGraph => {
    try {
      return context.timing();
    } catch (error) {
      if (!(error instanceof InputError) || isNeeded) throw error;
      warn(`${error.message}. No delays are shown.`);
      return unitTiming(circuit);
    }
  };
  let graph: TimingGraph | undefined;
  return { ...context, timing: () => (graph ??= attempt()) };
}
