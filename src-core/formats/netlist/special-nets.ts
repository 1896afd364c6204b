/** Tri-state buses, bidirectional ports, latches and black boxes: how each is treated, and the warning for it. */
import { LoopError } from '../../circuit/builder';
import { Kind, type Circuit } from '../../circuit/circuit';
import { InputError, listNames } from '../../circuit/errors';
import type { Formula } from '../logic/formula';
import type { Netlist, TriState } from './netlist';

const triStateWarning = (names: string[]): string =>
  `Tri-state drivers are treated as AND(data, enable), with an OR for each bus: ${listNames(names)}. ` +
  'A floating bus reads 0, and contention is not checked.';
const padWarning = (names: string[]): string =>
  `Bidirectional ports are split into an input and an output: ${listNames(names)}.`;
export const dataLatchWarning = (names: string[]): string =>
  `Level-sensitive latches are treated as always transparent: ${listNames(names)}.`;
export const controlLatchWarning = (names: string[]): string =>
  `Latches on scan or clock paths only are treated as transparent, and hold no bit of a chain: ${listNames(names)}.`;
export const clockGateWarning = (names: string[]): string =>
  `Clock gates are treated as always open, so their flip-flops are clocked in every cycle: ${listNames(names)}. ` +
  'Paths into their enables are not counted.';
export const blackBoxWarning = (names: string[]): string =>
  `Black boxes are cut out: ${listNames(names)}. Their outputs count as primary inputs and their inputs as ` +
  'primary outputs, so a tester may reach fewer of those paths than is reported.';

function driveBus(netlist: Netlist, net: number, drivers: readonly TriState[]): void {
  const enabled = ({ data, enable }: TriState): Formula => ({ kind: Kind.And, operands: [data, enable] });
  for (const { name } of drivers) netlist.note(triStateWarning, name);
  if (drivers.length === 1) {
    netlist.writer(drivers[0].origin).drive(net, enabled(drivers[0]));
    return;
  }
  const branches = drivers.map((driver) => {
    const branch = netlist.writer(driver.origin).netOf(enabled(driver));
    // The cell's output pin is where its own gate ends, ahead of the bus.
    if (driver.origin.instance >= 0) netlist.instances.moveOutput(driver.origin.instance, net, branch);
    return branch;
  });
  netlist.builder.addGate(net, Kind.Or, branches, drivers[0].origin.at);
}

/** Gives the inputs that it made of bidirectional ports. They stay only if logic reads them. */
export function resolveBuses(netlist: Netlist): number[] {
  const { builder, triStates, outputs } = netlist;
  const inputs: number[] = [];
  for (const port of netlist.inouts) {
    const drivers = triStates.get(port.net);
    if (builder.isDriven(port.net)) {
      outputs.push(port);
      continue;
    }
    builder.addInput(port.net, port.at);
    inputs.push(port.net);
    if (!drivers) continue;
    const net = builder.freshNet(`${port.name}~out`);
    for (const { origin } of drivers) {
      if (origin.instance >= 0) netlist.instances.moveOutput(origin.instance, port.net, net);
    }
    triStates.delete(port.net);
    triStates.set(net, drivers);
    outputs.push({ ...port, net });
    netlist.note(padWarning, port.name);
  }
  for (const [net, drivers] of triStates) driveBus(netlist, net, drivers);
  return inputs;
}

/** A loop that a latch closes is that latch's fault, and the error says so. */
export function buildWhole({ builder, latches }: Netlist): Circuit {
  try {
    return builder.build();
  } catch (error) {
    const loop = new Set(error instanceof LoopError ? error.nets : []);
    const latch = latches.find(({ net }) => loop.has(net));
    if (!latch) throw error;
    throw new InputError(
      `level-sensitive latch ${latch.name} holds state in a loop; only edge-triggered flip-flops can be analysed`,
      latch.at,
    );
  }
}
