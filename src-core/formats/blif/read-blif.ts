/** Flattens BLIF models into a netlist. The first model is the top. */
import { MAX_NETS, tooManyNets } from '../../circuit/builder';
import { Kind } from '../../circuit/circuit';
import { InputError, listNames, type SourceLocation } from '../../circuit/errors';
import { yosysCell } from '../cells/built-in';
import type { Cell } from '../cells/cell';
import type { CellLibrary } from '../cells/library';
import { OPEN, placeCell } from '../cells/place-cell';
import { emptyFile } from '../detect';
import { MAX_NESTING } from '../limits';
import { FormulaWriter, not } from '../logic/formula';
import { LocalNets } from '../netlist/local-nets';
import { Netlist } from '../netlist/netlist';
import type { SourceText } from '../text';
import { CoverFormulas } from './cover-formulas';
import type { Latch, Subcircuit } from './item-list';
import { parseModels, type Model } from './models';

/** Yosys and ABC use these without defining them. */
const CONSTANT_NETS = new Map<string, Kind>([
  ['$true', Kind.Const1],
  ['$false', Kind.Const0],
  ['$undef', Kind.Const0],
]);
const CONSTANT_GATES = new Map<string, Kind>([
  ['_const0_', Kind.Const0],
  ['_const1_', Kind.Const1],
]);
const YOSYS_SHORT_NAMES = new Map([
  ['DFF', '$_DFF_P_'],
  ['DFFN', '$_DFF_N_'],
]);

const shortNameWarning = (names: string[]): string =>
  `Yosys wrote this file, so these gates are read as its own cells: ${listNames(names, 20)}.`;

type NetFinder = (name: string) => number;

class BlifFlattener {
  readonly missing = new Map<string, SourceLocation>();
  private readonly sizes = new Map<Model, number>();
  private readonly shortCells = new Map<string, Cell | undefined>();
  private readonly formulas = new CoverFormulas();
  private unnamed = 0;

  constructor(
    private readonly netlist: Netlist,
    private readonly models: ReadonlyMap<string, Model>,
    private readonly library: CellLibrary,
    private readonly isFromYosys: boolean,
  ) {}

  /** The number of items after flattening. It also fills `missing`. */
  size(model: Model, path: readonly Model[]): number {
    let size = this.sizes.get(model);
    if (size !== undefined) return size;
    size = model.items.length;
    for (const item of model.items.subcircuits()) {
      if (this.cellFor(item) || CONSTANT_GATES.has(item.cell)) continue;
      const child = this.models.get(item.cell);
      if (child === model || (child && path.includes(child)))
        throw new InputError(`model ${item.cell} contains itself`, item.at);
      if (path.length >= MAX_NESTING)
        throw new InputError(`models are nested more than ${MAX_NESTING} deep`, item.at);
      if (child) size += this.size(child, [...path, model]);
      else if (item.connections.length > 0 && !this.missing.has(item.cell))
        this.missing.set(item.cell, item.at);
    }
    this.sizes.set(model, size);
    return size;
  }

  addTop(model: Model): void {
    const { builder, outputs } = this.netlist;
    const nets = new LocalNets(builder, '');
    const net: NetFinder = (name) => nets.named(name);
    for (const [name, at] of model.inputs) builder.addInput(net(name), at);
    for (const name of model.outputs) outputs.push({ name, net: net(name), at: model.at });
    this.addItems(model, nets);
    for (const name of model.clocks) {
      if (nets.has(name) && !builder.isDriven(net(name))) builder.addInput(net(name), model.at);
    }
  }

  private addItems(model: Model, nets: LocalNets): void {
    const { netlist } = this;
    const { prefix } = nets;
    const net: NetFinder = (name) => nets.named(name);
    for (const item of model.items) {
      if (item.type === 'conn') netlist.connect(net(item.net), net(item.source), item.at);
      else if (item.type === 'latch') this.addLatch(item, net);
      else if (item.type === 'names') {
        const output = item.nets[item.nets.length - 1];
        const origin = { at: item.at, stem: prefix + output, instance: -1 };
        new FormulaWriter(netlist.builder, origin, (input) => net(item.nets[input])).drive(
          net(output),
          this.formulas.of(item),
        );
      } else this.addSubcircuit(item, prefix + (item.name ?? `${item.cell}_${++this.unnamed}`), net);
    }
    for (const [name, value] of model.initialValues) netlist.initialValues.set(net(name), value);
    for (const [name, kind] of CONSTANT_NETS) {
      if (nets.has(name) && !netlist.builder.isDriven(net(name)))
        netlist.builder.addGate(net(name), kind, [], model.at);
    }
  }

