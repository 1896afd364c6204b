import { z } from 'zod';
import { measureCoverage } from '../analysis/coverage/coverage';
import { directed } from '../analysis/paths/directed-fault';
import { explainFault } from '../analysis/paths/explain';
import { listPaths, pathListOptionsSchema } from '../analysis/paths/list-paths';
import { resolveFault } from '../analysis/paths/named-fault';
import { explainPin } from '../analysis/pins/explain-pin';
import { faultListOptionsSchema, listFaults } from '../analysis/pins/list-faults';
import { reorderOptionsSchema } from '../analysis/reorder/options';
import { reorderChains } from '../analysis/reorder/reorder';
import { selectionOptionsSchema } from '../analysis/selection/options';
import { scoreSets } from '../analysis/selection/score-sets';
import { selectFlipFlops } from '../analysis/selection/select';
import { siteNamed } from '../circuit/site-names';
import { faultListCsv } from '../exports/fault-list';
import { resolveScanned } from '../scan/setup';
import { defineJob } from './job';
import { withOptionalTiming } from './timing-job';

const faultSchema = z.strictObject({
  /** Nets or cell pins, from the start on. */
  path: z.array(z.string()).min(1),
  /** By name or by number; needed only where the last net has several endpoints. */
  endpoint: z
    .union([z.string(), z.int().min(0)])
    .nullable()
    .default(null),
  /** The direction at the start. */
  rising: z.boolean(),
});

export const coverageJobs = {
  coverage: defineJob({ options: z.strictObject({}), run: measureCoverage }),
  listPaths: defineJob({
    model: 'path',
    options: pathListOptionsSchema,
    run: (context, options) => listPaths(withOptionalTiming(context), options),
  }),
  explain: defineJob({
    model: 'path',
    options: faultSchema.extend({ events: z.array(z.int().min(0)).nullable().default(null) }),
    run: async (context, { events, ...named }) =>
      explainFault(
        withOptionalTiming(context),
        directed(context.circuit, await resolveFault(context, named), events),
      ),
  }),
  listFaults: defineJob({ model: 'transition', options: faultListOptionsSchema, run: listFaults }),
  exportFaults: defineJob({
    model: 'transition',
    options: faultListOptionsSchema.omit({ limit: true }),
    async run(context, filter) {
      const { faults, partial } = await listFaults(context, { ...filter, limit: null });
      return { text: faultListCsv(faults), partial };
    },
  }),
  explainPin: defineJob({
    model: 'transition',
    options: z.strictObject({ pin: z.string().min(1), rising: z.boolean() }),
    run: (context, { pin, rising }) => explainPin(context, siteNamed(context.circuit, pin), rising),
  }),
  select: defineJob({
    options: selectionOptionsSchema,
    run: (context, options) => selectFlipFlops(context, options, context.settings.stateProbabilities),
  }),
  reorder: defineJob({ options: reorderOptionsSchema, run: reorderChains }),
  score: defineJob({
    options: z.strictObject({ sets: z.array(z.array(z.string())) }),
    run: (context, { sets }) =>
      scoreSets(
        context,
        sets.map((names) => resolveScanned(context.circuit, context.setup, names, 'enhance')),
      ),
  }),
};
