import { z } from 'zod';
import { VIEWS } from './sheet';

const placeSchema = z.strictObject({ kind: z.enum(['net', 'flip-flop']), name: z.string() });

const pathSchema = z.strictObject({
  /** A fault site. `nets` is then the way of its fault towards an endpoint, as far as it is known. */
  site: z.string().optional(),
  nets: z.array(z.string()).min(1),
  endpoint: z.string().optional(),
  endpointIndex: z.int().min(0).optional(),
  /** Side inputs whose logic is drawn ahead of the others'. */
  blocking: z.array(z.string()).default([]),
  /** Flip-flops to draw too, with their way into the path. */
  flipFlops: z.array(z.string()).default([]),
});

/** Which piece of the circuit to draw. */
export const cutSchema = z.strictObject({
  /** Null: the view that suits the circuit's size. */
  view: z.enum(VIEWS).nullable().default(null),
  /** Null, or a name that the circuit does not have: a place that shows the view well. */
  root: placeSchema.nullable().default(null),
  /** Each draws one more helping of what lies on that side of a place. */
  opened: z.array(z.strictObject({ side: z.enum(['before', 'after']), place: placeSchema })).default([]),
  path: pathSchema.nullable().default(null),
  /** In place of the set-up's chains. */
  chains: z.array(z.array(z.string())).nullable().default(null),
  /** Draw a library cell of several gates as one box. */
  boxCells: z.boolean().default(true),
});

export type Cut = z.output<typeof cutSchema>;
export type PathCut = z.output<typeof pathSchema>;
export type Opening = Cut['opened'][number];
