import type { ObservabilityResult } from '../../src-core/analysis/observability/result';
import type { CellExplanation, FaultExplanation } from '../../src-core/analysis/paths/result';
import type { TestPair } from '../../src-core/faults/test-pair';
import type { CellRoute } from '../../src-core/timing/pin-rows';

export interface SiteOverlay {
  /** `instance/pin`, or a port. */
  readonly pin: string;
  readonly direction: 'rise' | 'fall';
  /** Its values go on every wire. */
  readonly pair: TestPair | null;
}

/** A `FaultExplanation` fits as it is; a bare `{ path }` only lights the route. */
export interface PathOverlay extends Partial<
  Pick<FaultExplanation, 'endpoint' | 'values' | 'blocking' | 'conflicts' | 'cure'>
> {
  /** What blocks it, at the pins of the cells that are drawn as boxes. */
  readonly cells?: CellExplanation | CellRoute;
  /** Nets from the start on, as `--path` takes them. */
  readonly path: readonly string[];
  /** Outputs first, then flip-flops. It settles an `endpoint` that names both an output and a flip-flop. */
  readonly endpointIndex?: number;
  /** A transition fault. `path` then starts at its net, and may end there. */
  readonly site?: SiteOverlay;
}

/** One clock cycle, as bit strings in declaration order. The schematic works out the gates' values. */
export interface CycleOverlay {
  /** The legend's heading, such as "Cycle 3 (launch)". */
  readonly title: string;
  readonly inputs: string;
  readonly state: string;
}

/** What a view wants painted on the schematic. Layers combine, and each brings its own legend. */
export interface Overlay {
  /** Colours the flip-flops, and marks the estimates. */
  readonly observability?: Pick<ObservabilityResult, 'method' | 'flipFlops'>;
  /** The flip-flops chosen for enhancement. Those that the set-up has as enhanced are always marked. */
  readonly selected?: readonly string[];
  /** In place of those that the design as built has enhanced. */
  readonly enhanced?: readonly string[];
  /** Shows these chains, each from scan-in to scan-out, in place of the set-up's own. */
  readonly chains?: readonly (readonly string[])[];
  /** Lights a path, and brings it into view with its side inputs. */
  readonly path?: PathOverlay;
  /** Puts a 0 or 1 on every wire. With `path`, it takes the place of the path's own values. */
  readonly cycle?: CycleOverlay;
}
