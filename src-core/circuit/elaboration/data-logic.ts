/** Separates a netlist's data logic from its clocks, resets and scan paths, under a test mode. */
import { SUPPLY_NAME } from '../../design/cell';
import { constrainedNets, Kind, NO_PIN, type BlackBoxes, type Circuit, type FlipFlop } from '../circuit';
import { warningLines } from '../finding';
import { setOrigin } from '../origin';
import { checkDesign } from '../rules/check-design';
import type { PortValue } from '../test-mode';
import { launchControlsOf, withExtraStages } from './built-enhancement';
import { chainPortsOf, scanOutsOf, shiftSourcesOf } from './chain-ends';
import { clockDomains, valueAfterReset } from './clocks';
import { inverted, merged, type NetValues } from './mode-ports';
import { propagate } from './propagate';
import { pinAliases, withInstances, type LogicScanPins } from './named-instances';
import { markCone, prune } from './prune';
import { isInverted, rootOf, traceSignals } from './signals';
import { controlLatchWarning, dataLatchWarning } from './special-nets';
import type { Survey } from './survey';
import { hasControlPins, renumberPins, undrivenWarning } from './whole-design';

/** The ports that stop being primary inputs, with the kind that each becomes: X for a clock, else a constant. */
function fixedPorts({ circuit, constants, enablePorts, clocks }: Survey): Map<number, number> {
  const fixed = new Map<number, number>([...clocks].map((net) => [net, Kind.Unknown]));
  for (const [net, value] of merged(constants, inverted(enablePorts)))
    if (net < circuit.inputCount) fixed.set(net, Kind.Const0 + value);
  return fixed;
}

/** By flip-flop; null where the design gives none. */
function initialValuesOf(survey: Survey): (0 | 1 | null)[] {
  const { circuit, netlist, numberOf, mode, supplies } = survey;
  // The reset state is the design's own, which a held reset does not change.
  const unheld = mode.held.size === 0 ? survey : { ...survey, signals: traceSignals(circuit, supplies) };
  const { signals } = unheld;
  const stated = new Map([...netlist.initialValues].map(([net, value]) => [signals[numberOf(net)], value]));
  return circuit.flipFlops.map(
    ({ net }, index) => stated.get(signals[net]) ?? valueAfterReset(unheld, netlist.registers[index]),
  );
}

function flipFlopsOf(
  survey: Survey,
  initials: readonly (0 | 1 | null)[],
  staysInput: (net: number) => boolean,
): FlipFlop[] {
  const { circuit, stitching } = survey;
  const domains = clockDomains(survey.clockOf);
  const flipFlops = circuit.flipFlops.map(({ name, net }, index): FlipFlop => ({
    name,
    net,
    data: survey.dataNets[index],
    initial: initials[index] ?? 0,
    shiftInverted: stitching.inverted.has(index),
    ...(domains && { clockDomain: domains[index] }),
  }));
  const staged = withExtraStages(survey);
  const controlled = launchControlsOf(survey, stitching.chains.flat(), staged).flipFlops;
  for (const index of staged)
    flipFlops[index] = { ...flipFlops[index], extraStage: controlled.has(index) ? 'any' : 'shift' };
  const scanOuts = stitching.chains.length > 0 ? scanOutsOf(survey) : null;
  stitching.chains.forEach((members, chain) => {
    const [head, tail] = [members[0], members[members.length - 1]];
    const [input, output] = [stitching.scanIns[chain], scanOuts?.get(tail)];
    const inverts = isInverted(stitching.signals[stitching.storedNets[head]]);
    if (input !== null && inverts) flipFlops[head] = { ...flipFlops[head], isScanInInverted: true };
    if (output && isInverted(stitching.signals[output.net]))
      flipFlops[tail] = { ...flipFlops[tail], isScanOutInverted: true };
    if (input === null)
      flipFlops[head] = { ...flipFlops[head], shiftSources: shiftSourcesOf(circuit, stitching, head) };
    else if (staysInput(input))
      flipFlops[head] = { ...flipFlops[head], scanIn: { input, inverted: inverts } };
  });
  return flipFlops;
}

