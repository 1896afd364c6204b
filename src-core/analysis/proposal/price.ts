import { InputError } from '../../circuit/errors';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { changesTo, type Proposal } from '../../scan/proposal';
import type { Settings } from '../../scan/settings';
import { flipFlopNames, resolveScanned } from '../../scan/setup';
import { optionOf } from '../plan/costs';
import { scoreSets } from '../selection/score-sets';
import { proposedSetup } from './proposed-setup';
import type { PricedProposal } from './result';

/** `context` and `settings` are those of the design as built. */
export async function priceProposal(
  context: AnalysisContext,
  settings: Settings,
  proposal: Proposal,
): Promise<PricedProposal> {
  const { circuit, setup } = context;
  const changes = changesTo(
    { ...settings, chains: setup.chains.map((chain) => flipFlopNames(circuit, chain)) },
    proposal,
  );
  if (changes.launch !== null && rulesOf({ launch: changes.launch }).takes === 'any')
    throw new InputError(
      `a proposal cannot have the launch ${changes.launch}, which has no price: name the flip-flops to enhance`,
    );
  // The enhanced set stays out of the set-up, so that the core store for this launch and order is reused.
  const rewired = proposedSetup(context, settings, { ...changes, enhance: [] });
  const selected = resolveScanned(circuit, rewired, changes.enhance, 'enhance');
  const before = await scoreSets(withTimeShare(context, 0.5), [[]]);
  const after = await scoreSets(withSetup(context, rewired), [selected]);
  return {
    ...optionOf(circuit, setup, { ...rewired, selected, testable: Number(after.testable[0]) }, []),
    changes,
    faults: before.faults,
    testableBefore: before.testable[0],
    partial: before.partial || after.partial,
  };
}
