/**
 * A region is a run of the fault list, with the logic that its tests can involve. Most designs are one region. In a
 * larger one, a thread builds and simulates one region at a time, so the cost grows with the design and not with its
 * square.
 */
import type { Circuit } from '../../circuit/circuit';
import { pairConstraints, secondVectorFeeds, UNKNOWN } from '../../scan/feeds';
import { observedEndpoints, type ScanSetup } from '../../scan/setup';
import { fanoutOf, type Fanout } from './fanout';
import { collapsedFaultsOf, type CollapsedFaults } from './fault-list';
import { faultGraphOf, Operation, type FaultGraph } from './graph';
import { FAULTS_PER_REGION } from './tuning';

export interface Frame {
  /** Nodes, ascending, as are `gates`. */
  readonly sources: Int32Array;
  readonly gates: Int32Array;
  /** Edges that are 1 in every valid test. */
  readonly constraints: readonly number[];
}

export interface Region {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  readonly graph: FaultGraph;
  readonly faults: CollapsedFaults;
  readonly fanout: Fanout;
  /**
   * For each source, the edge whose v1 value it takes in v2, or `FREE` or `UNKNOWN`. The last entry is the constant X.
   */
  readonly launches: Int32Array;
  /** The nodes whose values matter under v1, and under v2. */
  readonly first: Frame;
  readonly second: Frame;
  /** 1 for each node that can be X under v2. */
  readonly mayBeUnknown: Uint8Array;
}

function unknownNodes(
  graph: FaultGraph,
  { sources, gates }: Frame,
  isUnknown: (source: number) => boolean,
): Uint8Array {
  const { size, operands } = graph;
  const marks = new Uint8Array(size);
  for (const node of sources) marks[node] = Number(isUnknown(operands[2 * node]));
  if (!marks.includes(1)) return marks;
  for (const node of gates) marks[node] = marks[operands[2 * node] >> 1] | marks[operands[2 * node + 1] >> 1];
  return marks;
}

/** Marks the fan-in cones of the marked nodes and the constraints, and returns them as a time frame. */
function closeFrame(
  { size, operations, operands }: FaultGraph,
  marks: Uint8Array,
  constraints: number[],
): Frame {
  for (const edge of constraints) marks[edge >> 1] = 1;
  let sourceCount = 0;
  let gateCount = 0;
  for (let node = size - 1; node > 0; node--) {
    if (marks[node] === 0) continue;
    if (operations[node] === Operation.Source) sourceCount++;
    else {
      marks[operands[2 * node] >> 1] = marks[operands[2 * node + 1] >> 1] = 1;
      gateCount++;
    }
  }
  const sources = new Int32Array(sourceCount);
  const gates = new Int32Array(gateCount);
  for (let node = size - 1; node > 0; node--) {
    if (marks[node] === 0) continue;
    if (operations[node] === Operation.Source) sources[--sourceCount] = node;
    else gates[--gateCount] = node;
  }
  return { sources, gates, constraints };
}

/** The faults from `from` up to, but without, `to`. */
export function regionOf(circuit: Circuit, setup: ScanSetup, from: number, to: number): Region {
  const graph = faultGraphOf(circuit);
  const faults = collapsedFaultsOf(circuit);
  const fanout = fanoutOf(circuit, observedEndpoints(circuit, setup));
  const { start, places } = fanout;
  const inFirst = new Uint8Array(graph.size);
  const end = Math.min(to, faults.stems.length);
  for (let fault = from; fault < end; fault++) inFirst[faults.stems[fault]] = 1;
  const inSecond = inFirst.slice();
  for (let node = 0; node < graph.size; node++) {
    if (inSecond[node] === 1)
      for (let at = start[node]; at < start[node + 1]; at++) inSecond[places[at] >> 1] = 1;
  }
  const constraintsUnder = (vector: number): number[] =>
    pairConstraints(circuit, setup)
      .filter((constraint) => constraint.vector === vector)
      .map(({ net, value }) => graph.netEdges[net] ^ value ^ 1);
  const second = closeFrame(graph, inSecond, constraintsUnder(2));
  const launches = Int32Array.from([...secondVectorFeeds(circuit, setup), UNKNOWN], (feed) =>
    feed < 0 ? feed : graph.netEdges[feed >> 1] ^ (feed & 1),
  );
  for (const node of second.sources) {
    const edge = launches[graph.operands[2 * node]];
    if (edge >= 0) inFirst[edge >> 1] = 1;
  }
  const first = closeFrame(graph, inFirst, constraintsUnder(1));
  const isUnknown = (source: number): boolean => launches[source] === UNKNOWN;
  const underFirst = unknownNodes(graph, first, isUnknown);
  const mayBeUnknown = unknownNodes(graph, second, (source) =>
    launches[source] < 0 ? isUnknown(source) : underFirst[launches[source] >> 1] === 1,
  );
  return { circuit, setup, graph, faults, fanout, launches, first, second, mayBeUnknown };
}

export function regionNumberOf(fault: number): number {
  return Math.floor(fault / FAULTS_PER_REGION);
}

/** Gives the engine for a fault's region. It keeps the latest, since a thread meets the faults in rising order. */
export function perRegion<Engine>(
  { circuit, setup }: Pick<Region, 'circuit' | 'setup'>,
  create: (region: Region) => Engine,
): (fault: number) => Engine {
  let latest: { readonly number: number; readonly engine: Engine } | undefined;
  return (fault) => {
    const number = regionNumberOf(fault);
    const from = number * FAULTS_PER_REGION;
    if (latest?.number !== number)
      latest = { number, engine: create(regionOf(circuit, setup, from, from + FAULTS_PER_REGION)) };
    return latest.engine;
  };
}

/** A range of a fault list that lies within one region, and the index at which that region's faults end. */
export interface Slice {
  readonly from: number;
  readonly to: number;
  readonly regionEnd: number;
}

/** Cuts sorted faults into equal slices. `countOf` maps a region's fault count to its number of slices. */
export function slicesOf(faults: Int32Array, countOf: (faults: number) => number): Slice[] {
  const slices: Slice[] = [];
  for (let start = 0, regionEnd = 0; start < faults.length; start = regionEnd) {
    while (regionEnd < faults.length && regionNumberOf(faults[regionEnd]) === regionNumberOf(faults[start]))
      regionEnd++;
    const size = Math.ceil((regionEnd - start) / countOf(regionEnd - start));
    for (let from = start; from < regionEnd; from += size)
      slices.push({ from, to: Math.min(from + size, regionEnd), regionEnd });
  }
  return slices;
}

/** The faults of each slice; by default one slice for each region. */
export function sliced(faults: Int32Array, countOf: (faults: number) => number = () => 1): Int32Array[] {
  return slicesOf(faults, countOf).map(({ from, to }) => faults.slice(from, to));
}
