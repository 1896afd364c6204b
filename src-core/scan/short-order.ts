/** Chain orders with short wire length. */
import type { Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';
import { distance, wireOf, type Points } from '../circuit/placement';
import { shortestPath } from '../engines/shortest-path';

/** Cuts the flip-flops into blocks that must stay together. `next` gives each one's fixed successor, or −1. */
export function blocksOf(flipFlops: readonly number[], next: Int32Array): number[][] {
  const left = new Set(flipFlops);
  const followers = new Set(flipFlops.map((flipFlop) => next[flipFlop]));
  return [...flipFlops.filter((one) => !followers.has(one)), ...flipFlops].flatMap((first) => {
    const block: number[] = [];
    for (let member = first; left.delete(member); member = next[member]) block.push(member);
    return block.length > 0 ? [block] : [];
  });
}

/** For each flip-flop, the one that must follow it, in one of the lists or inside a multi-bit cell; else −1. */
export function fixedSuccessors(circuit: Circuit, lists: readonly (readonly number[])[]): Int32Array {
  const next = new Int32Array(circuit.flipFlops.length).fill(-1);
  const cellOf = (flipFlop: number): number => circuit.cellOf[circuit.inputCount + flipFlop];
  for (const chain of circuit.stitchedChains) {
    chain.slice(1).forEach((flipFlop, place) => {
      if (cellOf(flipFlop) >= 0 && cellOf(flipFlop) === cellOf(chain[place])) next[chain[place]] = flipFlop;
    });
  }
  for (const list of lists) list.slice(1).forEach((flipFlop, place) => (next[list[place]] = flipFlop));
  return next;
}

/** A short route through the blocks, which starts near the flip-flop `after`, if there is one. */
export function shortRun(points: Points, blocks: readonly number[][], after: number | undefined): number[] {
  const [x, y] = [points.x, points.y].map((axis) =>
    Float64Array.from(blocks, (block) => (axis[block[0]] + axis[block[block.length - 1]]) / 2),
  );
  const path = shortestPath(x, y);
  const [forward, backward] = [path, [...path].reverse()].map((way) => way.flatMap((block) => blocks[block]));
  const lengthOf = (run: number[]): number =>
    wireOf(points, [run]) + (after === undefined ? 0 : distance(points, after, run[0]));
  return lengthOf(backward) < lengthOf(forward) ? backward : forward;
}

const assumedOrders = perCircuit(() => new Map<string, readonly number[]>());

/**
 * The chain order assumed when none is given: declaration order or, with a placement, a short route through one clock
 * domain after another.
 */
export function assumedOrder(circuit: Circuit, flipFlops: readonly number[]): readonly number[] {
  const { placement } = circuit;
  if (!placement) return flipFlops;
  const known = assumedOrders(circuit).get(flipFlops.join());
  if (known) return known;
  const blocks = blocksOf(flipFlops, fixedSuccessors(circuit, placement.ordered));
  const domainOf = ([first]: readonly number[]): number => circuit.flipFlops[first].clockDomain ?? 0;
  let order: number[] = [];
  for (const domain of [...new Set(blocks.map(domainOf))].sort((a, b) => a - b)) {
    const own = blocks.filter((block) => domainOf(block) === domain);
    order = order.concat(shortRun(placement, own, order.at(-1)));
  }
  assumedOrders(circuit).set(flipFlops.join(), order);
  return order;
}
