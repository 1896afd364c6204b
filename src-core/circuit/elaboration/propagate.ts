/**
 * Constant propagation from the held ports. Constants tied in the netlist keep their pins, so that their faults still
 * count as untestable; they only help held values to propagate.
 */
import { controllingValue, inversionOf, isParity, Kind, NO_CELL } from '../circuit';
import type { NetValues } from './mode-ports';
import { isConstant, traceSignals } from './signals';
import type { WholeCircuit } from './whole-design';

export interface Propagated {
  /** Keeps the net numbers. Held gates become constants, and the other gates lose their pins on held nets. */
  readonly logic: WholeCircuit;
  /** Marks each net that the held ports make constant. */
  readonly isHeld: Uint8Array;
}

/** `constants` are the ports of `held` and the supplies. */
export function propagate(whole: WholeCircuit, held: NetValues, constants: NetValues): Propagated {
  const isHeld = new Uint8Array(whole.kinds.length);
  if (held.size === 0) return { logic: whole, isHeld };
  for (const net of held.keys()) isHeld[net] = 1;
  const signals = traceSignals(whole, constants);
  const [kinds, cellOf] = [whole.kinds.slice(), whole.cellOf.slice()];
  const faninStart = new Int32Array(kinds.length + 1);
  const fanins = new Int32Array(whole.fanins.length);
  const cellPinOf = new Int32Array(fanins.length);
  for (let gate = 0, next = 0; gate < kinds.length; faninStart[++gate] = next) {
    const kind = kinds[gate];
    let [heldPins, heldOnes, freePins] = [0, 0, 0];
    for (let pin = whole.faninStart[gate]; pin < whole.faninStart[gate + 1]; pin++) {
      const net = whole.fanins[pin];
      if (isHeld[net]) {
        heldPins++;
        heldOnes += signals[net];
        continue;
      }
      if (!isConstant(signals[net])) freePins++;
      fanins[next] = net;
      cellPinOf[next++] = whole.cellPinOf[pin];
    }
    if (heldPins === 0) continue;
    const isControlled = !isParity(kind) && (controllingValue(kind) ? heldOnes > 0 : heldOnes < heldPins);
    if (isControlled || freePins === 0) {
      isHeld[gate] = 1;
      kinds[gate] = Kind.Const0 + signals[gate];
      cellOf[gate] = NO_CELL;
      next = faninStart[gate];
      continue;
    }
    const inversion = inversionOf(kind) ^ (isParity(kind) ? heldOnes & 1 : 0);
    kinds[gate] = (next - faninStart[gate] === 1 ? Kind.Buf : kind - inversionOf(kind)) + inversion;
  }
  const pinCount = faninStart[kinds.length];
  const pins = { fanins: fanins.subarray(0, pinCount), cellPinOf: cellPinOf.subarray(0, pinCount) };
  return { logic: { ...whole, kinds, cellOf, faninStart, ...pins }, isHeld };
}
