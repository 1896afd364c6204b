import type { Proposal } from '../../scan/proposal';
import type { FaultExplanation } from '../paths/result';
import type { PlanOption } from '../plan/result';

/** A proposal as one more option of the plan, against the design as built. */
export interface PricedProposal extends PlanOption {
  /** Without what the design has already. */
  readonly changes: Proposal;
  readonly faults: string;
  readonly testableBefore: string;
  /** A limit was reached: the counts are then lower bounds. */
  readonly partial: boolean;
}

/** Where the launch takes a flip-flop's second value from, under one test's first vector. */
export interface LaunchSource {
  readonly kind: 'predecessor' | 'scan-in' | 'data' | 'extra stage';
  /** A flip-flop, a port or a net. */
  readonly name: string;
  /** Each 0, 1 or X. */
  readonly holds: string;
  readonly gives: string;
  readonly inverts: boolean;
}

/** A fault that the design as built cannot test and the proposal can, with one launch link that makes the difference. */
export interface CuredFault extends Pick<
  FaultExplanation,
  'path' | 'endpoint' | 'rising' | 'blocking' | 'conflicts'
> {
  /** The site of a transition fault, whose propagation path is then `path`. Null for a path fault. */
  readonly pin: string | null;
  readonly endpointIndex: number;
  readonly endsAtPort: boolean;
  readonly flipFlop: string;
  /** Its value under the test's first vector. */
  readonly first: string;
  readonly built: LaunchSource;
  readonly cured: LaunchSource;
  /** The first gate of `path` that the flip-flop reaches; null where it drives the endpoint itself. */
  readonly gate: {
    readonly name: string;
    /** Such as `NAND`; for a cell of several gates, its name in the library. */
    readonly kind: string;
    /** The flip-flop drives one of its pins. */
    readonly isDirect: boolean;
    /** The net that brings the late value; null where that comes by way of the flip-flop, or starts here. */
    readonly lateNet: string | null;
    readonly gatesAfter: number;
  } | null;
}
