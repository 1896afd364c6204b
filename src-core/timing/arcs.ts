/** The points and arcs of a circuit, and the way from a path of gates to its points. It works on pool threads too. */
import {
  endpointCount,
  endpointNet,
  inversionOf,
  isParity,
  NO_CELL,
  NO_PIN,
  sourceCount,
} from '../circuit/circuit';
import type { Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';
import { netsOf, type Path } from '../circuit/path';
import { siteOwnersOf } from '../circuit/site-owners';
import { NO_SITE, sitesOf } from '../circuit/sites';
import { pointOfEndpoint, pointOfSite, siteOfPoint, type TimingArcs } from './graph';

export const arcsOf = perCircuit((circuit: Circuit): TimingArcs => {
  const { kinds, faninStart, fanins } = circuit;
  const { nets, parents, ofPin, ofEndpoint } = sitesOf(circuit);
  const sources = sourceCount(circuit);
  const pointCount = sources + nets.length + endpointCount(circuit);
  const arcStart = new Int32Array(pointCount + 1);
  const arcFrom: number[] = [];
  const senses: number[] = [];
  const latestArcFrom = new Int32Array(pointCount).fill(-1);
  // By `2 * net + inversion`: the latest point whose walk got there.
  const seenFor = new Int32Array(2 * kinds.length).fill(-1);
  const stack: number[] = [];
  let point = sources;
  const addArc = (from: number, inversion: number): void => {
    if (latestArcFrom[from] < arcStart[point]) {
      latestArcFrom[from] = arcFrom.push(from) - 1;
      senses.push(0);
    }
    senses[latestArcFrom[from]] |= 1 << inversion;
  };
  const reach = (site: number, net: number, inversion: number): void => {
    if (site !== NO_SITE) addArc(sources + site, inversion);
    else if (net < sources) addArc(net, inversion);
    else if (seenFor[2 * net + inversion] !== point) {
      seenFor[2 * net + inversion] = point;
      stack.push(2 * net + inversion);
    }
  };
  const addPoint = (site: number, net: number): void => {
    reach(site, net, 0);
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const gate = top >> 1;
      const inversion = (top & 1) ^ inversionOf(kinds[gate]);
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
        reach(ofPin[pin], fanins[pin], inversion);
        if (isParity(kinds[gate]) && faninStart[gate + 1] - faninStart[gate] > 1)
          reach(ofPin[pin], fanins[pin], inversion ^ 1);
      }
    }
    arcStart[++point] = arcFrom.length;
  };
  nets.forEach((net, site) => addPoint(parents[site], net));
  ofEndpoint.forEach((site, endpoint) => addPoint(site, endpointNet(circuit, endpoint)));
  return {
    sourceCount: sources,
    siteCount: nets.length,
    pointCount,
    arcStart,
    arcFrom: Int32Array.from(arcFrom),
    senses: Uint8Array.from(senses),
  };
});

/** Whether the point is a cell's output pin. The arcs into such a point lie inside the cell. */
export function isCellOutput(circuit: Circuit, point: number): boolean {
  const site = siteOfPoint(arcsOf(circuit), point);
  const { cells, inputPins } = siteOwnersOf(circuit);
  return site !== NO_SITE && cells[site] !== NO_CELL && inputPins[site] === NO_PIN;
}

export interface PathPoint {
  readonly point: number;
  /** Which of the path's nets it carries: 0 for the start, else the output of the gate of `pins[step - 1]`. */
  readonly step: number;
}

/** From the source to the endpoint. Paths that differ only inside cells have the same points. */
export function pointsOfPath(circuit: Circuit, path: Path): PathPoint[] {
  const arcs = arcsOf(circuit);
  const { parents, ofPin, ofEndpoint } = sitesOf(circuit);
  const points = [{ point: path.start, step: 0 }];
  netsOf(circuit, path).forEach((_, step) => {
    const last = step < path.pins.length ? ofPin[path.pins[step]] : ofEndpoint[path.endpoint];
    if (last === NO_SITE) return;
    if (parents[last] !== NO_SITE) points.push({ point: pointOfSite(arcs, parents[last]), step });
    points.push({ point: pointOfSite(arcs, last), step });
  });
  return [...points, { point: pointOfEndpoint(arcs, path.endpoint), step: path.pins.length }];
}
