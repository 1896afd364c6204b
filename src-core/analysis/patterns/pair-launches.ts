/** Assigns each pair its launch, under a mixed launch. */
import { range } from '../../engines/arrays';
import { WORD_BITS } from '../../faults/pair-masks';
import { PairSimulator } from '../../faults/pair-simulator';
import type { TestPair } from '../../faults/test-pair';
import { withSetup, type AnalysisContext } from '../../runtime/context';
import { hasUnknowns } from '../../scan/feeds';
import { isMixed, partsOf } from '../../scan/launches';
import { PairLogic } from '../../scan/pair-logic';
import { asGiven, unlaunchablePairs } from './applicability';

/** The pairs, with X in v2 wherever the launch loads one, whatever bit they give there. */
export function withLoadedUnknowns(
  { circuit, setup }: AnalysisContext,
  pairs: readonly TestPair[],
): readonly TestPair[] {
  if (!hasUnknowns(circuit, setup) && !setup.openBits) return pairs;
  const logic = new PairLogic(circuit, setup);
  const known = range(circuit.flipFlops.length).map((at) => logic.knownUnder(2, circuit.inputCount + at));
  const simulator = new PairSimulator(logic, known);
  return pairs.map((pair, index) => {
    if (index % WORD_BITS === 0) simulator.load(pairs, index / WORD_BITS);
    const bits = known.map((literal, at) =>
      (simulator.wordOf(literal) >>> index) & 1 ? pair.v2.state[at] : 'X',
    );
    return { ...pair, v2: { ...pair.v2, state: bits.join('') } };
  });
}

/**
 * The pairs, and the context in which to simulate them. Under a mixed launch each pair is labelled with a launch: the
 * one that it names, or else the first that can apply it.
 */
export function withLaunches(
  context: AnalysisContext,
  given: readonly TestPair[],
): { context: AnalysisContext; pairs: readonly TestPair[] } {
  if (!isMixed(context.setup)) return { context, pairs: given };
  const parts = partsOf(context.setup).map((part) => {
    const own = withSetup(context, part);
    const refused = new Set(unlaunchablePairs(own, given).map(({ pattern }) => pattern - 1));
    return { launch: part.launch, refused, pairs: withLoadedUnknowns(own, given) };
  });
  const pairs = given.map((pair, index) => {
    const part = parts.find(
      ({ launch, refused }) => (pair.launch ?? launch) === launch && !refused.has(index),
    );
    return part ? { ...part.pairs[index], launch: part.launch } : pair;
  });
  return { context: asGiven(context, pairs), pairs };
}
