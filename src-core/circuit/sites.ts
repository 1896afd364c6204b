/**
 * Fault sites: the ports and cell pins from which the data wiring leads to an endpoint. The sites on one net form a
 * tree, with the driver's output pin at the root and the input pins that it feeds as branches. A constant, an
 * undriven net, a tri-state bus and an inverted edge of AIGER have no such root.
 */
import { endpointCount, endpointNet, Kind, NO_CELL, NO_PIN, type Circuit } from './circuit';
import { perCircuit } from './derived';

export const NO_SITE = -1;

export interface Sites {
  /** For each site, the net whose value it carries. */
  readonly nets: Int32Array;
  /** For each site, the site that feeds it on the same net, which has a lower number; or `NO_SITE`. */
  readonly parents: Int32Array;
  /** For each gate pin, the last site that its value passes, or `NO_SITE` for a wire inside a cell. */
  readonly ofPin: Int32Array;
  /** The same by endpoint. */
  readonly ofEndpoint: Int32Array;
}

const [DEAD, READ_INSIDE, READ_OUTSIDE] = [0, 1, 3];

/** By net. Only a net that live logic reads from outside its cell passes an output pin. */
function readersOf(circuit: Circuit): Uint8Array {
  const { kinds, fanins, faninStart, cellOf, cellPinOf, dataPinOf } = circuit;
  const readers = new Uint8Array(kinds.length);
  for (const { net } of circuit.outputs) readers[net] = READ_OUTSIDE;
  circuit.flipFlops.forEach(({ data }, index) => {
    readers[data] |= dataPinOf[index] === NO_PIN ? READ_INSIDE : READ_OUTSIDE;
  });
  for (let gate = kinds.length - 1; gate >= 0; gate--) {
    if (readers[gate] === DEAD) continue;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      readers[fanins[pin]] |=
        cellPinOf[pin] === NO_PIN && cellOf[gate] !== NO_CELL ? READ_INSIDE : READ_OUTSIDE;
  }
  return readers;
}

function highest(numbers: Int32Array): number {
  let most = -1;
  for (let index = 0; index < numbers.length; index++) if (numbers[index] > most) most = numbers[index];
  return most;
}

export const sitesOf = perCircuit((circuit: Circuit): Sites => {
  const { kinds, fanins, faninStart, cellOf, cellPinOf, dataPinOf, outputs } = circuit;
  const readers = readersOf(circuit);
  const nets = new Int32Array(kinds.length + fanins.length + endpointCount(circuit));
  const parents = new Int32Array(nets.length);
  const roots = new Int32Array(kinds.length).fill(NO_SITE);
  const byCellPin = new Int32Array(Math.max(highest(cellPinOf), highest(dataPinOf)) + 1).fill(NO_SITE);
  let count = 0;
  const add = (net: number): number => {
    nets[count] = net;
    parents[count] = roots[net];
    return count++;
  };
  const enter = (cellPin: number, net: number): number => {
    if (cellPin === NO_PIN) return NO_SITE;
    if (byCellPin[cellPin] === NO_SITE) byCellPin[cellPin] = add(net);
    return byCellPin[cellPin];
  };
  const ofPin = new Int32Array(fanins.length).fill(NO_SITE);
  for (let gate = 0; gate < kinds.length; gate++) {
    if (readers[gate] === DEAD) continue;
    const isCell = cellOf[gate] !== NO_CELL;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      ofPin[pin] = isCell ? enter(cellPinOf[pin], fanins[pin]) : roots[fanins[pin]];
    if (readers[gate] === READ_OUTSIDE && (isCell || kinds[gate] === Kind.Input)) roots[gate] = add(gate);
  }
  const ofEndpoint = Int32Array.from({ length: endpointCount(circuit) }, (_, end) => {
    const net = endpointNet(circuit, end);
    if (end >= outputs.length) return enter(dataPinOf[end - outputs.length], net);
    return outputs[end].isHeld ? NO_SITE : add(net);
  });
  return { nets: nets.slice(0, count), parents: parents.slice(0, count), ofPin, ofEndpoint };
});
