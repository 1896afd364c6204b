/** The test conditions of a path-delay fault: a transition at its start, and a condition on each side input. */
import type { Fault } from '../../circuit/path';
import type { Literal } from '../../engines/aig';
import type { PairLogic } from '../../scan/pair-logic';
import { endValueBehind, sideInputCondition } from '../../scan/side-conditions';

export interface ConditionSink {
  /** `pin` is the on-path input and `sidePin` the side input. Both are `AT_START` for the launch transition. */
  assume(condition: Literal, pin: number, sidePin: number): void;
}

export const AT_START = -1;

/** Assumes the launch transition, and returns the on-path value under v2. */
export function assumeStart(logic: PairLogic, sink: ConditionSink, source: number, rising: boolean): number {
  sink.assume(logic.firstAt(source, Number(!rising)), AT_START, AT_START);
  sink.assume(logic.secondAt(source, Number(rising)), AT_START, AT_START);
  return Number(rising);
}

/** Assumes the side conditions of entering a gate by `pin`. Maps the on-path value under v2 (−1: unknown) across it. */
export function assumeStep(logic: PairLogic, sink: ConditionSink, pin: number, endValue: number): number {
  const { faninStart, kinds } = logic.circuit;
  const gate = logic.gateOfPin[pin];
  for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
    if (side !== pin)
      sink.assume(sideInputCondition(logic, pin, side, logic.setup.criterion, endValue), pin, side);
  }
  return endValueBehind(kinds[gate], endValue);
}

/** Assumes all the path's conditions. The caller must check that the endpoint is observed. */
export function assumeFault(logic: PairLogic, sink: ConditionSink, { start, rising, pins }: Fault): void {
  let endValue = assumeStart(logic, sink, start, rising);
  for (const pin of pins) endValue = assumeStep(logic, sink, pin, endValue);
}
