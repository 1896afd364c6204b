/** Flattens a hierarchy into a netlist. A name inside an instance gets its path, with slashes. */
import { InputError, listNames } from '../../circuit/errors';
import type { Cell } from '../cells/cell';
import { OPEN, placeCell } from '../cells/place-cell';
import type { Pin } from '../netlist/instance-list';
import { Netlist } from '../netlist/netlist';
import { addProcess, assign, setInitialValue } from './assignments';
import { Evaluator, isFloating } from './evaluate';
import { isBlackBox, type Hierarchy } from './hierarchy';
import { placePrimitive } from './primitives';
import { bitName, Scope } from './scope';
import type { Expression, Instantiation, Module, Statement } from './syntax';

const positionWarning = (names: string[]): string =>
  `Cells connected by position take the order of the pins in the library: ${listNames(names)}.`;
const widthWarning = (names: string[]): string =>
  `Connections differ in width from their ports, and are cut or padded as Verilog does: ${listNames(names)}.`;

function targetsOf(statements: readonly Statement[]): Expression[] {
  return statements.flatMap((statement) =>
    statement.type === 'assign' ? [statement.target] : targetsOf([...statement.then, ...statement.otherwise]),
  );
}

/** A model of one gate or one flip-flop. The user sees its instance and its pins, not its insides. */
function isCellModel({ items, declarations, isCell }: Module): boolean {
  if ([...declarations.values()].some(({ range }) => range)) return false;
  const stored = new Set<Expression>();
  let hasNamedGates = false;
  for (const item of items) {
    if (item.type === 'instance') return false;
    if (item.type === 'always') for (const target of targetsOf(item.body)) stored.add(target);
    hasNamedGates ||= item.type === 'primitive' && item.name !== '';
  }
  if (stored.size > 0)
    return stored.size === 1 && typeof [...stored][0] === 'string' && (isCell || !hasNamedGates);
  return isCell || items.length === 1;
}

class Flattener {
  private readonly unnamed = new Map<Instantiation, number>();
  private readonly cellModels = new Map<Module, boolean>();
  private readonly portsByName = new Map<Module, Map<string, Expression | null>>();

  constructor(private readonly hierarchy: Hierarchy) {}

  addTop(netlist: Netlist, module: Module): void {
    const scope = new Scope(netlist, module, '');
    for (const { name, nets } of module.ports) {
      if (nets === name && !module.declarations.get(name)?.direction) {
        throw new InputError(
          `port ${name} of ${module.name} is declared neither input nor output`,
          module.at,
        );
      }
    }
    for (const [name, { direction, at }] of module.declarations) {
      if (!direction) continue;
      for (const bit of scope.bits(name, at).reverse()) {
        const net = scope.net(bit);
        if (direction === 'input') netlist.builder.addInput(net, at);
        else
          (direction === 'output' ? netlist.outputs : netlist.inouts).push({ name: bitName(bit), net, at });
      }
    }
    this.addItems(scope);
  }

  private addItems(scope: Scope): void {
    for (const item of scope.module.items) {
      if (item.type === 'assign') assign(scope, item);
      else if (item.type === 'always') addProcess(scope, item);
      else if (item.type === 'primitive') placePrimitive(scope, item);
      else {
        const cell = this.hierarchy.cellFor(item);
        const module = this.hierarchy.modules.get(item.cell);
        if (cell) this.addCell(scope, item, cell, module);
        else if (module) this.addModule(scope, item, module);
      }
    }
    for (const value of scope.module.initialValues) setInitialValue(scope, value);
  }

  /** An instance without a name, which some netlists have, takes its cell's and a number. */
  private nameOf({ prefix }: Scope, item: Instantiation): string {
    if (item.name !== '') return prefix + item.name;
    if (!this.unnamed.has(item)) this.unnamed.set(item, this.unnamed.size + 1);
    return `${prefix}${item.cell}~${this.unnamed.get(item) ?? 0}`;
  }

  /** The ports that the connections go to, in their order. */
  private portNames(name: string, item: Instantiation, order: () => readonly string[]): readonly string[] {
    const { ports, connections, cell, at } = item;
    const names = ports ?? order();
    if (connections.length <= names.length) return names;
    throw new InputError(
      `instance ${name} has ${connections.length} connections, and ${cell} has ${names.length} ports`,
      at,
    );
  }

