/** The analyses know one clock and no asynchronous pins. This says where a netlist differs from that. */
import { listNames } from '../errors';
import type { Register } from './netlist';
import { isConstant, isInverted, rootOf } from './signals';
import type { WholeDesign } from './whole-design';

/** Gives the clock ports, as nets. */
export function checkClocks({ circuit, registers, numberOf, signals, warn }: WholeDesign): Set<number> {
  const ports = new Set<number>();
  const gated: string[] = [];
  const stopped: string[] = [];
  const byEdge: [string[], string[]] = [[], []];
  for (const { name, clock } of registers) {
    if (clock === null) continue;
    const signal = signals[numberOf(clock)];
    if (isConstant(signal)) stopped.push(name);
    else if (rootOf(signal) >= circuit.inputCount) gated.push(name);
    else {
      ports.add(rootOf(signal));
      byEdge[Number(isInverted(signal))].push(name);
    }
  }
  if (ports.size > 1) {
    const names = listNames([...ports].map((port) => circuit.names[port]));
    warn(
      `There are ${ports.size} clocks: ${names}. They are treated as one, and paths between them count too.`,
    );
  }
  if (byEdge.every((names) => names.length > 0)) {
    warn(
      `Both clock edges are used. Flip-flops on the falling edge are treated as rising: ${listNames(byEdge[1])}.`,
    );
  }
  if (gated.length > 0) {
    warn(
      `Flip-flops with a gated or derived clock are treated as clocked in every cycle: ${listNames(gated)}. ` +
        'Paths into the clock logic are not counted.',
    );
  }
  if (stopped.length > 0) {
    warn(
      `Flip-flops with a constant or open clock pin are treated as clocked in every cycle: ${listNames(stopped)}.`,
    );
  }
  return ports;
}

/** Gives the ports that set and reset, as nets. */
export function checkResets({ circuit, registers, numberOf, signals, warn }: WholeDesign): Set<number> {
  const ports = new Set<number>();
  const internal = new Set<string>();
  const stuck = new Set<string>();
  for (const { name, asynchronous } of registers) {
    for (const { net } of asynchronous) {
      const signal = signals[numberOf(net)];
      if (signal === 1) stuck.add(name);
      else if (rootOf(signal) >= circuit.inputCount) internal.add(name);
      else if (signal !== 0) ports.add(rootOf(signal));
    }
  }
  if (internal.size > 0) {
    warn(
      `Logic drives the asynchronous set or reset of ${listNames([...internal])}. It is treated as inactive.`,
    );
  }
  if (stuck.size > 0) {
    warn(
      `An asynchronous set or reset is tied active or has no driver on ${listNames([...stuck])}. ` +
        'It is treated as inactive.',
    );
  }
  return ports;
}

/** What the flip-flop holds after its asynchronous reset: 1 if all that can force it is a set. */
export function valueAfterReset({ numberOf, signals }: WholeDesign, { asynchronous }: Register): 0 | 1 {
  const working = asynchronous.filter(({ net }) => !isConstant(signals[numberOf(net)]));
  return working.length > 0 && working.every(({ value }) => value === 1) ? 1 : 0;
}
