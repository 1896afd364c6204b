import { withSoFar, type AnalysisContext } from '../../runtime/context';
import { testableSoFar } from '../../runtime/so-far';
import { isIncomplete, stateSpaceOf, type StateSpace } from '../state-space';
import { FaultPacker, type PackedFaults } from './packed-faults';
import { defineWalk, walkFaults } from './walk-faults';

/** A longer list would take gigabytes. */
export const MAX_LISTED_FAULTS = 5_000_000;

const listTestable = defineWalk('list-testable', (circuit) => {
  const list = new FaultPacker(circuit);
  return { onTestable: (cursor, endpoint) => list.add(cursor, endpoint), finish: () => list.build() };
});

export interface TestableFaults {
  /** Read them with `faultAt`. Neighbours tend to share their start and a prefix of their path. */
  readonly faults: PackedFaults;
  /** False when a limit was reached, so that more faults may be testable. */
  readonly complete: boolean;
  readonly states: StateSpace;
}

/** `maxLaterItems` bounds the work, where an incomplete list will do. */
export async function listTestableFaults(
  context: AnalysisContext,
  { maxLaterItems = Infinity, states = stateSpaceOf(context) } = {},
): Promise<TestableFaults> {
  const all = new FaultPacker(context.circuit);
  const listing = withSoFar(context, () => testableSoFar(all.size));
  const rest = await walkFaults(listing, listTestable, {
    stage: 'Finding the testable faults',
    states,
    onFindings: (list) => {
      for (let index = 0; index < list.size; index++) all.copy(list, index);
    },
    isEnough: (laterItems) => all.size > MAX_LISTED_FAULTS || laterItems > maxLaterItems,
  });
  if (rest.length > 0 && all.size > MAX_LISTED_FAULTS) {
    context.warn(
      'Over five million faults are testable, and the rest were left out. Restrict the paths with --longest.',
    );
  }
  return { faults: all.build(), complete: rest.length === 0 && !isIncomplete(states), states };
}
