import type { SiteDescription } from '../../circuit/site-names';
import type { LaunchConflict } from '../../faults/links';
import type { ShownValue, TestPair } from '../../faults/test-pair';
import type { Launch } from '../../scan/settings';

/**
 * - `launch`: a pair exists, but the launch (or holding the inputs) cannot apply it.
 * - `masked`: its effect reaches only outputs that are not strobed.
 * - `unknown`: it could be tested if black boxes and non-scan flip-flops could be set and seen.
 * - `redundant`: no two vectors at all test it.
 */
export const FAULT_CLASSES = ['testable', 'launch', 'masked', 'unknown', 'redundant', 'undecided'] as const;
export type FaultClass = (typeof FAULT_CLASSES)[number];

export interface PinFault extends SiteDescription {
  /** Slow to rise, or slow to fall. */
  readonly direction: 'rise' | 'fall';
  readonly class: FaultClass;
}

export interface PinFaultList {
  /** From the sources towards the endpoints. */
  readonly faults: readonly PinFault[];
  /** How many faults pass the filters, listed or not. */
  readonly matching: number;
  /** Counts by class, of the faults that pass all filters except the class filter. */
  readonly counts: Readonly<Record<FaultClass, number>>;
  readonly partial: boolean;
}

export interface NetValue {
  readonly net: string;
  readonly v1: ShownValue;
  readonly v2: ShownValue;
  /** The value under v2 with the fault. On a net with fan-out, it may hold only on the route's branch. */
  readonly faulty: ShownValue;
}

export interface PinExplanation extends PinFault {
  /** The class and its cause, in a sentence or two. */
  readonly reason: string;
  /** For `testable` a test; for `launch` a pair that would test the fault once `cure` is enhanced. */
  readonly pair: TestPair | null;
  /** Under that pair: the nets that carry the late value, from the pin's own to the endpoint's. */
  readonly route: readonly string[];
  /** The same route, as the user's own pins and ports. */
  readonly pins: readonly string[];
  readonly endpoint: string | null;
  /** Outputs first, then flip-flops. */
  readonly endpointIndex: number | null;
  /** Under that pair: the route's nets, and the logic that feeds them. */
  readonly values: readonly NetValue[];
  /** For `launch`: a minimal set of launch links that conflict with the test. */
  readonly conflicts: readonly LaunchConflict[];
  /** For `launch`: enhancing all of these makes the fault testable; a minimal set. Empty where no enhancement helps. */
  readonly cure: readonly string[];
  /** For `launch`: the flip-flops that would each cure it alone. */
  readonly singleCures: readonly string[];
  /** Under `both`: the launch that the pair, the conflicts and the cure are for. */
  readonly launch?: Launch;
}
