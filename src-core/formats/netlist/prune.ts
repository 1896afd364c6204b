/** Takes the clock trees, reset trees, scan paths and plain wires out of a whole design. */
import {
  Kind,
  sourceCount,
  type Circuit,
  type FlipFlop,
  type Instance,
  type Output,
} from '../../circuit/circuit';
import type { InstanceList } from './instance-list';

/** 1 for the roots and all that they depend on. */
export function markCone({ kinds, faninStart, fanins }: Circuit, roots: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(kinds.length);
  for (const root of roots) marks[root] = 1;
  for (let net = kinds.length - 1; net >= 0; net--) {
    if (marks[net] === 0) continue;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) marks[fanins[pin]] = 1;
  }
  return marks;
}

/** All nets are the whole design's. */
export interface Pruning {
  /** By net: it reaches an endpoint. */
  readonly isLive: Uint8Array;
  /** By net: it goes unless it is live. Other dangling gates stay, as they do in a `.bench` file. */
  readonly isSpare: Uint8Array;
  readonly isWire: Uint8Array;
  /** Ports that become constants. */
  readonly held: ReadonlyMap<number, number>;
  readonly flipFlops: readonly FlipFlop[];
  readonly outputs: readonly Output[];
  readonly instances: InstanceList;
  /** For the instances' pins, which still hold the builder's handles. */
  readonly numbersByHandle: Int32Array;
}

const GONE = -1;

/** The nets that stay, in their new order, and each old net's new number. */
function renumber(whole: Circuit, { isLive, isSpare, isWire, held }: Pruning): [Int32Array, Int32Array] {
  const { kinds, faninStart, fanins, inputCount } = whole;
  const kept = new Int32Array(kinds.length);
  const numbers = new Int32Array(kinds.length).fill(GONE);
  let count = 0;
  const keep = (net: number): void => {
    numbers[net] = count;
    kept[count++] = net;
  };
  for (let net = 0; net < sourceCount(whole); net++) {
    if (net >= inputCount || (!held.has(net) && (isLive[net] || !isSpare[net]))) keep(net);
  }
  for (const net of held.keys()) if (isLive[net]) keep(net);
  for (let net = sourceCount(whole); net < kinds.length; net++) {
    let stays = isLive[net] === 1 || isSpare[net] === 0;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) stays &&= numbers[fanins[pin]] !== GONE;
    if (stays && isWire[net]) numbers[net] = numbers[fanins[faninStart[net]]];
    else if (stays) keep(net);
  }
  return [kept.subarray(0, count), numbers];
}

/** Numbers the instances that still have a net, in `instanceOf` too. Gives their old numbers. */
function renumberInstances(instanceOf: Int32Array, oldCount: number): Int32Array {
  const numbers = new Int32Array(oldCount).fill(GONE);
  for (let net = 0; net < instanceOf.length; net++) if (instanceOf[net] >= 0) numbers[instanceOf[net]] = 0;
  const kept = new Int32Array(oldCount);
  let count = 0;
  for (let old = 0; old < oldCount; old++) {
    if (numbers[old] === GONE) continue;
    numbers[old] = count;
    kept[count++] = old;
  }
  for (let net = 0; net < instanceOf.length; net++)
    if (instanceOf[net] >= 0) instanceOf[net] = numbers[instanceOf[net]];
  return kept.subarray(0, count);
}

/**
 * Only schematics, path lists and DEF files ask for the instances, so their objects are made at first need.
 * This is a function of its own so that the closure keeps no more than these arguments alive.
 */
function withInstances(
  circuit: Omit<Circuit, 'instances'>,
  list: InstanceList,
  kept: Int32Array,
  netsByHandle: Int32Array,
): Circuit {
  const unpack = (old: number): Instance => {
    const { name, cell, pins } = list.get(old);
    const renumbered = pins.map(({ name, net, isOutput }) => ({ name, net: netsByHandle[net], isOutput }));
    const isWhole = renumbered.every(({ net }) => net !== GONE);
    return { name, cell, pins: isWhole ? renumbered : renumbered.filter(({ net }) => net !== GONE) };
  };
  let instances: Instance[] | undefined;
  return {
    ...circuit,
    get instances(): readonly Instance[] {
      return (instances ??= Array.from(kept, unpack));
    },
  };
}

export function prune(whole: Circuit, pruning: Pruning): Circuit {
  const { held, isWire, instances, numbersByHandle } = pruning;
  const [kept, numbers] = renumber(whole, pruning);
  const names = new Array<string>(kept.length);
  const kinds = new Uint8Array(kept.length);
  const instanceOf = new Int32Array(kept.length);
  const faninStart = new Int32Array(kept.length + 1);
  const fanins = new Int32Array(whole.fanins.length);
  for (let net = 0, next = 0; net < kept.length; net++) {
    const old = kept[net];
    const value = old < whole.inputCount ? held.get(old) : undefined;
    names[net] = whole.names[old];
    kinds[net] = value === undefined ? whole.kinds[old] : Kind.Const0 + value;
    instanceOf[net] = whole.instanceOf[old];
    for (let pin = whole.faninStart[old]; pin < whole.faninStart[old + 1]; pin++) {
      fanins[next++] = numbers[whole.fanins[pin]];
    }
    faninStart[net + 1] = next;
  }
  const aliases: Output[] = [];
  for (let old = isWire.indexOf(1); old >= 0; old = isWire.indexOf(1, old + 1)) {
    if (numbers[old] !== GONE) aliases.push({ name: whole.names[old], net: numbers[old] });
  }
  const keptInstances = renumberInstances(instanceOf, instances.length);
  const circuit = {
    ...whole,
    names,
    kinds,
    faninStart,
    fanins: fanins.slice(0, faninStart[kept.length]),
    inputCount: kinds.lastIndexOf(Kind.Input) + 1,
    flipFlops: pruning.flipFlops.map((old) => ({ ...old, net: numbers[old.net], data: numbers[old.data] })),
    outputs: pruning.outputs.map(({ name, net }) => ({ name, net: numbers[net] })),
    instanceOf,
    aliases,
  };
  return withInstances(
    circuit,
    instances,
    keptInstances,
    numbersByHandle.map((old) => numbers[old]),
  );
}
