import type { FaultCounts } from '../fault-counts';
import type { Detected } from '../model';

export interface TransitionBreakdown {
  readonly model: 'transition';
  /** The top module first. A block's counts leave out the blocks inside it. */
  readonly byModule: readonly (FaultCounts & { readonly name: string })[];
  /** The netlist is flat, so some cells were put in a block by their nets or their neighbours. */
  readonly modulesInferred: boolean;
}

export interface TransitionDetection extends Detected {
  /** `instance/pin`, or a port. */
  readonly pin: string;
  readonly net: string;
  /** Slow to rise, or slow to fall. */
  readonly direction: 'rise' | 'fall';
}
