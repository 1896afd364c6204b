import { z } from 'zod';
import { proposedSetup } from '../analysis/proposal/proposed-setup';
import { listFates, listSlacks } from '../analysis/critical/closeness';
import { listCritical } from '../analysis/critical/list-critical';
import { criticalListOf, proofOf } from '../faults/critical/list';
import { proposalSchema } from '../scan/proposal';
import { defineJob } from './job';

/** For the jobs that take a proposal, the settings describe the design as built. */
export const criticalJobs = {
  critical: defineJob({ model: 'critical', options: z.strictObject({}), run: listCritical }),
  criticalProof: defineJob({
    model: 'critical',
    options: z.strictObject({}),
    run: async (context) => proofOf(context, await criticalListOf(context)),
  }),
  slacks: defineJob({
    model: 'critical',
    options: proposalSchema,
    run: (context, proposal) => listSlacks(context, proposedSetup(context, context.settings, proposal)),
  }),
  criticalPaths: defineJob({
    model: 'critical',
    options: z.strictObject({ proposal: proposalSchema, endpoints: z.array(z.int().min(0)) }),
    run: (context, { proposal, endpoints }) =>
      listFates(context, proposedSetup(context, context.settings, proposal), endpoints),
  }),
};
