/** Scan cells that shift only while another pin lets them, such as a synchronous reset behind the scan multiplexer. */
import type { NetValues } from './mode-ports';
import { shiftSignalsOf } from './shift-signals';
import type { Signal } from './signals';
import type { WholeDesign } from './whole-design';

export interface ScanOverride {
  /** They shift while this is 1. */
  readonly signal: Signal;
  readonly flipFlops: readonly number[];
  /** Whether ATPG can constrain the signal. False for a constant, and for logic that reads a scan-enable port. */
  readonly isStated: boolean;
}

/** `ports` are the scan-enable ports. An override that a shift or the test mode keeps inactive is left out. */
export function scanOverridesOf(
  design: WholeDesign,
  shifting: ReadonlySet<number>,
  ports: NetValues,
): ScanOverride[] {
  const { registers, numberOf } = design;
  const conditions = [...shifting].flatMap((flipFlop) => {
    const condition = registers[flipFlop].scan?.condition;
    return condition === undefined ? [] : { flipFlop, net: numberOf(condition) };
  });
  if (conditions.length === 0) return [];
  const { active, isStated } = shiftSignalsOf(design, ports);
  const overrides = new Map<Signal, ScanOverride & { flipFlops: number[] }>();
  for (const { flipFlop, net } of conditions) {
    const signal = active[net];
    if (signal === 1) continue;
    if (!overrides.has(signal)) overrides.set(signal, { signal, flipFlops: [], isStated: isStated(net) });
    overrides.get(signal)?.flipFlops.push(flipFlop);
  }
  return [...overrides.values()];
}
