/** What each point of the timing graph is in the design. */
import { NO_CELL, NO_PIN, type Circuit } from '../circuit/circuit';
import { originOf } from '../circuit/origin';
import { outputPinOf } from '../circuit/site-names';
import { NO_OUTPUT, siteOwnersOf } from '../circuit/site-owners';
import { NO_SITE, sitesOf } from '../circuit/sites';
import { arcsOf } from './arcs';
import { pointOfEndpoint, pointOfSite } from './graph';
import type { Wiring } from './wiring';

export const NO_PORT = -1;

/** Each array is indexed by point. A port has two points: its site, and its source or endpoint. */
export interface PointPins {
  /** The design's pin, or `NO_PIN`. A black box's pins are the circuit's inputs and outputs. */
  readonly pins: Int32Array;
  /** The design's port, or `NO_PORT`. */
  readonly ports: Int32Array;
  /** For a source or an endpoint: the instance of its flip-flop or black box. Else `NO_CELL`. */
  readonly registers: Int32Array;
}

export function pointPinsOf(circuit: Circuit, wiring: Wiring): PointPins {
  const { design, pinNets } = originOf(circuit);
  const { instances } = design;
  const arcs = arcsOf(circuit);
  const { nets, ofEndpoint } = sitesOf(circuit);
  const { cells, inputPins, outputs } = siteOwnersOf(circuit);
  const [pins, ports, registers] = [NO_PIN, NO_PORT, NO_CELL].map((none) =>
    new Int32Array(arcs.pointCount).fill(none),
  );
  const portsByName = new Map(design.ports.map(({ name }, port) => [name, port]));
  const boxPins = new Map<string | number, number>();
  for (const instance of wiring.order) {
    const { role } = instances.cellOf(instance);
    for (const pin of role === 'black-box' ? wiring.pinsOf(instance) : [])
      boxPins.set(
        wiring.isOutput(pin) ? pinNets[pin] : `${instances.nameOf(instance)}/${wiring.nameOf(pin)}`,
        pin,
      );
  }
  const setTerminal = (point: number, name: string, boxKey: string | number): void => {
    pins[point] = boxPins.get(boxKey) ?? NO_PIN;
    if (pins[point] === NO_PIN) ports[point] = portsByName.get(name) ?? NO_PORT;
    else registers[point] = wiring.ownerOf(pins[point]);
  };
  for (let input = 0; input < circuit.inputCount; input++) setTerminal(input, circuit.names[input], input);
  circuit.outputs.forEach(({ name }, output) => setTerminal(pointOfEndpoint(arcs, output), name, name));
  circuit.flipFlops.forEach(({ net }, index) => {
    const endpoint = circuit.outputs.length + index;
    const point = pointOfEndpoint(arcs, endpoint);
    registers[net] = registers[point] = wiring.storesIn(circuit.cellOf[net]).at(0) ?? NO_CELL;
    if (ofEndpoint[endpoint] !== NO_SITE) pins[point] = inputPins[ofEndpoint[endpoint]];
  });
  nets.forEach((net, site) => {
    const point = pointOfSite(arcs, site);
    if (inputPins[site] !== NO_PIN) pins[point] = inputPins[site];
    else if (cells[site] !== NO_CELL)
      pins[point] = instances.firstPinOf(cells[site]) + outputPinOf(circuit, cells[site], net);
    else {
      const terminal = outputs[site] === NO_OUTPUT ? net : pointOfEndpoint(arcs, outputs[site]);
      [pins[point], ports[point]] = [pins[terminal], ports[terminal]];
    }
  });
  return { pins, ports, registers };
}
