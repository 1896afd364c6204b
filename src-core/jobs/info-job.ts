import { z } from 'zod';
import { gateCount, type Circuit, type ControlPorts } from '../circuit/circuit';
import { flipFlopLabels } from '../circuit/flip-flop-labels';
import { depths } from '../circuit/longest-paths';
import { isMapped } from '../circuit/origin';
import { pathCount } from '../circuit/path-counts';
import { siteModules } from '../circuit/site-modules';
import type { Settings } from '../scan/settings';
import { enhancedAsBuilt, enhancedNames, flipFlopNames, isOrderAssumed, resolveChains } from '../scan/setup';
import { defineJob, type FileDigest, type JobContext } from './job';

export interface CircuitInfo {
  readonly name: string;
  readonly inputs: string[];
  readonly outputs: string[];
  readonly flipFlops: string[];
  readonly chains: string[][];
  /** In no given or stitched chain. Where they are taken as scanned, they are the last of `chains`. */
  readonly unchained: string[];
  /** By the settings, or by the netlist's own extra stages. */
  readonly enhanced: string[];
  readonly chainOrder: 'given' | 'stitched' | 'assumed';
  readonly controlPorts: ControlPorts;
  /** Its flip-flops are cells of a library, so that it can be handed back with its scan. */
  readonly isMapped: boolean;
  readonly gates: number;
  /** The most gates between a source and an endpoint. */
  readonly depth: number;
  readonly paths: string;
  readonly files: readonly FileDigest[];
  readonly warnings: readonly string[];
}

export const NO_CONTROL_PORTS: ControlPorts = { clocks: [], resets: [], scanEnables: [], scanIns: [] };

export function chainOrderOf(circuit: Circuit, settings: Settings): CircuitInfo['chainOrder'] {
  if (isOrderAssumed(circuit, settings)) return 'assumed';
  return settings.chains === null && circuit.stitchedChains.length > 0 ? 'stitched' : 'given';
}

export function describeCircuit({ circuit, setup, settings, design, warnings }: JobContext): CircuitInfo {
  const depth = depths(circuit);
  const ends = [...circuit.outputs.map(({ net }) => net), ...circuit.flipFlops.map(({ data }) => data)];
  return {
    name: circuit.name,
    inputs: circuit.names.slice(0, circuit.inputCount),
    outputs: circuit.outputs.map(({ name }) => name),
    flipFlops: circuit.flipFlops.map(({ name }) => name),
    chains: setup.chains.map((chain) => flipFlopNames(circuit, chain)),
    unchained: flipFlopNames(circuit, resolveChains(circuit, settings).outside),
    enhanced: enhancedNames(circuit, setup),
    chainOrder: chainOrderOf(circuit, settings),
    controlPorts: circuit.controlPorts ?? NO_CONTROL_PORTS,
    isMapped: isMapped(circuit),
    gates: gateCount(circuit),
    depth: ends.reduce((deepest, net) => Math.max(deepest, depth[net]), 0),
    paths: String(pathCount(circuit)),
    files: design.digests,
    warnings,
  };
}

export const modules = defineJob({
  options: z.strictObject({}),
  usesScan: false,
  run: ({ circuit }) => ({ names: siteModules(circuit).names }),
});

export const labels = defineJob({
  options: z.strictObject({}),
  usesScan: false,
  run: ({ circuit }) => ({
    flipFlops: flipFlopLabels(circuit),
    enhancedAsBuilt: {
      byShift: flipFlopNames(circuit, enhancedAsBuilt(circuit, { launch: 'los' })),
      byCapture: flipFlopNames(circuit, enhancedAsBuilt(circuit, { launch: 'loc' })),
    },
  }),
});

export const info = defineJob({ options: z.strictObject({}), run: describeCircuit });
