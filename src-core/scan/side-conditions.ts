/** What each criterion asks of a gate's side inputs, as literals of a `PairLogic`. */
import { controllingValue, inversionOf, isParity } from '../circuit/circuit';
import { TRUE, type Literal } from '../engines/aig';
import type { PairLogic } from './pair-logic';
import type { Criterion } from './settings';

/** The on-path value under v2 at a sensitised gate's output; −1 if unknown, as behind an XOR. */
export function endValueBehind(kind: number, endValue: number): number {
  return endValue < 0 || isParity(kind) ? -1 : endValue ^ inversionOf(kind);
}

/**
 * What the criterion asks of the other inputs of the gate that a path enters by `pin`.
 * `endValue` is the on-path input's value under v2 where the caller knows it, else −1.
 */
export function sideCondition(logic: PairLogic, pin: number, criterion: Criterion, endValue = -1): Literal {
  const { faninStart } = logic.circuit;
  const gate = logic.gateOfPin[pin];
  let condition = TRUE;
  for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
    if (side !== pin)
      condition = logic.aig.and(condition, sideInputCondition(logic, pin, side, criterion, endValue));
  }
  return condition;
}

/** The part of `sideCondition` that falls on one other pin of the gate. */
export function sideInputCondition(
  logic: PairLogic,
  pin: number,
  sidePin: number,
  criterion: Criterion,
  endValue: number,
): Literal {
  const { fanins, kinds } = logic.circuit;
  const kind = kinds[logic.gateOfPin[pin]];
  const side = fanins[sidePin];
  // An XOR propagates a transition with its side input at 0 or 1, but not at X.
  if (isParity(kind)) return criterion === 'non-robust' ? logic.knownUnder(2, side) : logic.steady(side);
  const controlling = controllingValue(kind);
  const nonControlling = controlling ^ 1;
  if (criterion === 'hazard-free' || (criterion === 'robust' && endValue === controlling)) {
    return logic.steadyAt(side, nonControlling);
  }
  const endsNonControlling = logic.secondAt(side, nonControlling);
  if (criterion === 'non-robust' || endValue === nonControlling) return endsNonControlling;
  const onPathEndsNonControlling = logic.secondAt(fanins[pin], nonControlling);
  return logic.aig.and(
    endsNonControlling,
    logic.aig.or(onPathEndsNonControlling, logic.steadyAt(side, nonControlling)),
  );
}
