/** A fault of the critical list has a direction at every pin, which a route alone leaves open behind an XOR. */
import { inversionOf, isParity, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { netsOf, type Fault } from '../../circuit/path';
import { pointsOfPath } from '../../timing/arcs';

export interface DirectedFault extends Fault {
  /** Of the timing graph, from the source to the endpoint. */
  readonly events?: readonly number[];
}

export function directed(
  circuit: Circuit,
  { start, pins, endpoint, rising }: Fault,
  events: readonly number[] | null,
): DirectedFault {
  const fault = { start, pins, endpoint, rising };
  if (events === null) return fault;
  const points = pointsOfPath(circuit, fault);
  if (points.length !== events.length || points.some(({ point }, at) => point !== events[at] >> 1))
    throw new InputError('the directions are not those of this path');
  return { ...fault, events };
}

/** For each net of the route, its value under v2, where the events settle it. */
export function directionsOf(circuit: Circuit, fault: DirectedFault): Map<number, number> {
  const { events } = fault;
  if (!events) return new Map();
  const nets = netsOf(circuit, fault);
  const values = new Map(pointsOfPath(circuit, fault).map(({ step }, at) => [nets[step], events[at] & 1]));
  const pass = (from: number, to: number, gate: number): void => {
    const value = values.get(from);
    if (value !== undefined && !isParity(circuit.kinds[gate]))
      values.set(to, value ^ inversionOf(circuit.kinds[gate]));
  };
  for (let step = 1; step < nets.length; step++) pass(nets[step - 1], nets[step], nets[step]);
  for (let step = nets.length - 1; step > 0; step--) pass(nets[step], nets[step - 1], nets[step]);
  return values;
}
