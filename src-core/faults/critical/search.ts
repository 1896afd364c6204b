/** The task that finds the slowest testable faults of a group of endpoints, which share one solver and its learning. */
import type { Fault } from '../../circuit/path';
import { untilLimit } from '../../engines/interrupt';
import { defineTask } from '../../runtime/task';
import { secondVectorFeeds, UNKNOWN } from '../../scan/feeds';
import { NEVER, type TimingGraph } from '../../timing/graph';
import { arrivalsAlong } from '../../timing/static-timing';
import { ConeGraph, TICKS_PER_UNIT } from './cone-graph';
import { ExceptionStates } from './exception-states';
import { PathSolver } from './path-solver';
import { EndpointSearch, searchAll } from './rounds';
import { Slowest } from './slowest';

const ROUNDING = 1e-6;

/** A path through cell pins, with a transition direction at each. `pins` is one testable route through the gates. */
export interface CriticalFault extends Fault {
  /** Events of the timing graph, from the source to the endpoint. */
  readonly events: readonly number[];
  /** Its arrival at the endpoint. */
  readonly delay: number;
}

export interface EndpointFaults {
  /** Slowest first. */
  readonly faults: readonly CriticalFault[];
  /** No slower testable fault is left out. */
  readonly proved: boolean;
  /** No testable fault is slower than this, listed or not; `NEVER` where there is none. */
  readonly bound: number;
}

export interface Group {
  readonly endpoints: readonly number[];
  /** The work limit for the whole group. A unit is about one propagation. */
  readonly work: number;
}

interface Question {
  readonly timing: TimingGraph;
  readonly perEndpoint: number;
  readonly isDirected: boolean;
  /** For each endpoint, the delay below which paths are of no interest. */
  readonly atLeast?: readonly number[];
}

export interface GroupFaults {
  readonly endpoints: readonly EndpointFaults[];
  /** The time or the memory ran out before the counted effort did. */
  readonly partial: boolean;
}

/** The time in ticks, less a margin, so that rounding cannot exclude a path of exactly this delay. */
function ticksBelow(time: number): number {
  return Math.round((time - ROUNDING) * TICKS_PER_UNIT);
}

export const searchEndpoints = defineTask(
  'critical-paths',
  (environment, { timing, perEndpoint, isDirected, atLeast }: Question) => {
    const { circuit, setup, poll } = environment;
    const states = new ExceptionStates(timing);
    const canChange = Array.from(
      secondVectorFeeds(circuit, setup),
      (feed, source) => feed !== UNKNOWN && feed !== 2 * source,
    );
    return ({ endpoints, work }: Group): GroupFaults => {
      const graph = new ConeGraph(circuit, timing, states, canChange, poll);
      const searches = endpoints.map(
        (endpoint) =>
          new EndpointSearch(
            graph.rootOf(endpoint),
            new Slowest(perEndpoint, ticksBelow(atLeast?.[endpoint] ?? NEVER)),
          ),
      );
      const solver = new PathSolver(environment, graph, isDirected);
      const limit = untilLimit(() => searchAll(solver, searches, work, poll));
      const found = searches.map(({ slowest }, place): EndpointFaults => {
        const faults = slowest.paths.map(({ steps, pins }) => {
          const events = graph.eventsOf(steps);
          const delay = arrivalsAlong(timing, events)[events.length - 1];
          return {
            start: events[0] >> 1,
            rising: (events[0] & 1) === 1,
            pins,
            endpoint: endpoints[place],
            events,
            delay,
          };
        });
        faults.sort((a, b) => b.delay - a.delay);
        const isSlowestKnown = slowest.missing <= (slowest.paths.at(0)?.delay ?? NEVER);
        const bound = isSlowestKnown ? (faults.at(0)?.delay ?? NEVER) : slowest.missing / TICKS_PER_UNIT;
        return { faults, proved: slowest.isProved, bound };
      });
      return { endpoints: found, partial: limit !== null };
    };
  },
);
