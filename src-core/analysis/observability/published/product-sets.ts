/**
 * Step 2 of the published procedure: the ENF products, pruned without changing the answer. Absorbed products are
 * dropped, since whatever steps 3 to 6 keep of one, they also keep of the product that absorbs it. So are products with
 * opposite values on ring neighbours, which step 4 would drop for any start of the path.
 */
import { MAX_PRODUCT_PAIRS } from '../tuning';
import { multiply, type Product, type Ring } from './ring';
import { foldTree, type TreeNode } from './tree';

/** Null where there are too many. */
export type Products = readonly Product[] | null;

function absorbs(short: Product, long: Product): boolean {
  let matched = 0;
  for (let at = 0; at < long.length && matched < short.length; at++)
    if (long[at] === short[matched]) matched++;
  return matched === short.length;
}

export class ProductSets {
  private readonly known = new Map<TreeNode, Products>();

  constructor(
    private readonly ring: Ring,
    private readonly spend: (steps: number) => void,
  ) {}

  of(tree: TreeNode): Products {
    return foldTree(tree, this.known, (node, ofBranches): Products => {
      if (node.kind === 'source') return [[2 * this.ring.placeOf[node.source] + node.value]];
      if (ofBranches.length === 1) return ofBranches[0];
      if (node.kind === 'and') return ofBranches.reduce((a, b) => this.times(a, b), [[]]);
      return ofBranches.every((products) => products !== null) ? this.unabsorbed(ofBranches.flat()) : null;
    });
  }

  times(a: Products, b: Products): Products {
    if (a?.length === 0 || b?.length === 0) return [];
    if (!a || !b || a.length * b.length > MAX_PRODUCT_PAIRS) return null;
    const products: Product[] = [];
    for (const left of a) {
      this.spend(b.length);
      for (const right of b) {
        const product = multiply(left, right);
        if (product && !this.ring.differingNeighbours(product, -1)) products.push(product);
      }
    }
    return this.unabsorbed(products);
  }

  private unabsorbed(products: Product[]): Product[] {
    const kept: Product[] = [];
    // A signature has a bit for each literal, modulo 32. It rules out most absorptions with one comparison.
    const signatures: number[] = [];
    for (const product of products.sort((a, b) => a.length - b.length)) {
      this.spend(1 + (kept.length >> 4));
      const signature = product.reduce((bits, literal) => bits | (1 << literal), 0);
      if (kept.some((other, at) => (signatures[at] & ~signature) === 0 && absorbs(other, product))) continue;
      kept.push(product);
      signatures.push(signature);
    }
    return kept;
  }
}
