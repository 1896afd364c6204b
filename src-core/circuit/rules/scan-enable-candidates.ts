/**
 * The ports that may be a scan-enable without a label. Every design is asked this when it is opened, so only the
 * last gates ahead of a few flip-flops are looked at.
 */
import { range } from '../../engines/arrays';
import { merged, type NetValues } from '../elaboration/mode-ports';
import { isConstant, retrace, rootOf, signalOf, traceSignals } from '../elaboration/signals';
import type { WholeCircuit } from '../elaboration/whole-design';
import { soundsLikeModePin, soundsLikeScanEnable } from './name-hints';

const MAX_SAMPLED = 12;
/** Gates of two or more inputs: a multiplexer, a reset and the gate of an enable. */
const MAX_DEPTH = 4;
const MAX_PORTS = 3;
const MAX_LOOSE_CHAINS = 32;
/** The share of the sample that must shift. It can be low, since each candidate's chains are then traced. */
const MIN_SHARE = 1 / 4;

export interface Candidate {
  readonly enable: NetValues;
  /** The mode pin that lets it through, if it needs one. */
  readonly holds: NetValues;
}

/** The nets near the root, each with the depth at which it was first met. */
function nearCone({ fanins, faninStart }: WholeCircuit, root: number): Map<number, number> {
  const depths = new Map([[root, 0]]);
  for (const [net, depth] of depths) {
    const [first, end] = [faninStart[net], faninStart[net + 1]];
    const next = end - first > 1 ? depth + 1 : depth;
    for (let pin = first; pin < end && next <= MAX_DEPTH; pin++)
      if (!depths.has(fanins[pin])) depths.set(fanins[pin], next);
  }
  return depths;
}

/** Data logic may shift too, but in many short runs that start in other logic. */
function hasFewLooseChains(circuit: WholeCircuit, values: NetValues): boolean {
  const { inputCount, flipFlops } = circuit;
  const signals = traceSignals(circuit, values);
  const aheadOf = flipFlops.map(({ data }) => rootOf(signals[data]) - inputCount);
  const isFollowed = new Set(aheadOf);
  const loose = flipFlops.filter(({ data }, flipFlop) => {
    const ahead = aheadOf[flipFlop];
    const isFed = !isConstant(signals[data]) && ahead < flipFlops.length && ahead !== flipFlop;
    return !isFed && isFollowed.has(flipFlop);
  });
  return loose.length <= MAX_LOOSE_CHAINS;
}

const valuesOf = (port: number): NetValues[] => [1, 0].map((value) => new Map([[port, value]]));

function bySampling(circuit: WholeCircuit, flipFlops: readonly number[], constants: NetValues): Candidate[] {
  const { inputCount, names, fanins, faninStart } = circuit;
  const count = Math.min(flipFlops.length, MAX_SAMPLED);
  const sample = range(count).map(
    (step) => circuit.flipFlops[flipFlops[Math.floor((step * flipFlops.length) / count)]],
  );
  const least = Math.max(1, count * MIN_SHARE);
  const near = new Set<number>();
  const uses = new Map<number, number>();
  for (const { data } of sample) {
    for (const net of nearCone(circuit, data).keys()) {
      near.add(net);
      if (net < inputCount && !constants.has(net)) uses.set(net, (uses.get(net) ?? 0) + 1);
    }
  }
  const ports = [...uses]
    .filter(([, used]) => used >= least)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_PORTS)
    .map(([port]) => port);
  if (ports.length === 0) return [];
  const cone = Int32Array.from(near).sort();
  const signals = new Int32Array(names.length);
  for (const net of cone)
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++)
      signals[fanins[pin]] = signalOf(fanins[pin]);
  const linksUnder = (values: NetValues): number => {
    retrace(circuit, cone, merged(constants, values), signals);
    return sample.filter(({ net, data }) => {
      const source = rootOf(signals[data]);
      return source >= inputCount && source < inputCount + circuit.flipFlops.length && source !== net;
    }).length;
  };
  const present = linksUnder(new Map());
  const shifts = ({ enable, holds }: Candidate): boolean =>
    linksUnder(merged(enable, holds)) >= present + least;
  const singles = ports
    .flatMap(valuesOf)
    .map((enable) => ({ enable, holds: new Map<number, number>() }))
    .filter(shifts);
  if (singles.length > 0) return singles;
  // Of two ports that must both be set, only a name can tell the scan-enable from the mode pin.
  const isOrdered = (enable: number, mode: number): boolean =>
    !soundsLikeScanEnable(names[mode]) &&
    (soundsLikeScanEnable(names[enable]) || soundsLikeModePin(names[mode]));
  return ports
    .flatMap((port) =>
      ports.filter((mode) => mode !== port && isOrdered(port, mode)).map((mode) => [port, mode]),
    )
    .flatMap(([port, mode]) =>
      valuesOf(port).flatMap((enable) => valuesOf(mode).map((holds) => ({ enable, holds }))),
    )
    .filter(shifts);
}

/** `flipFlops` are those that do not shift yet, and `constants` the ports whose values are already fixed. */
export function scanEnableCandidates(
  circuit: WholeCircuit,
  flipFlops: readonly number[] = range(circuit.flipFlops.length),
  constants: NetValues = new Map(),
): Candidate[] {
  if (flipFlops.length === 0) return [];
  const sampled = bySampling(circuit, flipFlops, constants).filter(({ enable, holds }) =>
    hasFewLooseChains(circuit, merged(constants, enable, holds)),
  );
  const named = range(circuit.inputCount)
    .filter((port) => soundsLikeScanEnable(circuit.names[port]) && !constants.has(port))
    .filter((port) => !sampled.some(({ enable }) => enable.has(port)))
    .slice(0, 2 * MAX_PORTS);
  return [
    ...sampled,
    ...named.flatMap(valuesOf).map((enable) => ({ enable, holds: new Map<number, number>() })),
  ];
}