  /** From the lowest bit up; shorter than `width` where an output is connected in part. */
  private connectedNets(
    scope: Scope,
    item: Instantiation,
    place: number,
    width: number,
    isInput: boolean,
  ): number[] {
    const connection = item.connections[place];
    if (connection === null || isFloating(connection)) return [];
    if (width === 1 && scope.isScalar(connection)) return [scope.scalar(connection)];
    const name = this.nameOf(scope, item);
    const evaluator = new Evaluator(scope, { at: item.at, stem: name, instance: -1 });
    const isNumber = typeof connection !== 'string' && connection.type === 'constant';
    if (!isNumber && evaluator.width(connection) !== width) scope.netlist.note(widthWarning, name);
    if (isInput) return evaluator.bits(connection, width).map((formula) => evaluator.net(formula));
    return scope
      .bits(connection, item.at)
      .slice(0, width)
      .map((bit) => scope.net(bit));
  }

  private addCell(scope: Scope, item: Instantiation, cell: Cell, stub: Module | undefined): void {
    const name = this.nameOf(scope, item);
    const ports = this.portNames(name, item, () => {
      const isFromLibrary = this.hierarchy.library.defines(cell.name);
      if (isFromLibrary && stub?.ports.length) return stub.ports.map((port) => port.name);
      if (isFromLibrary && item.connections.length > 1) scope.netlist.note(positionWarning, cell.name);
      return [...cell.ports]
        .filter(([, pins]) => cell.pins.at(pins[0])?.direction !== 'supply')
        .map(([port]) => port);
    });
    const nets = cell.pins.map(() => OPEN);
    item.connections.forEach((_, place) => {
      const pins = cell.ports.get(ports[place]);
      if (!pins && !this.hierarchy.library.isSupplyPin(ports[place])) {
        const known = listNames([...cell.ports.keys()]);
        throw new InputError(
          `instance ${name}: cell ${cell.name} has no pin ${ports[place]}; it has ${known}`,
          item.at,
        );
      }
      const direction = pins && cell.pins.at(pins[0])?.direction;
      if (!pins || direction === 'supply') return;
      const connected = this.connectedNets(scope, item, place, pins.length, direction === 'input');
      connected.forEach((net, bit) => (nets[pins[bit]] = net));
    });
    placeCell(scope.netlist, cell, { name, at: item.at, nets });
  }

  private addModule(scope: Scope, item: Instantiation, module: Module): void {
    const { netlist } = scope;
    const name = this.nameOf(scope, item);
    const isBox = isBlackBox(module);
    const isCell = this.cellModels.get(module) ?? (!isBox && isCellModel(module));
    this.cellModels.set(module, isCell);
    const known = this.portsByName.get(module) ?? new Map(module.ports.map((port) => [port.name, port.nets]));
    this.portsByName.set(module, known);
    const pins: Pin[] = [];
    const child = new Scope(netlist, module, `${name}/`, isCell ? netlist.instances.add(name) : -1);
    const ports = this.portNames(name, item, () => module.ports.map((port) => port.name));
    item.connections.forEach((_, place) => {
      const inner = item.ports ? known.get(ports[place]) : module.ports[place].nets;
      if (inner === undefined)
        throw new InputError(`instance ${name}: module ${module.name} has no port ${ports[place]}`, item.at);
      const bits = inner === null ? [] : child.bits(inner, module.at);
      const direction = bits.length > 0 ? module.declarations.get(bits[0].name)?.direction : undefined;
      this.connectedNets(scope, item, place, bits.length, direction === 'input').forEach((net, bit) => {
        if (isCell || isBox) pins.push({ name: bitName(bits[bit]), net, isOutput: direction === 'output' });
        if (child.bind(bits[bit], net)) return;
        // Two ports share one net inside the module.
        if (direction === 'input') netlist.connect(child.net(bits[bit]), net, item.at);
        else netlist.connect(net, child.net(bits[bit]), item.at);
      });
    });
    if (isCell) netlist.instances.connect(child.instance, module.name, pins);
    if (!isBox) this.addItems(child);
    else if (pins.some(({ isOutput }) => isOutput)) netlist.addBlackBox(name, pins, item.at);
  }
}

export function flatten(hierarchy: Hierarchy, top: Module): Netlist {
  const netlist = new Netlist(top.name, top.at);
  new Flattener(hierarchy).addTop(netlist, top);
  return netlist;
}
