import { constrainedNets, type Circuit } from '../circuit/circuit';
import { keyOfContext, withSetup, type AnalysisContext } from '../runtime/context';
import { rulesOf } from '../scan/launches';
import { fullyEnhanced } from '../scan/setup';
import type { FaultList } from './model';
import { faultModelOf } from './models';

const remembered = new WeakMap<Circuit, { readonly key: string; readonly faults: FaultList }>();

/** The faults that are testable with every flip-flop enhanced. The last list is kept, since every launch and order shares it. */
export async function ceilingFaults(given: AnalysisContext): Promise<FaultList> {
  const { circuit, setup } = given;
  const context = withSetup(given, fullyEnhanced(setup));
  const isShared = rulesOf(setup).canEnhance && constrainedNets(circuit).length === 0;
  const launch = isShared ? 'los' : setup.launch;
  const key = keyOfContext(withSetup(context, { launch, chains: [], links: [] }));
  const last = remembered.get(circuit);
  if (last?.key === key) return last.faults;
  remembered.delete(circuit);
  const faults = await faultModelOf(setup).listTestable(context);
  if (faults.complete) remembered.set(circuit, { key, faults });
  return faults;
}
