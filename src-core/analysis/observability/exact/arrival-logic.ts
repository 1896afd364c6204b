/**
 * Builds one literal for each endpoint, which says that some flip-flop's transition arrives there without a hazard.
 *
 * Each flip-flop's transition is ANDed with an extra variable, its marker. Under any pair, at most one path to an
 * endpoint is hazard-free, so the literal is Σ marker(y) ∧ event(y), with disjoint events. One BDD then gives the
 * probability of every flip-flop's event. It is built from the sources forward, where most functions are small.
 */
import { endpointCount, endpointNet, sourceCount } from '../../../circuit/circuit';
import { FALSE, type Aig, type Literal } from '../../../engines/aig';
import type { Poll } from '../../../engines/interrupt';
import type { AnalysisContext } from '../../../runtime/context';
import { PairLogic, sourceOfTag } from '../../../scan/pair-logic';
import { observedEndpoints, type ScanSetup } from '../../../scan/setup';
import { sideCondition } from '../../../scan/side-conditions';

export interface ArrivalLogic {
  readonly aig: Aig;
  /** By endpoint. */
  readonly roots: readonly Literal[];
}

/** Markers take the negative tags, which `PairLogic` leaves free while no link is open. */
export function markerOf(flipFlop: number): number {
  return ~flipFlop;
}

export function isMarker(tag: number): boolean {
  return tag < 0;
}

export function flipFlopOfMarker(tag: number): number {
  return ~tag;
}

/** A free bit of v2 is drawn with its source's probability. */
export function probabilityOfTag(setup: ScanSetup, tag: number): number {
  return setup.probabilities[sourceOfTag(tag)];
}

/** With a flip-flop in `focus` (else −1), only its changes count. */
export function buildArrivalLogic(
  { circuit, setup, scope }: Pick<AnalysisContext, 'circuit' | 'setup' | 'scope'>,
  focus: number,
  poll: Poll,
): ArrivalLogic {
  const logic = new PairLogic(circuit, { ...setup, inputs: 'hold' });
  const { aig } = logic;
  const arrivals = new Int32Array(circuit.kinds.length).fill(FALSE);
  circuit.flipFlops.forEach(({ net }, flipFlop) => {
    if (focus >= 0 && flipFlop !== focus) return;
    const changes = aig.or(logic.changesTo(net, 0), logic.changesTo(net, 1));
    arrivals[net] = aig.and(changes, aig.variable(markerOf(flipFlop)));
  });
  const through = (pin: number, arrival: Literal): Literal => {
    poll();
    return arrival === FALSE ? FALSE : aig.and(arrival, sideCondition(logic, pin, 'hazard-free'));
  };
  // Observability ignores masked outputs, but leaves out the endpoints that no tester can observe.
  const observed = observedEndpoints(circuit, { ...setup, outputs: 'observe' });
  const constraint = logic.constraint();
  const seenAt = (endpoint: number, arrival: Literal): Literal =>
    observed[endpoint] === 1 ? aig.and(arrival, constraint) : FALSE;
  const roots = new Array<Literal>(endpointCount(circuit)).fill(FALSE);
  if (scope) {
    for (const { start, pins, endpoint } of scope) {
      const arrival = pins.reduce((sofar, pin) => through(pin, sofar), arrivals[start]);
      roots[endpoint] = aig.or(roots[endpoint], seenAt(endpoint, arrival));
    }
    return { aig, roots };
  }
  const { fanins, faninStart, kinds } = circuit;
  for (let gate = sourceCount(circuit); gate < kinds.length; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      arrivals[gate] = aig.or(arrivals[gate], through(pin, arrivals[fanins[pin]]));
    }
  }
  return {
    aig,
    roots: roots.map((_, endpoint) => seenAt(endpoint, arrivals[endpointNet(circuit, endpoint)])),
  };
}
