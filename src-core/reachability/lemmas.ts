/** Lemmas about unreachable states. They are plain data, so that threads can exchange them. */
import { IS_FALSE } from '../engines/sat/truth';
import type { Effort } from './effort';
import { StateSolver, type StateSet } from './state-solver';
import type { StepLogic } from './step-logic';

/** None of these states is reached within `depth` clock edges; with Infinity, none ever is. */
export interface Lemma {
  readonly states: StateSet;
  readonly depth: number;
}

export function excludedWithin(lemmas: readonly Lemma[], depth: number): StateSet[] {
  return lemmas.filter((lemma) => lemma.depth >= depth).map(({ states }) => states);
}

/** Every state of `inner` is in `outer`. */
export function covers(outer: StateSet, inner: StateSet): boolean {
  let at = 0;
  for (const literal of outer) {
    while (at < inner.length && inner[at] < literal) at++;
    if (at === inner.length || inner[at] !== literal) return false;
  }
  return true;
}

/** Removes the lemmas that another one subsumes. */
export function strongestOf(lemmas: readonly Lemma[]): Lemma[] {
  const byRarest = new Map<number, Lemma[]>();
  const sizeAt = (literal: number): number => byRarest.get(literal)?.length ?? 0;
  const deeperFirst = (a: Lemma, b: Lemma): number => (a.depth === b.depth ? 0 : b.depth - a.depth);
  return [...lemmas]
    .sort((a, b) => a.states.length - b.states.length || deeperFirst(a, b))
    .filter((lemma) => {
      const { states, depth } = lemma;
      const implies = (other: Lemma): boolean => other.depth >= depth && covers(other.states, states);
      if (states.some((literal) => byRarest.get(literal)?.some(implies))) return false;
      const key = states.reduce((a, b) => (sizeAt(b) < sizeAt(a) ? b : a));
      if (!byRarest.get(key)?.push(lemma)) byRarest.set(key, [lemma]);
      return true;
    });
}

/**
 * Pushes each lemma to greater depths by induction, as in IC3, and reports each step. Of the lemmas that reach `top`,
 * the largest inductive subset holds at every depth.
 */
export function raiseLemmas(
  logic: StepLogic,
  lemmas: readonly Lemma[],
  top: number,
  effort: Effort,
  onRaised: (lemma: Lemma) => void,
): void {
  const keptTrue = (candidates: readonly StateSet[], others: readonly StateSet[]): StateSet[] => {
    if (candidates.length === 0) return [];
    const solver = new StateSolver(logic, [...others, ...candidates], effort);
    return candidates.filter((states) => solver.ask(states.map((bit) => logic.afterEdge(bit))) === IS_FALSE);
  };
  const at = (depth: number): StateSet[] =>
    lemmas.filter((lemma) => lemma.depth === depth).map(({ states }) => states);
  let risen: StateSet[] = [];
  for (let depth = 1; depth < top; depth++) {
    risen = keptTrue([...risen, ...at(depth)], excludedWithin(lemmas, depth + 1));
    for (const states of risen) onRaised({ states, depth: depth + 1 });
  }
  const invariants = at(Infinity);
  let group = [
    ...risen,
    ...lemmas.filter(({ depth }) => depth >= top && depth < Infinity).map(({ states }) => states),
  ];
  for (let depth = top + 1, before = Infinity; group.length < before; depth++) {
    before = group.length;
    group = keptTrue(group, invariants);
    if (depth === top + 1) for (const states of group) onRaised({ states, depth });
  }
  for (const states of group) onRaised({ states, depth: Infinity });
}
