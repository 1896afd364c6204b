/** Products of literals, and what a shift round one ring does to them: steps 4 to 6 of the published procedure. */
import type { Circuit } from '../../../circuit/circuit';
import { range } from '../../../engines/arrays';
import type { ScanSetup } from '../../../scan/setup';

/**
 * Its literals in ascending order, each 2 × place + value. The flip-flops take the first places, in the ring's
 * order, so that neighbours in the ring are neighbours here; the inputs follow.
 */
export type Product = readonly number[];

/** Null where the two contradict each other. */
export function multiply(a: Product, b: Product): Product | null {
  const product: number[] = [];
  let [atA, atB] = [0, 0];
  while (atA < a.length && atB < b.length) {
    if ((a[atA] ^ b[atB]) === 1) return null;
    const least = Math.min(a[atA], b[atB]);
    product.push(least);
    if (a[atA] === least) atA++;
    if (b[atB] === least) atB++;
  }
  while (atA < a.length) product.push(a[atA++]);
  while (atB < b.length) product.push(b[atB++]);
  return product;
}

/** The value that the product gives this place, or −1. */
export function valueAt(product: Product, place: number): number {
  for (const literal of product) if (literal >> 1 === place) return literal & 1;
  return -1;
}

/** Two places in the ring whose values in a product are incompatible with a shift. */
export interface Clash {
  /** `neighbours`: y[k] and y[k+1] differ. `no-change`: y[i−1] and y[i+1] agree. */
  readonly rule: 'neighbours' | 'no-change';
  readonly places: readonly [number, number];
}

export class Ring {
  readonly length: number;
  readonly sourceAt: readonly number[];
  readonly placeOf: Int32Array;

  /** Joins the chains end to end. */
  constructor({ inputCount }: Circuit, chains: ScanSetup['chains']) {
    const flipFlops = chains.flat().map((flipFlop) => inputCount + flipFlop);
    this.length = flipFlops.length;
    this.sourceAt = [...flipFlops, ...range(inputCount)];
    this.placeOf = new Int32Array(this.sourceAt.length);
    this.sourceAt.forEach((source, place) => (this.placeOf[source] = place));
  }

  before(place: number): number {
    return (place || this.length) - 1;
  }

  after(place: number): number {
    return (place + 1) % this.length;
  }

  /** The first half of step 4. `start` is the place of y[i], or −1 for a product that does not hold it. */
  differingNeighbours(product: Product, start: number): Clash | null {
    for (let at = 0; at < product.length && product[at] >> 1 < this.length; at++) {
      const place = product[at] >> 1;
      const following = this.after(place);
      const next = following === 0 ? product[0] : product.at(at + 1);
      if (following !== start && next === 2 * following + (~product[at] & 1)) {
        return { rule: 'neighbours', places: [place, following] };
      }
    }
    return null;
  }

  /** Step 4. */
  clash(product: Product, start: number): Clash | null {
    const places = [this.before(start), this.after(start)] as const;
    const value = valueAt(product, places[0]);
    const cannotChange = value >= 0 && value === valueAt(product, places[1]);
    return this.differingNeighbours(product, start) ?? (cannotChange ? { rule: 'no-change', places } : null);
  }

  /** Step 5, for a product that passed step 4: each flip-flop's predecessor gets its sign. */
  withPredecessors(product: Product, start: number): Product {
    const added = product
      .filter((literal) => literal >> 1 < this.length && this.before(literal >> 1) !== start)
      .map((literal) => 2 * this.before(literal >> 1) + (literal & 1));
    return [...new Set([...product, ...added])].sort((a, b) => a - b);
  }

  /** The literals of step 6: y[i] and its successor hold `value`, and its predecessor the other. */
  launch(start: number, value: number): Product | null {
    if (this.length < 3) return null;
    const literals = [2 * this.before(start) + (value ^ 1), 2 * start + value, 2 * this.after(start) + value];
    return literals.sort((a, b) => a - b);
  }

  /** Step 6, ahead of its check: the product with each set of those literals that it does not contradict. */
  launched(product: Product, start: number): Product[] {
    return [0, 1].flatMap((value) => {
      const launch = this.launch(start, value);
      const whole = launch && multiply(product, launch);
      return whole ? [whole] : [];
    });
  }

  /** Steps 4 to 6: the cubes of first vectors that a prime yields. */
  testsFrom(prime: Product, start: number): Product[] {
    if (this.clash(prime, start)) return [];
    return this.launched(this.withPredecessors(prime, start), start).filter(
      (test) => !this.clash(test, start),
    );
  }
}
