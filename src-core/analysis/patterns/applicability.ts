import { sourceCount, sourceName } from '../../circuit/circuit';
import { listNames } from '../../circuit/errors';
import { range } from '../../engines/arrays';
import { valueLiterals } from '../../faults/net-values';
import { pairsIn } from '../../faults/pair-masks';
import { PairSimulator, sourceBits, wordsFor } from '../../faults/pair-simulator';
import { stateSpaceOf } from '../../faults/state-space';
import type { TestPair } from '../../faults/test-pair';
import { reachableLiteral } from '../../reachability/reachable-set';
import { withSetup, type AnalysisContext } from '../../runtime/context';
import { FREE, pairConstraints, secondVectorFeeds, UNKNOWN, type Feed } from '../../scan/feeds';
import { isMixed, partsOf, rulesOf } from '../../scan/launches';
import { PairLogic } from '../../scan/pair-logic';
import type { RejectedPair } from './result';

/** Why this bit of v2 is not the `launched` one. */
function wrongBitReason(
  { circuit, setup }: AnalysisContext,
  feed: Feed,
  source: number,
  given: string,
  launched: number,
): string {
  const name = sourceName(circuit, source);
  if (source < circuit.inputCount) return `input ${name} changes, and the inputs are held`;
  const cause =
    rulesOf(setup).takes === 'predecessor'
      ? `the shift from ${sourceName(circuit, feed >> 1)}`
      : 'the capture under v1';
  return `${name} is ${given} in v2, and ${cause} gives it ${launched}`;
}

/** Finds an X where the tester must give a bit. */
function openBitReason({ circuit }: AnalysisContext, feeds: Int32Array, pair: TestPair): string | null {
  for (const vector of ['v1', 'v2'] as const) {
    const bits = sourceBits(pair[vector]);
    for (let source = bits.indexOf('X'); source >= 0; source = bits.indexOf('X', source + 1)) {
      if (vector === 'v1' ? feeds[source] !== UNKNOWN : feeds[source] === FREE)
        return `${sourceName(circuit, source)} is X in ${vector}, and the tester must give it 0 or 1`;
    }
  }
  return null;
}

/**
 * The pairs that no part of a mixed launch can apply. A pair that names its launch is checked against that one only.
 */
function refusedByAllParts(context: AnalysisContext, pairs: readonly TestPair[]): RejectedPair[] {
  const parts = partsOf(context.setup).map((part) => {
    const refused = unlaunchablePairs(withSetup(context, part), pairs);
    return {
      launch: part.launch,
      reasons: new Map(refused.map(({ pattern, reason }) => [pattern - 1, reason])),
    };
  });
  return pairs.flatMap((pair, index) => {
    const allowed = parts.filter(({ launch }) => (pair.launch ?? launch) === launch);
    if (allowed.some(({ reasons }) => !reasons.has(index))) return [];
    const reasons = allowed.map(({ launch, reasons }) => `under ${launch}, ${reasons.get(index) ?? ''}`);
    return { pattern: index + 1, reason: reasons.join('; ') || `its launch is ${pair.launch ?? ''}` };
  });
}

/**
 * The pairs that the launch cannot apply, each with its first problem. A 0 or 1 given for a bit that must be X is not a
 * problem: it is treated as X.
 */
export function unlaunchablePairs(context: AnalysisContext, pairs: readonly TestPair[]): RejectedPair[] {
  const { circuit, setup } = context;
  if (isMixed(setup)) return refusedByAllParts(context, pairs);
  const poll = context.limits.pollCancellation;
  const logic = new PairLogic(circuit, setup);
  const feeds = secondVectorFeeds(circuit, setup);
  const launched = range(sourceCount(circuit)).map((source) => valueLiterals(logic, 2, source));
  const constraints = pairConstraints(circuit, setup);
  const met = constraints.map(({ net, vector, value }) => logic.valueUnder(vector, net, value));
  const simulator = new PairSimulator(logic, [...launched.flat(), ...met]);
  const rejected: RejectedPair[] = [];
  for (let word = 0; word < wordsFor(pairs); word++) {
    poll();
    let sound = simulator.load(pairs, word);
    const reject = (lanes: number, reasonOf: (pair: number) => string): void => {
      if ((lanes & sound) === 0) return;
      for (const pair of pairsIn([word, lanes & sound]))
        rejected.push({ pattern: pair + 1, reason: reasonOf(pair) });
      sound &= ~lanes;
    };
    const givenUnknown = new Int32Array(launched.length);
    for (const pair of pairsIn([word, sound])) {
      const reason = setup.openBits ? null : openBitReason(context, feeds, pairs[pair]);
      if (reason !== null) reject(1 << pair, () => reason);
      for (const { index } of sourceBits(pairs[pair].v2).matchAll(/X/g)) givenUnknown[index] |= 1 << pair;
    }
    launched.forEach(([isOne, isKnown], source) => {
      const ones = simulator.wordOf(isOne);
      const differs = (ones ^ simulator.givenSecond[source]) | givenUnknown[source];
      reject(differs & simulator.wordOf(isKnown), (pair) =>
        wrongBitReason(
          context,
          feeds[source],
          source,
          sourceBits(pairs[pair].v2)[source],
          (ones >>> pair) & 1,
        ),
      );
    });
    constraints.forEach(({ net, vector, value }, at) => {
      const edge = vector === 1 ? 'launch' : 'capture';
      const isOverride = vector === 1 && circuit.shiftConditions?.some((condition) => condition.net === net);
      reject(
        ~simulator.wordOf(met[at]),
        () =>
          `${isOverride ? 'the net' : 'the scan-enable'} ${circuit.names[net]} is not ${value} under v${vector}, as the ${edge} needs`,
      );
    });
  }
  return rejected.sort((a, b) => a.pattern - b.pattern);
}

