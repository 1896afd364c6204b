import { z } from 'zod';
import type { ChainPorts, ControlPorts } from '../circuit/circuit';
import { reported, type ReportedFinding } from '../circuit/finding';
import { originOf } from '../circuit/origin';
import type { PortValue } from '../circuit/test-mode';
import { findingsOf } from '../scan/findings';
import { describeCircuit, type CircuitInfo } from './info-job';
import { defineJob, type JobContext } from './job';

export interface StitchedChain extends ChainPorts {
  readonly flipFlops: string[];
  /** How many of its links invert. */
  readonly inversions: number;
}

export interface CheckResult extends ControlPorts, Pick<CircuitInfo, 'chainOrder'> {
  readonly findings: ReportedFinding[];
  readonly held: readonly PortValue[];
  readonly supplies: readonly PortValue[];
  readonly stitchedChains: StitchedChain[];
  readonly blackBoxes: readonly string[];
  /** Those that a test mode may name. */
  readonly ports: string[];
}

function checkTestMode(context: JobContext): CheckResult {
  const { circuit } = context;
  const { flipFlops, chainPorts = [], constantPorts = { held: [], supplies: [] } } = circuit;
  const { controlPorts, chainOrder } = describeCircuit(context);
  return {
    findings: findingsOf(circuit, context.settings).map(reported),
    ...controlPorts,
    ...constantPorts,
    chainOrder,
    stitchedChains: circuit.stitchedChains.map((chain, index) => ({
      ...chainPorts[index],
      flipFlops: chain.map((member) => flipFlops[member].name),
      inversions: chain.filter((member) => flipFlops[member].shiftInverted).length,
    })),
    blackBoxes: circuit.blackBoxes?.names ?? [],
    ports: originOf(circuit).design.ports.flatMap(({ name, direction }) =>
      direction === 'output' ? [] : name,
    ),
  };
}

export const check = defineJob({ options: z.strictObject({}), usesScan: false, run: checkTestMode });
