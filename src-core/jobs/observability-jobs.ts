import { z } from 'zod';
import { observe } from '../analysis/observability/observe';
import { OBSERVABILITY_METHODS } from '../analysis/observability/result';
import { explainShift } from '../analysis/observability/why/explain-shift';
import { listProducts } from '../analysis/observability/why/list-products';
import { listShares } from '../analysis/observability/why/list-shares';
import { endpointCount } from '../circuit/circuit';
import { InputError } from '../circuit/errors';
import { resolveFlipFlops } from '../scan/setup';
import { defineJob, type JobContext } from './job';
import { withOptionalTiming } from './timing-job';

const method = z.enum(OBSERVABILITY_METHODS).default('exact');

function flipFlopNamed({ circuit }: JobContext, name: string): number {
  return resolveFlipFlops(circuit, [name], 'explain')[0];
}

export const observabilityJobs = {
  observe: defineJob({
    model: 'path',
    options: z.strictObject({ method }),
    run: (context, options) =>
      observe(context, { ...options, stateProbabilities: context.settings.stateProbabilities }),
  }),
  listShares: defineJob({
    model: 'path',
    options: z.strictObject({ method, flipFlop: z.string() }),
    run(context, { flipFlop, ...options }) {
      const { stateProbabilities } = context.settings;
      return listShares(context, { ...options, stateProbabilities }, flipFlopNamed(context, flipFlop));
    },
  }),
  listProducts: defineJob({
    model: 'path',
    options: z.strictObject({ flipFlop: z.string(), endpointIndex: z.int().min(0) }),
    run(context, { flipFlop, endpointIndex }) {
      if (endpointIndex >= endpointCount(context.circuit))
        throw new InputError(`there is no endpoint ${endpointIndex}`);
      return listProducts(
        context,
        context.settings.stateProbabilities,
        flipFlopNamed(context, flipFlop),
        endpointIndex,
      );
    },
  }),
  explainShift: defineJob({
    model: 'path',
    options: z.strictObject({ flipFlop: z.string() }),
    run: (context, { flipFlop }) =>
      explainShift(withOptionalTiming(context), flipFlopNamed(context, flipFlop)),
  }),
};
