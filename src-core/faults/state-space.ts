import type { Literal } from '../engines/aig';
import { reachableLiteral, reachableSet, type ReachableSet } from '../reachability/reachable-set';
import { withTimeShare, type AnalysisContext } from '../runtime/context';
import { rulesOf } from '../scan/launches';
import type { PairLogic } from '../scan/pair-logic';

/** The states that v1 may have: those known to be reachable under `functional`, else null for any. */
export type StateSpace = ReachableSet | null;

/** Restricts v1 to some states, as `functional` does. */
export type StateCondition = (logic: PairLogic) => Literal;

/** Reachability may not use up a time limit: the faults need their turn. */
const REACHABILITY_TIME_SHARE = 0.5;

export function stateSpaceOf(context: AnalysisContext): StateSpace {
  if (!rulesOf(context.setup).needsReachableState) return null;
  return reachableSet(withTimeShare(context, REACHABILITY_TIME_SHARE));
}

export function stateConditionOf(states: StateSpace): StateCondition | undefined {
  return states ? (logic) => reachableLiteral(logic, states) : undefined;
}

/** More states may be reachable, so a fault without a test among these is not proved untestable. */
export function isIncomplete(states: StateSpace): boolean {
  return states !== null && !states.complete;
}
