import type { Circuit } from '../circuit/circuit';

/** Bit strings in declaration order. */
export interface TestVector {
  readonly inputs: string;
  readonly state: string;
}

export interface TestPair {
  readonly v1: TestVector;
  readonly v2: TestVector;
}

/** Takes a bit for each source. */
export function pairOf(
  { inputCount }: Circuit,
  vectors: readonly [v1: Uint8Array, v2: Uint8Array],
): TestPair {
  const [v1, v2] = vectors.map((bits) => ({
    inputs: bits.subarray(0, inputCount).join(''),
    state: bits.subarray(inputCount).join(''),
  }));
  return { v1, v2 };
}
