/** A design's clocks, chains and constants under a test mode, before pruning. Nets are those of the `WholeCircuit`. */
import { Kind, type GatedScanEnable, type Output } from '../circuit';
import { LAUNCH_PORT } from '../scan-cells/added-cells';
import type { TestMode } from '../test-mode';
import { clockPorts, clockSignals, resetPorts } from './clocks';
import { gatedEnablesOf } from './gated-enables';
import { inverted, merged, resolveMode, type ModePorts, type NetValues } from './mode-ports';
import type { Netlist } from './netlist';
import { propagate, type Propagated } from './propagate';
import { markCone } from './prune';
import { traceChains, type Stitching } from './scan-chains';
import { findScanEnables, type ScanEnables } from './scan-enables';
import { scanOverridesOf, type ScanOverride } from './scan-overrides';
import { rootOf, traceSignals, type Signal } from './signals';
import { findSupplies } from './supplies';
import type { WholeCircuit, WholeDesign } from './whole-design';

export interface Survey extends WholeDesign, Propagated {
  readonly netlist: Netlist;
  readonly mode: ModePorts;
  /** By net, the names of the inputs that a tester drives. Black-box outputs are not among them. */
  readonly ports: ReadonlyMap<number, string>;
  /** Inputs, and nets without a driver. */
  readonly supplies: NetValues;
  readonly isWire: Uint8Array;
  readonly enables: ScanEnables;
  /** The scan-enables that are inputs, with their values while shifting. */
  readonly enablePorts: NetValues;
  readonly gatedEnables: readonly GatedScanEnable[];
  readonly overrides: readonly ScanOverride[];
  readonly stitching: Stitching;
  /** By flip-flop. */
  readonly clockOf: readonly (Signal | null)[];
  readonly clocks: ReadonlySet<number>;
  /** With their inactive values. */
  readonly resets: NetValues;
  readonly outputs: readonly Output[];
  /** For each flip-flop, the net that it captures. */
  readonly dataNets: readonly number[];
  /** Marks each net that reaches an endpoint of `logic`. */
  readonly isLive: Uint8Array;
}

function portsOf({ design, builder }: Netlist, { kinds }: WholeCircuit): Map<number, string> {
  const ports = new Map<number, string>();
  for (const { name, net, direction } of design.ports) {
    const number = builder.numbers[builder.handleOf(net)];
    if (direction !== 'output' && kinds[number] === Kind.Input) ports.set(number, name);
  }
  return ports;
}

function launchPortsOf({ added }: Netlist, ports: Survey['ports'], held: NetValues): NetValues {
  const isLaunchPort = (name: string): boolean => name.replace(/_\d+$/, '') === LAUNCH_PORT;
  const found = [...ports].filter(
    ([net, name]) => added.extraStages.size > 0 && isLaunchPort(name) && !held.has(net),
  );
  return new Map(found.map(([net]) => [net, 1]));
}

/** A black box's clock or reset pin is no endpoint: it would turn that port into a data input. */
function outputsOf(
  netlist: Netlist,
  { numberOf, signals }: WholeDesign,
  controlPorts: Set<number>,
): Output[] {
  const boxPins = netlist.boxPins.filter(({ net }) => {
    const root = rootOf(signals[numberOf(net)]);
    if (root >= 0 && !controlPorts.has(root)) return true;
    netlist.controls.push(net);
    return false;
  });
  const nets = new Map([...netlist.outputs, ...boxPins].map(({ name, net }) => [name, numberOf(net)]));
  return [...nets].map(([name, net]) => ({ name, net }));
}

/** `undriven` are nets of the whole, which are tied to 0 so far. */
export function surveyOf(
  netlist: Netlist,
  whole: WholeCircuit,
  undriven: readonly number[],
  testMode: TestMode,
): Survey {
  const { builder, registers } = netlist;
  const numberOf = (handle: number): number => builder.numbers[handle];
  const isWire = new Uint8Array(whole.kinds.length);
  for (const handle of netlist.wires) isWire[numberOf(handle)] = 1;
  const supplies = findSupplies(netlist, whole, isWire, undriven);
  for (const [net, level] of supplies) if (net >= whole.inputCount) whole.kinds[net] = Kind.Const0 + level;
  const ports = portsOf(netlist, whole);
  const given = resolveMode(netlist.design, new Map([...ports].map(([net, name]) => [name, net])), testMode);
  const launchPorts = launchPortsOf(netlist, ports, given.held);
  // With named scan-enables, the scan multiplexers may be plain logic, so launch ports must be named as enables too.
  const isNamed = given.scanEnables !== 'none' && given.scanEnables.size > 0;
  const mode = isNamed ? { ...given, scanEnables: merged(given.scanEnables, launchPorts) } : given;
  const constants = merged(supplies, mode.held);
  const signals = traceSignals(whole, constants);
  const design = {
    circuit: whole,
    instances: netlist.design.instances,
    registers,
    numberOf,
    constants,
    launchPorts,
    addedScanOuts: netlist.scanOuts.map(({ net }) => numberOf(net)),
    signals,
  };

  const enables = findScanEnables(design, mode.scanEnables);
  const stitching = traceChains(design, enables);
  const clockOf = clockSignals(design, stitching.signals);
  const clocks = clockPorts(netlist, design, clockOf);
  const resets = resetPorts(design);
  const outputs = outputsOf(netlist, design, new Set([...clocks, ...resets.keys()]));
  const dataNets = registers.map(({ scan, data }, flipFlop) =>
    numberOf(scan && enables.multiplexed.has(flipFlop) ? scan.multiplexed : data),
  );
  const held = mode.scanEnables === 'none' ? mode.held : merged(mode.held, inverted(mode.scanEnables));
  const propagated = propagate(whole, held, merged(constants, held));
  const isLive = markCone(propagated.logic, [...outputs.map(({ net }) => net), ...dataNets]);
  const enablePorts = new Map([...enables.shiftValues].filter(([net]) => net < whole.inputCount));
  const gatedEnables = gatedEnablesOf(design, enables, enablePorts, isLive);
  const overrides = scanOverridesOf(design, enables.shifting, enablePorts);
  return {
    ...design,
    ...propagated,
    ...{ netlist, mode, ports, supplies, isWire, enables, enablePorts, gatedEnables, stitching },
    ...{ overrides, clockOf, clocks, resets, outputs, dataNets, isLive },
  };
}
