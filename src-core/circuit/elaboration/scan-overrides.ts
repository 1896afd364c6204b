/** Scan cells that shift only while another pin lets them, such as a synchronous reset behind the scan multiplexer. */
import { inverted, merged, type NetValues } from './mode-ports';
import { markFanout } from './prune';
import { traceSignals, rootOf, isConstant, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface ScanOverride {
  /** They shift while this is 1. */
  readonly signal: Signal;
  readonly flipFlops: readonly number[];
  /** False for a constant, and for logic that reads a scan-enable port, which the circuit has only as inactive. */
  readonly isStated: boolean;
}

/** `ports` are the scan-enable ports. An override that a shift or the test mode keeps inactive is left out. */
export function scanOverridesOf(
  { circuit, registers, numberOf, constants }: WholeDesign,
  shifting: ReadonlySet<number>,
  ports: NetValues,
): ScanOverride[] {
  const conditions = [...shifting].flatMap((flipFlop) => {
    const condition = registers[flipFlop].scan?.condition;
    return condition === undefined ? [] : { flipFlop, net: numberOf(condition) };
  });
  if (conditions.length === 0) return [];
  const active = traceSignals(circuit, merged(constants, ports));
  const inactive = traceSignals(circuit, merged(constants, inverted(ports)));
  const readsPort = markFanout(circuit, ports.keys());
  const overrides = new Map<Signal, ScanOverride & { flipFlops: number[] }>();
  for (const { flipFlop, net } of conditions) {
    const signal = active[net];
    if (signal === 1) continue;
    const isStated = !isConstant(signal) && (!readsPort[rootOf(signal)] || signal === inactive[net]);
    if (!overrides.has(signal)) overrides.set(signal, { signal, flipFlops: [], isStated });
    overrides.get(signal)?.flipFlops.push(flipFlop);
  }
  return [...overrides.values()];
}
