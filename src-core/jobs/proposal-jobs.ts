import { z } from 'zod';
import { floorplanOf } from '../analysis/layout/floorplan';
import { heatMapOf } from '../analysis/layout/heat-map';
import { findCuredFault } from '../analysis/proposal/cured-fault';
import { priceProposal } from '../analysis/proposal/price';
import { proposedSetup } from '../analysis/proposal/proposed-setup';
import { withSetup } from '../runtime/context';
import { proposalSchema } from '../scan/proposal';
import { defineJob } from './job';
import { withOptionalTiming } from './timing-job';

/** For these jobs the settings describe the design as built, and the options hold the proposal. */
export const proposalJobs = {
  price: defineJob({
    options: proposalSchema,
    run: (context, proposal) => priceProposal(context, context.settings, proposal),
  }),
  cure: defineJob({
    options: proposalSchema,
    run: async (context, proposal) => ({
      fault: await findCuredFault(
        withOptionalTiming(context),
        proposedSetup(context, context.settings, proposal),
      ),
    }),
  }),
  floorplan: defineJob({ options: z.strictObject({}), run: floorplanOf }),
  heatMap: defineJob({
    options: z.strictObject({ proposal: proposalSchema.prefault({}) }),
    run: (context, { proposal }) =>
      heatMapOf(withSetup(context, proposedSetup(context, context.settings, proposal)), floorplanOf(context)),
  }),
};
