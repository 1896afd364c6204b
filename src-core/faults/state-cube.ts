import type { Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';

/** The part of a test cube on flip-flops and scan-in inputs, under both vectors: sorted codes from `bitOf`. */
export type StateCube = readonly number[];

const scanInputs = perCircuit(
  ({ flipFlops }) => new Set(flipFlops.flatMap(({ scanIn }) => scanIn?.input ?? [])),
);

/** A source's slot in a `StateCube`: flip-flops first, then data inputs that double as scan-ins; otherwise −1. */
export function slotOfSource(circuit: Circuit, source: number): number {
  if (source >= circuit.inputCount) return source - circuit.inputCount;
  return scanInputs(circuit).has(source) ? circuit.flipFlops.length + source : -1;
}

export function bitOf(slot: number, isSecond: boolean, value: number): number {
  return 4 * slot + (isSecond ? 2 : 0) + value;
}
