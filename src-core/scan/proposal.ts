/** A what-if: changes to the design as built. The settings describe the chip, and no proposal alters them. */
import { z } from 'zod';
import { LAUNCHES, type Settings } from './settings';

export const proposalSchema = z.strictObject({
  /** Null keeps the design's launch; likewise for `chains`. */
  launch: z.enum(LAUNCHES).nullable().default(null),
  chains: z.array(z.array(z.string())).nullable().default(null),
  /** Flip-flops to enhance besides those that are enhanced already. */
  enhance: z.array(z.string()).default([]),
});

export type Proposal = z.output<typeof proposalSchema>;

export const NO_PROPOSAL: Proposal = { launch: null, chains: null, enhance: [] };

export function isEmptyProposal({ launch, chains, enhance }: Proposal): boolean {
  return launch === null && chains === null && enhance.length === 0;
}

/** The proposal without what the design already has. Pass the netlist's chains if the settings give none. */
export function changesTo(
  built: Pick<Settings, 'launch' | 'enhance'> & { readonly chains: readonly (readonly string[])[] | null },
  { launch, chains, enhance }: Proposal,
): Proposal {
  const already = new Set(built.enhance);
  return {
    launch: launch === built.launch ? null : launch,
    chains: JSON.stringify(chains) === JSON.stringify(built.chains) ? null : chains,
    enhance: [...new Set(enhance)].filter((name) => !already.has(name)),
  };
}

/** The chip as it would be. */
export function proposedSettings(settings: Settings, { launch, chains, enhance }: Proposal): Settings {
  return {
    ...settings,
    launch: launch ?? settings.launch,
    chains: chains ?? settings.chains,
    enhance: [...new Set([...settings.enhance, ...enhance])],
  };
}
