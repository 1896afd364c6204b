import { endpointCount, endpointNet, sourceCount, type Circuit } from './circuit';
import { perCircuit } from './derived';
import type { Path } from './path';

/** For each net, the most gates on a way to it from a source; −1 where only constants lead to it. */
export const depths = perCircuit((circuit): Int32Array => {
  const { fanins, faninStart, kinds } = circuit;
  const depth = new Int32Array(kinds.length).fill(-1).fill(0, 0, sourceCount(circuit));
  for (let gate = 0; gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      if (depth[fanins[pin]] >= 0) depth[gate] = Math.max(depth[gate], depth[fanins[pin]] + 1);
    }
  }
  return depth;
});

/** A path's suffix, from `net` to the endpoint, as a linked list. Longer suffixes share the shorter ones. */
interface Tail {
  readonly net: number;
  readonly pin: number;
  readonly rest: Tail | null;
  readonly endpoint: number;
}

export interface PathFilter {
  /** Only paths that end at one of these. */
  readonly endpoints?: readonly number[];
  /** Only paths that start at one of these sources. */
  readonly starts?: readonly number[];
  /** Only paths that pass this net. */
  readonly through?: number;
}

/** As `depths`, but over the prefixes that the filter allows; behind `through`, only those that passed it. */
function filteredDepths(circuit: Circuit, { starts, through }: PathFilter): Int32Array {
  if (starts === undefined && through === undefined) return depths(circuit);
  const { fanins, faninStart, kinds } = circuit;
  const depth = new Int32Array(kinds.length).fill(-1);
  if (starts) for (const start of starts) depth[start] = 0;
  else depth.fill(0, 0, sourceCount(circuit));
  if (through !== undefined) depth.fill(-1, through + 1);
  for (let gate = 0; gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      if (skips(gate, fanins[pin], through) || depth[fanins[pin]] < 0) continue;
      depth[gate] = Math.max(depth[gate], depth[fanins[pin]] + 1);
    }
  }
  return depth;
}

/** Nets ascend along a path, so a step that jumps over `through` can never pass it. */
function skips(gate: number, fanin: number, through: number | undefined): boolean {
  return through !== undefined && fanin < through && through < gate;
}

/**
 * Paths by falling gate count, one at a time, without listing the rest. Tails wait in a bucket for the
 * length of their longest completion. Ties come in the order of endpoints, then of pins.
 */
export function* pathsLongestFirst(circuit: Circuit, filter: PathFilter = {}): Generator<Path, void> {
  const { fanins, faninStart } = circuit;
  const depth = filteredDepths(circuit, filter);
  const buckets = new Map<number, Tail[]>();
  const wait = (length: number, tail: Tail): void => {
    const bucket = buckets.get(length);
    if (bucket) bucket.push(tail);
    else buckets.set(length, [tail]);
  };
  let longest = -1;
  for (const endpoint of filter.endpoints ?? Array(endpointCount(circuit)).keys()) {
    const net = endpointNet(circuit, endpoint);
    if (depth[net] < 0 || net < (filter.through ?? 0)) continue;
    wait(depth[net], { net, pin: -1, rest: null, endpoint });
    longest = Math.max(longest, depth[net]);
  }
  for (let length = longest; length >= 0; length--) {
    const stack = (buckets.get(length) ?? []).sort((a, b) => a.endpoint - b.endpoint).reverse();
    buckets.delete(length);
    for (let tail = stack.pop(); tail; tail = stack.pop()) {
      const gate = tail.net;
      if (depth[gate] === 0) yield pathOf(tail);
      for (let pin = faninStart[gate + 1] - 1; pin >= faninStart[gate]; pin--) {
        const net = fanins[pin];
        if (depth[net] < 0 || skips(gate, net, filter.through)) continue;
        const slack = depth[gate] - 1 - depth[net];
        const longer = { net, pin, rest: tail, endpoint: tail.endpoint };
        if (slack === 0) stack.push(longer);
        else wait(length - slack, longer);
      }
    }
  }
}

function pathOf(whole: Tail): Path {
  const pins: number[] = [];
  for (let tail = whole; tail.rest; tail = tail.rest) pins.push(tail.pin);
  return { start: whole.net, pins, endpoint: whole.endpoint };
}

export function longestPaths(circuit: Circuit, count: number, filter: PathFilter = {}): Path[] {
  const paths: Path[] = [];
  if (count === 0) return paths;
  for (const path of pathsLongestFirst(circuit, filter)) if (paths.push(path) === count) break;
  return paths;
}
