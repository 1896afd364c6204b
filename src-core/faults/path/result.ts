import type { CellRoute } from '../../timing/pin-rows';
import type { FaultCounts } from '../fault-counts';
import type { Detected } from '../model';

export interface PathBreakdown {
  readonly model: 'path';
  /** Inputs, then flip-flops, in declaration order. */
  readonly byStart: readonly (FaultCounts & {
    readonly name: string;
    readonly kind: 'input' | 'flip-flop';
  })[];
  /** Outputs, then flip-flops, in declaration order. */
  readonly byEndpoint: readonly (FaultCounts & {
    readonly name: string;
    readonly kind: 'output' | 'flip-flop';
  })[];
  /** Shortest first; only lengths that some path has. */
  readonly byLength: readonly (FaultCounts & { readonly gates: number })[];
}

export interface PathDetection extends Detected {
  /** Nets from the start on, as `--path` takes them. */
  readonly path: readonly string[];
  readonly endpoint: string;
  /** Outputs first, then flip-flops. */
  readonly endpointIndex: number;
  /** The direction at the start. */
  readonly start: 'rise' | 'fall';
  /** The path in the user's own cells, when the gates come from decomposing them. */
  readonly cells?: CellRoute;
}
