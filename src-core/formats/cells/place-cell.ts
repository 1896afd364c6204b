/** Puts one instance of a cell into a netlist, as gates, registers and latches that all remember it. */
import { InputError, listNames, type SourceLocation } from '../../circuit/errors';
import { FormulaWriter, variablesOf, type Formula, type Origin } from '../logic/formula';
import type { Pin } from '../netlist/instance-list';
import type { Netlist } from '../netlist/netlist';
import type { Cell, CellStore } from './cell';

export const OPEN = -1;

export interface Placement {
  readonly name: string;
  readonly at: SourceLocation;
  /** By pin; `OPEN` where nothing is connected. The stored bits' nets are added to it. */
  readonly nets: number[];
  /** As BLIF has it; Verilog names a flip-flop after its instance. */
  readonly namesFlipFlopsByNet?: boolean;
}

const openResetWarning = (names: string[]): string =>
  `An asynchronous set or reset pin is left open, and treated as inactive, on ${listNames(names)}.`;

const dataPinsByCell = new WeakMap<Cell, readonly number[]>();

/** The pins that paths can pass: not the clock, set, reset, scan and supply pins. */
function dataPins(cell: Cell): readonly number[] {
  let pins = dataPinsByCell.get(cell);
  if (!pins) {
    const used = new Set(cell.outputs.map(({ pin }) => pin));
    for (const { formula, enable = formula } of cell.outputs) variablesOf(enable, variablesOf(formula, used));
    for (const { data } of cell.stores) variablesOf(data, used);
    dataPinsByCell.set(cell, (pins = [...cell.pins.keys()].filter((pin) => used.has(pin))));
  }
  return pins;
}

function pinsOf(cell: Cell, nets: readonly number[], wanted: readonly number[]): Pin[] {
  const isConnected = (pin: number): boolean => pin < cell.pins.length && nets[pin] !== OPEN;
  const connected = wanted.every(isConnected) ? wanted : wanted.filter(isConnected);
  return connected.map((pin) => ({
    name: cell.pins[pin].name,
    net: nets[pin],
    isOutput: cell.pins[pin].direction === 'output',
  }));
}

interface Site {
  readonly placement: Placement;
  readonly netlist: Netlist;
  readonly cell: Cell;
  readonly origin: Origin;
  readonly writer: FormulaWriter;
}

function placeStore(site: Site, store: CellStore, net: number): void {
  const { netlist, cell, origin, writer, placement } = site;
  const netOf = (formula: Formula): number => writer.netOf(formula);
  const instanceName = cell.stores.length > 1 ? `${placement.name}/${store.name}` : placement.name;
  const clock = store.clock === null ? null : netOf(store.clock);
  const wired = store.asynchronous.filter(({ when }) =>
    [...variablesOf(when)].every((pin) => placement.nets[pin] !== OPEN),
  );
  if (wired.length < store.asynchronous.length) netlist.note(openResetWarning, instanceName);
  const asynchronous = wired.map(({ when, value }) => ({ net: netOf(when), value }));
  if (store.isLatch) {
    writer.drive(net, store.data);
    netlist.latches.push({ name: instanceName, net, at: placement.at });
    netlist.controls.push(...asynchronous.map((pin) => pin.net), ...(clock === null ? [] : [clock]));
    return;
  }
  const data = netOf(store.data);
  const scan = store.scan && {
    enable: netOf(store.scan.enable),
    input: netOf(store.scan.input),
    multiplexed: netOf(store.scan.multiplexed),
    pins: pinsOf(cell, placement.nets, [...variablesOf(store.scan.input, variablesOf(store.scan.enable))]),
  };
  const name = placement.namesFlipFlopsByNet ? netlist.builder.nameOf(net) : instanceName;
  netlist.addRegister({ name, net, data, clock, asynchronous, scan, origin });
}

export function placeCell(netlist: Netlist, cell: Cell, placement: Placement): void {
  const { name, at, nets } = placement;
  const { builder } = netlist;
  if (cell.refusal) throw new InputError(`instance ${name}: cell ${cell.name} ${cell.refusal}`, at);
  if (cell.role === 'black-box') {
    const signalPins = [...cell.pins.keys()].filter((pin) => cell.pins[pin].direction !== 'supply');
    netlist.addBlackBox(name, pinsOf(cell, nets, signalPins), at);
    return;
  }
  if (cell.role === 'clock-gate') {
    netlist.clockGates.push(name);
    netlist.controls.push(...nets.filter((net) => net !== OPEN));
  }
  const outputs = cell.outputs.filter(({ pin }) => nets[pin] !== OPEN);
  if (outputs.length === 0 && cell.stores.length === 0) return;

  const instance = netlist.instances.add(name);
  const origin = { at, stem: name, instance };
  const writer = new FormulaWriter(builder, origin, (variable) => {
    if (nets[variable] === OPEN) nets[variable] = builder.freshNet(`${name}/${cell.pins[variable].name}`);
    return nets[variable];
  });
  // A stored bit is the net of the first output that shows it as it is, so that Q costs no buffer.
  cell.stores.forEach(() => {
    const shown = outputs.findIndex(({ formula, enable }) => formula === nets.length && enable === undefined);
    nets.push(shown < 0 ? writer.innerNet() : nets[outputs.splice(shown, 1)[0].pin]);
  });
  for (const { pin, formula, enable } of outputs) {
    if (enable === undefined) writer.drive(nets[pin], formula);
    else
      netlist.addTriState(nets[pin], {
        name,
        data: writer.netOf(formula),
        enable: writer.netOf(enable),
        origin,
      });
  }
  cell.stores.forEach((store, index) =>
    placeStore({ placement, netlist, cell, origin, writer }, store, nets[cell.pins.length + index]),
  );
  netlist.instances.connect(instance, cell.name, pinsOf(cell, nets, dataPins(cell)));
}
