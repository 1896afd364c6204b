/** The BDD side of the published procedure, for one endpoint: Z, its primes (step 3) and a union's probability (step 7). */
import {
  BddManager,
  complement,
  ONE,
  primeImplicants,
  probabilityOf,
  ZERO,
  type Bdd,
  type Variable,
} from '../../../engines/bdd';
import { MAX_PRIMES } from '../tuning';
import { multiply, type Product, type Ring } from './ring';
import { foldTree, type TreeNode } from './tree';

/** It never collects garbage, so no function needs `keep`. The step budget also bounds the node count. */
export class ConeFunctions {
  private readonly variableOfPlace = new Map<number, Variable>();
  private readonly placeOfVariable: number[] = [];
  private readonly weights: number[] = [];
  private readonly functions = new Map<TreeNode, Bdd>();
  private readonly primes = new Map<Bdd, readonly Product[]>();

  constructor(
    readonly bdds: BddManager,
    private readonly ring: Ring,
    private readonly probabilities: Float64Array,
  ) {}

  of(tree: TreeNode): Bdd {
    const { bdds, ring } = this;
    return foldTree(tree, this.functions, (node, ofBranches) => {
      if (node.kind === 'source')
        return bdds.literal(this.variableWithNeighbours(ring.placeOf[node.source]), node.value);
      if (node.kind === 'and') return ofBranches.reduce((f, g) => bdds.and(f, g), ONE);
      return ofBranches.reduce((f, g) => bdds.or(f, g), ZERO);
    });
  }

  /** Adds to `quiet` the condition that this side input of an OR node is 0. */
  silence(quiet: Bdd, side: TreeNode): Bdd {
    return this.bdds.and(quiet, complement(this.of(side)));
  }

  /** Z: the side inputs of OR nodes are 0 for both values of the path's start. */
  whateverTheStart(quiet: Bdd, start: number): Bdd {
    return this.bdds.forAll(quiet, this.bdds.literal(this.variableWithNeighbours(start)));
  }

  /** The primes of K* ∧ Z, which are K* times the primes of Z's cofactor by K*. */
  primesOf(product: Product, z: Bdd): Product[] {
    const rest = this.bdds.restrict(z, this.valuesOf(product));
    let primes = this.primes.get(rest);
    if (!primes) {
      primes = primeImplicants(this.bdds, rest, MAX_PRIMES).map((cube) =>
        Array.from(cube, ([variable, value]) => 2 * this.placeOfVariable[variable] + value).sort(
          (a, b) => a - b,
        ),
      );
      this.primes.set(rest, primes);
    }
    this.bdds.spend(primes.length * (1 + product.length));
    return primes.flatMap((prime) => {
      const whole = multiply(product, prime);
      return whole ? [whole] : [];
    });
  }

  probabilityOfUnion(products: readonly Product[]): number {
    const { bdds } = this;
    const union = products.reduce((sum, product) => bdds.or(sum, bdds.cube(this.valuesOf(product))), ZERO);
    return probabilityOf(bdds, union, this.weights);
  }

  private valuesOf(product: Product): [Variable, number][] {
    return product.map((literal) => [this.variableAt(literal >> 1), literal & 1]);
  }

  /** Steps 5 and 6 tie a flip-flop to its neighbours, so they go next to it in the order. */
  private variableWithNeighbours(place: number): Variable {
    const { ring } = this;
    if (place < ring.length)
      for (const near of [ring.before(place), place, ring.after(place)]) this.variableAt(near);
    return this.variableAt(place);
  }

  private variableAt(place: number): Variable {
    let variable = this.variableOfPlace.get(place);
    if (variable === undefined) {
      this.variableOfPlace.set(place, (variable = this.bdds.addVariable()));
      this.placeOfVariable.push(place);
      this.weights.push(this.probabilities[this.ring.sourceAt[place]]);
    }
    return variable;
  }
}
