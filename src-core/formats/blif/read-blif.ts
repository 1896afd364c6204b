/** Unfolds BLIF models into a design. The first model is the top. */
import type { Cell } from '../../design/cell';
import { OPEN, TOP, type Design } from '../../design/design';
import { DesignBuilder, type Connection } from '../../design/design-builder';
import { InputError, listNames, type SourceLocation } from '../../design/errors';
import { Kind } from '../../design/gate-kinds';
import { CONSTANTS, storeCell, WIRE } from '../../design/generic-cells';
import type { Place } from '../../design/instance-list';
import { MAX_NETS, tooManyNets } from '../../design/limits';
import { yosysCell } from '../cells/built-in';
import type { CellLibrary } from '../cells/library';
import { emptyFile } from '../detect';
import { MAX_NESTING } from '../limits';
import { LocalNets } from '../local-nets';
import type { SourceText } from '../text';
import { CoverCells } from './cover-cells';
import { inferPorts } from './infer-ports';
import type { Latch, Subcircuit } from './item-list';
import { libraryLatch } from './library-latch';
import { parseModels, type Model } from './models';

/** Yosys and ABC use these without defining them. */
const CONSTANT_NETS = new Map([
  ['$true', 1],
  ['$false', 0],
  ['$undef', 0],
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

const inferredWarning = (names: string[]): string =>
  `No ports are listed for ${listNames(names)}, so undriven nets are inputs and unread nets are outputs.`;

type NetFinder = (name: string) => number;

class BlifFlattener {
  readonly missing = new Map<string, SourceLocation>();
  private readonly sizes = new Map<Model, number>();
  private readonly shortCells = new Map<string, Cell | undefined>();
  private readonly covers = new CoverCells();
  /** The driven nets, as far as `isDriven` has looked. */
  private readonly driven = new Set<number>();
  private instancesSeen = 0;
  private unnamed = 0;

  constructor(
    private readonly design: DesignBuilder,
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
    if (!model.listsPorts && model.items.length > 0) {
      inferPorts(model, (item, pin) => this.isOutputPin(item, pin));
      this.design.notes.add(inferredWarning, model.name);
    }
    return size;
  }

  addTop(model: Model): void {
    const { design } = this;
    const nets = new LocalNets(design, '');
    for (const [name, at] of model.inputs) {
      design.addPort(name, 'input', nets.named(name), at);
      this.driven.add(nets.named(name));
    }
    for (const name of model.outputs) design.addPort(name, 'output', nets.named(name), model.at);
    this.addItems(model, nets, TOP);
    for (const name of model.clocks) {
      if (nets.has(name) && !this.isDriven(nets.named(name)))
        design.addPort(name, 'input', nets.named(name), model.at);
    }
  }

  private isOutputPin(item: Subcircuit, pin: string): boolean {
    const pins = this.cellFor(item)?.pins;
    if (pins) return pins.some(({ name, direction }) => name === pin && direction === 'output');
    return this.models.get(item.cell)?.outputs.has(pin) ?? CONSTANT_GATES.has(item.cell);
  }

  /** Asked only of the few nets that a file may leave without a driver on purpose. */
  private isDriven(net: number): boolean {
    const { instances } = this.design;
    for (; this.instancesSeen < instances.length; this.instancesSeen++) {
      const { role, pins } = instances.cellOf(this.instancesSeen);
      const first = instances.firstPinOf(this.instancesSeen);
      for (let pin = 0; pin < pins.length && role !== 'module'; pin++) {
        if (pins[pin].direction === 'output') this.driven.add(instances.netAt(first + pin));
      }
    }
    return this.driven.has(net);
  }

  private addItems(model: Model, nets: LocalNets, parent: number): void {
    const { design } = this;
    const { prefix } = nets;
    const net: NetFinder = (name) => nets.named(name);
    for (const item of model.items) {
      const place = { at: item.at, parent };
      if (item.type === 'conn') design.add(WIRE, '', [net(item.net), net(item.source)], place);
      else if (item.type === 'latch') this.addLatch(item, net, place);
      else if (item.type === 'names') {
        const output = item.nets[item.nets.length - 1];
        const pins = item.nets.map((_, pin) => net(pin === 0 ? output : item.nets[pin - 1]));
        design.add(this.covers.of(item), prefix === '' ? '' : prefix + output, pins, place);
      } else this.addSubcircuit(item, prefix + (item.name ?? `${item.cell}_${++this.unnamed}`), net, place);
    }
    for (const [name, value] of model.initialValues) design.initialValues.set(net(name), value);
    for (const [name, value] of CONSTANT_NETS) {
      if (nets.has(name) && !this.isDriven(net(name)))
        design.add(CONSTANTS[value], '', [net(name)], { at: model.at, parent });
    }
  }

  private addLatch({ data, net, trigger, clock }: Latch, netOf: NetFinder, place: Place): void {
    const edge = trigger === 'fe' || trigger === 'al' ? 'falling' : 'rising';
    const cell = storeCell({ clock: clock === null ? 'none' : edge, isLatch: trigger.startsWith('a') });
    const [output, ...control] = (clock === null ? [net] : [net, clock]).map(netOf);
    this.design.add(cell, '', [output, netOf(data), ...control], place);
  }

  private cellFor({ type, cell: name }: Subcircuit): Cell | undefined {
    const cell = this.library.find(name);
    if (cell || type !== 'gate' || !this.isFromYosys || this.models.has(name)) return cell;
    if (!this.shortCells.has(name))
      this.shortCells.set(name, yosysCell(YOSYS_SHORT_NAMES.get(name) ?? `$_${name}_`));
    const short = this.shortCells.get(name);
    if (short) this.design.notes.add(shortNameWarning, name);
    return short;
  }

  private addSubcircuit(written: Subcircuit, name: string, netOf: NetFinder, place: Place): void {
    const { design } = this;
    const own = this.cellFor(written);
    const [item, cell] = written.type.startsWith('mlatch') ? libraryLatch(written, own) : [written, own];
    const { at, connections } = item;
    const bound = new Map(connections.filter(([, net]) => net !== '').map(([pin, net]) => [pin, netOf(net)]));
    if (new Set(connections.map(([pin]) => pin)).size < connections.length) {
      throw new InputError(`this ${item.cell} has one pin connected twice`, at);
    }
    const checkPins = (has: (pin: string) => boolean): void => {
      const unknown = [...bound.keys()].find((pin) => !has(pin));
      if (unknown !== undefined) throw new InputError(`${item.cell} has no pin ${unknown}`, at);
    };
    const model = this.models.get(item.cell);
    if (cell) {
      const isDeclared = (pin: string): boolean => cell.pins.some((own) => own.name === pin);
      checkPins((pin) => isDeclared(pin) || this.library.isSupplyPin(pin));
      const supplies = [...bound.keys()].filter((pin) => !isDeclared(pin));
      const nets = [...cell.pins.map((pin) => pin.name), ...supplies].map((pin) => bound.get(pin) ?? OPEN);
      design.add(cell, name, nets, place, supplies);
    } else if (model) {
      checkPins((pin) => model.inputs.has(pin) || model.outputs.has(pin) || model.clocks.has(pin));
      const ports = new Set([...bound.keys(), ...model.inputs.keys(), ...model.outputs, ...model.clocks]);
      const pins = [...ports].map((pin): Connection => ({
        name: pin,
        direction: model.outputs.has(pin) ? 'output' : 'input',
        net: bound.get(pin) ?? OPEN,
      }));
      const instance = design.addBlock(
        model.name,
        model.isBlackBox ? 'black-box' : 'module',
        name,
        pins,
        place,
      );
      if (model.isBlackBox) return;
      const nets = new LocalNets(design, `${name}/`);
      for (const [pin, net] of bound) nets.bind(pin, net);
      this.addItems(model, nets, instance);
    } else if (bound.size === 0) design.addBlock(item.cell, 'physical', name, [], place);
    else
      for (const net of bound.values())
        design.addGate(CONSTANT_GATES.get(item.cell) ?? Kind.Const0, [net], place);
  }
}

export function readBlif(
  sources: readonly SourceText[],
  library: CellLibrary,
  wanted: string | null,
): Design {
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
  const design = new DesignBuilder(top.name, 'blif', top.at, library);
  const isFromYosys = sources.some(({ text }) => /^[ \t]*(#\s*Generated by Yosys|\.gateinit)/im.test(text));
  const flattener = new BlifFlattener(design, models, library, isFromYosys);
  if (flattener.size(top, []) > MAX_NETS) throw tooManyNets(top.at);
  if (flattener.missing.size > 0)
    throw library.unknownCells(flattener.missing, ', or a file with the .model');
  flattener.addTop(top);
  return design.build();
}
