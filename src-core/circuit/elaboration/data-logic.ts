/** Parts a netlist's data logic from its clocks, resets and scan paths. */
import { SUPPLY_NAME } from '../../design/cell';
import { NO_PIN, type BlackBoxes, type Circuit, type FlipFlop, type Output } from '../circuit';
import { listNames } from '../errors';
import { setOrigin } from '../origin';
import { checkClocks, checkResets, valueAfterReset } from './clocks';
import { withInstances, type LogicScanPins } from './named-instances';
import type { Netlist } from './netlist';
import { markCone, prune } from './prune';
import { traceChains, type Stitching } from './scan-chains';
import { findScanEnables, type ScanEnables } from './scan-enables';
import { rootOf, traceSignals } from './signals';
import { clockGateWarning, controlLatchWarning, dataLatchWarning } from './special-nets';
import { renumberPins, undrivenWarning, type WholeCircuit, type WholeDesign } from './whole-design';

function flipFlopsOf(
  netlist: Netlist,
  design: WholeDesign,
  enables: ScanEnables,
  stitching: Stitching,
): FlipFlop[] {
  const { circuit, numberOf, signals } = design;
  const stated = new Map([...netlist.initialValues].map(([net, value]) => [signals[numberOf(net)], value]));
  return netlist.registers.map((register, index) => {
    const { scan } = register;
    const flipFlop = circuit.flipFlops[index];
    const isMultiplexed = scan !== undefined && enables.multiplexed.has(index);
    return {
      name: flipFlop.name,
      net: flipFlop.net,
      data: isMultiplexed ? numberOf(scan.multiplexed) : flipFlop.data,
      initial: stated.get(signals[flipFlop.net]) ?? valueAfterReset(design, register),
      shiftInverted: stitching.inverted.has(index),
    };
  });
}

function logicScanPins({ registers }: Netlist, { multiplexed }: ScanEnables): LogicScanPins {
  const pins = new Map<number, number[]>();
  registers.forEach(({ instance, scan }, index) => {
    if (scan && multiplexed.has(index)) pins.set(instance, [...(pins.get(instance) ?? []), ...scan.pins]);
  });
  return pins;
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
    netlist.notes.add(isLive(net) ? dataLatchWarning : controlLatchWarning, name);
  for (const name of netlist.clockGates) netlist.notes.add(clockGateWarning, name);
}

function blackBoxesOf(
  netlist: Netlist,
  outputs: readonly Output[],
  netOf: (handle: number) => number,
): BlackBoxes {
  const pins = new Set(netlist.boxPins.map(({ name }) => name));
  return {
    names: netlist.blackBoxes,
    inputs: netlist.boxNets.map(netOf).filter((net) => net >= 0),
    outputs: outputs.flatMap(({ name }, index) => (pins.has(name) ? [index] : [])),
  };
}

/** With its scan chains, and a warning for all that the model leaves out. The two lists hold handles. */
export function dataLogicOf(
  netlist: Netlist,
  whole: WholeCircuit,
  undrivenHandles: readonly number[],
  padInputs: readonly number[],
): Circuit {
  const warnings: string[] = [];
  const { numbers } = netlist.builder;
  const numberOf = (handle: number): number => numbers[handle];
  const namesOf = (nets: Iterable<number>): string[] => [...nets].map((net) => whole.names[net]);
  const warn = (text: string): number => warnings.push(text);
  const design = {
    circuit: whole,
    instances: netlist.design.instances,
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

  const [pruned, kept] = prune(whole, { isLive, isSpare, isWire, held, flipFlops, outputs });
  const circuit = {
    ...pruned,
    dataPinOf: whole.dataPinOf.map((pin, index) => (enables.multiplexed.has(index) ? NO_PIN : pin)),
    stitchedChains: stitching.chains,
    blackBoxes: blackBoxesOf(netlist, outputs, (handle) => kept[numberOf(handle)]),
    controlPorts: {
      clocks: namesOf(clocks),
      resets: namesOf(resets),
      scanEnables: namesOf(held.keys()),
      scanIns: namesOf(stitching.scanIns),
    },
    warnings: [...netlist.design.warnings, ...netlist.notes.warnings(), ...warnings],
  };
  const keptByHandle = numbers.map((net) => kept[net]);
  const origin = { design: netlist.design, pinNets: renumberPins(netlist.pinNets, keptByHandle) };
  setOrigin(circuit, origin);
  return withInstances(circuit, origin, logicScanPins(netlist, enables));
}
