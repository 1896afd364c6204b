import { withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { flipFlopMask } from '../../scan/setup';
import { countTestableFaults, faultTotal } from '../coverage/coverage';
import { coreStoreOf, hasCoreStore } from './core-store';
import type { SetScores } from './result';
import { FEW_SETS } from './tuning';

const STAGE = 'Counting testable faults';

/** Each set is enhanced on top of the set-up's own. */
export async function scoreSets(
  context: AnalysisContext,
  sets: readonly (readonly number[])[],
): Promise<SetScores> {
  const { faults, critical } = await faultTotal(context);
  const masks = sets.map((set) =>
    flipFlopMask(context.circuit, set).map((isIn, flipFlop) => isIn | context.setup.enhanced[flipFlop]),
  );
  if (sets.length > FEW_SETS || hasCoreStore(context)) {
    const store = await coreStoreOf(withTimeShare(context, 0.75));
    const counts = await store.count(context, masks, STAGE);
    return { faults, testable: counts.map(String), partial: !store.isComplete };
  }
  const testable: string[] = [];
  let partial = critical?.partial ?? false;
  for (const [at, enhanced] of masks.entries()) {
    const counts = await countTestableFaults(
      withSetup(withTimeShare(context, 1 / (masks.length - at)), { enhanced }),
      STAGE,
    );
    testable.push(String(counts.testable));
    partial ||= counts.undecided > 0n;
  }
  return { faults, testable, partial };
}
