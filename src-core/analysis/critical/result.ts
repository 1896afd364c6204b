import type { CriticalProof } from '../../faults/critical/list-proof';
import type { CriticalVerdict } from '../../faults/critical/result';
import type { Launch } from '../../scan/settings';
import type { TimeUnit } from '../../timing/graph';
import type { CellRoute } from '../../timing/pin-rows';

export interface CriticalPath {
  /** Nets from the start on, as `--path` takes them: one route through the cells, with that verdict. */
  readonly path: readonly string[];
  /** For a netlist of cells: the rows of a timing report, each a pin, a space and its direction. */
  readonly pins?: readonly string[];
  readonly start: 'rise' | 'fall';
  /** Its arrival at the endpoint. */
  readonly delay: number;
  readonly slack: number;
  readonly verdict: CriticalVerdict;
}

export interface CriticalEndpoint {
  readonly name: string;
  readonly kind: 'output' | 'flip-flop';
  /** The latest static arrival, testable or not. Where no path ends it is 0, and the slack is null. */
  readonly arrival: number;
  readonly slack: number | null;
  /** No slower testable fault is left out. */
  readonly proved: boolean;
  /** No testable fault is slower; null where there is none. */
  readonly bound: number | null;
  /** Slowest first. */
  readonly faults: readonly CriticalPath[];
}

export interface Clocked {
  readonly unit: TimeUnit;
  /** The shortest, where there are several clocks. */
  readonly period: number;
  readonly longestPeriod: number;
  /** No clock was given, so the period is the shortest that leaves no negative slack. */
  readonly isPeriodAssumed: boolean;
  readonly critical: CriticalProof;
  readonly partial: boolean;
}

export interface CriticalResult extends Clocked {
  /** Outputs, then flip-flops. */
  readonly endpoints: readonly CriticalEndpoint[];
}

/**
 * Whether a fault, or an endpoint's slowest testable path, is tested as built, only after the change, or in neither.
 */
export type Fate = 'tested' | 'cured' | 'lost' | 'undecided';

export interface EndpointSlack {
  /** Outputs first, then flip-flops. */
  readonly endpoint: number;
  readonly name: string;
  /** The latest static arrival, and a time after which no testable path arrives. */
  readonly arrival: number;
  readonly bound: number;
  /** Of the slowest listed fault. */
  readonly delay: number;
  readonly slack: number;
  readonly proved: boolean;
  /** The delay of the slowest path that is tested as built, and once changed; null where no listed one is. */
  readonly before: number | null;
  readonly after: number | null;
  readonly fate: Fate;
  /** As built, a slowest listed fault is untestable, but an equally slow path is testable. */
  readonly isTied: boolean;
}

export interface SlackList extends Clocked {
  /** The endpoints that have a testable path, least slack first. */
  readonly endpoints: readonly EndpointSlack[];
  /** The number of listed faults. */
  readonly faults: number;
}

/** The slowest paths that one set-up can test. */
export interface Reach {
  /** The delay of the slowest listed path that it tests, or of one as slow as its endpoint's slowest. */
  readonly slowest: number | null;
  /** The same among all paths. Without `proved` a slower one may have a test too. */
  readonly slowestOfAll: number | null;
  readonly proved: boolean;
  /** The number of endpoints at which it tests the slowest testable delay. */
  readonly atSlowest: number;
  readonly faults: number;
  readonly partial: boolean;
}

export interface Closeness extends SlackList {
  /** The latest static arrival, over false paths too. */
  readonly staticBound: number;
  /** The design's own launch comes first. */
  readonly launches: readonly (Reach & { readonly launch: Launch })[];
  readonly selection: Reach;
}

export interface FatedPath {
  readonly endpointIndex: number;
  readonly endpoint: string;
  readonly cells: CellRoute;
  /** `path`, `rising` and `events` identify the fault to `explain`. The route is a tested or cured one, if any is. */
  readonly path: readonly string[];
  readonly rising: boolean;
  readonly events: readonly number[] | null;
  readonly delay: number;
  readonly slack: number;
  readonly fate: Fate;
}
