/** What the netlist shows of a link between two flip-flops, whatever the order that is analysed. */
import { literalOf } from '../design/formula';
import { waysOut, type Polarity } from '../design/polarity';
import { NO_CELL, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { originOf } from './origin';

/** For each flip-flop, its neighbours in the stitching, or −1. */
const stitchedNeighbours = perCircuit(({ flipFlops, stitchedChains }) => {
  const [ahead, behind] = [0, 1].map(() => new Int32Array(flipFlops.length).fill(-1));
  for (const chain of stitchedChains) {
    for (let place = 1; place < chain.length; place++)
      [ahead[chain[place]], behind[chain[place - 1]]] = [chain[place - 1], chain[place]];
  }
  return { ahead, behind };
});

/** Undefined where no scan wiring leads from the one to the other. */
export function wiredPolarity(circuit: Circuit, from: number, to: number): Polarity | undefined {
  const { shiftInverted, shiftSources } = circuit.flipFlops[to];
  if (stitchedNeighbours(circuit).ahead[to] === from) return shiftInverted;
  return shiftSources?.find(({ flipFlop }) => flipFlop === from)?.inverted;
}

/** Its scan cell inverts at scan-in, or shows a bit only inverted. */
function hasInvertingPins(circuit: Circuit, flipFlop: number): boolean {
  const instance = circuit.cellOf[circuit.flipFlops[flipFlop].net];
  if (instance === NO_CELL) return false;
  const cell = originOf(circuit).design.instances.cellOf(instance);
  return cell.stores.some(({ scan }, bit) => {
    if (!scan) return false;
    const ways = waysOut(cell, cell.pins.length + bit);
    return literalOf(scan.input)?.isInverted === true || (ways.length > 0 && !ways.includes(false));
  });
}

/**
 * The wiring's polarity. A link that is not wired does not invert, unless the stitching or the cells invert at one
 * of its ends: then it is not known how it would be wired. Only on the thread that made the circuit.
 */
export function shownPolarity(circuit: Circuit, from: number, to: number): Polarity {
  const wired = wiredPolarity(circuit, from, to);
  if (wired !== undefined) return wired;
  const ends = [stitchedNeighbours(circuit).behind[from], to].filter((end) => end >= 0);
  const isDoubtful =
    ends.some((end) => circuit.flipFlops[end].shiftInverted) ||
    [from, to].some((end) => hasInvertingPins(circuit, end));
  return isDoubtful ? null : false;
}
