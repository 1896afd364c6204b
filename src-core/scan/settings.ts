import { z } from 'zod';

export const LAUNCHES = ['los', 'loc', 'both', 'functional', 'enhanced'] as const;
export const CRITERIA = ['hazard-free', 'robust', 'non-robust'] as const;
export const FAULT_MODELS = ['path', 'transition', 'critical'] as const;
export type FaultModelName = (typeof FAULT_MODELS)[number];
export type Launch = (typeof LAUNCHES)[number];
export type Criterion = (typeof CRITERIA)[number];

export const MAX_LONGEST = 2_000_000;
export const MAX_PER_ENDPOINT = 10_000;

/** What the user chooses, in the netlist's names. The same for a project, the window and the command line. */
export const settingsSchema = z.strictObject({
  model: z.enum(FAULT_MODELS).default('path'),
  launch: z.enum(LAUNCHES).default('los'),
  criterion: z.enum(CRITERIA).default('robust'),
  head: z.enum(['scan-in', 'ring']).default('scan-in'),
  inputs: z.enum(['free', 'hold']).default('free'),
  outputs: z.enum(['observe', 'mask']).default('observe'),
  enhance: z.array(z.string()).default([]),
  /** Null: the netlist's own stitching, else declaration order. */
  chains: z.array(z.array(z.string())).nullable().default(null),
  /** Flip-flops that the chain file lists as unchained. Under `unknowns: 'free'`, `chains` may omit only these. */
  unchained: z.array(z.string()).default([]),
  /** Whether links of `chains` invert, where their file says more than the netlist. Null: it is not known. */
  links: z
    .array(z.strictObject({ from: z.string(), to: z.string(), inverted: z.boolean().nullable() }))
    .default([]),
  /** From the DEF of `chains`: the lists that reordering must keep intact, and the flip-flops fixed at chain ends. */
  ordered: z.array(z.array(z.string())).default([]),
  anchors: z.array(z.string()).default([]),
  /** `x`: black-box outputs and flip-flops outside the chains are X. `free`: they are ports, and scanned. */
  unknowns: z.enum(['free', 'x']).default('free'),
  /** Flip-flops that are taken out of an assumed chain. Naming any implies `x`. */
  nonScan: z.array(z.string()).default([]),
  /** A list, not a record: a net may be called `__proto__`. */
  probabilities: z
    .array(z.strictObject({ name: z.string(), probability: z.number().min(0).max(1) }))
    .default([]),
  /** For flip-flops without a probability of their own: 0.5, or what simulation from reset gives. */
  stateProbabilities: z.enum(['uniform', 'simulated']).default('uniform'),
  reset: z
    .string()
    .regex(/^[01]*$/)
    .nullable()
    .default(null),
  /** Synchronous resets, each with its active value. Simulation finds the state that they force, unless `reset` is given. */
  resetPorts: z.array(z.strictObject({ port: z.string(), value: z.literal([0, 1]) })).default([]),
  longest: z.int().min(1).max(MAX_LONGEST).nullable().default(null),
  /** How many of each endpoint's slowest testable faults the critical model lists. */
  perEndpoint: z.int().min(1).max(MAX_PER_ENDPOINT).default(10),
  seed: z.int().min(0).max(0xffffffff).default(1),
  /** Seconds. */
  timeLimit: z.number().positive().nullable().default(null),
  /** Megabytes. */
  memoryLimit: z.number().positive().nullable().default(null),
});

export type Settings = z.output<typeof settingsSchema>;

export function defaultSettings(): Settings {
  return settingsSchema.parse({});
}

export function unknownsOf({ unknowns, nonScan }: Settings): Settings['unknowns'] {
  return nonScan.length > 0 ? 'x' : unknowns;
}
