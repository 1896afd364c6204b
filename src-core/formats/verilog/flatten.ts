/** Unfolds a hierarchy into a design. A name inside an instance gets its path, with slashes. */
import type { Cell } from '../../design/cell';
import { OPEN } from '../../design/design';
import { DesignBuilder, type Connection } from '../../design/design-builder';
import { InputError, listNames } from '../../design/errors';
import { WIRE } from '../../design/generic-cells';
import { addProcess, assign, setInitialValue } from './assignments';
import { connectedNets, elementsOf, supplyNet, withWildcard } from './connections';
import { isBlackBox, type Hierarchy } from './hierarchy';
import { addPrimitive } from './primitives';
import { bitName, Scope, type Bit } from './scope';
import type { Module } from './module';
import type { Expression, Instantiation, Statement } from './syntax';

const positionWarning = (names: string[]): string =>
  `Cells connected by position take the order of the pins in the library: ${listNames(names)}.`;

/** A bit of a module's port, and the parent's net on it. */
interface PortBit extends Connection {
  readonly bit: Bit;
}

function targetsOf(statements: readonly Statement[]): Expression[] {
  return statements.flatMap((statement) =>
    statement.type === 'assign' ? [statement.target] : targetsOf([...statement.then, ...statement.otherwise]),
  );
}

