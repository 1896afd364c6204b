import { z } from 'zod';

export const reorderOptionsSchema = z.strictObject({
  /** How many places a flip-flop may move; null for any. */
  maxMove: z.int().min(0).nullable().default(null),
  /** By how many per cent the wire may exceed the present order's; null for any. It needs a placement. */
  maxWire: z.number().min(0).nullable().default(null),
});

export type ReorderOptions = z.output<typeof reorderOptionsSchema>;
