/** The answers to "why this number?", for one flip-flop. */
import type { Waveform } from '../../../faults/net-values';
import type { ObservabilityMethod, RankedFlipFlop } from '../result';
import type { CellRoute } from '../../../timing/pin-rows';

export interface NamedEndpoint {
  /** Outputs first, then flip-flops. */
  readonly endpointIndex: number;
  readonly name: string;
  readonly kind: 'output' | 'flip-flop';
}

/** Its `observability` is P(y, e), the probability at this endpoint alone. */
export type EndpointShare = NamedEndpoint & Omit<RankedFlipFlop, 'name'>;

export interface ShareList {
  readonly method: ObservabilityMethod;
  /** The sum of the shares, divided by `endpoints`. */
  readonly flipFlop: RankedFlipFlop;
  readonly endpoints: number;
  /** Every endpoint that it has a path to, the largest share first. */
  readonly shares: readonly EndpointShare[];
  readonly partial: boolean;
}

export type NamedProduct = readonly { readonly name: string; readonly value: number }[];

/** The outcome for one prime, or for an ENF product that has no prime. */
export interface ProductFate {
  /** K*. Null for a path with no side input. */
  readonly product: NamedProduct | null;
  /** A prime of K* ∧ Z; null where the product did not get that far. */
  readonly prime: NamedProduct | null;
  /** The cubes of first vectors that it yields. Empty if it was dropped. */
  readonly tests: readonly NamedProduct[];
  readonly dropped: { readonly step: 1 | 2 | 3 | 4 | 6; readonly reason: string } | null;
}

export interface PathProducts {
  /** Nets from the start on, as `--path` takes them. */
  readonly path: readonly string[];
  /** The path in the user's own cells, when the gates come from decomposing them. */
  readonly cells?: CellRoute;
  /** The probability of all its products, listed or not. */
  readonly probability: number;
  /** The kept ones first. */
  readonly fates: readonly ProductFate[];
  /** It has products that are not listed. */
  readonly more: boolean;
}

export interface ProductList {
  /** The flip-flop's neighbours in the ring. */
  readonly before: string;
  readonly after: string;
  /** The most probable first. */
  readonly paths: readonly PathProducts[];
  /** There are paths that are not listed. */
  readonly more: boolean;
  /** The method gave up here, so the probabilities are lower bounds. */
  readonly partial: boolean;
}

export type ScanKind = 'plain' | 'enhanced';

export interface ShiftCell {
  readonly name: string;
  /** `previous`: the cell listed before it. `chain`: a flip-flop that is not listed there. `free`: it is enhanced. */
  readonly takesFrom: 'previous' | 'chain' | 'scan-in' | 'free';
  /** The link into it inverts. */
  readonly inverted: boolean;
  readonly v1: number;
  readonly v2: Readonly<Record<ScanKind, number>>;
  /** This flip-flop is among those to enhance. */
  readonly isCure: boolean;
}

export interface ShiftGate {
  /** Its output net. */
  readonly name: string;
  readonly kind: string;
  /** The side inputs on which the criterion puts a condition. */
  readonly sides: readonly {
    readonly name: string;
    readonly waveform: Readonly<Record<ScanKind, Waveform>>;
    /** Whether plain scan meets the condition. With the cure, all conditions are met. */
    readonly isMet: boolean;
  }[];
}

/** One first vector, shifted with and without the cure, and what each does to one path. */
export interface ShiftStory {
  readonly start: string;
  readonly endpoint: string;
  readonly rising: boolean;
  /** Why no first vector can test the fault with plain scan. */
  readonly reason: string;
  /** The stretches of chain that matter, each in shift order. */
  readonly cells: readonly ShiftCell[];
  readonly gates: readonly ShiftGate[];
}

export interface ShiftExplanation {
  /** Null if no path from the flip-flop was found that enhancing would make testable. */
  readonly story: ShiftStory | null;
  /** False where paths remain that were not looked at. */
  readonly sawAllPaths: boolean;
  readonly partial: boolean;
}
