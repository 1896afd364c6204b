/** Puts delays and constraints on a circuit's arcs. */
import { endpointCount, type Circuit } from '../circuit/circuit';
import { perCircuit } from '../circuit/derived';
import { arcsOf, isCellOutput } from './arcs';
import { delayIndex, FALL, NEVER, RISE, type TimeUnit, type TimingGraph } from './graph';
import { endpointTimings } from './static-timing';

/** It is asked only about pairs of directions that the arc's gates allow. */
export type ArcDelay = (fromEvent: number, toEvent: number) => number;

export interface TimingParts extends Partial<Pick<TimingGraph, 'launch' | 'exceptions'>> {
  readonly unit: TimeUnit;
  readonly delayOf: ArcDelay;
  /** By `2 * endpoint + direction`: how long before the period's end the data must be there. */
  readonly margins?: Float64Array;
  readonly period?: number;
  readonly longestPeriod?: number;
}

function delaysOf(circuit: Circuit, delayOf: ArcDelay): Float64Array {
  const { pointCount, arcStart, arcFrom, senses } = arcsOf(circuit);
  const delays = new Float64Array(4 * arcFrom.length).fill(NEVER);
  for (let point = 0; point < pointCount; point++) {
    for (let arc = arcStart[point]; arc < arcStart[point + 1]; arc++) {
      for (let from = FALL; from <= RISE; from++) {
        for (let to = FALL; to <= RISE; to++) {
          if (senses[arc] & (1 << (from ^ to)))
            delays[delayIndex(arc, from, to)] = delayOf(2 * arcFrom[arc] + from, 2 * point + to);
        }
      }
    }
  }
  return delays;
}

export function buildGraph(circuit: Circuit, parts: TimingParts): TimingGraph {
  const arcs = arcsOf(circuit);
  const margins = parts.margins ?? new Float64Array(2 * endpointCount(circuit));
  const delays = delaysOf(circuit, parts.delayOf);
  const withPeriod = (period: number): TimingGraph => ({
    ...arcs,
    unit: parts.unit,
    delays,
    launch: parts.launch ?? new Float64Array(2 * arcs.sourceCount),
    required: margins.map((margin) => period - margin),
    period,
    longestPeriod: parts.longestPeriod ?? period,
    isPeriodAssumed: parts.period === undefined,
    exceptions: parts.exceptions ?? [],
  });
  return withPeriod(
    parts.period ?? endpointTimings(withPeriod(0)).reduce((most, { slack }) => Math.max(most, -slack), 0),
  );
}

/** 1 for each cell, and 0 for a flip-flop. */
export function unitDelays(circuit: Circuit): ArcDelay {
  const { sourceCount } = arcsOf(circuit);
  return (from, to) => (from >> 1 >= sourceCount && isCellOutput(circuit, to >> 1) ? 1 : 0);
}

export const unitTiming = perCircuit((circuit: Circuit): TimingGraph =>
  buildGraph(circuit, { unit: 'cells', delayOf: unitDelays(circuit) }),
);
