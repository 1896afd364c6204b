/** What a test must do about each scan-enable that comes from logic. */
import { range } from '../../engines/arrays';
import type { GatedScanEnable } from '../circuit';
import { inverted, merged, type NetValues } from './mode-ports';
import { markFanout } from './prune';
import type { ScanEnables } from './scan-enables';
import { isConstant, rootOf, traceSignals } from './signals';
import type { WholeDesign } from './whole-design';

/**
 * `ports` are the scan-enable ports, and `isLive` marks the data logic. Logic that reads only ports of its own is
 * left out: the tester works them as it does a plain scan-enable.
 */
export function gatedEnablesOf(
  { circuit, constants }: WholeDesign,
  { gated, shiftValues }: ScanEnables,
  ports: NetValues,
  isLive: Uint8Array,
): GatedScanEnable[] {
  if (gated.size === 0) return [];
  const shared = range(circuit.inputCount + circuit.flipFlops.length).filter(
    (net) => net >= circuit.inputCount || (isLive[net] && !constants.has(net) && !ports.has(net)),
  );
  const isShared = markFanout(circuit, shared);
  const active = traceSignals(circuit, merged(constants, ports));
  const inactive = traceSignals(circuit, merged(constants, inverted(ports)));
  const readsPort = markFanout(circuit, ports.keys());
  return [...gated.keys()]
    .filter((net) => isShared[net])
    .map((net) => {
      const shiftValue = shiftValues.get(net) ?? 1;
      if (!readsPort[net]) return { net, shiftValue };
      const root = rootOf(active[net]);
      const isStated = !isConstant(active[net]) && (!readsPort[root] || active[net] === inactive[net]);
      return {
        net,
        shiftValue,
        inShift: isStated ? { net: root, value: shiftValue ^ (active[net] & 1) } : null,
      };
    });
}
