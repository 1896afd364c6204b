/** Changes a netlist by its instances and nets, and writes it with all else as it was. A scope is a module's instance, or `TOP`. */
import { localName } from '../../../circuit/elaboration/scan-wiring';
import type { Cell } from '../../../design/cell';
import { TOP, type Design } from '../../../design/design';
import { InputError } from '../../../design/errors';
import type { Expression } from '../../../formats/verilog/syntax';
import type { Change } from '../change-list';
import { bitsOf, joinBits, namedBit, spell } from './expressions';
import { ModuleEdit, type Wiring } from './module-edit';
import type { ModuleSource } from './module-source';
import type { NetlistSource } from './netlist-source';

/** One bit, as a scope names it. */
export interface Wire {
  readonly scope: number;
  readonly bit: Expression;
  /** The design's net, where the wire may already lead into other scopes. */
  readonly net?: number;
}

export function keyOfWire({ scope, bit }: Wire): string {
  return `${scope} ${spell(bit)}`;
}

function portOf(cell: Cell, pin: number): { port: string; place: number; width: number } {
  for (const [port, pins] of cell.ports)
    if (pins.includes(pin)) return { port, place: pins.indexOf(pin), width: pins.length };
  return { port: cell.pins[pin].name, place: 0, width: 1 };
}

export class NetlistEditor {
  readonly changes: Change[] = [];
  private readonly edits = new Map<number, ModuleEdit>();
  private readonly swapped = new Map<number, Cell>();
  private readonly carried = new Map<string, Wire>();

  constructor(
    readonly design: Design,
    private readonly source: NetlistSource,
  ) {}

  scopeOf(instance: number): number {
    return this.design.instances.parentOf(instance);
  }

  /** The instance's cell after any swap. Every method's `pin` is an index into this cell's pins. */
  cellOf(instance: number): Cell {
    return this.swapped.get(instance) ?? this.design.instances.cellOf(instance);
  }

  wireOn(instance: number, pin: number): Wire | null {
    const { port, place, width } = portOf(this.cellOf(instance), pin);
    const scope = this.scopeOf(instance);
    const whole = this.wiringOf(instance).connections.get(port) ?? null;
    const bit = whole === null ? null : (this.bitsIn(scope, whole, width).at(place) ?? null);
    return bit === null ? null : { scope, bit };
  }

  /** The wire on an output pin, which gets one if it is open. */
  drivenBy(instance: number, pin: number): Wire {
    const known = this.wireOn(instance, pin);
    if (known) return known;
    const name = `${localName(this.design.instances, instance)}_${this.cellOf(instance).pins[pin].name}`;
    const wire = this.addWire(this.scopeOf(instance), `flopwise_${name}`);
    this.connect(instance, pin, wire);
    return wire;
  }

  /** `wire` is of the instance's own scope. */
  connect(instance: number, pin: number, wire: Wire): void {
    const cell = this.cellOf(instance);
    const { port, place, width } = portOf(cell, pin);
    const { connections } = this.wiringOf(instance);
    const before = this.wireOn(instance, pin);
    if (before && keyOfWire(before) === keyOfWire(wire)) return;
    const whole = connections.get(port) ?? null;
    const given = whole === null ? [] : this.bitsIn(wire.scope, whole, width);
    const bits = Array.from({ length: width }, (_, bit) =>
      bit === place ? wire.bit : (given.at(bit) ?? this.addWire(wire.scope, 'flopwise_open').bit),
    );
    connections.set(port, joinBits(bits));
    const subject = `${this.design.instances.nameOf(instance)}/${cell.pins[pin].name}`;
    this.changes.push({
      action: 'connect',
      subject,
      from: before ? spell(before.bit).trim() : null,
      to: spell(wire.bit).trim(),
    });
  }

