/** Static arrival and slack, for rise and fall. */
import {
  arcBetween,
  delayIndex,
  eventOf,
  FALL,
  NEVER,
  pointOfEndpoint,
  RISE,
  type TimingGraph,
} from './graph';

type Delays = Omit<TimingGraph, 'unit' | 'required' | 'period' | 'longestPeriod' | 'isPeriodAssumed'>;

/** By event: the latest arrival over all paths, excluded ones too, so it bounds any search. */
export function arrivalsOf({
  pointCount,
  sourceCount,
  arcStart,
  arcFrom,
  delays,
  launch,
}: Delays): Float64Array {
  const arrivals = new Float64Array(2 * pointCount).fill(NEVER);
  arrivals.set(launch);
  for (let point = sourceCount; point < pointCount; point++) {
    for (let arc = arcStart[point]; arc < arcStart[point + 1]; arc++) {
      for (let to = FALL; to <= RISE; to++) {
        arrivals[eventOf(point, to)] = Math.max(
          arrivals[eventOf(point, to)],
          arrivals[eventOf(arcFrom[arc], FALL)] + delays[delayIndex(arc, FALL, to)],
          arrivals[eventOf(arcFrom[arc], RISE)] + delays[delayIndex(arc, RISE, to)],
        );
      }
    }
  }
  return arrivals;
}

/** The arrival at each of a path's events, the first of which is a source's. */
export function arrivalsAlong(graph: TimingGraph, events: readonly number[]): number[] {
  const arrivals = [graph.launch[events[0]]];
  for (let step = 1; step < events.length; step++) {
    const [from, to] = [events[step - 1], events[step]];
    const arc = arcBetween(graph, from >> 1, to >> 1);
    arrivals.push(arrivals[step - 1] + graph.delays[delayIndex(arc, from & 1, to & 1)]);
  }
  return arrivals;
}

export interface EndpointTiming {
  /** The later of rise and fall; `NEVER` where no path ends. */
  readonly arrival: number;
  /** The smaller of the rise and fall slacks; Infinity where no path ends. */
  readonly slack: number;
}

/** By endpoint. */
export function endpointTimings(graph: TimingGraph): EndpointTiming[] {
  const arrivals = arrivalsOf(graph);
  return Array.from({ length: graph.required.length / 2 }, (_, endpoint) => {
    const [fall, rise] = arrivals.subarray(eventOf(pointOfEndpoint(graph, endpoint), FALL));
    const [fallBy, riseBy] = graph.required.subarray(eventOf(endpoint, FALL));
    return { arrival: Math.max(fall, rise), slack: Math.min(fallBy - fall, riseBy - rise) };
  });
}
