import { equalTo, not, TRUE, type Literal } from '../engines/aig';
import type { Poll } from '../engines/interrupt';
import { Effort } from '../reachability/effort';
import { hasUnknownEdges } from '../reachability/explore';
import { neverReached } from '../reachability/invariants';
import { nearStatesOf, unrolledState, type NearStates } from '../reachability/near-states';
import { reachableLiteral, reachableSet, type ReachableSet } from '../reachability/reachable-set';
import type { StateSet } from '../reachability/state-solver';
import { sourceOfLiteral } from '../reachability/step-logic';
import { withTimeShare, type AnalysisContext } from '../runtime/context';
import { rulesOf } from '../scan/launches';
import type { PairLogic } from '../scan/pair-logic';

/** The states that v1 may have: those known to be reachable under `functional`, else null for any. */
export type StateSpace = ReachableSet | null;

/** The same, or one of the bounds on a state space that is incomplete. */
export type StateRestriction = StateSpace | NearStates | { readonly excluded: readonly StateSet[] };

/** Restricts v1 to some states, as `functional` does. It may bind the state, so call it before all else is built. */
export type StateCondition = (logic: PairLogic) => Literal;

/** Reachability may not use up a time limit: the faults need their turn. */
const REACHABILITY_TIME_SHARE = 0.5;
const BOUNDS_TIME_SHARE = 0.1;
const WORK_ON_NEAR_STATES = 1000;

export function stateSpaceOf(context: AnalysisContext): StateSpace {
  if (!rulesOf(context.setup).needsReachableState) return null;
  context.setup.resetWarnings.forEach(context.warn);
  if (hasUnknownEdges(context))
    context.warn(
      'A clock in the data logic leaves the reachable states unknown, so a fault that needs one is undecided.',
    );
  return reachableSet(withTimeShare(context, REACHABILITY_TIME_SHARE));
}

/** A non-scan flip-flop is X whatever its state, so nothing is asked of it. */
function outsideOf(logic: PairLogic, excluded: readonly StateSet[]): Literal {
  const { aig, setup } = logic;
  const holds = (bit: Literal): Literal => equalTo(logic.first(sourceOfLiteral(bit)), (bit & 1) ^ 1);
  return excluded
    .filter((states) => states.every((bit) => setup.unknown[sourceOfLiteral(bit)] === 0))
    .map((states) => not(states.reduce((all, bit) => aig.and(all, holds(bit)), TRUE)))
    .reduce((all, clause) => aig.and(all, clause), TRUE);
}

export function stateConditionOf(states: StateRestriction): StateCondition | undefined {
  if (states === null) return undefined;
  if ('excluded' in states) return (logic) => outsideOf(logic, states.excluded);
  if ('complete' in states) return (logic) => reachableLiteral(logic, states);
  return (logic) => {
    logic.bindState(unrolledState(logic.aig, logic.circuit, states));
    return TRUE;
  };
}

/** Questions on an unrolled circuit may be very hard, and are only an extra, so each item's are cut short. */
export function effortAmong(states: StateRestriction, poll: Poll): Effort {
  return new Effort(poll, states !== null && 'cycles' in states ? WORK_ON_NEAR_STATES : Infinity);
}

/** More states may be reachable, so a fault without a test among these is not proved untestable. */
export function isIncomplete(states: StateSpace): states is ReachableSet {
  return states !== null && !states.complete;
}

export interface StateBounds {
  /** Further sets of reachable states, the easiest first. A test from one of them proves a fault testable. */
  readonly further: readonly NearStates[];
  /** It holds every reachable state. A fault with no test here is untestable. */
  readonly possible: StateRestriction;
}

const boundsByStates = new WeakMap<ReachableSet, StateBounds>();

/** For states that are incomplete. */
export function boundsOf(context: AnalysisContext, states: ReachableSet): StateBounds {
  let bounds = boundsByStates.get(states);
  if (!bounds) {
    const excluded = neverReached(withTimeShare(context, BOUNDS_TIME_SHARE));
    const further = nearStatesOf(withTimeShare(context, BOUNDS_TIME_SHARE));
    boundsByStates.set(states, (bounds = { further, possible: excluded.length > 0 ? { excluded } : null }));
  }
  return bounds;
}
