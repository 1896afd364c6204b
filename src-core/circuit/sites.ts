/**
 * Fault sites: the ports and cell pins from which the data wiring leads to an endpoint. The sites on one net form a
 * tree, with the driver's output pin at the root and the input pins that it feeds as branches.
 */
import { endpointCount, endpointNet, Kind, type Circuit } from './circuit';
import { perCircuit } from './derived';

export const NO_SITE = -1;

export interface Sites {
  /** By site: the net whose value it carries. */
  readonly nets: Int32Array;
  /** By site: the site that feeds it on the same net, which has a lower number; or `NO_SITE`. */
  readonly parents: Int32Array;
  /** By gate pin: the last site that its value passes, or `NO_SITE` for a wire inside a cell. */
  readonly ofPin: Int32Array;
  /** The same by endpoint. */
  readonly ofEndpoint: Int32Array;
}

export const sitesOf = perCircuit((circuit: Circuit): Sites => {
  const { kinds, fanins, faninStart } = circuit;
  const isLive = new Uint8Array(kinds.length);
  for (let end = 0; end < endpointCount(circuit); end++) isLive[endpointNet(circuit, end)] = 1;
  for (let gate = kinds.length - 1; gate >= 0; gate--) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) isLive[fanins[pin]] |= isLive[gate];
  }
  const nets: number[] = [];
  const parents: number[] = [];
  const stems = new Int32Array(kinds.length).fill(NO_SITE);
  const add = (net: number): number => {
    parents.push(stems[net]);
    return nets.push(net) - 1;
  };
  const ofPin = new Int32Array(fanins.length).fill(NO_SITE);
  for (let gate = 0; gate < kinds.length; gate++) {
    if (isLive[gate] === 0) continue;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) ofPin[pin] = add(fanins[pin]);
    if (kinds[gate] !== Kind.Const0) stems[gate] = add(gate);
  }
  const ofEndpoint = Int32Array.from({ length: endpointCount(circuit) }, (_, end) =>
    add(endpointNet(circuit, end)),
  );
  return { nets: Int32Array.from(nets), parents: Int32Array.from(parents), ofPin, ofEndpoint };
});
