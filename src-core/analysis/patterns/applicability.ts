import { sourceCount, sourceName } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import { pairsIn } from '../../faults/pair-masks';
import { PairSimulator, sourceBits, wordsFor } from '../../faults/pair-simulator';
import { stateSpaceOf } from '../../faults/state-space';
import type { TestPair } from '../../faults/test-pair';
import { reachableLiteral } from '../../reachability/reachable-set';
import type { AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { PairLogic } from '../../scan/pair-logic';
import { shiftLinks } from '../../scan/setup';
import type { RejectedPair } from './result';

/** The pairs whose v2 is not what the launch makes of their v1, each with the first bit that is wrong. */
export function unlaunchablePairs(context: AnalysisContext, pairs: readonly TestPair[]): RejectedPair[] {
  const { circuit, setup } = context;
  const poll = context.limits.pollCancellation;
  const logic = new PairLogic(circuit, setup);
  const launched = range(sourceCount(circuit)).map((source) => logic.second(source));
  const simulator = new PairSimulator(logic, launched);
  const { predecessor } = shiftLinks(circuit, setup);
  const describe = (pair: TestPair, source: number): string => {
    const name = sourceName(circuit, source);
    const flipFlop = source - circuit.inputCount;
    if (flipFlop < 0) return `input ${name} changes, and the inputs are held`;
    const given = Number(sourceBits(pair.v2)[source]);
    const cause =
      rulesOf(setup).takes === 'predecessor'
        ? `the shift from ${circuit.flipFlops[predecessor[flipFlop]].name}`
        : 'the capture under v1';
    return `${name} is ${given} in v2, and ${cause} gives it ${given ^ 1}`;
  };
  const rejected: RejectedPair[] = [];
  for (let word = 0; word < wordsFor(pairs); word++) {
    poll();
    let sound = simulator.load(pairs, word);
    launched.forEach((literal, source) => {
      const wrong = (simulator.wordOf(literal) ^ simulator.givenSecond[source]) & sound;
      if (wrong === 0) return;
      sound &= ~wrong;
      for (const pair of pairsIn([word, wrong])) {
        rejected.push({ pattern: pair + 1, reason: describe(pairs[pair], source) });
      }
    });
  }
  return rejected.sort((a, b) => a.pattern - b.pattern);
}

/** Under `functional`, a pair whose state the search did not get to counts for nothing, and the answer is partial. */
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