function logicScanPins({ registers, enables }: Survey): LogicScanPins {
  const pins = new Map<number, number[]>();
  registers.forEach(({ instance, scan }, index) => {
    if (scan && enables.multiplexed.has(index))
      pins.set(instance, [...(pins.get(instance) ?? []), ...scan.pins]);
  });
  return pins;
}

/** Marks each net that drives a clock, set, reset or scan pin. */
function markControl({ circuit, netlist, numberOf, stitching }: Survey): Uint8Array {
  const handles = [...netlist.controls];
  for (const { clock, asynchronous, scan } of netlist.registers) {
    if (clock !== null) handles.push(clock);
    for (const { net } of asynchronous) handles.push(net);
    if (scan) handles.push(scan.enable, scan.input, scan.multiplexed, scan.condition ?? scan.enable);
  }
  const stored = stitching.chains.flat().map((flipFlop) => stitching.storedNets[flipFlop]);
  return markCone(circuit, [...handles.map(numberOf), ...stored]);
}

/** Marks for removal the gates that the test mode blocks or holds. A blocked data input stays, without paths. */
function spareBlocked(survey: Survey, isSpare: Uint8Array): void {
  const { circuit, outputs, dataNets, isHeld, enablePorts, supplies, stitching, resets } = survey;
  const ends = [...outputs.map(({ net }) => net), ...dataNets];
  const wasLive = markCone(circuit, ends);
  for (let net = circuit.inputCount; net < isSpare.length; net++) isSpare[net] |= wasLive[net] | isHeld[net];
  const inactive = inverted(enablePorts);
  const isData = markCone(propagate(circuit, inactive, merged(supplies, inactive)).logic, ends);
  for (let net = 0; net < circuit.inputCount; net++)
    if (isData[net] && !resets.has(net) && !stitching.scanIns.includes(net)) isSpare[net] = 0;
}

/** Returns the undriven nets that deserve a warning, and marks the unused ones for removal. */
function usedUndrivenNets(survey: Survey, undriven: readonly number[], isSpare: Uint8Array): number[] {
  if (undriven.length === 0) return [];
  const isFanin = new Uint8Array(isSpare.length);
  for (const net of survey.circuit.fanins) isFanin[net] = 1;
  const isUsed = (net: number): boolean => (survey.isLive[net] | isSpare[net] | isFanin[net]) === 1;
  const [used, unused] = [undriven.filter(isUsed), undriven.filter((net) => !isUsed(net))];
  for (const net of unused) isSpare[net] = 1;
  return used.filter((net) => !survey.supplies.has(net));
}

function blackBoxesOf(
  { netlist, numberOf, outputs }: Survey,
  kept: Int32Array,
  inputCount: number,
): BlackBoxes {
  const pins = new Set(netlist.boxPins.map(({ name }) => name));
  return {
    names: netlist.blackBoxes,
    inputs: netlist.boxNets.map((net) => kept[numberOf(net)]).filter((net) => net >= 0 && net < inputCount),
    outputs: outputs.flatMap(({ name }, index) => (pins.has(name) ? [index] : [])),
  };
}

function portsOf(survey: Survey): Pick<Circuit, 'controlPorts' | 'constantPorts' | 'chainPorts'> {
  const { circuit, ports, stitching } = survey;
  const namesOf = (nets: Iterable<number>): string[] => [...nets].map((net) => circuit.names[net]);
  const valuesOf = (values: NetValues): PortValue[] =>
    [...values].flatMap(([net, value]) => {
      const port = ports.get(net);
      return port === undefined ? [] : { port, value: value ? 1 : 0 };
    });
  return {
    controlPorts: {
      clocks: namesOf(survey.clocks),
      resets: namesOf(survey.resets.keys()),
      scanEnables: namesOf(survey.enablePorts.keys()),
      scanIns: namesOf(new Set(stitching.scanIns.filter((net) => net !== null))),
    },
    constantPorts: { held: valuesOf(survey.mode.held), supplies: valuesOf(survey.supplies) },
    chainPorts: chainPortsOf(survey),
  };
}

