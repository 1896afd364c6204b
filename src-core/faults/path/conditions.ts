/** What a path fault asks of a pair: a change at its start, then a condition on each side input along it. */
import type { Fault } from '../../circuit/path';
import type { Literal } from '../../engines/aig';
import type { PairLogic } from '../../scan/pair-logic';
import { endValueBehind, sideInputCondition } from '../../scan/side-conditions';

export interface ConditionSink {
  /** `pin` enters the gate and `sidePin` bears the condition. Both are `AT_START` for the start's own. */
  assume(condition: Literal, pin: number, sidePin: number): void;
}

export const AT_START = -1;

/** Gives the on-path value under v2. */
export function assumeStart(logic: PairLogic, sink: ConditionSink, source: number, rising: boolean): number {
  sink.assume(logic.firstAt(source, Number(!rising)), AT_START, AT_START);
  sink.assume(logic.secondAt(source, Number(rising)), AT_START, AT_START);
  return Number(rising);
}

/** The side conditions of entering a gate by `pin`. Takes and gives the on-path value under v2, or −1. */
export function assumeStep(logic: PairLogic, sink: ConditionSink, pin: number, endValue: number): number {
  const { faninStart, kinds } = logic.circuit;
  const gate = logic.gateOfPin[pin];
  for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
    if (side !== pin)
      sink.assume(sideInputCondition(logic, pin, side, logic.setup.criterion, endValue), pin, side);
  }
  return endValueBehind(kinds[gate], endValue);
}

/** Masked outputs are the caller's business: this looks at the path alone. */
export function assumeFault(logic: PairLogic, sink: ConditionSink, { start, rising, pins }: Fault): void {
  let endValue = assumeStart(logic, sink, start, rising);
  for (const pin of pins) endValue = assumeStep(logic, sink, pin, endValue);
}
