/** Between the oracle's vectors and the product's pairs. */
import { Random } from '../../src-core/engines/random';
import { allPaths, launchedBits, meetsScanEnables, simulatePair, testableFaults, UNKNOWN } from './oracle';

export function pairOfVectors({ inputCount }, first, second) {
  const vector = (bits) => ({
    inputs: bits.slice(0, inputCount).join('').replaceAll(String(UNKNOWN), 'X'),
    state: bits.slice(inputCount).join('').replaceAll(String(UNKNOWN), 'X'),
  });
  return { v1: vector(first), v2: vector(second) };
}

export const vectorsOfPair = ({ v1, v2 }) =>
  [v1, v2].map(({ inputs, state }) =>
    [...(inputs + state)].map((bit) => (bit === 'X' ? UNKNOWN : Number(bit))),
  );

/** Pairs that the launch can apply, but for a scan-enable that comes from logic. */
export function randomPairs(circuit, setup, count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const first = Array.from(setup.unknown, (isUnknown) => (isUnknown ? UNKNOWN : random.below(2)));
    const second = launchedBits(circuit, setup, first).map((bit) => bit ?? random.below(2));
    return pairOfVectors(circuit, first, second);
  });
}

export function isLaunchable(circuit, setup, pair) {
  const [first, second] = vectorsOfPair(pair);
  return (
    first.every((bit, source) => (bit === UNKNOWN) === (setup.unknown[source] === 1)) &&
    launchedBits(circuit, setup, first).every((bit, source) =>
      bit === null ? second[source] !== UNKNOWN : bit === second[source],
    ) &&
    meetsScanEnables(circuit, setup, simulatePair(circuit, first, second))
  );
}

/** The faults that the pairs detect, by the oracle. */
export function detectedByOracle(circuit, setup, pairs, paths = allPaths(circuit)) {
  const simulated = pairs.map((pair) => simulatePair(circuit, ...vectorsOfPair(pair)));
  return testableFaults(circuit, setup, paths, simulated);
}
