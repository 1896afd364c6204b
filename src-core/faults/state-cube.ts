/** Values of some flip-flops under the two vectors: bits from `bitOf`, ascending. */
export type StateCube = readonly number[];

export function bitOf(flipFlop: number, isSecond: boolean, value: number): number {
  return 4 * flipFlop + (isSecond ? 2 : 0) + value;
}
