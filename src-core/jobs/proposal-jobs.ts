import { priceProposal } from '../analysis/proposal/price';
import { proposalSchema } from '../scan/proposal';
import { defineJob } from './job';

/** Their settings are the design as built, and their options the proposal. */
export const proposalJobs = {
  price: defineJob({
    options: proposalSchema,
    run: (context, proposal) => priceProposal(context, context.settings, proposal),
  }),
};
