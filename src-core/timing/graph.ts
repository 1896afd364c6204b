/**
 * The timing graph: plain data, so that it crosses to pool threads as it is. Its points, in topological order, are the
 * circuit's sources, then its sites, then its endpoints. A source is a flip-flop's stored bit or an input's external
 * driver, and its point has the number of its net. An event is a point with a direction, `2 * point + direction`.
 */
import { NO_SITE } from '../circuit/sites';

/** A direction is the value under v2. */
export const [FALL, RISE] = [0, 1];
export const DIRECTIONS = [FALL, RISE];
/** The delay or arrival where no transition arrives. As −Infinity, it survives addition and loses every maximum. */
export const NEVER = -Infinity;
export const NO_ARC = -1;

export type TimeUnit = 'ns' | 'cells';

/** The points and arcs, which the circuit alone settles. */
export interface TimingArcs {
  readonly sourceCount: number;
  readonly siteCount: number;
  readonly pointCount: number;
  /** The arcs into a point are `arcStart[point]` up to, but without, `arcStart[point + 1]`. No two join the same points. */
  readonly arcStart: Int32Array;
  /** For each arc, the point that it leaves. */
  readonly arcFrom: Int32Array;
  /** For each arc, bit 0 if some route through its gates keeps the direction, and bit 1 if some route inverts it. */
  readonly senses: Uint8Array;
}

/** A rule about the paths that pass one event of each stage, in that order. */
export interface PathException {
  /** Each stage is a sorted array of events. */
  readonly stages: readonly Int32Array[];
  /** False for a rule that restores single-cycle timing. */
  readonly excludes: boolean;
}

export interface TimingGraph extends TimingArcs {
  readonly unit: TimeUnit;
  /** By `delayIndex`; `NEVER` where `senses` allows no such pair of directions, or constants disable the arc. Clock-to-output is a source's arc. */
  readonly delays: Float64Array;
  /** For each event of a source, its launch time: the input delay of a port, or else 0. */
  readonly launch: Float64Array;
  /** By `2 * endpoint + direction`: the period, less the set-up time or the output's delay. */
  readonly required: Float64Array;
  /** The shortest, where there are several clocks. */
  readonly period: number;
  readonly longestPeriod: number;
  /** No clock was given, so the period is the shortest that leaves no negative slack. */
  readonly isPeriodAssumed: boolean;
  /** False paths, multicycle paths and clock groups. The first that fits a path decides. */
  readonly exceptions: readonly PathException[];
}

export function eventOf(point: number, direction: number): number {
  return 2 * point + direction;
}

export function delayIndex(arc: number, from: number, to: number): number {
  return 4 * arc + 2 * from + to;
}

export function pointOfSite({ sourceCount }: TimingArcs, site: number): number {
  return sourceCount + site;
}

/** `NO_SITE` for a source or an endpoint. */
export function siteOfPoint({ sourceCount, siteCount }: TimingArcs, point: number): number {
  return point >= sourceCount && point < sourceCount + siteCount ? point - sourceCount : NO_SITE;
}

export function pointOfEndpoint({ sourceCount, siteCount }: TimingArcs, endpoint: number): number {
  return sourceCount + siteCount + endpoint;
}

export function arcBetween({ arcStart, arcFrom }: TimingArcs, from: number, to: number): number {
  for (let arc = arcStart[to]; arc < arcStart[to + 1]; arc++) if (arcFrom[arc] === from) return arc;
  return NO_ARC;
}
