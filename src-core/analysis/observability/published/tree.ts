/** Step 1 of the published procedure: the circuit as AND and OR nodes, with every inversion pushed to a source. */
import {
  controllingValue,
  inversionOf,
  isParity,
  Kind,
  sourceCount,
  type Circuit,
} from '../../../circuit/circuit';
import { perCircuit } from '../../../circuit/derived';

export interface Branch {
  readonly node: TreeNode;
  /** The pin of the circuit that it crosses, or −1 inside an expanded XOR. */
  readonly pin: number;
}

/** Equal subtrees are one object. With no branch, an AND is the constant 1 and an OR the constant 0. */
export type TreeNode =
  | { readonly kind: 'source'; readonly source: number; readonly value: number }
  | { readonly kind: 'and' | 'or'; readonly branches: readonly Branch[] };

/** At 2 × net + value: the tree that is true when the net has that value. */
export const andOrTrees = perCircuit((circuit: Circuit): readonly TreeNode[] => {
  const { kinds, fanins, faninStart } = circuit;
  const trees: TreeNode[] = [];
  for (let source = 0; source < sourceCount(circuit); source++) {
    trees.push({ kind: 'source', source, value: 0 }, { kind: 'source', source, value: 1 });
  }
  for (let gate = sourceCount(circuit); gate < kinds.length; gate++) {
    const kind = kinds[gate];
    const pins = Array.from(
      { length: faninStart[gate + 1] - faninStart[gate] },
      (_, at) => faninStart[gate] + at,
    );
    const inputs = pins.map((pin) => [0, 1].map((value) => ({ node: trees[2 * fanins[pin] + value], pin })));
    const byValue = isParity(kind)
      ? parityTrees(inputs)
      : plainTrees(inputs, kind === Kind.Const0 ? 1 : controllingValue(kind));
    trees.push(byValue[inversionOf(kind)], byValue[inversionOf(kind) ^ 1]);
  }
  return trees;
});

/**
 * The trees of an AND-like gate for 0 and 1: one input at the controlling value suffices, and the other value needs
 * all.
 */
function plainTrees(inputs: readonly Branch[][], controlling: number): TreeNode[] {
  return [0, 1].map((value) => ({
    kind: value === controlling ? 'or' : 'and',
    branches: inputs.map((input) => input[value]),
  }));
}

/** A chain of two-input XORs from the first pin on, each value as a sum of two products. */
function parityTrees(inputs: readonly Branch[][]): TreeNode[] {
  const inner = (kind: 'and' | 'or', ...branches: Branch[]): Branch => ({
    node: { kind, branches },
    pin: -1,
  });
  const parity = inputs.reduce((sofar, input) =>
    [0, 1].map((value) =>
      inner('or', inner('and', sofar[0], input[value]), inner('and', sofar[1], input[value ^ 1])),
    ),
  );
  return parity.map((branch) => ({ kind: 'and', branches: [branch] }));
}

/** Folds a tree bottom-up, once for each node and without recursion. */
export function foldTree<Value>(
  root: TreeNode,
  known: Map<TreeNode, Value>,
  combine: (node: TreeNode, ofBranches: Value[]) => Value,
): Value {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (known.has(node)) continue;
    const children = node.kind === 'source' ? [] : node.branches.map((branch) => branch.node);
    const missing = children.filter((child) => !known.has(child));
    if (missing.length === 0)
      known.set(
        node,
        combine(
          node,
          children.map((child) => known.get(child) as Value),
        ),
      );
    else for (const waiting of [node, ...missing.reverse()]) stack.push(waiting);
  }
  return known.get(root) as Value;
}
