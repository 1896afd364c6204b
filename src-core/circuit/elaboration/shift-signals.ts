/** What nets carry in a shift. The circuit has each scan-enable port only at its inactive value. */
import { inverted, merged, type NetValues } from './mode-ports';
import { markFanout } from './prune';
import { isConstant, rootOf, traceSignals } from './signals';
import type { WholeDesign } from './whole-design';

export interface ShiftSignals {
  readonly active: Int32Array;
  /** Marks each net that a scan-enable port reaches. */
  readonly readsPort: Uint8Array;
  /** Whether ATPG can constrain the net's shift value: it is not constant, and scan-enable cannot change its root. */
  readonly isStated: (net: number) => boolean;
}

/** `ports` are the scan-enable ports, with their values while shifting. */
export function shiftSignalsOf({ circuit, constants }: WholeDesign, ports: NetValues): ShiftSignals {
  const active = traceSignals(circuit, merged(constants, ports));
  const inactive = traceSignals(circuit, merged(constants, inverted(ports)));
  const readsPort = markFanout(circuit, ports.keys());
  const isStated = (net: number): boolean =>
    !isConstant(active[net]) && (!readsPort[rootOf(active[net])] || active[net] === inactive[net]);
  return { active, readsPort, isStated };
}