/** Builds the circuit with its scan chains and warnings. `undriven` and `padInputs` are nets of the `WholeCircuit`. */
export function dataLogicOf(
  survey: Survey,
  undriven: readonly number[],
  padInputs: readonly number[],
): Circuit {
  const { netlist, logic, isHeld, enables, gatedEnables, numberOf } = survey;
  const isSpare = markControl(survey);
  const tied = usedUndrivenNets(survey, undriven, isSpare);
  if (logic !== survey.circuit) spareBlocked(survey, isSpare);
  for (const net of padInputs) isSpare[net] = 1;
  if (hasControlPins(netlist.design))
    for (let net = 0; net < logic.inputCount; net++) if (SUPPLY_NAME.test(logic.names[net])) isSpare[net] = 1;
  for (const { name, net } of netlist.latches)
    netlist.notes.add(survey.isLive[numberOf(net)] ? dataLatchWarning : controlLatchWarning, name);

  const shiftConditions = survey.overrides.flatMap(({ signal, isStated }) =>
    isStated ? { net: rootOf(signal), value: Number(!isInverted(signal)) } : [],
  );
  const enableNets = constrainedNets({ gatedScanEnables: gatedEnables, shiftConditions });
  const isLive = enableNets.length === 0 ? survey.isLive : markCone(logic, enableNets);
  if (enableNets.length > 0) survey.isLive.forEach((live, net) => (isLive[net] |= live));
  const fixed = fixedPorts(survey);
  const initials = initialValuesOf(survey);
  const [pruned, kept] = prune(logic, {
    isLive,
    isSpare,
    isWire: logic === survey.circuit ? survey.isWire : survey.isWire.map((wire, net) => wire & ~isHeld[net]),
    fixed,
    flipFlops: flipFlopsOf(survey, initials, (net) => isLive[net] === 1 && !fixed.has(net)),
    outputs: survey.outputs.map((output) => (isHeld[output.net] ? { ...output, isHeld: true } : output)),
  });
  const { findings, remarks } = checkDesign(survey);
  const circuit = {
    ...pruned,
    ...portsOf(survey),
    aliases: [...(pruned.aliases ?? []), ...pinAliases(netlist, pruned.inputCount)],
    dataPinOf: logic.dataPinOf.map((pin, index) =>
      enables.multiplexed.has(index) || isHeld[survey.dataNets[index]] ? NO_PIN : pin,
    ),
    stitchedChains: survey.stitching.chains,
    gatedScanEnables: gatedEnables.map(({ net, shiftValue, inShift }) => ({
      net: kept[net],
      shiftValue,
      inShift: inShift && { ...inShift, net: kept[inShift.net] },
    })),
    shiftConditions: shiftConditions.map(({ net, value }) => ({ net: kept[net], value })),
    uninitialised: initials.flatMap((initial, index) => (initial === null ? index : [])),
    blackBoxes: blackBoxesOf(survey, kept, pruned.inputCount),
    findings,
    warnings: [
      ...netlist.design.warnings,
      ...netlist.notes.warnings(),
      ...remarks,
      ...warningLines(findings),
      ...(tied.length > 0 ? [undrivenWarning(tied.map((net) => logic.names[net]))] : []),
    ],
  };
  const keptByHandle = netlist.builder.numbers.map((net) => kept[net]);
  const origin = { design: netlist.design, pinNets: renumberPins(netlist.pinNets, keptByHandle) };
  setOrigin(circuit, origin);
  return withInstances(circuit, origin, logicScanPins(survey));
}
