/** Finds the clock and reset ports. The analyses themselves assume one clock and no asynchronous pins. */
import type { Netlist, Register } from './netlist';
import { markCone } from './prune';
import { isConstant, rootOf, type Signal } from './signals';
import type { WholeDesign } from './whole-design';

/** Each flip-flop's clock, traced through clock gates that scan-enable opens. Null where the format names no clock. */
export function clockSignals(design: WholeDesign, shiftSignals: Int32Array): (Signal | null)[] {
  const { circuit, registers, numberOf, signals } = design;
  return registers.map(({ clock }) => {
    if (clock === null) return null;
    const signal = signals[numberOf(clock)];
    return rootOf(signal) < circuit.inputCount ? signal : shiftSignals[numberOf(clock)];
  });
}

/** By flip-flop, from 0 and falling edges first; null for one domain. A clock from logic is a domain of its own. */
export function clockDomains(clocks: readonly (Signal | null)[]): number[] | null {
  const distinct = [...new Set(clocks)].sort((a, b) => ((b ?? 0) & 1) - ((a ?? 0) & 1));
  const numbers = new Map(distinct.map((signal, number) => [signal, number]));
  return distinct.length > 1 ? clocks.map((signal) => numbers.get(signal) ?? 0) : null;
}

/** The clock ports, as nets, including one that reaches flip-flops only through a latch-based clock gate. */
export function clockPorts(
  { latches }: Netlist,
  { circuit, numberOf, signals }: WholeDesign,
  clocks: readonly (Signal | null)[],
): Set<number> {
  const roots = new Set(clocks.map((signal) => rootOf(signal ?? 0)));
  const gates = [...roots].filter((root) => root >= circuit.inputCount);
  if (gates.length > 0 && latches.length > 0) {
    const isInGate = markCone(circuit, gates);
    for (const { net, clock } of latches) {
      const root = clock === null ? -1 : rootOf(signals[numberOf(clock)]);
      if (isInGate[numberOf(net)] && isInGate[root]) roots.add(root);
    }
  }
  return new Set([...roots].filter((root) => root >= 0 && root < circuit.inputCount));
}

/** The asynchronous set and reset ports, as nets, each with its inactive value. */
export function resetPorts({ circuit, registers, numberOf, signals }: WholeDesign): Map<number, number> {
  const ports = new Map<number, number>();
  for (const { asynchronous } of registers) {
    for (const { net } of asynchronous) {
      const signal = signals[numberOf(net)];
      if (!isConstant(signal) && rootOf(signal) < circuit.inputCount) ports.set(rootOf(signal), signal & 1);
    }
  }
  return ports;
}

/** The state after asynchronous reset: 1 if the flip-flop has only sets, else 0; null if it uses neither. */
export function valueAfterReset(
  { numberOf, signals }: WholeDesign,
  { asynchronous }: Register,
): 0 | 1 | null {
  const working = asynchronous.filter(({ net }) => !isConstant(signals[numberOf(net)]));
  if (working.length === 0) return null;
  return working.every(({ value }) => value === 1) ? 1 : 0;
}
