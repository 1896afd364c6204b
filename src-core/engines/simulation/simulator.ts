/** Bit-parallel simulation of an and-inverter graph: every bit of a word is a pattern of its own. */
import type { Aig, Literal } from '../aig';
import type { Random } from '../random';

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** 32 independent bits, each 1 with this probability. */
export function biasedWord(random: Random, probability: number): number {
  if (probability >= 1) return -1;
  // Each bit compares a random fraction with the probability, digit by digit, until they differ.
  let word = 0;
  for (let open = -1, rest = probability; open !== 0 && rest > 0;) {
    const digits = random.bits();
    rest *= 2;
    if (rest >= 1) {
      rest -= 1;
      word |= open & ~digits;
      open &= digits;
    } else open &= ~digits;
  }
  return word;
}

export class Simulator {
  /** The tags of the variables that the roots depend on. A variable is set by its place in this list. */
  readonly tags: readonly number[];
  /** A row of `words` words for the constant, then for each variable, then for each AND. */
  private readonly values: Int32Array;
  private readonly rowOfNode: Int32Array;
  /** Two for each AND: 2 × the start of the operand's row, plus 1 when negated. */
  private readonly operands: Int32Array;

  /** Simulates what the roots depend on, 32 × `words` patterns at a time. */
  constructor(
    aig: Aig,
    roots: Iterable<Literal>,
    readonly words = 1,
  ) {
    const cone = aig.coneOf(roots);
    const variables = cone.filter((node) => aig.isVariable(node));
    const ands = cone.filter((node) => !aig.isVariable(node));
    this.tags = Array.from(variables, (node) => aig.tagOf(node));
    this.values = new Int32Array((cone.length + 1) * words);
    this.rowOfNode = new Int32Array(aig.size);
    this.operands = new Int32Array(2 * ands.length);
    variables.forEach((node, place) => (this.rowOfNode[node] = (1 + place) * words));
    ands.forEach((node, place) => {
      this.rowOfNode[node] = (1 + variables.length + place) * words;
      this.operands[2 * place] = 2 * this.rowOfNode[aig.left[node] >> 1] + (aig.left[node] & 1);
      this.operands[2 * place + 1] = 2 * this.rowOfNode[aig.right[node] >> 1] + (aig.right[node] & 1);
    });
  }

  /** The ANDs that one run evaluates for each word. */
  get size(): number {
    return this.operands.length / 2;
  }

  set(place: number, word: number, bits: number): void {
    this.values[(1 + place) * this.words + word] = bits;
  }

  /** Gives one variable random values in all patterns. */
  draw(place: number, random: Random, probability: number): void {
    const { values, words } = this;
    for (let at = (1 + place) * words, end = at + words; at < end; at++) {
      values[at] = probability === 0.5 ? random.bits() : biasedWord(random, probability);
    }
  }

  run(): void {
    const { values, operands, words } = this;
    let at = (1 + this.tags.length) * words;
    for (let next = 0; next < operands.length; next += 2) {
      const a = operands[next] >> 1;
      const b = operands[next + 1] >> 1;
      const flipA = -(operands[next] & 1);
      const flipB = -(operands[next + 1] & 1);
      let word = 0;
      // Unrolled four times, since the loop's test costs as much as evaluating a word.
      for (; word + 4 <= words; word += 4, at += 4) {
        values[at] = (values[a + word] ^ flipA) & (values[b + word] ^ flipB);
        values[at + 1] = (values[a + word + 1] ^ flipA) & (values[b + word + 1] ^ flipB);
        values[at + 2] = (values[a + word + 2] ^ flipA) & (values[b + word + 2] ^ flipB);
        values[at + 3] = (values[a + word + 3] ^ flipA) & (values[b + word + 3] ^ flipB);
      }
      for (; word < words; word++) values[at++] = (values[a + word] ^ flipA) & (values[b + word] ^ flipB);
    }
  }

  /** After `run`, for a root or anything that a root depends on. */
  get(literal: Literal, word: number): number {
    return this.values[this.rowOfNode[literal >> 1] + word] ^ -(literal & 1);
  }

  /** The number of patterns in which the literal is true. */
  count(literal: Literal): number {
    let ones = 0;
    for (let word = 0; word < this.words; word++) ones += countBits(this.get(literal, word));
    return ones;
  }
}
