/** The transition faults by pin, each with its class. */
import { z } from 'zod';
import type { Circuit } from '../../circuit/circuit';
import { InputError, listNames } from '../../circuit/errors';
import { siteModules } from '../../circuit/site-modules';
import { describeSite } from '../../circuit/site-names';
import { classify, Status } from '../../faults/transition/classify';
import { collapsedFaultsOf } from '../../faults/transition/fault-list';
import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { withAnyPair, withoutUnknowns, type ScanSetup } from '../../scan/setup';
import { FAULT_CLASSES, type FaultClass, type PinFault, type PinFaultList } from './result';

export const faultListOptionsSchema = z.strictObject({
  /** Null lists them all. */
  limit: z.int().min(1).nullable().default(1000),
  class: z.enum(FAULT_CLASSES).nullable().default(null),
  /** A name from the coverage's `byModule`. */
  module: z.string().nullable().default(null),
  /** Only pins whose name, cell or net holds this, in any letter case. */
  text: z.string().default(''),
});

export type FaultListOptions = z.output<typeof faultListOptionsSchema>;

const SITES_PER_POLL = 4096;
/** Each set-up's share of the remaining time. The first decides the most faults. */
const TIME_SHARE = 0.7;

/**
 * Progressively relaxed set-ups, each with the class of the faults that it is the first to test. A fault that none
 * tests is redundant.
 */
export function setupsByClass(setup: ScanSetup): [FaultClass, ScanSetup][] {
  const anyPair = withAnyPair(setup);
  const allOutputs = { ...anyPair, outputs: 'observe' } as const;
  return [
    ['testable', setup],
    ['launch', anyPair],
    ['masked', allOutputs],
    ['unknown', withoutUnknowns(allOutputs)],
  ];
}

async function classifier(context: AnalysisContext): Promise<(fault: number) => FaultClass> {
  const stages: { readonly name: FaultClass; readonly statuses: Uint8Array }[] = [];
  for (const [name, setup] of setupsByClass(context.setup)) {
    const stage = stages.length === 0 ? 'Deciding faults' : 'Finding what blocks the others';
    const within = withSetup(withTimeShare(context, TIME_SHARE), setup);
    stages.push({ name, statuses: await classify(within, stage, stages.at(-1)?.statuses) });
  }
  return (fault) => {
    const first = stages.find(({ statuses }) => statuses[fault] !== Status.Untestable);
    if (!first) return 'redundant';
    return first.statuses[fault] === Status.Testable ? first.name : 'undecided';
  };
}

function siteFilter(circuit: Circuit, { module, text }: FaultListOptions): (site: number) => boolean {
  const { names, ofSite } = siteModules(circuit);
  if (module !== null && !names.includes(module))
    throw new InputError(`there is no module ${module}; there are ${listNames(names)}`);
  const wanted = text.toLowerCase();
  return (site) => {
    if (module !== null && names[ofSite[site]] !== module) return false;
    if (wanted === '') return true;
    const { name, cell, net } = describeSite(circuit, site);
    return [name, cell ?? '', net].some((part) => part.toLowerCase().includes(wanted));
  };
}

export async function listFaults(context: AnalysisContext, options: FaultListOptions): Promise<PinFaultList> {
  const { circuit } = context;
  const passes = siteFilter(circuit, options);
  const classOf = await classifier(context);
  const { ofSite } = collapsedFaultsOf(circuit);
  const counts = { testable: 0, launch: 0, masked: 0, unknown: 0, redundant: 0, undecided: 0 };
  const faults: PinFault[] = [];
  let matching = 0;
  for (let site = 0; 2 * site < ofSite.length; site++) {
    if (site % SITES_PER_POLL === 0) context.limits.pollCancellation();
    if (!passes(site)) continue;
    for (const direction of ['rise', 'fall'] as const) {
      const found = classOf(ofSite[2 * site + Number(direction === 'rise')]);
      counts[found]++;
      if ((options.class ?? found) !== found || ++matching > (options.limit ?? Infinity)) continue;
      faults.push({ ...describeSite(circuit, site), direction, class: found });
    }
  }
  return { faults, matching, counts, partial: counts.undecided > 0 };
}
