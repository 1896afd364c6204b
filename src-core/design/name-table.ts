import { grown } from '../engines/arrays';

export const ABSENT = -1;

const FIRST_CAPACITY = 16;
const [ZERO, NINE] = [48, 57];
/** Up to this many names that differ only in their last digits get neighbouring buckets. */
const NEIGHBOURS = 10_000;

/**
 * Numbers names in the order of their arrival, for a million nets. It keeps each name's hash, so a look-up touches
 * only the one name that it finds; `Map` visits the others in its bucket, and takes about twice as long.
 */
export class NameTable {
  /** By number. */
  readonly names: string[] = [];
  /** The first number in each bucket. */
  private buckets = new Int32Array(FIRST_CAPACITY).fill(ABSENT);
  /** By number: pairs of the name's hash and the next number in its bucket. */
  private links = new Int32Array(FIRST_CAPACITY);
  /** Random, so that no file can be crafted to cause hash collisions. No result depends on the seed. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The name's number, or `ABSENT`. */
  find(name: string): number {
    return this.search(name, this.hashOf(name));
  }

  /** The name's number: the next one if the name is new. */
  add(name: string): number {
    const number = this.claim(name, this.names.length);
    if (number === this.names.length) this.names.push(name);
    return number;
  }

  /** Allocates a number for a name that may be a duplicate. `find` does not see it until `claim` is called. */
  reserve(name: string): number {
    return this.names.push(name) - 1;
  }

  /** Gives the name to that number unless another has it. Returns the one that has it now. */
  claim(name: string, number: number): number {
    const hash = this.hashOf(name);
    const owner = this.search(name, hash);
    if (owner !== ABSENT) return owner;
    if (2 * number >= this.links.length) this.links = grown(this.links, 2 * number + 2);
    while (number >= this.buckets.length) this.grow();
    this.links[2 * number] = hash;
    this.link(number);
    return number;
  }

  /**
   * Netlists count their nets up, and use them in about that order. So the last digits are added to the hash of
   * the rest, not mixed into it, and most look-ups find their bucket in the processor's cache.
   */
  private hashOf(name: string): number {
    let hash = this.seed;
    let count = 0;
    for (let index = name.length - 1, weight = 1; index >= 0; index--) {
      let code = name.charCodeAt(index);
      if (weight < NEIGHBOURS && code >= ZERO && code <= NINE) {
        count += weight * (code - ZERO);
        weight *= 10;
        code = ZERO;
      }
      hash = Math.imul(hash ^ code, 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    return (hash >>> 3) + count;
  }

  private search(name: string, hash: number): number {
    const { buckets, links, names } = this;
    let number = buckets[hash & (buckets.length - 1)];
    while (number !== ABSENT && (links[2 * number] !== hash || names[number] !== name))
      number = links[2 * number + 1];
    return number;
  }

  private link(number: number): void {
    const { buckets, links } = this;
    const bucket = links[2 * number] & (buckets.length - 1);
    links[2 * number + 1] = buckets[bucket];
    buckets[bucket] = number;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(old.length * 4).fill(ABSENT);
    for (let bucket = 0; bucket < old.length; bucket++) {
      for (let number = old[bucket]; number !== ABSENT;) {
        const next = this.links[2 * number + 1];
        this.link(number);
        number = next;
      }
    }
  }
}
