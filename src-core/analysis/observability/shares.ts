/** What both methods find before they average: each flip-flop's probability at each endpoint. */

/** A figure, or a sum of figures, that may be known only roughly. */
export interface Figure {
  readonly value: number;
  /** Null where the value is exact. */
  readonly interval: readonly [low: number, high: number] | null;
}

export interface Share extends Figure {
  readonly endpoint: number;
}

export interface Findings {
  /** For each flip-flop, the sum over the endpoints. */
  readonly totals: readonly Figure[];
  /** For the flip-flop in focus, if there is one. An endpoint that is left out has exactly 0. */
  readonly shares: readonly Share[];
  /** The endpoints at which some figure is not exact. */
  readonly inexactEndpoints: number;
  /** The pairs drawn for the estimates, if any. */
  readonly samples: number;
  readonly partial: boolean;
}
