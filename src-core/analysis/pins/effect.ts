/** The effect of a transition fault under one pair, net by net, in the circuit's gates. */
import { endpointName, endpointNet, type Circuit } from '../../circuit/circuit';
import { describeSite } from '../../circuit/site-names';
import { NO_SITE, sitesOf } from '../../circuit/sites';
import { faninCone } from '../../circuit/structure';
import { settledValues } from '../../circuit/settled-values';
import { shownValue, X } from '../../faults/test-pair';
import { FREE, secondVectorFeeds, UNKNOWN } from '../../scan/feeds';
import { observedEndpoints, type ScanSetup } from '../../scan/setup';
import type { PinExplanation } from './result';

/** The pair that the launch makes from a test cube, which is keyed by variable tag. Don't-care bits are 0. */
export function vectorsOf(
  circuit: Circuit,
  setup: ScanSetup,
  cube: ReadonlyMap<number, number>,
): [v1: Uint8Array, v2: Uint8Array] {
  const v1 = setup.unknown.map((isUnknown, source) => (isUnknown ? X : (cube.get(2 * source) ?? 0)));
  const first = settledValues(circuit, v1);
  const v2 = Uint8Array.from(secondVectorFeeds(circuit, setup), (feed, source) => {
    if (feed === FREE) return cube.get(2 * source + 1) ?? 0;
    return feed === UNKNOWN || first[feed >> 1] === X ? X : first[feed >> 1] ^ (feed & 1);
  });
  return [v1, v2];
}

/** The pair must detect the site's fault. */
export function effectOf(
  circuit: Circuit,
  setup: ScanSetup,
  site: number,
  vectors: readonly [v1: Uint8Array, v2: Uint8Array],
): Pick<PinExplanation, 'route' | 'pins' | 'endpoint' | 'endpointIndex' | 'values'> {
  const { fanins, faninStart, names } = circuit;
  const { nets, parents, ofPin, ofEndpoint } = sitesOf(circuit);
  const isBehind = (reader: number): boolean =>
    reader === site || (reader !== NO_SITE && isBehind(parents[reader]));
  const [first, second] = vectors.map((sources) => settledValues(circuit, sources));
  const late = first[nets[site]];
  const seen = (reader: number, net: number, values: Uint8Array): number =>
    isBehind(reader) ? late : values[net];
  const faulty = settledValues(circuit, vectors[1], (pin, values) => seen(ofPin[pin], fanins[pin], values));
  const differs = (reader: number, net: number): boolean => seen(reader, net, faulty) + second[net] === 1;
  const endpoint = observedEndpoints(circuit, setup).findIndex(
    (isObserved, end) => isObserved === 1 && differs(ofEndpoint[end], endpointNet(circuit, end)),
  );
  if (endpoint < 0) throw new Error('Simulation does not confirm a test');
  const route = [endpointNet(circuit, endpoint)];
  const readers = [ofEndpoint[endpoint]];
  while (!isBehind(readers[readers.length - 1])) {
    let pin = faninStart[route[route.length - 1]];
    while (!differs(ofPin[pin], fanins[pin])) pin++;
    readers.push(ofPin[pin]);
    route.push(fanins[pin]);
  }
  const upFrom = (reader: number): number[] =>
    reader === NO_SITE ? [] : reader === site ? [site] : [reader, ...upFrom(parents[reader])];
  return {
    route: route.reverse().map((net) => names[net]),
    pins: readers
      .flatMap(upFrom)
      .reverse()
      .map((passed) => describeSite(circuit, passed).name),
    endpoint: endpointName(circuit, endpoint),
    endpointIndex: endpoint,
    values: Array.from(faninCone(circuit, route), (net) => ({
      net: names[net],
      v1: shownValue(first[net]),
      v2: shownValue(second[net]),
      faulty: shownValue(net === nets[site] ? late : faulty[net]),
    })),
  };
}
