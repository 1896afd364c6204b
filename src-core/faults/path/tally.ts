/** Counts of faults by start, endpoint and length, worked out without listing the faults. */
import { sourceCount, type Circuit } from '../../circuit/circuit';
import { tailsTo } from '../../circuit/path-counts';
import { endpointsByNet, fanoutPins, membersOf } from '../../circuit/structure';
import { ANY_ENDPOINT, lastNetOf, type Subtree } from './walk';

export type Counts = Map<number, bigint>;

export interface Tally {
  readonly byStart: Counts;
  readonly byEndpoint: Counts;
  readonly byLength: Counts;
}

export function emptyTally(): Tally {
  return { byStart: new Map(), byEndpoint: new Map(), byLength: new Map() };
}

export function addCount(counts: Counts, key: number, amount: bigint): void {
  counts.set(key, (counts.get(key) ?? 0n) + amount);
}

export function addTally(total: Tally, part: Tally, sign = 1n): void {
  for (const axis of ['byStart', 'byEndpoint', 'byLength'] as const) {
    for (const [key, amount] of part[axis]) addCount(total[axis], key, sign * amount);
  }
}

export function totalOf({ byStart }: Tally): bigint {
  return [...byStart.values()].reduce((total, count) => total + count, 0n);
}

/** How many prefixes of each length arrive at a net. Immutable, so a one-input gate shares its input's counts. */
interface Lengths {
  readonly shortest: number;
  readonly counts: readonly bigint[];
}

function merged(a: Lengths | undefined, b: Lengths): Lengths {
  if (!a) return b;
  const shortest = Math.min(a.shortest, b.shortest);
  const end = Math.max(a.shortest + a.counts.length, b.shortest + b.counts.length);
  const counts = new Array<bigint>(end - shortest).fill(0n);
  for (let at = 0; at < a.counts.length; at++) counts[a.shortest - shortest + at] = a.counts[at];
  for (let at = 0; at < b.counts.length; at++) counts[b.shortest - shortest + at] += b.counts[at];
  return { shortest, counts };
}

function addContinuations(
  tally: Tally,
  circuit: Circuit,
  prefixes: readonly Subtree[],
  observed?: Uint8Array,
): void {
  const { fanins, faninStart, kinds } = circuit;
  const tails = tailsTo(circuit, observed);
  const arriving = new Array<Lengths | undefined>(kinds.length).fill(undefined);
  for (const prefix of prefixes) {
    const net = lastNetOf(circuit, prefix);
    addCount(tally.byStart, prefix.start, tails[net]);
    arriving[net] = merged(arriving[net], { shortest: prefix.pins.length, counts: [1n] });
  }
  const fanouts = fanoutPins(circuit);
  const endpoints = endpointsByNet(circuit);
  for (let net = 0; net < kinds.length; net++) {
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
      const before = arriving[fanins[pin]];
      if (before)
        arriving[net] = merged(arriving[net], { shortest: before.shortest + 1, counts: before.counts });
      const isLastReader = pin === fanouts.items[fanouts.start[fanins[pin] + 1] - 1];
      if (isLastReader) arriving[fanins[pin]] = undefined;
    }
    const lengths = arriving[net];
    if (!lengths || endpoints.start[net] === endpoints.start[net + 1]) continue;
    for (const endpoint of membersOf(endpoints, net).filter((end) => observed?.[end] !== 0)) {
      lengths.counts.forEach((count, at) => {
        addCount(tally.byEndpoint, endpoint, count);
        addCount(tally.byLength, lengths.shortest + at, count);
      });
    }
  }
}

/** The faults that the subtrees stand for, leaving out continuations to endpoints that are not observed. */
export function tallyOf(circuit: Circuit, subtrees: readonly Subtree[], observed?: Uint8Array): Tally {
  const tally = emptyTally();
  for (const { start, pins, endpoint } of subtrees) {
    if (endpoint === ANY_ENDPOINT) continue;
    addCount(tally.byStart, start, 1n);
    addCount(tally.byEndpoint, endpoint, 1n);
    addCount(tally.byLength, pins.length, 1n);
  }
  const prefixes = subtrees.filter(({ endpoint }) => endpoint === ANY_ENDPOINT);
  if (prefixes.length > 0) addContinuations(tally, circuit, prefixes, observed);
  return tally;
}

/** Every fault of the scope, or of the circuit. */
export function tallyOfAll(circuit: Circuit, scope: readonly Omit<Subtree, 'rising'>[] | null): Tally {
  const paths =
    scope ??
    Array.from({ length: sourceCount(circuit) }, (_, start) => ({ start, pins: [], endpoint: ANY_ENDPOINT }));
  const all = emptyTally();
  addTally(
    all,
    tallyOf(
      circuit,
      paths.map((path) => ({ ...path, rising: true })),
    ),
    2n,
  );
  return all;
}
