/** Walks one endpoint's paths from the endpoint back, so that paths with the same tail share the work on it. */
import type { Route } from '../../../circuit/path';
import type { Branch, TreeNode } from './tree';

/** The routes that are in scope, from their last pin back. */
export interface RouteTrie {
  readonly byPin: Map<number, RouteTrie>;
}

export function trieOf(routes: readonly Route[]): RouteTrie {
  const root: RouteTrie = { byPin: new Map() };
  for (const { pins } of routes) {
    pins.reduceRight((trie, pin) => {
      const next = trie.byPin.get(pin) ?? { byPin: new Map() };
      trie.byPin.set(pin, next);
      return next;
    }, root);
  }
  return root;
}

/** The part of a path from a node of the tree to the endpoint. */
export interface Tail<State> {
  readonly node: TreeNode;
  /** Null where every route is in scope. */
  readonly scope: RouteTrie | null;
  readonly hasSideInput: boolean;
  readonly state: State;
  /** How it was reached; absent at the endpoint. */
  readonly from?: { readonly pin: number; readonly tail: Tail<State> };
}

export function pinsOf(tail: Tail<unknown>): number[] {
  const pins = [];
  for (let step = tail.from; step; step = step.tail.from) if (step.pin >= 0) pins.push(step.pin);
  return pins;
}

/** One more step back, into `branch`. The other branches are its side inputs. */
export interface Turn {
  readonly kind: 'and' | 'or';
  readonly branch: Branch;
  readonly sides: readonly TreeNode[];
}

/** Extends a tail by one node in every way that is in scope. `advance` drops an extension by returning null. */
export function extend<State>(
  tail: Tail<State>,
  advance: (state: State, turn: Turn) => State | null,
): Tail<State>[] {
  const { node, scope, hasSideInput, state } = tail;
  if (node.kind === 'source') return [];
  const { kind, branches } = node;
  return branches.flatMap((branch, index) => {
    const nextScope = scope && branch.pin >= 0 ? scope.byPin.get(branch.pin) : scope;
    if (nextScope === undefined) return [];
    const sides = branches.filter((_, other) => other !== index).map((side) => side.node);
    const next = advance(state, { kind, branch, sides });
    if (next === null) return [];
    return [
      {
        node: branch.node,
        scope: nextScope,
        hasSideInput: hasSideInput || sides.length > 0,
        state: next,
        from: { pin: branch.pin, tail },
      },
    ];
  });
}