/** A model of one gate or one flip-flop. The user sees its instance and its pins, not its insides. */
export function isCellModel({ items, declarations, isCell }: Module): boolean {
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

export function signalPorts(cell: Cell | undefined, module?: Module): string[] {
  if (!cell) return module?.ports.flatMap(({ name, nets }) => (nets === null ? [] : name)) ?? [];
  return [...cell.ports]
    .filter(([, pins]) => cell.pins.at(pins[0])?.direction !== 'supply')
    .map(([port]) => port);
}

class Flattener {
  private readonly unnamed = new Map<Instantiation, number>();
  private readonly cellModels = new Map<Module, boolean>();
  private readonly portsByName = new Map<Module, Map<string, Expression | null>>();

  constructor(private readonly hierarchy: Hierarchy) {}

  addTop(design: DesignBuilder, module: Module): void {
    const scope = new Scope(design, module, '');
    design.header = module.ports.flatMap(({ name, nets }) =>
      nets === null && name.startsWith('#') ? [] : name,
    );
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
        const bus = bit.index === undefined ? undefined : { name, index: bit.index };
        design.addPort(bitName(bit), direction, scope.net(bit), at, bus);
      }
    }
    this.addItems(scope);
  }

  private addItems(scope: Scope): void {
    for (const item of scope.module.items) {
      if (item.type === 'assign') assign(scope, item);
      else if (item.type === 'always') addProcess(scope, item);
      else this.addInstances(scope, item);
    }
    for (const copy of scope.module.delayedNets ?? []) assign(scope, copy);
    for (const value of scope.module.initialValues) setInitialValue(scope, value);
    for (const { target, value, at } of scope.module.pulls)
      for (const bit of scope.bits(target, at)) scope.design.pulls.set(scope.net(bit), value);
  }

  private addInstances(scope: Scope, written: Instantiation): void {
    const isPrimitive = written.type === 'primitive';
    const cell = isPrimitive ? undefined : this.hierarchy.cellFor(written);
    const module = isPrimitive ? undefined : this.hierarchy.modules.get(written.cell);
    const item = written.hasWildcard ? withWildcard(written, signalPorts(cell, module)) : written;
    if (item.array) for (const each of elementsOf(item, item.array)) this.addInstances(scope, each);
    else if (isPrimitive) addPrimitive(scope, item);
    else if (cell) this.addCell(scope, item, cell, module);
    else if (module) this.addModule(scope, item, module);
    else this.addUndefined(scope, item);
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

  private addCell(scope: Scope, item: Instantiation, cell: Cell, stub: Module | undefined): void {
    const name = this.nameOf(scope, item);
    const ports = this.portNames(name, item, () => {
      const isFromLibrary = this.hierarchy.library.defines(cell.name);
      if (isFromLibrary && stub?.ports.length) return stub.ports.map((port) => port.name);
      if (isFromLibrary && item.connections.length > 1 && !this.hierarchy.primitives.has(cell.name))
        scope.design.notes.add(positionWarning, cell.name);
      return signalPorts(cell);
    });
    const nets = cell.pins.map(() => OPEN);
    const supplies: string[] = [];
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
      if (!pins) {
        supplies.push(ports[place]);
        nets.push(supplyNet(scope, item, place));
      } else if (direction === 'supply') nets[pins[0]] = supplyNet(scope, item, place);
      else {
        const connected = connectedNets(scope, item, name, place, pins.length, direction === 'input');
        connected.forEach((net, bit) => (nets[pins[bit]] = net));
      }
    });
    scope.design.add(cell, name, nets, scope.placeAt(item.at), supplies);
  }

  /** A fill or tap cell: the survey lets no other cell go without a definition. */
  private addUndefined(scope: Scope, item: Instantiation): void {
    const pins = (item.ports ?? []).map((name, place): Connection => ({
      name,
      direction: this.hierarchy.library.isSupplyPin(name) ? 'supply' : 'inout',
      net: supplyNet(scope, item, place),
    }));
    // An unnamed fill cell gets no number, so that it does not shift the numbers of other unnamed instances.
    const name = scope.prefix + (item.name || item.cell);
    scope.design.addBlock(item.cell, 'physical', name, pins, scope.placeAt(item.at));
  }

  /** The connected ports in the order of their connections, and then the others. */
  private portBits(scope: Scope, item: Instantiation, name: string, child: Scope): PortBit[] {
    const { module } = child;
    const known = this.portsByName.get(module) ?? new Map(module.ports.map((port) => [port.name, port.nets]));
    this.portsByName.set(module, known);
    const ports = this.portNames(name, item, () => module.ports.map((port) => port.name));
    const pins: PortBit[] = [];
    const addPort = (inner: Expression | null, place: number | null): void => {
      const bits = inner === null ? [] : child.bits(inner, module.at);
      const declared = bits.length > 0 ? module.declarations.get(bits[0].name)?.direction : undefined;
      const direction = declared ?? 'inout';
      const nets =
        place === null || inner === null
          ? []
          : connectedNets(scope, item, name, place, bits.length, direction === 'input');
      bits.forEach((bit, index) =>
        pins.push({ name: bitName(bit), direction, net: nets.at(index) ?? OPEN, bit }),
      );
    };
    item.connections.forEach((_, place) => {
      const inner = item.ports ? known.get(ports[place]) : module.ports[place].nets;
      if (inner === undefined)
        throw new InputError(`instance ${name}: module ${module.name} has no port ${ports[place]}`, item.at);
      addPort(inner, place);
    });
    if (item.connections.length < module.ports.length) {
      const given = new Set(ports.slice(0, item.connections.length));
      for (const port of module.ports) if (!given.has(port.name)) addPort(port.nets, null);
    }
    return pins;
  }

  private addModule(scope: Scope, item: Instantiation, module: Module): void {
    const { design } = scope;
    const name = this.nameOf(scope, item);
    const place = scope.placeAt(item.at);
    const isBox = isBlackBox(module);
    const isModel = this.cellModels.get(module) ?? (!isBox && isCellModel(module));
    this.cellModels.set(module, isModel);
    const child = new Scope(design, module, `${name}/`, isModel);
    // A model's unconnected input gets a net of its own, as a library cell's does.
    const pins = this.portBits(scope, item, name, child).map((pin) =>
      isModel && pin.net === OPEN && pin.direction === 'input' ? { ...pin, net: child.net(pin.bit) } : pin,
    );
    const drives = pins.some(({ direction, net }) => direction === 'output' && net !== OPEN);
    const role = isBox ? (drives ? 'black-box' : 'physical') : isModel ? 'model' : 'module';
    child.instance = design.addBlock(module.name, role, name, pins, place);
    pins.forEach((pin, index) => {
      const { bit, direction } = pin;
      if (pin.net === OPEN) return;
      let { net } = pin;
      if (isModel && direction === 'input' && pins.some((other) => other !== pin && other.net === net)) {
        net = design.freshNet(child.prefix + pin.name);
        design.pinsByInnerNet.set(net, design.instances.firstPinOf(child.instance) + index);
      }
      if (child.bind(bit, net)) return;
      // Two ports share one net inside the module.
      design.add(WIRE, '', direction === 'input' ? [child.net(bit), net] : [net, child.net(bit)], place);
    });
    if (!isBox) this.addItems(child);
  }
}

export function flatten(hierarchy: Hierarchy, top: Module): DesignBuilder {
  const design = new DesignBuilder(top.name, 'verilog', top.at, hierarchy.library);
  new Flattener(hierarchy).addTop(design, top);
  return design;
}
