/** The task that finds the slowest testable faults of a group of endpoints, which share one solver and its learning. */
import type { Fault } from '../../circuit/path';
import { untilLimit } from '../../engines/interrupt';
import { defineTask } from '../../runtime/task';
import { FREE, secondVectorFeeds } from '../../scan/feeds';
import { NEVER, type TimingGraph } from '../../timing/graph';
import { arrivalsAlong } from '../../timing/static-timing';
import { ConeGraph, TICKS_PER_UNIT, type Node } from './cone-graph';
import { dive } from './dive';
import { ExceptionStates } from './exception-states';
import { PathSolver } from './path-solver';
import { Slowest } from './slowest';
import { Sweep } from './sweep';

/** A run of cell pins with a direction at each. Its `pins` are one route through the cells' gates that has a test. */
export interface CriticalFault extends Fault {
  /** Of the timing graph, from the source to the endpoint. */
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
  /** For all of them together. A unit is about one propagation. */
  readonly work: number;
}

interface Question {
  readonly timing: TimingGraph;
  readonly perEndpoint: number;
}

export interface GroupFaults {
  readonly endpoints: readonly EndpointFaults[];
  /** The time or the memory ran out before the counted effort did. */
  readonly partial: boolean;
}

/** The first sweep looks this share of the bound below it. */
const FIRST_REACH = 1 / 128;
/** A sweep that took less work than this, or than twice the one before, doubles the reach of the next. */
const CHEAP_SWEEP = 20_000;
const WORK_PER_CONFLICT = 1000;
/** Of a group's work: what each round may use at most, in equal parts for the endpoints that are still open. */
const FIRST_ROUND_SHARE = 0.15;
const DIVING_SHARE = 0.25;
const LATER_ROUND_SHARES = [0.4, 1, 1];

/** One endpoint's search, which goes on where it stopped. */
class EndpointSearch {
  readonly slowest: Slowest;
  private reach: number;
  private lastCost = 0;

  constructor(
    readonly root: Node,
    perEndpoint: number,
  ) {
    this.slowest = new Slowest(perEndpoint);
    this.slowest.missing = root.bound;
    this.reach = Math.max(Math.abs(root.bound) * FIRST_REACH, 1);
  }

  /** Sweeps ever further below the slowest path that may be missing. Learnt bounds make each repeat cheap. */
  goOn(sweep: Sweep, work: number): void {
    const { slowest } = this;
    const lastWork = sweep.work + work;
    while (!slowest.isProved) {
      const before = sweep.work;
      const after = slowest.missing - this.reach;
      if (!sweep.run(this.root, slowest, after, lastWork, work / WORK_PER_CONFLICT)) return;
      const cost = sweep.work - before;
      if (cost < Math.max(CHEAP_SWEEP, 2 * this.lastCost)) this.reach *= 2;
      this.lastCost = cost;
    }
  }
}

function searchAll(
  solver: PathSolver,
  sweep: Sweep,
  searches: readonly EndpointSearch[],
  work: number,
): void {
  if (!solver.hasAnyPair()) for (const { slowest } of searches) slowest.missing = NEVER;
  const round = (share: number, spend: (search: EndpointSearch, work: number) => void): void => {
    const open = searches.filter(({ slowest }) => !slowest.isProved);
    const lastWork = sweep.work + share * Math.max(work - sweep.work, 0);
    open.forEach((search, place) =>
      spend(search, Math.max(lastWork - sweep.work, 0) / (open.length - place)),
    );
  };
  round(FIRST_ROUND_SHARE, (search, part) => search.goOn(sweep, part));
  round(LATER_ROUND_SHARES[0], (search, part) => search.goOn(sweep, part));
  round(DIVING_SHARE, ({ root, slowest }, part) => dive(solver, root, slowest, part));
  for (const share of LATER_ROUND_SHARES.slice(1)) round(share, (search, part) => search.goOn(sweep, part));
}

export const searchEndpoints = defineTask(
  'critical-paths',
  ({ circuit, setup, poll }, { timing, perEndpoint }: Question) => {
    const states = new ExceptionStates(timing);
    const canChange = Array.from(secondVectorFeeds(circuit, setup), (feed) => feed === FREE);
    return ({ endpoints, work }: Group): GroupFaults => {
      const graph = new ConeGraph(circuit, timing, states, canChange, poll);
      const searches = endpoints.map((endpoint) => new EndpointSearch(graph.rootOf(endpoint), perEndpoint));
      const solver = new PathSolver(circuit, setup, graph, poll);
      const limit = untilLimit(() => searchAll(solver, new Sweep(solver, poll), searches, work));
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
