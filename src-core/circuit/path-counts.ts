import { endpointCount, endpointNet, sourceCount, type Circuit } from './circuit';
import { perCircuit } from './derived';

/** For each net, the number of paths from it to an endpoint. With `observed`, only the marked endpoints count. */
export function tailsTo(circuit: Circuit, observed?: Uint8Array): bigint[] {
  const { fanins, faninStart, kinds } = circuit;
  const tails = new Array<bigint>(kinds.length).fill(0n);
  for (let end = 0; end < endpointCount(circuit); end++)
    if (observed?.[end] !== 0) tails[endpointNet(circuit, end)]++;
  for (let gate = kinds.length - 1; gate >= 0; gate--) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) tails[fanins[pin]] += tails[gate];
  }
  return tails;
}

/** For each net, the number of ways from it to an endpoint. */
export const tailCounts = perCircuit((circuit): readonly bigint[] => tailsTo(circuit));

/** For each net, the number of ways to it from a source. */
export const prefixCounts = perCircuit((circuit): readonly bigint[] => {
  const { fanins, faninStart, kinds } = circuit;
  const prefixes = new Array<bigint>(kinds.length).fill(0n).fill(1n, 0, sourceCount(circuit));
  for (let gate = 0; gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      prefixes[gate] += prefixes[fanins[pin]];
  }
  return prefixes;
});

export function sum(counts: readonly bigint[]): bigint {
  return counts.reduce((total, count) => total + count, 0n);
}

export function pathCount(circuit: Circuit): bigint {
  return sum(tailCounts(circuit).slice(0, sourceCount(circuit)));
}
