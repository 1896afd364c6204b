import { z } from 'zod';
import { planOptionsSchema } from '../analysis/plan/options';
import { planTest } from '../analysis/plan/plan';
import { wireOf, type Die } from '../circuit/placement';
import { flipFlopNames } from '../scan/setup';
import { defineJob, type JobContext } from './job';

/** All lengths are in µm. */
export interface Layout {
  readonly die: Die;
  /** In declaration order, with their origins. */
  readonly flipFlops: readonly { readonly name: string; readonly x: number; readonly y: number }[];
  /** The chains in force, and the wire of each and of all. */
  readonly chains: readonly (readonly string[])[];
  readonly wires: readonly number[];
  readonly wire: number;
}

export function layoutOf({ circuit, setup }: Pick<JobContext, 'circuit' | 'setup'>): Layout | null {
  const { placement } = circuit;
  if (!placement) return null;
  return {
    die: placement.die,
    flipFlops: circuit.flipFlops.map(({ name }, at) => ({ name, x: placement.x[at], y: placement.y[at] })),
    chains: setup.chains.map((chain) => flipFlopNames(circuit, chain)),
    wires: setup.chains.map((chain) => wireOf(placement, [chain])),
    wire: wireOf(placement, setup.chains),
  };
}

export const planJobs = {
  plan: defineJob({ options: planOptionsSchema, run: planTest }),
  /** Null without a placement. */
  placement: defineJob({ options: z.strictObject({}), run: layoutOf }),
};
