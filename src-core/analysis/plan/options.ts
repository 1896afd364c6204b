import { z } from 'zod';
import { reorderOptionsSchema } from '../reorder/options';
import { selectionOptionsSchema, type SelectionOptions } from '../selection/options';

/** What a plan may ask of the design team, and the user may rule out. */
export const LEVERS = ['at-speed-scan-enable', 'restitching', 'enhancing'] as const;
export type Lever = (typeof LEVERS)[number];

export const DEFAULT_PLAN_TARGET = 99;

export const planOptionsSchema = z.strictObject({
  ...selectionOptionsSchema.pick({ budget: true, keep: true, avoid: true }).shape,
  ...reorderOptionsSchema.shape,
  /** The percentage of the best option's count that the recommended one must reach. */
  target: z.number().min(0).max(100).default(DEFAULT_PLAN_TARGET),
  ruleOut: z.array(z.enum(LEVERS)).default([]),
});

export type PlanOptions = z.output<typeof planOptionsSchema>;

/** What a project keeps for the plan. The budget and the keep and avoid lists are its selection's. */
export const planChoicesSchema = planOptionsSchema.omit({ budget: true, keep: true, avoid: true });

export type PlanChoices = z.output<typeof planChoicesSchema>;

export function planQuestion(choices: PlanChoices, { budget, keep, avoid }: SelectionOptions): PlanOptions {
  return { ...choices, budget, keep, avoid };
}
