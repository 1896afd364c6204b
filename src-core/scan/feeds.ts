/** Where each bit of v2 comes from. The logic of pairs and the fault simulators all read it here. */
import { sourceCount, type Circuit } from '../circuit/circuit';
import { rulesOf } from './launches';
import { shiftLinks, type ScanSetup } from './setup';

/** 2 × the net whose value under v1 is taken, plus 1 where it is inverted on the way; or `FREE`. */
export type Feed = number;
export const FREE: Feed = -1;

/** By flip-flop: what the launch puts in it while it is plain. */
export function plainFeeds(circuit: Circuit, setup: ScanSetup): Int32Array {
  const { flipFlops, inputCount } = circuit;
  const { takes } = rulesOf(setup);
  if (takes !== 'predecessor')
    return Int32Array.from(flipFlops, ({ data }) => (takes === 'data' ? 2 * data : FREE));
  const { predecessor, inverted } = shiftLinks(circuit, setup);
  return predecessor.map((ahead, flipFlop) =>
    ahead < 0 ? FREE : 2 * (inputCount + ahead) + inverted[flipFlop],
  );
}

/** By source. */
export function secondVectorFeeds(circuit: Circuit, setup: ScanSetup): Int32Array {
  const { inputCount } = circuit;
  const { canEnhance } = rulesOf(setup);
  const plain = plainFeeds(circuit, setup);
  return new Int32Array(sourceCount(circuit)).map((_, source) => {
    if (source < inputCount) return setup.inputs === 'hold' ? 2 * source : FREE;
    return canEnhance && setup.enhanced[source - inputCount] === 1 ? FREE : plain[source - inputCount];
  });
}
