import { InputError, listNames } from '../../circuit/errors';
import { range } from '../../engines/arrays';
import type { AnalysisContext } from '../../runtime/context';
import { proposedSettings, type Proposal } from '../../scan/proposal';
import type { Settings } from '../../scan/settings';
import { flipFlopNames, nonScanMask, resolveSetup, type ScanSetup } from '../../scan/setup';

/**
 * The proposal's set-up, for comparing with the design as built, whose context and settings these are. Both must scan
 * the same flip-flops, or they would have different ceilings, and the scanning would go unpriced.
 */
export function proposedSetup(
  { circuit, setup: built }: AnalysisContext,
  settings: Settings,
  proposal: Proposal,
): ScanSetup {
  const setup = resolveSetup(circuit, proposedSettings(settings, proposal));
  const [before, after] = [nonScanMask(built), nonScanMask(setup)];
  const differing = range(before.length).filter((flipFlop) => before[flipFlop] !== after[flipFlop]);
  if (differing.length > 0) {
    throw new InputError(
      `the proposal's chains and the design's differ in whether they scan ${listNames(flipFlopNames(circuit, differing))}. ` +
        'Take the new order out of the proposal, and search for one again',
    );
  }
  return { ...setup, listsByCapture: built.listsByCapture };
}
