/** A function as products of literals. */
import { Interrupted } from '../interrupt';
import type { BddManager } from './manager';
import { complement, isConstant, ONE, ZERO, type Bdd, type BddCube, type Variable } from './types';

/** A product as a linked list, so that products can share a tail. Null is the empty product. */
interface Product {
  readonly variable: Variable;
  readonly value: number;
  readonly rest: Product | null;
}
type Products = readonly (Product | null)[];

function cubeOf(product: Product | null): BddCube {
  const cube = new Map<Variable, number>();
  for (let link = product; link; link = link.rest) cube.set(link.variable, link.value);
  return cube;
}

function prefixed(variable: Variable, value: number, products: Products): Products {
  return products.map((rest) => ({ variable, value, rest }));
}

function withinBudget(bdds: BddManager, products: Products, max: number): Products {
  if (products.length > max) throw new Interrupted('cubes');
  bdds.spend(products.length);
  return products;
}

/** One cube that implies `f`, preferring 0 for each variable; null for the constant 0. */
export function pickCube(bdds: BddManager, f: Bdd): BddCube | null {
  if (f === ZERO) return null;
  const cube = new Map<Variable, number>();
  for (let rest = f; rest !== ONE;) {
    const { variable, low, high } = bdds.branch(rest);
    cube.set(variable, Number(low === ZERO));
    rest = low === ZERO ? high : low;
  }
  return cube;
}

/** The BDD's paths to 1, lazily. They are disjoint. Do not collect or sift between them. */
export function* disjointCubes(bdds: BddManager, f: Bdd): Generator<BddCube> {
  const stack: [Bdd, Product | null][] = [[f, null]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [rest, path] = top;
    if (rest === ONE) yield new Map([...cubeOf(path)].reverse());
    if (isConstant(rest)) continue;
    const { variable, low, high } = bdds.branch(rest);
    stack.push([high, { variable, value: 1, rest: path }], [low, { variable, value: 0, rest: path }]);
  }
}

/** Every prime implicant, by the recursion of Coudert and Madre (1992). Throws `Interrupted` beyond `max` of them. */
export function primeImplicants(bdds: BddManager, f: Bdd, max = Infinity): BddCube[] {
  const known = new Map<Bdd, Products>().set(ZERO, []).set(ONE, [null]);
  // Equal products are one object, so that sets of them can be compared.
  const longer = new Map<Product | null, Product[]>();
  const unique = (variable: Variable, value: number, rest: Product | null): Product => {
    const siblings = longer.get(rest) ?? [];
    const found = siblings.find((other) => other.variable === variable && other.value === value);
    if (found) return found;
    longer.set(rest, siblings);
    return siblings[siblings.push({ variable, value, rest }) - 1];
  };
  const primesOf = (g: Bdd): Products => {
    let primes = known.get(g);
    if (primes) return primes;
    const { variable, low, high } = bdds.branch(g);
    // A prime of a cofactor needs the variable's literal, unless it is also a prime of the AND of both cofactors.
    const common = new Set(primesOf(bdds.and(low, high)));
    const needing = (value: number, cofactor: Bdd): Products =>
      primesOf(cofactor)
        .filter((prime) => !common.has(prime))
        .map((prime) => unique(variable, value, prime));
    primes = [...common, ...needing(0, low), ...needing(1, high)];
    known.set(g, withinBudget(bdds, primes, max));
    return primes;
  };
  return primesOf(f).map(cubeOf);
}

/** An irredundant sum of prime implicants (Minato and Morreale), which is the shortest form to show to people. */
export function irredundantCover(bdds: BddManager, f: Bdd, max = Infinity): BddCube[] {
  interface Cover {
    readonly products: Products;
    readonly sum: Bdd;
  }
  const known = new Map<string, Cover>();
  const without = (g: Bdd, h: Bdd): Bdd => bdds.and(g, complement(h));
  const coverBetween = (lower: Bdd, upper: Bdd): Cover => {
    if (lower === ZERO) return { products: [], sum: ZERO };
    if (upper === ONE) return { products: [null], sum: ONE };
    let cover = known.get(`${lower} ${upper}`);
    if (cover) return cover;
    const [a, b] = [bdds.branch(lower), bdds.branch(upper)];
    const { variable } = bdds.levelOf(a.variable) < bdds.levelOf(b.variable) ? a : b;
    const [lower0, lower1] = a.variable === variable ? [a.low, a.high] : [lower, lower];
    const [upper0, upper1] = b.variable === variable ? [b.low, b.high] : [upper, upper];
    const low = coverBetween(without(lower0, upper1), upper0);
    const high = coverBetween(without(lower1, upper0), upper1);
    const left = bdds.or(without(lower0, low.sum), without(lower1, high.sum));
    const both = coverBetween(left, bdds.and(upper0, upper1));
    const products = [
      ...prefixed(variable, 0, low.products),
      ...prefixed(variable, 1, high.products),
      ...both.products,
    ];
    const sum = bdds.or(bdds.ite(bdds.literal(variable), high.sum, low.sum), both.sum);
    known.set(`${lower} ${upper}`, (cover = { products: withinBudget(bdds, products, max), sum }));
    return cover;
  };
  return coverBetween(f, f).products.map(cubeOf);
}
