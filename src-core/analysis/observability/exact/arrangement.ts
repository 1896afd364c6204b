/**
 * A variable order for datapaths, where a depth-first order blows up and sifting cannot repair it. Such a cone combines
 * the same bit of several registers, and the shift ties each bit to its neighbour. So a good order has the control
 * signals on top, and then the bit slices one after another.
 */
import { sourceCount, type Circuit } from '../../../circuit/circuit';
import { faninCone } from '../../../circuit/structure';
import { Random } from '../../../engines/random';
import type { TaskEnvironment } from '../../../runtime/task';
import { rulesOf } from '../../../scan/launches';
import { sourceOfTag } from '../../../scan/pair-logic';
import { shiftLinks } from '../../../scan/setup';
import { LINK_WEIGHT, MIN_CONTROL_FANOUT, SOURCES_PER_CONTROL_FANOUT } from '../tuning';
import { flipFlopOfMarker, isMarker } from './arrival-logic';
import { Spans } from './spans';

function faninsOf({ fanins, faninStart }: Circuit, gate: number): Int32Array {
  return fanins.subarray(faninStart[gate], faninStart[gate + 1]);
}

function controlSources(circuit: Circuit, cone: Int32Array, sources: readonly number[]): Set<number> {
  const readers = new Map<number, number>();
  // Fan-out is counted through buffers and inverters, so the cone is traversed from the endpoints back.
  for (const gate of cone.slice().reverse()) {
    const fanins = faninsOf(circuit, gate);
    const count = fanins.length === 1 ? (readers.get(gate) ?? 0) : 1;
    for (const net of fanins) readers.set(net, (readers.get(net) ?? 0) + count);
  }
  const least = Math.max(MIN_CONTROL_FANOUT, sources.length / SOURCES_PER_CONTROL_FANOUT);
  return new Set(sources.filter((source) => (readers.get(source) ?? 0) >= least));
}

/** Reverses the order if that puts the sources nearest the endpoints first, since they have the most influence. */
function nearestFirst(circuit: Circuit, cone: Int32Array, order: number[]): number[] {
  const distances = new Map<number, number>();
  for (const gate of cone.slice().reverse()) {
    const fanins = faninsOf(circuit, gate);
    const distance = (distances.get(gate) ?? 0) + Number(fanins.length > 1);
    for (const net of fanins) distances.set(net, Math.max(distances.get(net) ?? 0, distance));
  }
  const middle = (order.length - 1) / 2;
  const trend = order.reduce(
    (sum, source, place) => sum + (place - middle) * (distances.get(source) ?? 0),
    0,
  );
  return trend < 0 ? order.reverse() : order;
}

/** Sorts the variables' tags into the datapath order. `work` bounds the search, which is repeatable. */
export function arrangedOrder(
  { circuit, setup, poll }: TaskEnvironment,
  nets: readonly number[],
  tags: readonly number[],
  work: number,
): number[] {
  const { inputCount } = circuit;
  const { predecessor } = shiftLinks(circuit, setup);
  const linkedTo = (source: number): number => {
    const flipFlop = source - inputCount;
    const isLinked = rulesOf(setup).takes === 'predecessor' && flipFlop >= 0 && !setup.enhanced[flipFlop];
    return isLinked && predecessor[flipFlop] >= 0 ? inputCount + predecessor[flipFlop] : -1;
  };
  const cone = faninCone(circuit, nets);
  const sources = [...cone.filter((net) => net < sourceCount(circuit))];
  const controls = controlSources(circuit, cone, sources);
  const data = sources.filter((source) => !controls.has(source));

  const spans = new Spans(data.length);
  const setOfNet = new Map(data.map((source, set) => [source, set]));
  const setOf = (net: number): number => setOfNet.get(net) ?? Spans.EMPTY;
  for (const gate of cone.subarray(sources.length)) {
    const set = faninsOf(circuit, gate).reduce((all, net) => spans.union(all, setOf(net)), Spans.EMPTY);
    setOfNet.set(gate, set);
    if (set >= data.length) spans.weights[set] = spans.sizeOf(set) ** -2;
  }
  for (const source of data) {
    const pair = spans.union(setOf(source), setOf(linkedTo(source)));
    if (pair >= data.length) spans.weights[pair] += LINK_WEIGHT;
  }
  const arranged = Array.from(spans.shorten(work, new Random(1), poll), (item) => data[item]);
  const order = [...controls, ...nearestFirst(circuit, cone, arranged)];

  const ranks = new Map(order.map((source, rank) => [source, rank]));
  // A predecessor that the logic does not read goes just ahead of the flip-flop that it feeds.
  order.forEach((source, rank) => {
    if (linkedTo(source) >= 0 && !ranks.has(linkedTo(source))) ranks.set(linkedTo(source), rank - 0.25);
  });
  const rankOf = (tag: number): number => {
    if (!isMarker(tag)) return ranks.get(sourceOfTag(tag)) ?? order.length;
    const source = inputCount + flipFlopOfMarker(tag);
    return Math.max(ranks.get(source) ?? 0, ranks.get(linkedTo(source)) ?? 0) + 0.25;
  };
  return [...tags].sort((a, b) => rankOf(a) - rankOf(b));
}
