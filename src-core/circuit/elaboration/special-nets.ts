/** Tri-state buses, bidirectional ports and latches: how each is treated, and the warning for it. */
import { Kind, NO_CELL, NO_PIN } from '../circuit';
import { listNames } from '../errors';
import type { Netlist, TriState } from './netlist';

const triStateWarning = (names: string[]): string =>
  `Tri-state drivers are treated as AND(data, enable), with an OR for each bus: ${listNames(names)}. ` +
  'A floating bus reads 0, and contention is not checked.';
const pulledUpWarning = (names: string[]): string =>
  `Tri-state drivers on a pulled-up net are treated as OR(data, NOT enable), with an AND for each bus: ${listNames(names)}. ` +
  'Contention is not checked.';
const padWarning = (names: string[]): string =>
  `Bidirectional ports are split into an input and an output: ${listNames(names)}.`;
export const dataLatchWarning = (names: string[]): string =>
  `Level-sensitive latches are treated as always transparent: ${listNames(names)}.`;
export const controlLatchWarning = (names: string[]): string =>
  `Latches on scan or clock paths only are treated as transparent, and hold no bit of a chain: ${listNames(names)}.`;

/** Moves the cell's output pin to the net of its own gate, ahead of the bus or pad. */
function moveOutput({ design, pinNets }: Netlist, { cell }: TriState, from: number, to: number): void {
  const first = design.instances.firstPinOf(cell);
  design.instances.pinsOf(cell).forEach(({ direction }, pin) => {
    if (direction === 'output' && pinNets[first + pin] === from) pinNets[first + pin] = to;
  });
}

function driveBus(netlist: Netlist, net: number, drivers: readonly TriState[], isPulledUp: boolean): void {
  const { builder, design, notes } = netlist;
  const addEnabled = (driven: number, driver: TriState): void => {
    for (const operand of driver.operands) builder.pushOperand(operand.net, operand.cellPin);
    if (isPulledUp) {
      const disabled = builder.freshNet(`${design.instances.stemOf(driver.statement)}~off`);
      builder.addGate(disabled, Kind.Not, 1, driver);
      builder.pushOperand(disabled, NO_PIN);
    }
    builder.addGate(driven, isPulledUp ? Kind.Or : Kind.And, driver.operands.length, driver);
  };
  for (const { statement } of drivers)
    notes.add(isPulledUp ? pulledUpWarning : triStateWarning, design.instances.nameOf(statement));
  const [first] = drivers;
  if (drivers.length === 1) {
    addEnabled(net, first);
    return;
  }
  const isInsideCell = drivers.every(({ cell }) => cell === first.cell);
  for (const driver of drivers) {
    const branch = builder.freshNet(`${design.instances.stemOf(driver.statement)}~1`);
    addEnabled(branch, driver);
    if (!isInsideCell) moveOutput(netlist, driver, net, branch);
    builder.pushOperand(branch, NO_PIN);
  }
  builder.addGate(
    net,
    isPulledUp ? Kind.And : Kind.Or,
    drivers.length,
    isInsideCell ? first : { ...first, cell: NO_CELL },
  );
}

/** Returns the inputs made from bidirectional ports. They are pruned later unless logic reads them. */
export function resolveBuses(netlist: Netlist): number[] {
  const { builder, triStates, outputs } = netlist;
  const inputs: number[] = [];
  const pulls = new Map([...netlist.design.pulls].map(([net, value]) => [builder.handleOf(net), value]));
  for (const port of netlist.inouts) {
    const drivers = triStates.get(port.net);
    if (builder.isDriven(port.net)) {
      outputs.push(port);
      continue;
    }
    builder.addInput(port.net, port.statement);
    inputs.push(port.net);
    if (!drivers) continue;
    const net = builder.freshNet(`${port.name}~out`);
    for (const driver of drivers) moveOutput(netlist, driver, port.net, net);
    triStates.delete(port.net);
    triStates.set(net, drivers);
    if (pulls.get(port.net) === 1) pulls.set(net, 1);
    outputs.push({ ...port, net });
    netlist.notes.add(padWarning, port.name);
  }
  for (const [net, drivers] of triStates) driveBus(netlist, net, drivers, pulls.get(net) === 1);
  for (const [net, value] of pulls) {
    if (!builder.isDriven(net))
      builder.addGate(net, value ? Kind.Const1 : Kind.Const0, 0, { statement: 0, cell: NO_CELL });
  }
  return inputs;
}
