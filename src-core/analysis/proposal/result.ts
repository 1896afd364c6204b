import type { Proposal } from '../../scan/proposal';

/** What a proposal buys and what it costs, against the design as built. */
export interface PricedProposal {
  /** Without what the design has already. */
  readonly changes: Proposal;
  readonly faults: string;
  readonly testableBefore: string;
  readonly testable: string;
  /** The links between chain neighbours that are new. */
  readonly newLinks: number;
  /** A limit was reached: the counts are then lower bounds. */
  readonly partial: boolean;
}
