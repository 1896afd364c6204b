/** The published procedure at one endpoint, for all of its paths or until the budget ends. */
import { endpointNet } from '../../../circuit/circuit';
import type { Route } from '../../../circuit/path';
import { BddManager, ONE, ZERO, type Bdd } from '../../../engines/bdd';
import { COUNTED_LIMITS, Interrupted, untilLimit } from '../../../engines/interrupt';
import type { TaskEnvironment } from '../../../runtime/task';
import { ConeFunctions } from './cone-functions';
import { ProductSets, type Products } from './product-sets';
import { valueAt, type Ring } from './ring';
import { andOrTrees, foldTree, type TreeNode } from './tree';
import { extend, pinsOf, trieOf, type Tail, type Turn } from './walk';

export interface EndpointQuestion {
  readonly endpoint: number;
  /** Null for all of its paths. */
  readonly routes: readonly Route[] | null;
}

export interface EndpointSums {
  /** For each flip-flop, the sum over the paths that were finished. */
  readonly sums: ReadonlyMap<number, number>;
  /** The flip-flops that may have unfinished paths. */
  readonly givenUp: readonly number[];
  /** A larger budget would change nothing. */
  readonly isComplete: boolean;
}

/** The side conditions so far: the products K* from the AND nodes, and that the OR nodes' side inputs are 0. */
interface Conditions {
  readonly products: Products;
  readonly quiet: Bdd;
}

/** Tells whether a tree contains the flip-flop in focus, or any flip-flop for −1. */
export function startFinder(inputCount: number, focus: number): (tree: TreeNode) => boolean {
  const known = new Map<TreeNode, boolean>();
  const matters = (source: number): boolean =>
    focus < 0 ? source >= inputCount : source === inputCount + focus;
  return (tree) =>
    known.get(tree) ??
    foldTree(tree, known, (node, ofBranches) =>
      node.kind === 'source' ? matters(node.source) : ofBranches.includes(true),
    );
}

function sourcesUnder(tails: readonly Tail<unknown>[]): Set<number> {
  const sources = new Set<number>();
  const nodes = new Set(tails.map(({ node }) => node));
  for (const node of nodes) {
    if (node.kind === 'source') sources.add(node.source);
    else for (const branch of node.branches) nodes.add(branch.node);
  }
  return sources;
}

/** `onPath` is called for each path whose probability is above 0. */
export function endpointSolver(
  { circuit, setup, poll, reportNodes }: Pick<TaskEnvironment, 'circuit' | 'setup' | 'poll' | 'reportNodes'>,
  ring: Ring,
  focus: number,
  onPath?: (pins: number[], probability: number) => void,
): (question: EndpointQuestion, steps: number) => EndpointSums {
  const { inputCount } = circuit;
  const holdsStart = startFinder(inputCount, focus);
  return ({ endpoint, routes }, steps) => {
    const bdds = new BddManager({ maxSteps: steps, poll });
    const functions = new ConeFunctions(bdds, ring, setup.probabilities);
    const productSets = new ProductSets(ring, (spent) => bdds.spend(spent));

    const advance = ({ products, quiet }: Conditions, { kind, branch, sides }: Turn): Conditions | null => {
      bdds.spend(1 + sides.length);
      if (!holdsStart(branch.node)) return null;
      const next =
        kind === 'and'
          ? {
              quiet,
              products: sides.reduce((all, side) => productSets.times(all, productSets.of(side)), products),
            }
          : { products, quiet: sides.reduce((all, side) => functions.silence(all, side), quiet) };
      return next.quiet === ZERO || next.products?.length === 0 ? null : next;
    };
    const probabilityOfPath = (start: number, { products, quiet }: Conditions): number => {
      const z = functions.whateverTheStart(quiet, start);
      if (z === ZERO) return 0;
      if (!products) throw new Interrupted('cubes');
      const tests = products
        .filter((product) => valueAt(product, start) < 0 && !ring.clash(product, start))
        .flatMap((product) => functions.primesOf(product, z))
        .flatMap((prime) => ring.testsFrom(prime, start));
      return functions.probabilityOfUnion(tests);
    };

    const sums = new Map<number, number>();
    const abandoned: Tail<Conditions>[] = [];
    const root = andOrTrees(circuit)[2 * endpointNet(circuit, endpoint) + 1];
    const state = { products: [[]], quiet: ONE };
    const stack: Tail<Conditions>[] = [
      { node: root, scope: routes && trieOf(routes), hasSideInput: false, state },
    ];
    let isComplete = true;
    const follow = (tail: Tail<Conditions>): void => {
      const { node } = tail;
      if (node.kind !== 'source') for (const longer of extend(tail, advance)) stack.push(longer);
      else if (tail.hasSideInput) {
        const probability = probabilityOfPath(ring.placeOf[node.source], tail.state);
        sums.set(node.source - inputCount, (sums.get(node.source - inputCount) ?? 0) + probability);
        if (probability > 0) onPath?.(pinsOf(tail), probability);
      }
    };
    while (isComplete) {
      const tail = stack.pop();
      if (!tail) break;
      const limit = untilLimit(() => follow(tail), COUNTED_LIMITS);
      if (limit === null) continue;
      abandoned.push(tail);
      isComplete = limit === 'cubes';
    }
    reportNodes(bdds.nodeCount);
    const starts = routes && new Set(routes.map(({ start }) => start));
    const givenUp = [...sourcesUnder([...abandoned, ...stack])]
      .filter((source) => source >= inputCount && (starts?.has(source) ?? true))
      .map((source) => source - inputCount);
    return { sums, givenUp, isComplete };
  };
}
