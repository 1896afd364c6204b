/** Timing of the at-speed launch and capture cycles. */
import type { AnalysisContext } from '../../runtime/context';
import { endpointTimings } from '../../timing/static-timing';
import { counted } from '../figures';
import { PERIOD_RANGE } from '../stil';

/** As shares of the period, from the launch edge on. */
export const AT_SPEED = {
  /** The same for launch and capture, so that flip-flops on the trailing edge get a whole period too. */
  pulseWidth: 0.15,
  /** When v2's inputs are applied and scan-enable is released. The lag lets the launch edge pass the clock tree. */
  inputLag: 0.2,
  strobe: 0.95,
} as const;

/** Enough for a path from an input to an output, which has 0.75 periods. */
const MARGIN = 1.5;

/** In ns: the constraints' period, else one in which every path of a good chip ends. */
export function defaultPeriod({ timing, warn }: AnalysisContext): number {
  const { period, isPeriodAssumed, unit } = timing();
  const within = (time: number): number => Math.min(Math.max(time, PERIOD_RANGE[0]), PERIOD_RANGE[1]);
  if (!isPeriodAssumed) return within(period);
  const assumed = within(unit === 'cells' ? MARGIN * (period + 1) : Math.ceil(100 * MARGIN * period) / 100);
  warn(
    `No period is given (--period), so the patterns take ${assumed} ns from launch to capture: ${MARGIN} times ` +
      `the slowest path${unit === 'cells' ? ', at 1 ns for each cell and flip-flop' : ''}.`,
  );
  return assumed;
}

/** False and multicycle paths count too, since the patterns may launch transitions on them. */
export function warnOfSlowPaths({ timing, warn }: AnalysisContext, period: number): void {
  const graph = timing();
  const late = graph.unit === 'ns' ? endpointTimings(graph).filter(({ arrival }) => arrival > period) : [];
  if (late.length === 0) return;
  const slowest = late.reduce((latest, { arrival }) => Math.max(latest, arrival), 0);
  warn(
    `Paths of up to ${slowest.toFixed(2)} ns end at ${counted(late.length, 'endpoint')}, and the period is ${period} ns. ` +
      'They are not masked, so a good chip may fail there.',
  );
}
