import type { Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';

/** Values under the two vectors of some sources that a shift can read or load: bits from `bitOf`, ascending. */
export type StateCube = readonly number[];

const scanInputs = perCircuit(
  ({ flipFlops }) => new Set(flipFlops.flatMap(({ scanIn }) => scanIn?.input ?? [])),
);

/** A flip-flop's own number; after those the data inputs that are scan-ins too; −1 for any other source. */
export function slotOfSource(circuit: Circuit, source: number): number {
  if (source >= circuit.inputCount) return source - circuit.inputCount;
  return scanInputs(circuit).has(source) ? circuit.flipFlops.length + source : -1;
}

export function bitOf(slot: number, isSecond: boolean, value: number): number {
  return 4 * slot + (isSecond ? 2 : 0) + value;
}