/** The context with `openBits` set if a pair has an X on a bit that the tester sets. */
export function withOpenBitsOf(context: AnalysisContext, pairs: readonly TestPair[]): AnalysisContext {
  const feeds = partsOf(context.setup).map((part) => secondVectorFeeds(context.circuit, part));
  const isOpen = (pair: TestPair): boolean => feeds.some((own) => openBitReason(context, own, pair) !== null);
  return withSetup(context, { openBits: pairs.some(isOpen) });
}

/** The context that takes both vectors as the pairs have them, whichever launch made each. */
export function asGiven(context: AnalysisContext, pairs: readonly TestPair[]): AnalysisContext {
  return withOpenBitsOf(withSetup(context, { launch: 'enhanced', anyLaunch: true }), pairs);
}

/** For pairs that give 0 or 1 to a source that no tester can set. */
function warnOfUnsettableBits({ circuit, setup, warn }: AnalysisContext, pairs: readonly TestPair[]): void {
  const unknown = range(setup.unknown.length).filter((source) => setup.unknown[source] === 1);
  const vectors = unknown.length > 0 ? pairs.flatMap(({ v1, v2 }) => [sourceBits(v1), sourceBits(v2)]) : [];
  const set = unknown.filter((source) => vectors.some((bits) => bits[source] !== 'X'));
  if (set.length === 0) return;
  const names = listNames(set.map((source) => sourceName(circuit, source)));
  warn(`The patterns give values to ${names}, which a tester cannot set. They are graded as X.`);
}

/** Under `functional`, a state that an incomplete search missed rejects its pair, and makes the answer partial. */
export function rejectedPairs(
  context: AnalysisContext,
  pairs: readonly TestPair[],
): { rejected: RejectedPair[]; partial: boolean } {
  const rejected = unlaunchablePairs(context, pairs);
  const states = stateSpaceOf(context);
  if (states === null) return { rejected, partial: false };
  const logic = new PairLogic(context.circuit, context.setup);
  const reachable = reachableLiteral(logic, states);
  const simulator = new PairSimulator(logic, [reachable]);
  const known = new Set(rejected.map(({ pattern }) => pattern));
  const reason = states.complete
    ? "v1's state cannot be reached from reset"
    : "v1's state was not reached from reset before a limit ended the search";
  for (let word = 0; word < wordsFor(pairs); word++) {
    const present = simulator.load(pairs, word);
    for (const pair of pairsIn([word, present & ~simulator.wordOf(reachable)])) {
      if (!known.has(pair + 1)) rejected.push({ pattern: pair + 1, reason });
    }
  }
  const partial = !states.complete && rejected.length > known.size;
  return { rejected: rejected.sort((a, b) => a.pattern - b.pattern), partial };
}

/** Checks the user's pairs. Returns all the rejections, and the context in which to simulate the other pairs. */
export function vetPairs(
  base: AnalysisContext,
  given: { pairs: readonly TestPair[]; rejected: readonly RejectedPair[]; openBits: boolean },
): { context: AnalysisContext; rejected: RejectedPair[]; partial: boolean } {
  const known = new Set(given.rejected.map(({ pattern }) => pattern));
  const pairs = given.pairs.filter((_, index) => !known.has(index + 1));
  const numbers = range(given.pairs.length)
    .map((index) => index + 1)
    .filter((number) => !known.has(number));
  const context = given.openBits ? withOpenBitsOf(base, pairs) : base;
  warnOfUnsettableBits(context, pairs);
  const { rejected, partial } = rejectedPairs(context, pairs);
  const further = rejected.map(({ pattern, reason }) => ({ pattern: numbers[pattern - 1], reason }));
  return {
    context,
    rejected: [...given.rejected, ...further].sort((a, b) => a.pattern - b.pattern),
    partial,
  };
}
