/** The flip-flops that a netlist enhances itself, and the scan-enables that let them launch in a capture. */
import { inverted, merged } from './mode-ports';
import { linkInto } from './scan-wiring';
import { traceSignals } from './signals';
import type { Survey } from './survey';

export interface LaunchControls {
  /** The scan-enable ports, as nets, that control only flip-flops with an extra stage. */
  readonly ports: ReadonlySet<number>;
  /** The flip-flops that shift while only these ports are active. */
  readonly flipFlops: ReadonlySet<number>;
}

/** The stitched flip-flops that have an extra stage ahead of them. */
export function withExtraStages(survey: Survey): Set<number> {
  const { extraStages } = survey.netlist.added;
  const stitched = extraStages.size === 0 ? [] : survey.stitching.chains.flat();
  return new Set(
    stitched.filter((flipFlop) =>
      linkInto(survey, flipFlop).some(({ instance }) => extraStages.has(instance)),
    ),
  );
}

/** `scanned` are the flip-flops in chains, and `staged` those of them with an extra stage. */
export function launchControlsOf(
  survey: Survey,
  scanned: readonly number[],
  staged: ReadonlySet<number>,
): LaunchControls {
  const { circuit, constants, enablePorts, enables, registers, numberOf, stitching, isLive } = survey;
  const [ports, flipFlops] = [new Set<number>(), new Set<number>()];
  if (staged.size === 0) return { ports, flipFlops };
  const isLabelled = (flipFlop: number): boolean =>
    registers[flipFlop].scan !== undefined && !enables.multiplexed.has(flipFlop);
  const switchOf = (flipFlop: number): number =>
    isLabelled(flipFlop) ? numberOf(registers[flipFlop].scan?.enable ?? 0) : survey.dataNets[flipFlop];
  const off = merged(constants, inverted(enablePorts));
  const idle = traceSignals(circuit, off);
  for (const [port, value] of enablePorts) {
    const active = traceSignals(circuit, merged(off, new Map([[port, value]])));
    const worked = scanned.filter((flipFlop) => active[switchOf(flipFlop)] !== idle[switchOf(flipFlop)]);
    if (isLive[port] || worked.length === 0 || !worked.every((flipFlop) => staged.has(flipFlop))) continue;
    const shifts = (flipFlop: number): boolean =>
      active[switchOf(flipFlop)] === (isLabelled(flipFlop) ? 1 : stitching.signals[switchOf(flipFlop)]);
    if (!worked.every(shifts)) continue;
    ports.add(port);
    for (const flipFlop of worked) flipFlops.add(flipFlop);
  }
  return { ports, flipFlops };
}
