/** What an SDC file says, in the design's numbers, nanoseconds and picofarads. */
import type { ByDirection, TableArc } from '../design/cell-timing';

export const NO_CLOCK = -1;
/** As a set of directions, in which bit 0 is falling and bit 1 rising. */
export const EITHER_DIRECTION = 3;

export interface Clock {
  readonly name: string;
  readonly period: number;
  /** Where it is defined; none for a virtual clock. */
  nodes: readonly number[];
  /** Later clocks have replaced this one on all its sources. */
  isReplaced: boolean;
  slew: number;
  uncertainty: number;
}

export interface PortDelay {
  /** Or `NO_CLOCK`. */
  readonly clock: number;
  readonly isClockFall: boolean;
  readonly direction: number;
  readonly delay: number;
}

/** What drives an input from outside: a given slew, or the arcs of a cell with that slew at its own input. */
export interface Drive {
  readonly slews: ByDirection<number>;
  readonly arcs?: readonly TableArc[];
}

export type ObjectKind = 'clock' | 'port' | 'cell' | 'pin' | 'net';

export interface DesignObject {
  readonly kind: ObjectKind;
  readonly index: number;
}

export interface RuleStage {
  readonly objects: readonly DesignObject[];
  readonly directions: number;
}

export interface PathRule {
  /** Infinity for a false path. */
  readonly cycles: number;
  readonly from: RuleStage | null;
  readonly through: readonly RuleStage[];
  readonly to: RuleStage | null;
  /** Of the data at the endpoint. */
  readonly endDirections: number;
}

export class Constraints {
  readonly clocks: Clock[] = [];
  /** Indexed by port, as are the next two. */
  readonly inputDelays = new Map<number, PortDelay[]>();
  readonly outputDelays = new Map<number, PortDelay[]>();
  readonly drives = new Map<number, Drive>();
  /** Keyed by object and kind of load, since a port's pin load, its wire load and its net's load add up. */
  readonly loads = new Map<string, { readonly node: number; readonly load: number }>();
  /** Case analysis by node, and by input pin. */
  readonly nodeValues = new Map<number, number>();
  readonly pinValues = new Map<number, number>();
  /**
   * In each entry, paths between clocks of different groups are false. A lone group is set against all other clocks.
   */
  readonly clockGroups: number[][][] = [];
  readonly rules: PathRule[] = [];
}
