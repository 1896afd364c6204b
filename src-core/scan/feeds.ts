/**
 * Where each bit of v2 comes from, where X can propagate, and the constraints on every pair. `PairLogic` and the fault
 * simulators share these definitions.
 */
import { Kind, sourceCount, sourceName, type Circuit } from '../circuit/circuit';
import { faninCone } from '../circuit/structure';
import { partsOf, rulesOf } from './launches';
import { fullyEnhanced, nonScanMask, sharedScanInOf, shiftLinks, type ScanSetup } from './setup';

/** Where a bit of v2 comes from: 2 × the net whose v1 value it takes, plus 1 if inverted; or `FREE` or `UNKNOWN`. */
export type Feed = number;
export const FREE: Feed = -1;
export const UNKNOWN: Feed = -2;

function shiftFeeds(circuit: Circuit, setup: ScanSetup): Int32Array {
  const { predecessor, inverted } = shiftLinks(circuit, setup);
  const feeds = predecessor.map((ahead, flipFlop) =>
    ahead < 0 ? FREE : 2 * (circuit.inputCount + ahead) + inverted[flipFlop],
  );
  for (const chain of setup.chains) {
    const scanIn = feeds[chain[0]] === FREE && sharedScanInOf(circuit, chain);
    if (scanIn) feeds[chain[0]] = 2 * scanIn.input + Number(scanIn.inverted);
  }
  return feeds;
}

/** For each flip-flop, what the launch puts in it while it is plain. */
export function plainFeeds(circuit: Circuit, setup: ScanSetup): Int32Array {
  const { takes } = rulesOf(setup);
  if (takes === 'either') throw new Error('Each part of a mixed launch has its own feeds');
  const feeds =
    takes === 'predecessor'
      ? shiftFeeds(circuit, setup)
      : Int32Array.from(circuit.flipFlops, ({ data }) => (takes === 'data' ? 2 * data : FREE));
  const nonScan = nonScanMask(setup);
  return feeds.map((feed, flipFlop) => (nonScan[flipFlop] === 1 ? UNKNOWN : feed));
}

/** Each source's `Feed`. */
export function secondVectorFeeds(circuit: Circuit, setup: ScanSetup): Int32Array {
  const { inputCount } = circuit;
  const { canEnhance } = rulesOf(setup);
  const plain = plainFeeds(circuit, setup);
  return new Int32Array(sourceCount(circuit)).map((_, source) => {
    if (setup.unknown[source] === 1) return UNKNOWN;
    if (source < inputCount) return setup.inputs === 'hold' ? 2 * source : FREE;
    return canEnhance && setup.enhanced[source - inputCount] === 1 ? FREE : plain[source - inputCount];
  });
}

export function hasUnknowns(circuit: Circuit, setup: ScanSetup): boolean {
  return setup.unknown.includes(1) || circuit.kinds.includes(Kind.Unknown);
}

/** The names of the X sources and clocks in the fan-in cones of these nets. */
export function unknownsBehind(circuit: Circuit, setup: ScanSetup, nets: Iterable<number>): string[] {
  if (!hasUnknowns(circuit, setup)) return [];
  return [...faninCone(circuit, nets)].flatMap((net) => {
    if (setup.unknown[net] === 1) return [sourceName(circuit, net)];
    return circuit.kinds[net] === Kind.Unknown ? [circuit.names[net]] : [];
  });
}

/** For v1 and for v2, 1 for each net that has an X in its fan-in cone. Any other net is 0 or 1 in every pair. */
export type UnknownReach = readonly [first: Uint8Array, second: Uint8Array];

function spread({ kinds, fanins, faninStart }: Circuit, sources: ArrayLike<number>): Uint8Array {
  const reached = new Uint8Array(kinds.length);
  reached.set(sources);
  for (let gate = sources.length; gate < kinds.length; gate++) {
    if (kinds[gate] === Kind.Unknown) reached[gate] = 1;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) reached[gate] |= reached[fanins[pin]];
  }
  return reached;
}

/** Null if nothing is X. With `openLinks`, it includes every net that X can reach through the launch links. */
export function unknownReach(circuit: Circuit, setup: ScanSetup): UnknownReach | null {
  if (setup.openBits) {
    const all = spread(circuit, new Uint8Array(setup.unknown.length).fill(1));
    return [all, all];
  }
  if (!hasUnknowns(circuit, setup)) return null;
  const first = spread(circuit, setup.unknown);
  const enhanced = setup.openLinks ? new Uint8Array(setup.enhanced.length) : setup.enhanced;
  const sources = new Uint8Array(setup.unknown.length);
  for (const part of partsOf({ ...setup, enhanced })) {
    secondVectorFeeds(circuit, part).forEach((feed, source) => {
      sources[source] |= feed < 0 ? Number(feed === UNKNOWN) : first[feed >> 1];
    });
  }
  return [first, spread(circuit, sources)];
}

/** Every flip-flop enhanced, in a logic whose `linkOf` can make each plain again. */
export function withOpenLinks(circuit: Circuit, setup: ScanSetup): ScanSetup {
  return { ...fullyEnhanced(setup), openLinks: hasUnknowns(circuit, setup) };
}

/** The net has this value, and is not X, under v1 or v2. */
export interface PairConstraint {
  readonly net: number;
  readonly vector: 1 | 2;
  readonly value: number;
}

/** What every test must meet. Under a mixed launch, ask for each part. */
export function pairConstraints(circuit: Circuit, setup: ScanSetup): PairConstraint[] {
  const shifts = !setup.anyLaunch && rulesOf(setup).launchesByShift;
  const conditions = shifts ? (circuit.shiftConditions ?? []) : [];
  return [...enableConstraints(circuit, setup), ...conditions.map((met) => ({ ...met, vector: 1 }) as const)];
}

/** The net names of the pins that override scan, if the launch shifts and so must keep them inactive. */
export function overridesInLaunch(circuit: Circuit, setup: ScanSetup): string[] {
  if (!rulesOf(setup).launchesByShift) return [];
  return (circuit.shiftConditions ?? []).map(({ net }) => circuit.names[net]);
}

/** A scan-enable driven by logic must have the launch's value under v1, and be inactive at the capture. */
function enableConstraints(circuit: Circuit, setup: ScanSetup): PairConstraint[] {
  return (circuit.gatedScanEnables ?? []).flatMap(({ net, shiftValue, inShift }): PairConstraint[] => {
    const capture = { net, vector: 2, value: shiftValue ^ 1 } as const;
    if (setup.anyLaunch) return [capture];
    if (!rulesOf(setup).launchesByShift) return [{ ...capture, vector: 1 }, capture];
    return inShift === null ? [capture] : [{ net, value: shiftValue, ...inShift, vector: 1 }, capture];
  });
}
