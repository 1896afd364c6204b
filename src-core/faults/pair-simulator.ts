import { sourceCount } from '../circuit/circuit';
import type { Literal } from '../engines/aig';
import { Simulator } from '../engines/simulation/simulator';
import { isSecondVectorTag, sourceOfTag, type PairLogic } from '../scan/pair-logic';
import { WORD_BITS } from './pair-masks';
import type { TestPair, TestVector } from './test-pair';

/** A bit for each source: the inputs, then the flip-flops. */
export function sourceBits({ inputs, state }: TestVector): string {
  return inputs + state;
}

export function wordsFor(pairs: readonly TestPair[]): number {
  return Math.ceil(pairs.length / WORD_BITS);
}

/** Evaluates some literals of a `PairLogic` for 32 pairs at once. */
export class PairSimulator {
  /** For each source, v2 as the loaded pairs give it, whether or not the launch can make it. */
  givenSecond: Int32Array;
  private readonly simulator: Simulator;

  constructor({ aig, circuit }: PairLogic, literals: Iterable<Literal>) {
    this.simulator = new Simulator(aig, literals);
    this.givenSecond = new Int32Array(sourceCount(circuit));
  }

  /** Simulates the 32 pairs of this word, and returns the mask of the lanes that hold a pair. */
  load(pairs: readonly TestPair[], word: number): number {
    const { simulator } = this;
    const { first, second, open, sources } = packPairs(
      pairs.slice(word * WORD_BITS, (word + 1) * WORD_BITS),
      this.givenSecond.length,
    );
    this.givenSecond = second;
    simulator.tags.forEach((tag, place) => {
      const [source, vector] = [sourceOfTag(tag), Number(isSecondVectorTag(tag))];
      simulator.set(
        place,
        0,
        source < sources ? (vector ? second : first)[source] : ~open[vector][source - sources],
      );
    });
    simulator.run();
    return laneMask(pairs.length, word);
  }

  wordOf(literal: Literal): number {
    return this.simulator.get(literal, 0);
  }
}

/** Pairs as words of 32. Word `w` of a source is at `w` × `sources` + the source. An X is packed as 0. */
export interface PackedPairs {
  readonly count: number;
  readonly sources: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** For v1 and for v2: the bits that are X. */
  readonly open: readonly Int32Array[];
}

export function packPairs(pairs: readonly TestPair[], sources: number): PackedPairs {
  const open = [0, 1].map(() => new Int32Array(wordsFor(pairs) * sources));
  const [first, second] = (['v1', 'v2'] as const).map((vector, place) => {
    const words = new Int32Array(wordsFor(pairs) * sources);
    pairs.forEach((pair, index) => {
      const bits = sourceBits(pair[vector]);
      const row = Math.floor(index / WORD_BITS) * sources;
      for (let source = 0; source < sources; source++)
        words[row + source] |= (bits.charCodeAt(source) & 1) << index;
      for (let source = bits.indexOf('X'); source >= 0; source = bits.indexOf('X', source + 1))
        open[place][row + source] |= 1 << index;
    });
    return words;
  });
  return { count: pairs.length, sources, first, second, open };
}

/** The mask of the lanes of this word that hold a pair, given `count` pairs in all. */
export function laneMask(count: number, word: number): number {
  return -1 >>> (WORD_BITS - Math.min(count - word * WORD_BITS, WORD_BITS));
}
