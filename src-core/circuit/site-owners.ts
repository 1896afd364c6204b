import { NO_CELL, NO_PIN, type Circuit } from './circuit';
import { perCircuit } from './derived';
import { NO_SITE, sitesOf } from './sites';

export const NO_OUTPUT = -1;

/** Indexed by site. A site with neither an input pin nor an output is a driver: a primary input or a cell's output. */
export interface SiteOwners {
  /** The design's instance, or `NO_CELL` for a port. */
  readonly cells: Int32Array;
  /** The design's pin, or `NO_PIN`. */
  readonly inputPins: Int32Array;
  /** The primary output, or `NO_OUTPUT`. */
  readonly outputs: Int32Array;
}

export const siteOwnersOf = perCircuit((circuit: Circuit): SiteOwners => {
  const { kinds, faninStart, cellOf, cellPinOf, dataPinOf } = circuit;
  const { nets, ofPin, ofEndpoint } = sitesOf(circuit);
  const cells = nets.map((net) => cellOf[net]);
  const inputPins = new Int32Array(nets.length).fill(NO_PIN);
  const outputs = new Int32Array(nets.length).fill(NO_OUTPUT);
  const enter = (site: number, cell: number, pin: number): void => {
    if (site === NO_SITE || pin === NO_PIN) return;
    cells[site] = cell;
    inputPins[site] = pin;
  };
  for (let gate = 0; gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      enter(ofPin[pin], cellOf[gate], cellPinOf[pin]);
  }
  for (let output = 0; output < circuit.outputs.length; output++) {
    if (ofEndpoint[output] === NO_SITE) continue;
    cells[ofEndpoint[output]] = NO_CELL;
    outputs[ofEndpoint[output]] = output;
  }
  circuit.flipFlops.forEach(({ net }, index) =>
    enter(ofEndpoint[circuit.outputs.length + index], cellOf[net], dataPinOf[index]),
  );
  return { cells, inputPins, outputs };
});
