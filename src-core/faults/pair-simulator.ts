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
  /** By source: v2 as the loaded pairs give it, whether or not the launch can make it. */
  readonly givenSecond: Int32Array;
  private readonly givenFirst: Int32Array;
  private readonly simulator: Simulator;

  constructor({ aig, circuit }: PairLogic, literals: Iterable<Literal>) {
    this.simulator = new Simulator(aig, literals);
    this.givenFirst = new Int32Array(sourceCount(circuit));
    this.givenSecond = new Int32Array(sourceCount(circuit));
  }

  /** Simulates the `word`th 32 pairs, and gives the bits that stand for one. */
  load(pairs: readonly TestPair[], word: number): number {
    const { simulator, givenFirst, givenSecond } = this;
    const batch = pairs.slice(word * WORD_BITS, (word + 1) * WORD_BITS);
    givenFirst.fill(0);
    givenSecond.fill(0);
    batch.forEach(({ v1, v2 }, bit) => {
      pack(sourceBits(v1), bit, givenFirst);
      pack(sourceBits(v2), bit, givenSecond);
    });
    simulator.tags.forEach((tag, place) => {
      simulator.set(place, 0, (isSecondVectorTag(tag) ? givenSecond : givenFirst)[sourceOfTag(tag)]);
    });
    simulator.run();
    return -1 >>> (WORD_BITS - batch.length);
  }

  wordOf(literal: Literal): number {
    return this.simulator.get(literal, 0);
  }
}

function pack(bits: string, bit: number, words: Int32Array): void {
  for (let source = 0; source < words.length; source++) words[source] |= (bits.charCodeAt(source) & 1) << bit;
}
