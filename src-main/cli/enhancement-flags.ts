/** `patterns` and `insert` take the same flip-flops for the same flags, so that their files fit together. */
import type { Command } from 'commander';
import { proposalTitle } from '../../src-core/exports/proposal-words';
import { changesTo, isEmptyProposal, NO_PROPOSAL, proposedSettings } from '../../src-core/scan/proposal';
import type { Session } from './command';
import type { CommonFlags } from './common-options';
import { addSelectionOptions, selectionOptionsOf, type SelectionFlags } from './selection-flags';

export interface EnhancementFlags extends SelectionFlags, Pick<CommonFlags, 'launch' | 'chain'> {
  readonly asBuilt?: boolean;
  readonly select?: boolean;
}

export function addEnhancementOptions(command: Command): void {
  command.option('--as-built', "leave out the project's proposal");
  command.optionsGroup('Selection (any of these runs select first, and enhances its choice too):');
  command.option('--select', "with the project's options for it, or the defaults");
  addSelectionOptions(command);
}

/** The session with the project's proposal applied, unless a flag overrides it. `proposal` is what was applied. */
export function withProposal(session: Session, { asBuilt, launch, chain }: EnhancementFlags): Session {
  const { settings } = session;
  const wanted = { ...session.proposal, ...(launch && { launch: null }), ...(chain && { chains: null }) };
  const proposal = asBuilt ? NO_PROPOSAL : changesTo(settings, wanted);
  if (!isEmptyProposal(proposal)) {
    const title = proposalTitle(proposal).toLowerCase();
    process.stderr.write(`note: This is for the project's proposal: ${title}. --as-built leaves it out.\n`);
  }
  return { ...session.changed(proposedSettings(settings, proposal)), proposal };
}

/** The flip-flops to enhance beyond `--enhance`. */
export async function selectedBy(
  session: Session,
  flags: EnhancementFlags,
): Promise<{ selected: readonly string[]; partial: boolean }> {
  const { select, strategy, budget, threshold, target, method, keep, avoid } = flags;
  const isAsked = [select, strategy, budget, threshold, target, method, keep, avoid].some(
    (flag) => flag !== undefined,
  );
  return isAsked
    ? session.run('select', selectionOptionsOf(session, flags))
    : { selected: [], partial: false };
}
