import { z } from 'zod';
import type { Place } from '../analysis/schematic/sheet';
import type { ChainPorts, Circuit, ControlPorts } from '../circuit/circuit';
import { reported, type Finding, type ReportedFinding } from '../circuit/finding';
import { originOf } from '../circuit/origin';
import { flipFlopsByName } from '../circuit/structure';
import type { PortValue } from '../circuit/test-mode';
import { findingsOf } from '../scan/findings';
import { chainOrderOf, NO_CONTROL_PORTS, type CircuitInfo } from './info-job';
import { defineJob, type JobContext } from './job';

const MAX_PLACES = 3;

export interface PlacedFinding extends ReportedFinding {
  /** The first few of the flip-flops and nets at which the schematic can show it. */
  readonly places: Place[];
  readonly placeCount: number;
}

export interface StitchedChain extends ChainPorts {
  readonly flipFlops: string[];
  /** How many of its links invert. */
  readonly inversions: number;
}

export interface CheckResult extends ControlPorts, Pick<CircuitInfo, 'chainOrder'> {
  readonly findings: PlacedFinding[];
  readonly held: readonly PortValue[];
  readonly supplies: readonly PortValue[];
  readonly stitchedChains: StitchedChain[];
  readonly blackBoxes: readonly string[];
  /** The input and bidirectional ports, which a test mode may name. */
  readonly ports: string[];
}

/** Adds schematic locations to a finding. A black box is not drawn, so the nets that it drives stand for it. */
function placed(circuit: Circuit, finding: Finding): PlacedFinding {
  const { outputs, names, blackBoxes } = circuit;
  const named = new Set(finding.instances);
  const flipFlops = finding.instances.filter((name) => flipFlopsByName(circuit).has(name));
  const outputNets = outputs.filter(({ name }) => named.has(name)).map(({ net }) => net);
  const nets = finding.rule === 'black-box' ? (blackBoxes?.inputs ?? []) : outputNets;
  const places = [
    ...flipFlops.map((name): Place => ({ kind: 'flip-flop', name })),
    ...[...new Set(nets)].map((net): Place => ({ kind: 'net', name: names[net] })),
  ];
  return { ...reported(finding), places: places.slice(0, MAX_PLACES), placeCount: places.length };
}

function checkTestMode({ circuit, settings }: JobContext): CheckResult {
  const { flipFlops, chainPorts = [], constantPorts = { held: [], supplies: [] } } = circuit;
  return {
    findings: findingsOf(circuit, settings).map((finding) => placed(circuit, finding)),
    ...(circuit.controlPorts ?? NO_CONTROL_PORTS),
    ...constantPorts,
    chainOrder: chainOrderOf(circuit, settings),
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
