/** What can drive a net. Gates come in pairs, of which the odd one inverts. */
export const Kind = {
  Input: 0,
  FlipFlop: 1,
  Const0: 2,
  Const1: 3,
  /** Always X, as a clock is in data logic. Like a constant it has no pins, and no path starts at it. */
  Unknown: 4,
  Buf: 6,
  Not: 7,
  And: 8,
  Nand: 9,
  Or: 10,
  Nor: 11,
  Xor: 12,
  Xnor: 13,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** Indexed by `Kind`, which skips a number to keep its pairs aligned. */
export const KIND_NAMES = [
  'INPUT',
  'DFF',
  'CONST0',
  'CONST1',
  'X',
  '',
  'BUF',
  'NOT',
  'AND',
  'NAND',
  'OR',
  'NOR',
  'XOR',
  'XNOR',
] as const;

/** 1 for NOT, NAND, NOR and XNOR, else 0. */
export function inversionOf(kind: number): number {
  return kind >= Kind.Buf ? kind & 1 : 0;
}

export function isParity(kind: number): boolean {
  return kind >= Kind.Xor;
}

/** The input value that decides the gate alone: 1 for OR and NOR. BUF and NOT count as one-input ANDs. */
export function controllingValue(kind: number): number {
  return kind === Kind.Or || kind === Kind.Nor ? 1 : 0;
}
