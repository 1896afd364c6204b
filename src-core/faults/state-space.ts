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

/** A state space, or an under- or over-approximation that bounds an incomplete one. */
export type StateRestriction = StateSpace | NearStates | { readonly excluded: readonly StateSet[] };

/** Restricts the state of v1, as `functional` does. It may call `bindState`, so call it before building anything. */
export type StateCondition = (logic: PairLogic) => Literal;

/** Reachability gets only a share of a time limit, to leave time for the faults. */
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

/**
 * The condition that v1's state is in no excluded set. Sets that mention a non-scan flip-flop, which is X, are ignored.
 */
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

/** SAT on an unrolled circuit can be very hard and is optional, so each item gets a work limit. */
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
  /** An over-approximation of the reachable states. A fault with no test here is untestable. */
  readonly possible: StateRestriction;
}

const boundsByStates = new WeakMap<ReachableSet, StateBounds>();

/** Bounds for an incomplete set of reachable states, cached for each set. */
export function boundsOf(context: AnalysisContext, states: ReachableSet): StateBounds {
  let bounds = boundsByStates.get(states);
  if (!bounds) {
    const excluded = neverReached(withTimeShare(context, BOUNDS_TIME_SHARE));
    const further = nearStatesOf(withTimeShare(context, BOUNDS_TIME_SHARE));
    boundsByStates.set(states, (bounds = { further, possible: excluded.length > 0 ? { excluded } : null }));
  }
  return bounds;
}
