/** Takes the clock trees, reset trees, scan paths and plain wires out of a whole design. */
import { Kind, type FlipFlop, type Output } from '../circuit';
import type { WholeCircuit } from './whole-design';

/** 1 for the roots and all that they depend on. */
export function markCone({ kinds, faninStart, fanins }: WholeCircuit, roots: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(kinds.length);
  for (const root of roots) marks[root] = 1;
  for (let net = kinds.length - 1; net >= 0; net--) {
    if (marks[net] === 0) continue;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) marks[fanins[pin]] = 1;
  }
  return marks;
}

/** 1 for the roots and all that depends on them. */
export function markFanout({ kinds, faninStart, fanins }: WholeCircuit, roots: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(kinds.length);
  for (const root of roots) marks[root] = 1;
  for (let net = 0; net < kinds.length; net++)
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) marks[net] |= marks[fanins[pin]];
  return marks;
}

/** All nets are the whole design's. */
export interface Pruning {
  /** Marks each net that reaches an endpoint. */
  readonly isLive: Uint8Array;
  /** Marks each net that is removed unless it is live. Other dangling gates stay, as they do in a `.bench` file. */
  readonly isSpare: Uint8Array;
  readonly isWire: Uint8Array;
  /** The ports that stop being primary inputs, each with its new kind: a constant, or X. */
  readonly fixed: ReadonlyMap<number, number>;
  readonly flipFlops: readonly FlipFlop[];
  readonly outputs: readonly Output[];
}

const GONE = -1;

/** The nets that stay, in their new order, and each old net's new number. */
function renumber(
  whole: WholeCircuit,
  { isLive, isSpare, isWire, fixed }: Pruning,
): [Int32Array, Int32Array] {
  const { kinds, faninStart, fanins, inputCount } = whole;
  const sourceCount = inputCount + whole.flipFlops.length;
  const kept = new Int32Array(kinds.length);
  const numbers = new Int32Array(kinds.length).fill(GONE);
  let count = 0;
  const keep = (net: number): void => {
    numbers[net] = count;
    kept[count++] = net;
  };
  for (let net = 0; net < sourceCount; net++) {
    if (net >= inputCount || (!fixed.has(net) && (isLive[net] || !isSpare[net]))) keep(net);
  }
  for (const net of fixed.keys()) if (isLive[net]) keep(net);
  for (let net = sourceCount; net < kinds.length; net++) {
    let stays = isLive[net] === 1 || isSpare[net] === 0;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) stays &&= numbers[fanins[pin]] !== GONE;
    if (stays && isWire[net]) numbers[net] = numbers[fanins[faninStart[net]]];
    else if (stays) keep(net);
  }
  return [kept.subarray(0, count), numbers];
}

/** Returns the pruned circuit, and each old net's new number, or −1 if it was removed. */
export function prune(whole: WholeCircuit, pruning: Pruning): [WholeCircuit, Int32Array] {
  const { fixed, isWire } = pruning;
  const [kept, numbers] = renumber(whole, pruning);
  const names = new Array<string>(kept.length);
  const kinds = new Uint8Array(kept.length);
  const cellOf = new Int32Array(kept.length);
  const faninStart = new Int32Array(kept.length + 1);
  const fanins = new Int32Array(whole.fanins.length);
  const cellPinOf = new Int32Array(whole.fanins.length);
  for (let net = 0, next = 0; net < kept.length; net++) {
    const old = kept[net];
    names[net] = whole.names[old];
    kinds[net] = (old < whole.inputCount ? fixed.get(old) : undefined) ?? whole.kinds[old];
    cellOf[net] = whole.cellOf[old];
    for (let pin = whole.faninStart[old]; pin < whole.faninStart[old + 1]; pin++) {
      cellPinOf[next] = whole.cellPinOf[pin];
      fanins[next++] = numbers[whole.fanins[pin]];
    }
    faninStart[net + 1] = next;
  }
  const aliases: Output[] = [];
  for (let old = isWire.indexOf(1); old >= 0; old = isWire.indexOf(1, old + 1)) {
    if (numbers[old] !== GONE) aliases.push({ name: whole.names[old], net: numbers[old] });
  }
  const circuit = {
    ...whole,
    names,
    kinds,
    faninStart,
    fanins: fanins.slice(0, faninStart[kept.length]),
    inputCount: kinds.lastIndexOf(Kind.Input) + 1,
    flipFlops: pruning.flipFlops.map((old) => ({
      ...old,
      net: numbers[old.net],
      data: numbers[old.data],
      ...(old.scanIn && { scanIn: { ...old.scanIn, input: numbers[old.scanIn.input] } }),
    })),
    outputs: pruning.outputs.map((old) => ({ ...old, net: numbers[old.net] })),
    cellOf,
    cellPinOf: cellPinOf.slice(0, faninStart[kept.length]),
    aliases,
  };
  return [circuit, numbers];
}
