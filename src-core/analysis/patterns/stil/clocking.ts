/** Classifies a pattern's clock pulses as shifts or captures, or says why the analyses cannot model them. */
import { listNames } from '../../../circuit/errors';
import { range } from '../../../engines/arrays';
import { MAX_PULSES, type Moment, type PlayedPattern } from '../../../side-files/stil/player';
import type { StilWiring } from './wiring';

const isLevel = (value: string): boolean => value === '0' || value === '1';

export const hasPulse = (moment: Moment): boolean => moment.includes('P');

/** −1 where there is none. */
export const lastPulse = (moments: readonly Moment[]): number => moments.map(hasPulse).lastIndexOf(true);

function pulsedIn(moment: Moment): number[] {
  return range(moment.length).filter((signal) => moment[signal] === 'P');
}

/**
 * The scan-enables: the netlist's own, and any control whose level differs between the load and the last pulse. So a
 * file need not name them, and they may differ from the netlist's.
 */
export function scanEnablesOf({ circuit, controls, signalOf }: StilWiring, pattern: PlayedPattern): number[] {
  const { shift, moments } = pattern;
  const own = (circuit.controlPorts?.scanEnables ?? []).map(signalOf);
  const last = moments.filter(hasPulse).at(-1) ?? shift;
  return controls.filter(
    (signal) =>
      isLevel(shift[signal]) &&
      (own.includes(signal) || (isLevel(last[signal]) && last[signal] !== shift[signal])),
  );
}

export function shiftsAt(enables: readonly number[], { shift }: PlayedPattern, moment: Moment): boolean {
  return enables.length > 0 && enables.every((signal) => moment[signal] === shift[signal]);
}

/** Why the pattern's clocking is unsupported; null if every pulse clocks all flip-flops in the circuit's test mode. */
export function clockingFault(wiring: StilWiring, pattern: PlayedPattern): string | null {
  const { circuit, signals, signalOf } = wiring;
  const { shift, moments } = pattern;
  const named = (list: readonly number[]): string => listNames(list.map((signal) => signals.names[signal]));
  const pulses = moments.filter(hasPulse);
  if (pulses.length > MAX_PULSES) return `it has more than ${MAX_PULSES} clock pulses`;
  const own = (circuit.controlPorts?.clocks ?? []).map(signalOf).filter((signal) => signal >= 0);
  const clocks = pulsedIn(shift === '' ? (pulses.at(-1) ?? '') : shift);
  const resets = (circuit.controlPorts?.resets ?? [])
    .map(signalOf)
    .filter((signal) => isLevel(shift[signal]));
  const enables = scanEnablesOf(wiring, pattern);
  const hasExtraStages = wiring.chains.some(({ stages }) => stages.some(({ isExtra }) => isExtra));
  for (const [place, moment] of pulses.entries()) {
    const stray = pulsedIn(moment).filter((signal) => !clocks.includes(signal) && !own.includes(signal));
    if (stray.length > 0) return `it pulses ${named(stray)}, which is no clock`;
    const idle = clocks.filter(
      (signal) => moment[signal] !== 'P' && (own.length === 0 || own.includes(signal)),
    );
    if (idle.length > 0) return `a cycle pulses some clocks and not ${named(idle)}`;
    const open = enables.filter((signal) => !isLevel(moment[signal]));
    if (open.length > 0) return `it leaves the scan-enable ${named(open)} open`;
    // In a launch by capture, the enhanced flip-flops have a control of their own that keeps them shifting.
    const mayDiffer = hasExtraStages && place < pulses.length - 1;
    if (!mayDiffer && new Set(enables.map((signal) => moment[signal] === shift[signal])).size > 1)
      return `a cycle has some of the scan-enables ${named(enables)} active, and not all`;
  }
  for (const moment of moments.slice(0, lastPulse(moments) + 1)) {
    const active = resets.filter((signal) => isLevel(moment[signal]) && moment[signal] !== shift[signal]);
    if (active.length > 0) return `it works the set or reset ${named(active)}`;
    const broken = circuit.constantPorts?.held.find(
      ({ port, value }) => moment[signalOf(port)] === String(value ^ 1),
    );
    if (broken) return `it does not hold ${broken.port} at ${broken.value}`;
  }
  return null;
}