  /** `pins` maps the old cell's pins to the new one's. Supplies keep their names, and unmapped pins are dropped. */
  swap(instance: number, cell: Cell, pins: ReadonlyMap<number, number>): void {
    const old = this.cellOf(instance);
    const wiring = this.wiringOf(instance);
    const renamed = [...wiring.connections].flatMap(([port, net]) => {
      const pin = old.ports.get(port)?.[0];
      const counterpart = pin === undefined ? undefined : pins.get(pin);
      const isSupply = pin === undefined || old.pins[pin].direction === 'supply';
      return counterpart === undefined && !isSupply
        ? []
        : [[counterpart === undefined ? port : cell.pins[counterpart].name, net] as const];
    });
    [wiring.cell, wiring.connections] = [cell.name, new Map(renamed)];
    this.swapped.set(instance, cell);
    const subject = this.design.instances.nameOf(instance);
    this.changes.push({
      action: 'swap',
      subject,
      from: old.name,
      to: cell.name,
      area: areaGained(old, cell),
    });
  }

  remove(instance: number): void {
    const cell = this.cellOf(instance);
    this.wiringOf(instance).isRemoved = true;
    const subject = this.design.instances.nameOf(instance);
    this.changes.push({ action: 'remove', subject, from: cell.name, to: null, area: areaGained(cell, null) });
  }

  /** `connections` are by the names of the pins. */
  addCell(scope: number, cell: Cell, stem: string, connections: ReadonlyMap<string, Expression>): void {
    const edit = this.editOf(scope);
    const name = edit.claim(stem);
    edit.addInstance({ cell: cell.name, name, connections: new Map(connections) });
    const subject = this.pathTo(scope, name);
    this.changes.push({ action: 'add', subject, from: null, to: cell.name, area: areaGained(null, cell) });
  }

  addWire(scope: number, stem: string): Wire {
    return { scope, bit: this.editOf(scope).addWire(stem) };
  }

  addPort(scope: number, direction: 'input' | 'output', stem: string): Wire & { readonly bit: string } {
    const name = this.editOf(scope).addPort(direction, stem);
    this.changes.push({ action: 'port', subject: this.pathTo(scope, name), from: null, to: direction });
    return { scope, bit: name };
  }

  assign(port: Wire & { readonly bit: string }, { bit }: Wire): void {
    this.editOf(port.scope).addAssignment(port.bit, bit);
    this.changes.push({
      action: 'connect',
      subject: this.pathTo(port.scope, port.bit),
      from: null,
      to: spell(bit).trim(),
    });
  }

  /** The design's net as the scope names it; null where it does not lead there. */
  wireOf(scope: number, net: number): Wire | null {
    const { instances, nets } = this.design;
    const { module } = this.sourceOf(scope);
    const prefix = this.pathTo(scope, '');
    const first = scope === TOP ? 0 : instances.firstPinOf(scope);
    const pin =
      scope === TOP
        ? undefined
        : instances.pinsOf(scope).find((_, own) => instances.netAt(first + own) === net);
    if (pin) return { scope, bit: namedBit(module, pin.name), net };
    const name = nets.names[net].slice(prefix.length);
    const bit = nets.isBusBit(net) ? namedBit(module, name) : name;
    const isOwn =
      scope === TOP
        ? nets.ownsName(net) || bit !== name
        : !nets.ownsName(net) && nets.names[net].startsWith(prefix);
    return isOwn ? { scope, bit, net } : null;
  }

  /** Routes a wire into another scope, punching a port named after `stems` through each module on the way. */
  carry(wire: Wire, scope: number, stems: { readonly input: string; readonly output: string }): Wire {
    if (wire.scope === scope) return wire;
    const key = `${keyOfWire(wire)} ${scope}`;
    const known = this.carried.get(key) ?? (wire.net === undefined ? null : this.wireOf(scope, wire.net));
    if (known) return known;
    let child = wire.scope;
    while (child !== TOP && this.scopeOf(child) !== scope) child = this.scopeOf(child);
    let carried: Wire;
    if (child === TOP) {
      const outer = this.carry(wire, this.scopeOf(scope), stems);
      const port = (carried = this.addPort(scope, 'input', stems.input));
      this.connectPort(scope, port.bit, outer);
    } else {
      const inner = this.carry(wire, child, stems);
      const port = this.addPort(child, 'output', stems.output);
      this.assign(port, inner);
      carried = this.addWire(scope, `flopwise_${localName(this.design.instances, child)}_${port.bit}`);
      this.connectPort(child, port.bit, carried);
    }
    this.carried.set(key, carried);
    return carried;
  }

