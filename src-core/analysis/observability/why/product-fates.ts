/** The published procedure on one path with no short cut, so that every product can be shown with its fate. */
import { endpointNet, sourceName, type Circuit } from '../../../circuit/circuit';
import type { Path } from '../../../circuit/path';
import { BddManager, ONE, type Bdd } from '../../../engines/bdd';
import { COUNTED_LIMITS, untilLimit, type Poll } from '../../../engines/interrupt';
import { ConeFunctions } from '../published/cone-functions';
import { valueAt, type Clash, type Product, type Ring } from '../published/ring';
import { andOrTrees, type TreeNode } from '../published/tree';
import { extend, trieOf, type Tail } from '../published/walk';
import type { NamedProduct, PathProducts, ProductFate } from './result';

const MAX_SHOWN = 60;
/** More are looked at than shown, since the kept ones may come late. */
const MAX_EXAMINED = 2000;
const STEPS = 400_000;

interface List<Item> {
  readonly first: Item;
  readonly rest: List<Item> | null;
}

/** A tree path's side conditions: the side inputs of its AND nodes, and that those of its OR nodes are 0. */
interface Sides {
  readonly factors: List<TreeNode> | null;
  readonly quiet: Bdd;
}

function prepend(nodes: readonly TreeNode[], list: List<TreeNode> | null): List<TreeNode> | null {
  return nodes.reduce<List<TreeNode> | null>((rest, first) => ({ first, rest }), list);
}

/** Every ENF product of the factors, contradictory ones too. */
function* enfProducts(factors: List<TreeNode> | null, ring: Ring, bdds: BddManager): Generator<Product> {
  const stack = [{ pending: factors, literals: [] as number[] }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    bdds.spend(1);
    const { pending, literals } = top;
    if (!pending) {
      yield [...new Set(literals)].sort((a, b) => a - b);
      continue;
    }
    const { first: node, rest } = pending;
    if (node.kind === 'source') {
      stack.push({ pending: rest, literals: [...literals, 2 * ring.placeOf[node.source] + node.value] });
      continue;
    }
    const children = node.branches.map((branch) => branch.node);
    if (node.kind === 'and') stack.push({ pending: prepend(children, rest), literals });
    else for (const first of children.reverse()) stack.push({ pending: { first, rest }, literals });
  }
}

export class ProductTracer {
  constructor(
    private readonly circuit: Circuit,
    private readonly ring: Ring,
    private readonly probabilities: Float64Array,
    private readonly poll: Poll,
  ) {}

  trace(path: Path): Pick<PathProducts, 'fates' | 'more'> {
    const found = new Map<string, ProductFate>();
    let examined = 0;
    const limit = untilLimit(() => {
      for (const fate of this.fatesOf(path)) {
        if (++examined > MAX_EXAMINED) break;
        found.set(JSON.stringify(fate), fate);
      }
    }, COUNTED_LIMITS);
    const isWhole = limit === null && examined <= MAX_EXAMINED;
    const fates = [...found.values()].sort((a, b) => (b.dropped?.step ?? 7) - (a.dropped?.step ?? 7));
    return { fates: fates.slice(0, MAX_SHOWN), more: !isWhole || fates.length > MAX_SHOWN };
  }

  /** A circuit path through an XOR corresponds to several paths of the tree. */
  private *fatesOf(path: Path): Generator<ProductFate> {
    const { circuit, ring } = this;
    const bdds = new BddManager({ maxSteps: STEPS, poll: this.poll });
    const functions = new ConeFunctions(bdds, ring, this.probabilities);
    const start = ring.placeOf[path.start];
    const node = andOrTrees(circuit)[2 * endpointNet(circuit, path.endpoint) + 1];
    const state = { factors: null, quiet: ONE };
    const stack: Tail<Sides>[] = [{ node, scope: trieOf([path]), hasSideInput: false, state }];
    for (let tail = stack.pop(); tail; tail = stack.pop()) {
      bdds.spend(1);
      const longer = extend(tail, ({ factors, quiet }, { kind, sides }) =>
        kind === 'and'
          ? { factors: prepend(sides, factors), quiet }
          : { factors, quiet: sides.reduce((all, side) => functions.silence(all, side), quiet) },
      );
      for (const next of longer) stack.push(next);
      if (tail.node.kind !== 'source') continue;
      if (!tail.hasSideInput) {
        yield {
          product: null,
          prime: null,
          tests: [],
          dropped: { step: 1, reason: 'The path has no side input' },
        };
        continue;
      }
      const z = functions.whateverTheStart(tail.state.quiet, start);
      for (const product of enfProducts(tail.state.factors, ring, bdds)) {
        yield* this.fatesOfProduct(product, start, () => functions.primesOf(product, z));
      }
    }
  }

  private fatesOfProduct(product: Product, start: number, findPrimes: () => Product[]): ProductFate[] {
    const dropped = (step: 2 | 3, reason: string): ProductFate[] => [
      { product: this.named(product), prime: null, tests: [], dropped: { step, reason } },
    ];
    const twice = product.find((literal, at) => product.at(at + 1) === (literal ^ 1));
    if (twice !== undefined) return dropped(2, `It holds ${this.nameAt(twice >> 1)} with both signs`);
    if (valueAt(product, start) >= 0) return dropped(2, `It holds ${this.nameAt(start)} itself`);
    const primes = findPrimes();
    if (primes.length === 0) return dropped(3, "The side inputs at the path's OR nodes cannot all be 0");
    return primes.map((prime) => {
      const tests = this.ring.testsFrom(prime, start).map((test) => this.named(test));
      return {
        product: this.named(product),
        prime: this.named(prime),
        tests,
        dropped: tests.length > 0 ? null : this.whyNoTest(prime, start),
      };
    });
  }

  private whyNoTest(prime: Product, start: number): ProductFate['dropped'] {
    const { ring } = this;
    const clash = ring.clash(prime, start);
    if (clash) return { step: 4, reason: this.describe(clash, start) };
    const candidates = ring.launched(ring.withPredecessors(prime, start), start);
    const later = candidates.map((candidate) => ring.clash(candidate, start)).find((found) => found !== null);
    if (later)
      return { step: 6, reason: `With the literals of steps 5 and 6, ${this.describe(later, start)}` };
    return { step: 6, reason: `It contradicts the literals that make ${this.nameAt(start)} change` };
  }

  private describe({ rule, places }: Clash, start: number): string {
    const [a, b] = places.map((place) => this.nameAt(place));
    if (rule === 'neighbours') return `${a} and ${b} are neighbours with opposite signs`;
    return `${a} and ${b} have the same sign, so ${this.nameAt(start)} cannot change`;
  }

  private named(product: Product): NamedProduct {
    return product.map((literal) => ({ name: this.nameAt(literal >> 1), value: literal & 1 }));
  }

  private nameAt(place: number): string {
    return sourceName(this.circuit, this.ring.sourceAt[place]);
  }
}
