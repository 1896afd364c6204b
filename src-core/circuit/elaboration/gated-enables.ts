/** What a test must do about each scan-enable that comes from logic. */
import { range } from '../../engines/arrays';
import type { GatedScanEnable } from '../circuit';
import type { NetValues } from './mode-ports';
import { markFanout } from './prune';
import type { ScanEnables } from './scan-enables';
import { shiftSignalsOf } from './shift-signals';
import { rootOf } from './signals';
import type { WholeDesign } from './whole-design';

/**
 * `ports` are the scan-enable ports, and `isLive` marks the data logic. An enable computed only from dedicated test
 * ports is left out: the tester controls it like a plain scan-enable.
 */
export function gatedEnablesOf(
  design: WholeDesign,
  { gated, shiftValues }: ScanEnables,
  ports: NetValues,
  isLive: Uint8Array,
): GatedScanEnable[] {
  if (gated.size === 0) return [];
  const { circuit, constants } = design;
  const shared = range(circuit.inputCount + circuit.flipFlops.length).filter(
    (net) => net >= circuit.inputCount || (isLive[net] && !constants.has(net) && !ports.has(net)),
  );
  const isShared = markFanout(circuit, shared);
  const { active, readsPort, isStated } = shiftSignalsOf(design, ports);
  return [...gated.keys()]
    .filter((net) => isShared[net])
    .map((net) => {
      const shiftValue = shiftValues.get(net) ?? 1;
      if (!readsPort[net]) return { net, shiftValue };
      const root = rootOf(active[net]);
      return {
        net,
        shiftValue,
        inShift: isStated(net) ? { net: root, value: shiftValue ^ (active[net] & 1) } : null,
      };
    });
}
