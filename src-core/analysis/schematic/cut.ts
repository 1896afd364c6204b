import { z } from 'zod';
import { VIEWS } from './sheet';

const placeSchema = z.strictObject({ kind: z.enum(['net', 'flip-flop']), name: z.string() });

const pathSchema = z.strictObject({
  /** A fault site. `nets` is then its fault's propagation path, as far as that is known. */
  site: z.string().optional(),
  nets: z.array(z.string()).min(1),
  endpoint: z.string().optional(),
  endpointIndex: z.int().min(0).optional(),
  /** Side inputs whose logic is drawn ahead of the others'. */
  blocking: z.array(z.string()).default([]),
  /** Flip-flops to draw too, with the logic that connects them to the path. */
  flipFlops: z.array(z.string()).default([]),
});

/** Which piece of the circuit to draw. */
export const cutSchema = z.strictObject({
  /** Null: the view that suits the circuit's size. */
  view: z.enum(VIEWS).nullable().default(null),
  /** The place to centre on. If null or not in the circuit, one is chosen that suits the view. */
  root: placeSchema.nullable().default(null),
  /** Each entry expands the drawing once more on that side of a place. */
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
