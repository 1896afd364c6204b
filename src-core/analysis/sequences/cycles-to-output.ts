import type { Circuit } from '../../circuit/circuit';

/** For each flip-flop, the fewest cycles in which the wiring can carry its value to an output; Infinity if never. */
export function cyclesToOutput({ inputCount, flipFlops, outputs, fanins, faninStart }: Circuit): number[] {
  const distances = flipFlops.map(() => Infinity);
  const seen = new Set<number>();
  let nets = outputs.map(({ net }) => net);
  for (let cycles = 1; nets.length > 0; cycles++) {
    const earlier: number[] = [];
    for (let net = nets.pop(); net !== undefined; net = nets.pop()) {
      if (seen.has(net)) continue;
      seen.add(net);
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) nets.push(fanins[pin]);
      if (net < inputCount || net >= inputCount + flipFlops.length) continue;
      distances[net - inputCount] = cycles;
      earlier.push(flipFlops[net - inputCount].data);
    }
    nets = earlier;
  }
  return distances;
}
