import { FALSE, not, type Literal } from '../engines/aig';
import type { PairLogic } from './pair-logic';

/**
 * What each flip-flop holds after a clock edge in functional operation, as a function of v1. An edge with a scan-enable
 * active is no such operation, so the state is taken to stay unchanged.
 */
export function nextStateOf(logic: PairLogic): Literal[] {
  const { aig, circuit } = logic;
  const shifts = (circuit.gatedScanEnables ?? []).reduce(
    (any, { net, shiftValue }) => aig.or(any, logic.firstAt(net, shiftValue)),
    FALSE,
  );
  return circuit.flipFlops.map(({ net, data }) =>
    shifts === FALSE
      ? logic.first(data)
      : aig.or(aig.and(shifts, logic.first(net)), aig.and(not(shifts), logic.first(data))),
  );
}
