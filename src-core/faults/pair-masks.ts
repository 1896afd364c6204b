/** Sets of pairs, a bit for each, with the empty words left out: [word, bits, word, bits, …]. */
export type PairMask = readonly number[];

export const WORD_BITS = 32;

/** A table of pair bit masks, with a row of `words` words for each pin or source. */
export interface MaskTable {
  readonly words: number;
  readonly bits: Int32Array;
}

export function rowOf({ words, bits }: MaskTable, row: number): PairMask {
  const mask: number[] = [];
  for (let word = 0; word < words; word++) {
    if (bits[row * words + word] !== 0) mask.push(word, bits[row * words + word]);
  }
  return mask;
}

export function narrowed(mask: PairMask, { words, bits }: MaskTable, row: number): PairMask {
  const common: number[] = [];
  for (let at = 0; at < mask.length; at += 2) {
    const both = mask[at + 1] & bits[row * words + mask[at]];
    if (both !== 0) common.push(mask[at], both);
  }
  return common;
}

export function lowestBit(bits: number): number {
  return WORD_BITS - 1 - Math.clz32(bits & -bits);
}

/** In rising order. */
export function pairsIn(mask: PairMask): number[] {
  const pairs: number[] = [];
  for (let at = 0; at < mask.length; at += 2) {
    for (let rest = mask[at + 1]; rest !== 0; rest &= rest - 1) {
      pairs.push(mask[at] * WORD_BITS + lowestBit(rest));
    }
  }
  return pairs;
}
