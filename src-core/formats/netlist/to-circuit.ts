import { undrivenWarning } from '../../circuit/builder';
import { Kind, type Circuit, type FlipFlop, type Output } from '../../circuit/circuit';
import { listNames } from '../../circuit/errors';
import { checkClocks, checkResets, valueAfterReset } from './clocks';
import type { Netlist } from './netlist';
import { markCone, prune } from './prune';
import { traceChains, type Stitching } from './scan-chains';
import { findScanEnables, type ScanEnables } from './scan-enables';
import { rootOf, traceSignals } from './signals';
import {
  blackBoxWarning,
  buildWhole,
  clockGateWarning,
  controlLatchWarning,
  dataLatchWarning,
  resolveBuses,
} from './special-nets';
import type { WholeDesign } from './whole-design';

/** Decides only whether a port or pin that does nothing is worth a mention. */
export const SUPPLY_NAME = /^(gnd|vdd|vss|vcc|vpwr|vgnd|vpb|vnb|vnw|vpw|vbp|vbn)([a-z]?\d*|!)$/i;

/** A register that nothing assigns keeps its initial value. Gives the other nets without a driver. */
function tieUndriven({ builder, initialValues, at }: Netlist): number[] {
  const undriven: number[] = [];
  for (let net = 0; net < builder.netCount; net++) {
    if (builder.isDriven(net)) continue;
    builder.addGate(net, initialValues.get(net) ? Kind.Const1 : Kind.Const0, [], at);
    if (!initialValues.has(net)) undriven.push(net);
  }
  return undriven;
}

function flipFlopsOf(
  netlist: Netlist,
  design: WholeDesign,
  enables: ScanEnables,
  stitching: Stitching,
): FlipFlop[] {
  const { circuit, numberOf, signals } = design;
  const stated = new Map([...netlist.initialValues].map(([net, value]) => [signals[numberOf(net)], value]));
  return netlist.registers.map((register, index) => {
    const { scan, origin } = register;
    const flipFlop = circuit.flipFlops[index];
    const isMultiplexed = scan !== undefined && enables.multiplexed.has(index);
    if (isMultiplexed) netlist.instances.addPins(origin.instance, scan.pins);
    return {
      name: flipFlop.name,
      net: flipFlop.net,
      data: isMultiplexed ? numberOf(scan.multiplexed) : flipFlop.data,
      initial: stated.get(signals[flipFlop.net]) ?? valueAfterReset(design, register),
      shiftInverted: stitching.inverted.has(index),
    };
  });
}

function controlNets({ registers, controls }: Netlist): number[] {
  const nets = [...controls];
  for (const { clock, asynchronous, scan } of registers) {
    if (clock !== null) nets.push(clock);
    for (const { net } of asynchronous) nets.push(net);
    if (scan) nets.push(scan.enable, scan.input, scan.multiplexed);
  }
  return nets;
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

function noteSpecialCells(netlist: Netlist, isLive: (handle: number) => boolean): void {
  for (const { name, net } of netlist.latches)
    netlist.note(isLive(net) ? dataLatchWarning : controlLatchWarning, name);
  for (const name of netlist.clockGates) netlist.note(clockGateWarning, name);
  for (const name of netlist.blackBoxes) netlist.note(blackBoxWarning, name);
}

/** The netlist's data logic, with its scan chains, and a warning for all that the model leaves out. */
export function toCircuit(netlist: Netlist): Circuit {
  const padInputs = resolveBuses(netlist);
  const undrivenHandles = tieUndriven(netlist);
  const whole = buildWhole(netlist);
  const warnings: string[] = [];
  const { numbers } = netlist.builder;
  const numberOf = (handle: number): number => numbers[handle];
  const namesOf = (nets: Iterable<number>): string[] => [...nets].map((net) => whole.names[net]);
  const warn = (text: string): number => warnings.push(text);
  const design = {
    circuit: whole,
    registers: netlist.registers,
    numberOf,
    signals: traceSignals(whole),
    warn,
  };

  const clocks = checkClocks(design);
  const resets = checkResets(design);
  const enables = findScanEnables(design);
  const stitching = traceChains(design, enables);
  const flipFlops = flipFlopsOf(netlist, design, enables, stitching);
  const outputs = outputsOf(netlist, design, new Set([...clocks, ...resets]));
  const enablePorts = [...enables.shiftValues].filter(([net]) => net < whole.inputCount);
  const held = new Map(enablePorts.map(([net, value]) => [net, 1 - value]));

  const isLive = markCone(whole, [...outputs.map(({ net }) => net), ...flipFlops.map(({ data }) => data)]);
  const isSpare = markCone(whole, controlNets(netlist).map(numberOf));
  const isWire = new Uint8Array(whole.kinds.length);
  for (const handle of netlist.wires) isWire[numberOf(handle)] = 1;
  const undriven = undrivenHandles.map(numberOf);
  const isFanin = new Uint8Array(whole.kinds.length);
  if (undriven.length > 0) for (const net of whole.fanins) isFanin[net] = 1;
  const tied = undriven.filter((net) => isLive[net] || isSpare[net] || isFanin[net]);
  const isTied = new Set(tied);
  for (const net of [...undriven.filter((unused) => !isTied.has(unused)), ...padInputs.map(numberOf)])
    isSpare[net] = 1;
  for (let net = 0; net < whole.inputCount; net++) if (SUPPLY_NAME.test(whole.names[net])) isSpare[net] = 1;

  if (tied.length > 0) warn(undrivenWarning(namesOf(tied)));
  const heldInLogic = namesOf([...held.keys()].filter((net) => isLive[net]));
  if (heldInLogic.length > 0)
    warn(`Scan-enable ${listNames(heldInLogic)} drives data logic too, and is held inactive there.`);
  const dataResets = namesOf([...resets].filter((net) => isLive[net]));
  if (dataResets.length > 0) {
    warn(
      `${listNames(dataResets)} drives data logic and is an input, but is treated as inactive at asynchronous pins.`,
    );
  }
  noteSpecialCells(netlist, (handle) => isLive[numberOf(handle)] === 1);

  const { instances } = netlist;
  const pruned = prune(whole, {
    isLive,
    isSpare,
    isWire,
    held,
    flipFlops,
    outputs,
    instances,
    numbersByHandle: numbers,
  });
  // A spread would make the instances.
  return Object.assign(pruned, {
    stitchedChains: stitching.chains,
    controlPorts: {
      clocks: namesOf(clocks),
      resets: namesOf(resets),
      scanEnables: namesOf(held.keys()),
      scanIns: namesOf(stitching.scanIns),
    },
    warnings: [...netlist.warnings(), ...warnings],
  });
}