  /** Instances of a module that differ in their changes each get a copy of it. */
  text(): string {
    const { instances } = this.design;
    const scopesByModule = new Map([[this.design.name, [TOP]]]);
    const depths = new Map([[this.design.name, 0]]);
    const depthOf = (scope: number): number => (scope === TOP ? 0 : 1 + depthOf(this.scopeOf(scope)));
    for (let scope = 0; scope < instances.length; scope++) {
      const { role, name } = instances.cellOf(scope);
      if (role !== 'module') continue;
      if (!scopesByModule.get(name)?.push(scope)) scopesByModule.set(name, [scope]);
      depths.set(name, Math.max(depths.get(name) ?? 0, depthOf(scope)));
    }
    const texts = new Map<ModuleSource, string>();
    const taken = new Set(this.source.modules.keys());
    // A copy changes the module that holds it, so the deepest go first.
    for (const [name] of [...depths].sort((a, b) => b[1] - a[1])) {
      const scopes = scopesByModule.get(name) ?? [];
      if (scopes.some((scope) => this.edits.has(scope)))
        texts.set(this.sourceOf(scopes[0]), this.variants(name, scopes, taken));
    }
    return this.source.textWith(texts);
  }

  private variants(name: string, scopes: readonly number[], taken: Set<string>): string {
    const { source, start, end } = this.sourceOf(scopes[0]);
    const unchanged = source.text.slice(start, end);
    const own = scopes.map((scope) => this.edits.get(scope)?.text(name) ?? unchanged);
    const first = own.includes(unchanged) ? unchanged : own[0];
    const names = new Map([[first, name]]);
    const texts = [first];
    scopes.forEach((scope, place) => {
      let copy = names.get(own[place]);
      if (copy === undefined) {
        let number = 1;
        while (taken.has(`${name}_${number}`) || this.design.library.find(`${name}_${number}`)) number++;
        taken.add((copy = `${name}_${number}`));
        names.set(own[place], copy);
        texts.push(this.editOf(scope).text(copy));
      }
      if (copy === name) return;
      this.wiringOf(scope).cell = copy;
      this.changes.push({
        action: 'copy',
        subject: this.design.instances.nameOf(scope),
        from: name,
        to: copy,
      });
    });
    return texts.join('\n\n');
  }

  private connectPort(scope: number, port: string, outer: Wire): void {
    this.wiringOf(scope).connections.set(port, outer.bit);
    this.changes.push({
      action: 'connect',
      subject: this.pathTo(scope, port),
      from: null,
      to: spell(outer.bit).trim(),
    });
  }

  private pathTo(scope: number, name: string): string {
    return scope === TOP ? name : `${this.design.instances.nameOf(scope)}/${name}`;
  }

  private bitsIn(scope: number, whole: Expression, width: number): Expression[] {
    const bits = bitsOf(this.sourceOf(scope).module, whole) ?? (width === 1 ? [whole] : null);
    if (!bits)
      throw new InputError(`${spell(whole)} cannot be parted into its bits`, this.sourceOf(scope).module.at);
    return bits;
  }

  private wiringOf(instance: number): Wiring {
    const { instances } = this.design;
    return this.editOf(this.scopeOf(instance)).wiringOf(
      localName(instances, instance),
      instances.locationOf(instance),
    );
  }

  private sourceOf(scope: number): ModuleSource {
    const { instances, name, at } = this.design;
    return scope === TOP
      ? this.source.sourceOf(name, at)
      : this.source.sourceOf(instances.cellOf(scope).name, instances.locationOf(scope));
  }

  private editOf(scope: number): ModuleEdit {
    let edit = this.edits.get(scope);
    if (!edit) {
      edit = new ModuleEdit(this.sourceOf(scope), {
        library: this.design.library,
        modules: this.source.modules,
      });
      this.edits.set(scope, edit);
    }
    return edit;
  }
}

/** Null if the library gives no area for one of the cells. */
function areaGained(from: Cell | null, to: Cell | null): number | null {
  const [before, after] = [from, to].map((cell) => (cell ? cell.area : 0));
  return before === undefined || after === undefined ? null : after - before;
}
