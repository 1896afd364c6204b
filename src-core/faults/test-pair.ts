import type { Circuit } from '../circuit/circuit';
import type { Launch } from '../scan/settings';
import { X } from '../circuit/settled-values';

export { X };

/** A value as results show it. */
export type ShownValue = number | 'X';

export function shownValue(value: number): ShownValue {
  return value === X ? 'X' : value;
}

/** A vector's character (0, 1 or X), inverted if `inverts` is set. */
export function flipped(bit: string, inverts: boolean): string {
  return !inverts || bit === 'X' ? bit : bit === '0' ? '1' : '0';
}

/** Strings of 0, 1 and X in declaration order. */
export interface TestVector {
  readonly inputs: string;
  readonly state: string;
}

export interface TestPair {
  readonly v1: TestVector;
  readonly v2: TestVector;
  /** The pair's own launch, under a mixed launch. */
  readonly launch?: Launch;
}

/** Takes 0, 1 or `X` for each source. */
export function pairOf(
  { inputCount }: Circuit,
  vectors: readonly [v1: Uint8Array, v2: Uint8Array],
): TestPair {
  const [v1, v2] = vectors.map((bits) => ({
    inputs: bits.subarray(0, inputCount).join('').replaceAll(String(X), 'X'),
    state: bits.subarray(inputCount).join('').replaceAll(String(X), 'X'),
  }));
  return { v1, v2 };
}
