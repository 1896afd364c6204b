import { Random } from '../../src-core/engines/random';
import { buildGraph } from '../../src-core/timing/build-graph';

/** A delay of its own for each arc and pair of directions. They are sixteenths, so that sums are exact in any order. */
export function randomTiming(circuit, seed, parts = {}) {
  const random = new Random(seed);
  return buildGraph(circuit, { unit: 'ns', delayOf: () => random.below(32) / 16, ...parts });
}