  private addLatch({ at, data, net: output, trigger, clock }: Latch, netOf: NetFinder): void {
    const { netlist } = this;
    const net = netOf(output);
    const name = netlist.builder.nameOf(net);
    const origin = { at, stem: name, instance: -1 };
    const control = clock === null ? null : netOf(clock);
    if (trigger.startsWith('a')) {
      netlist.builder.addGate(net, Kind.Buf, [netOf(data)], at);
      netlist.latches.push({ name, net, at });
      if (control !== null) netlist.controls.push(control);
      return;
    }
    const edge = control !== null && trigger === 'fe' ? netlist.writer(origin).netOf(not(control)) : control;
    netlist.addRegister({ name, net, data: netOf(data), clock: edge, asynchronous: [], origin });
  }

  private cellFor({ type, cell: name }: Subcircuit): Cell | undefined {
    const cell = this.library.find(name);
    if (cell || type !== 'gate' || !this.isFromYosys || this.models.has(name)) return cell;
    if (!this.shortCells.has(name))
      this.shortCells.set(name, yosysCell(YOSYS_SHORT_NAMES.get(name) ?? `$_${name}_`));
    const short = this.shortCells.get(name);
    if (short) this.netlist.note(shortNameWarning, name);
    return short;
  }

  private addSubcircuit(item: Subcircuit, name: string, netOf: NetFinder): void {
    const { netlist } = this;
    const { at, connections } = item;
    const bound = new Map(connections.filter(([, net]) => net !== '').map(([pin, net]) => [pin, netOf(net)]));
    if (new Set(connections.map(([pin]) => pin)).size < connections.length) {
      throw new InputError(`this ${item.cell} has one pin connected twice`, at);
    }
    const checkPins = (has: (pin: string) => boolean): void => {
      const unknown = [...bound.keys()].find((pin) => !has(pin));
      if (unknown !== undefined) throw new InputError(`${item.cell} has no pin ${unknown}`, at);
    };
    const cell = this.cellFor(item);
    const model = this.models.get(item.cell);
    if (cell) {
      checkPins((pin) => cell.pins.some((own) => own.name === pin) || this.library.isSupplyPin(pin));
      const nets = cell.pins.map((pin) =>
        pin.direction === 'supply' ? OPEN : (bound.get(pin.name) ?? OPEN),
      );
      placeCell(netlist, cell, { name, at, nets, namesFlipFlopsByNet: true });
    } else if (model) {
      checkPins((pin) => model.inputs.has(pin) || model.outputs.has(pin) || model.clocks.has(pin));
      const pins = [...bound].map(([pin, net]) => ({ name: pin, net, isOutput: model.outputs.has(pin) }));
      if (model.isBlackBox) netlist.addBlackBox(name, pins, at);
      else {
        const nets = new LocalNets(netlist.builder, `${name}/`);
        for (const [pin, net] of bound) nets.bind(pin, net);
        this.addItems(model, nets);
      }
    } else {
      for (const net of bound.values())
        netlist.builder.addGate(net, CONSTANT_GATES.get(item.cell) ?? Kind.Const0, [], at);
    }
  }
}

export function readBlif(
  sources: readonly SourceText[],
  library: CellLibrary,
  wanted: string | null,
): Netlist {
  const models = new Map<string, Model>();
  for (const model of sources.flatMap(parseModels)) {
    const earlier = models.get(model.name);
    if (earlier && !earlier.isBlackBox && !model.isBlackBox)
      throw new InputError(`model ${model.name} is defined twice`, model.at);
    if (!earlier || earlier.isBlackBox) models.set(model.name, model);
  }
  if (models.size === 0) throw emptyFile(sources[0].name);
  const all = [...models.values()];
  const top = wanted === null ? (all.find(({ isBlackBox }) => !isBlackBox) ?? all[0]) : models.get(wanted);
  if (!top) {
    throw new InputError(`there is no model ${wanted ?? ''}; there are ${listNames([...models.keys()])}`, {
      file: sources[0].name,
    });
  }
  const netlist = new Netlist(top.name, top.at);
  const isFromYosys = sources.some(({ text }) => /^[ \t]*(#\s*Generated by Yosys|\.gateinit)/im.test(text));
  const flattener = new BlifFlattener(netlist, models, library, isFromYosys);
  if (flattener.size(top, []) > MAX_NETS) throw tooManyNets(top.at);
  if (flattener.missing.size > 0)
    throw library.unknownCells(flattener.missing, ', or a file with the .model');
  flattener.addTop(top);
  return netlist;
}
