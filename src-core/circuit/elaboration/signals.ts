/** Follows nets back through buffers, inverters, and gates that constants leave with one live input. */
import { controllingValue, inversionOf, isParity, Kind } from '../circuit';
import type { Gates } from './gate-builder';

/** 0 and 1 are the constants. Any other is twice (a net + 1), plus 1 where it is inverted. */
export type Signal = number;

export function isConstant(signal: Signal): boolean {
  return signal < 2;
}

/** The net where the signal starts; −1 for a constant. */
export function rootOf(signal: Signal): number {
  return (signal >> 1) - 1;
}

export function signalOf(net: number): Signal {
  return 2 * (net + 1);
}

export function isInverted(signal: Signal): boolean {
  return (signal & 1) === 1;
}

function gateSignal({ kinds, faninStart, fanins }: Gates, gate: number, signals: Int32Array): Signal {
  const kind = kinds[gate];
  const controlling = controllingValue(kind);
  let inversion = inversionOf(kind);
  let live = isParity(kind) ? 0 : 1 - controlling;
  let liveCount = 0;
  for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
    const signal = signals[fanins[pin]];
    if (!isConstant(signal)) {
      if (signal !== live || isParity(kind)) liveCount++;
      live = signal;
    } else if (isParity(kind)) inversion ^= signal;
    else if (signal === controlling) return controlling ^ inversion;
  }
  return liveCount > 1 ? signalOf(gate) : live ^ inversion;
}

function netSignal(circuit: Gates, net: number, signals: Int32Array): Signal {
  const kind = circuit.kinds[net];
  if (kind >= Kind.Buf) return gateSignal(circuit, net, signals);
  return kind < Kind.Const0 ? signalOf(net) : kind - Kind.Const0;
}

/** Each net's signal while the nets of `held` have those values. */
export function traceSignals(circuit: Gates, held: ReadonlyMap<number, number>): Int32Array {
  const signals = new Int32Array(circuit.kinds.length).fill(-1);
  for (const [net, value] of held) signals[net] = value;
  for (let net = 0; net < signals.length; net++)
    if (signals[net] < 0) signals[net] = netSignal(circuit, net, signals);
  return signals;
}

/** Updates `signals` for `nets` only, which must be in topological order. Their other fanins must be traced already. */
export function retrace(
  circuit: Gates,
  nets: Iterable<number>,
  held: ReadonlyMap<number, number>,
  signals: Int32Array,
): void {
  for (const net of nets) signals[net] = held.get(net) ?? netSignal(circuit, net, signals);
}
