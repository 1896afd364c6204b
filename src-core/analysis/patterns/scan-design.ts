/** The scan hardware that a set-up stands for: what the written netlist, the STIL and the testbench share. */
import type { Circuit } from '../../circuit/circuit';
import { rulesOf } from '../../scan/launches';
import { fullyEnhanced, nonScanMask, shiftLinks, type ScanSetup } from '../../scan/setup';

export interface Stage {
  readonly flipFlop: number;
  /** The extra stage of an enhanced flip-flop, which holds its v2 bit. */
  readonly isExtra: boolean;
  /** The link into this stage inverts. */
  readonly inverted: boolean;
}

export interface ScanDesign {
  /** Each from scan-in to scan-out. */
  readonly chains: readonly (readonly Stage[])[];
  /** For each chain, whether there is an inverter after its scan-in port, and one before its scan-out port. */
  readonly invertedPorts: readonly { readonly scanIn: boolean; readonly scanOut: boolean }[];
  /** The flip-flops outside the chains. */
  readonly nonScan: readonly number[];
  /** By flip-flop. */
  readonly enhanced: Uint8Array;
  /** It has a control that makes the enhanced flip-flops launch from their extra stages. */
  readonly hasLaunchControl: boolean;
  /** It has a control that closes each chain into a ring. */
  readonly hasRingControl: boolean;
}

export function scanDesignOf(circuit: Circuit, setup: ScanSetup): ScanDesign {
  const { takes } = rulesOf(setup);
  const { enhanced } = takes === 'any' ? fullyEnhanced(setup) : setup;
  const { inverted } = shiftLinks(circuit, setup);
  const stagesOf = (flipFlop: number): Stage[] => {
    const first = { flipFlop, isExtra: enhanced[flipFlop] === 1, inverted: inverted[flipFlop] === 1 };
    return first.isExtra ? [first, { flipFlop, isExtra: false, inverted: false }] : [first];
  };
  return {
    chains: setup.chains.map((chain) => chain.flatMap(stagesOf)),
    invertedPorts: setup.chains.map((chain) => ({
      scanIn: circuit.flipFlops[chain[0]].isScanInInverted === true,
      scanOut: circuit.flipFlops[chain[chain.length - 1]].isScanOutInverted === true,
    })),
    nonScan: [...nonScanMask(setup)].flatMap((bit, flipFlop) => (bit === 1 ? [flipFlop] : [])),
    enhanced,
    hasLaunchControl: enhanced.includes(1),
    hasRingControl: setup.head === 'ring' && setup.chains.length > 0,
  };
}

export function longestChain({ chains }: ScanDesign): number {
  return chains.reduce((longest, chain) => Math.max(longest, chain.length), 0);
}
