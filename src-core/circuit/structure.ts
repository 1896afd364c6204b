import { endpointCount, endpointNet, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { InputError } from './errors';

/** The items of group `g` are `items[start[g]]` up to, but without, `items[start[g + 1]]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** For each key, the places in `keys` that hold it. */
export function groupByKey(keys: Int32Array, groupCount: number): Groups {
  const start = new Int32Array(groupCount + 1);
  for (let item = 0; item < keys.length; item++) start[keys[item] + 1]++;
  for (let group = 0; group < groupCount; group++) start[group + 1] += start[group];
  const next = start.slice();
  const items = new Int32Array(keys.length);
  for (let item = 0; item < keys.length; item++) items[next[keys[item]]++] = item;
  return { start, items };
}

export function membersOf({ start, items }: Groups, group: number): Int32Array {
  return items.subarray(start[group], start[group + 1]);
}

/** For each net, the pins that read it. */
export const fanoutPins = perCircuit((circuit): Groups => groupByKey(circuit.fanins, circuit.kinds.length));

/** For each net, the endpoints on it. */
export const endpointsByNet = perCircuit((circuit): Groups => {
  const nets = Int32Array.from({ length: endpointCount(circuit) }, (_, end) => endpointNet(circuit, end));
  return groupByKey(nets, circuit.kinds.length);
});

/** For each pin, its gate. */
export const gateOfPin = perCircuit(({ fanins, faninStart, kinds }): Int32Array => {
  const gates = new Int32Array(fanins.length);
  for (let gate = 0; gate < kinds.length; gate++) gates.fill(gate, faninStart[gate], faninStart[gate + 1]);
  return gates;
});

/** Nets by their own names and their aliases, and flip-flop outputs by their flip-flops' too. */
export const netsByName = perCircuit((circuit): ReadonlyMap<string, number> => {
  const nets = new Map(
    [...(circuit.aliases ?? []), ...circuit.flipFlops].map(({ name, net }) => [name, net]),
  );
  circuit.names.forEach((name, net) => nets.set(name, net));
  return nets;
});

export const flipFlopsByName = perCircuit(
  (circuit): ReadonlyMap<string, number> =>
    new Map(circuit.flipFlops.map(({ name }, index) => [name, index])),
);

/** `purpose` completes "cannot … NAME" in the error. A flip-flop's output net names it too. */
export function flipFlopNamed(circuit: Circuit, name: string, purpose: string): number {
  const index =
    flipFlopsByName(circuit).get(name) ?? (netsByName(circuit).get(name) ?? -1) - circuit.inputCount;
  if (index >= 0 && index < circuit.flipFlops.length) return index;
  throw new InputError(`cannot ${purpose} ${name}: ${circuit.name} has no flip-flop of that name`);
}

/** The roots and every net that they depend on, in topological order. The cost is the cone's size. */
export function faninCone({ fanins, faninStart }: Circuit, roots: Iterable<number>): Int32Array {
  const cone = new Set(roots);
  for (const net of cone) {
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) cone.add(fanins[pin]);
  }
  return Int32Array.from(cone).sort();
}

/** The roots and every gate that depends on them, in topological order. */
export function fanoutCone(circuit: Circuit, roots: Iterable<number>): Int32Array {
  const { start, items } = fanoutPins(circuit);
  const gates = gateOfPin(circuit);
  const cone = new Set(roots);
  for (const net of cone) {
    for (let at = start[net]; at < start[net + 1]; at++) cone.add(gates[items[at]]);
  }
  return Int32Array.from(cone).sort();
}
