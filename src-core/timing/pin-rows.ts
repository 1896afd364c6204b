/** A path as a timing report lists it. It needs the design, so it is not for pool threads. */
import { endpointName, inversionOf, isParity, sourceName, type Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';
import { originOf } from '../circuit/origin';
import { netsOf, type Fault, type Path } from '../circuit/path';
import { describeSite, type SiteDescription } from '../circuit/site-names';
import { siteOwnersOf } from '../circuit/site-owners';
import { NO_SITE, sitesOf } from '../circuit/sites';
import { arcsOf, isCellOutput, pointsOfPath } from './arcs';
import { isExcluded } from './exceptions';
import {
  arcBetween,
  delayIndex,
  DIRECTIONS,
  eventOf,
  NEVER,
  pointOfEndpoint,
  RISE,
  siteOfPoint,
} from './graph';
import type { TimeUnit, TimingGraph } from './graph';
import { arrivalsAlong } from './static-timing';

export type Edge = 'rise' | 'fall';

/** The start, each cell's output, and the end. */
export interface PinRow {
  /** `instance/pin`, or a port. A gate without a name is called after its net. */
  readonly pin: string;
  /** The library cell, or `input` or `output` for a port. */
  readonly cell: string;
  readonly direction: Edge;
  /** The pin by which the path entered this cell. */
  readonly input: { readonly pin: string; readonly direction: Edge } | null;
  /** The circuit's name for the net on the pin. */
  readonly net: string;
  /** The delay since the previous row, wire included. This and `arrival` are null from a disabled arc onwards. */
  readonly increment: number | null;
  readonly arrival: number | null;
}

export interface PathTiming {
  readonly unit: TimeUnit;
  readonly rows: readonly PinRow[];
  /** Null without a clock. */
  readonly required: number | null;
  /** A false or a multicycle path, or one between exclusive clocks. */
  readonly isExcluded: boolean;
}

export interface CellRoute {
  /** The input or the flip-flop. */
  readonly start: string;
  /** The output pin of each cell between that and the endpoint. */
  readonly pins: readonly string[];
}

const descriptions = perCircuit(() => new Map<number, SiteDescription>());

function describe(circuit: Circuit, site: number): SiteDescription {
  let description = descriptions(circuit).get(site);
  if (!description) {
    description = describeSite(circuit, site);
    const { instances } = originOf(circuit).design;
    if (description.instance !== null && instances.cellOf(siteOwnersOf(circuit).cells[site]).isGeneric)
      description = { ...description, name: description.instance, pin: null };
    descriptions(circuit).set(site, description);
  }
  return description;
}

export function cellRouteOf(circuit: Circuit, path: Path): CellRoute {
  const arcs = arcsOf(circuit);
  // The point after the source is the input's port, or the flip-flop's output.
  const points = pointsOfPath(circuit, path).slice(2);
  const outputs = points.filter(({ point }) => isCellOutput(circuit, point));
  return {
    start: sourceName(circuit, path.start),
    pins: outputs.map(({ point }) => describe(circuit, siteOfPoint(arcs, point)).name),
  };
}

/**
 * Behind an XOR the direction depends on the side input. `valueOf` gives a net's value under v2 where a test settles
 * it; elsewhere the slower direction is taken.
 */
export function eventsOfFault(
  circuit: Circuit,
  graph: TimingGraph,
  fault: Fault,
  valueOf: (net: number) => number | undefined = () => undefined,
): number[] {
  const { kinds, faninStart } = circuit;
  const nets = netsOf(circuit, fault);
  const points = pointsOfPath(circuit, fault);
  interface Way {
    readonly event: number;
    readonly arrival: number;
    readonly before: Way | null;
  }
  const slowest = (ways: readonly Way[]): Way[] =>
    ways.filter(({ arrival }) => ways.every((other) => other.arrival <= arrival)).slice(0, 1);
  let ways: Way[] = [{ event: eventOf(fault.start, Number(fault.rising)), arrival: 0, before: null }];
  for (let at = 1; at < points.length; at++) {
    const { point, step } = points[at];
    const gates = nets.slice(points[at - 1].step + 1, step + 1);
    const isOpen = gates.some((gate) => isParity(kinds[gate]) && faninStart[gate + 1] - faninStart[gate] > 1);
    const inversion = gates.reduce((sum, gate) => sum ^ inversionOf(kinds[gate]), 0);
    const arc = arcBetween(graph, points[at - 1].point, point);
    const earlier = ways;
    ways = DIRECTIONS.flatMap((to) =>
      slowest(
        earlier
          .filter(({ event }) => to === (isOpen ? (valueOf(nets[step]) ?? to) : (event & 1) ^ inversion))
          .map((before) => ({
            event: eventOf(point, to),
            arrival: before.arrival + graph.delays[delayIndex(arc, before.event & 1, to)],
            before,
          })),
      ),
    );
  }
  const events: number[] = [];
  for (let way: Way | null = slowest(ways)[0]; way; way = way.before) events.push(way.event);
  return events.reverse();
}

/** `events` run from a source to an endpoint. */
export function pathTimingOf(circuit: Circuit, graph: TimingGraph, events: readonly number[]): PathTiming {
  const arrivals = arrivalsAlong(graph, events);
  const edgeAt = (at: number): Edge => ((events[at] & 1) === RISE ? 'rise' : 'fall');
  const endpoint = (events[events.length - 1] >> 1) - pointOfEndpoint(graph, 0);
  const rows: PinRow[] = [];
  const addRow = (at: number, names: Pick<PinRow, 'pin' | 'cell' | 'net' | 'input'>): void => {
    const arrival = arrivals[at] === NEVER ? null : arrivals[at];
    const increment = arrival === null ? null : arrival - (rows.at(-1)?.arrival ?? 0);
    rows.push({ ...names, direction: edgeAt(at), increment, arrival });
  };
  let input: PinRow['input'] = null;
  for (let at = 1; at < events.length - 1; at++) {
    const site = siteOfPoint(graph, events[at] >> 1);
    const { name, kind, cell, pin } = describe(circuit, site);
    if (kind === 'cell-input' && at < events.length - 2)
      input = pin === null ? null : { pin, direction: edgeAt(at) };
    else {
      addRow(at, { pin: name, cell: cell ?? kind, net: circuit.names[sitesOf(circuit).nets[site]], input });
      input = null;
    }
  }
  // The hold path of a flip-flop with an enable lies inside the cell, and passes no pin.
  if (siteOfPoint(graph, events[1] >> 1) === NO_SITE) {
    const start = events[0] >> 1;
    for (const [at, pin] of [sourceName(circuit, start), endpointName(circuit, endpoint)].entries())
      addRow(at, { pin, cell: 'inside the cell', net: circuit.names[start], input: null });
  }
  return {
    unit: graph.unit,
    rows,
    required: graph.isPeriodAssumed ? null : graph.required[eventOf(endpoint, events[events.length - 1] & 1)],
    isExcluded: isExcluded(graph, events),
  };
}

/** The slower of its two directions; null where constants disable both. */
export function delayOfPath(circuit: Circuit, graph: TimingGraph, path: Path): number | null {
  const ends = [false, true].map(
    (rising) => arrivalsAlong(graph, eventsOfFault(circuit, graph, { ...path, rising })).at(-1) ?? NEVER,
  );
  return Math.max(...ends) === NEVER ? null : Math.max(...ends);
}
