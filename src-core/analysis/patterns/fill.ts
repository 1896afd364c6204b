import { Random } from '../../engines/random';

export const FILLS = ['0', '1', 'random'] as const;
export type Fill = (typeof FILLS)[number];

/** Replaces each X in a bit string with 0 or 1. */
export type Filler = (bits: string) => string;

export function fillerOf(fill: Fill, seed: number): Filler {
  if (fill !== 'random') return (bits) => bits.replaceAll('X', fill);
  const random = new Random(seed);
  return (bits) => bits.replace(/X/g, () => String(random.below(2)));
}
