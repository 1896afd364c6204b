/** Which chip a job is about. A job gets the design as built, unless its `settings` are one of these. */
import type { PricedProposal } from '../../src-core/analysis/proposal/result';
import { proposedSettings } from '../../src-core/scan/proposal';
import type { Settings } from '../../src-core/scan/settings';
import { useJob, type JobHandle } from './jobs.svelte';
import { project } from './project.svelte';

const TICKING_DELAY_MS = 300;

/** Paths, faults and patterns are those of the proposal, until the user turns to the design as built. */
export const examining = $state({ asBuilt: false });

export function examinesProposal(): boolean {
  return project.hasProposal && !examining.asBuilt;
}

export function examinedSettings(): Settings {
  return examinesProposal() ? proposedSettings(project.settings, project.proposal) : project.settings;
}

/** The proposal's launch and order without its flip-flops: what a selection starts from. */
export function rewiredSettings(): Settings {
  return proposedSettings(project.settings, { ...project.proposal, enhance: [] });
}

export function usePrice(): JobHandle<PricedProposal> {
  return useJob('price', () => (project.hasProposal ? project.proposal : null), {
    label: 'Proposal',
    delay: TICKING_DELAY_MS,
  });
}
