/** The changes to one instance of a module, and the module's text with them. */
import type { Library } from '../../../design/design';
import { InputError, type SourceLocation } from '../../../design/errors';
import { elementsOf, withWildcard } from '../../../formats/verilog/connections';
import { signalPorts } from '../../../formats/verilog/flatten';
import type { Module } from '../../../formats/verilog/module';
import { widthOf, type Expression, type Instantiation } from '../../../formats/verilog/syntax';
import { identifier, NameSpace, plainName } from '../../hdl-names';
import { bitsOf, joinBits, spell } from './expressions';
import { replaced, type ModuleSource, type Replacement, type Statement } from './module-source';

/** An instance, connected by name. */
export interface Wiring {
  cell: string;
  readonly name: string;
  connections: Map<string, Expression | null>;
  isRemoved?: boolean;
}

export interface Definitions {
  readonly library: Library;
  readonly modules: ReadonlyMap<string, Module>;
}

/** Every name that is added starts with one of these words. */
const ADDED_NAMES = /(?:flopwise|scan)_[\w$]*/g;

function spellWiring({ cell, name, connections }: Wiring, statement?: Statement): string {
  const [opening, between, closing] = statement?.spacing ?? ['', ' ', ''];
  const pins = [...connections].map(
    ([port, net]) => `.${identifier(port)}(${net === null ? '' : spell(net)})`,
  );
  const head = [identifier(cell), ...(statement?.parameters ? [statement.parameters] : []), identifier(name)];
  return `${head.join(' ')} (${opening}${pins.join(`,${between}`)}${closing});`;
}

export class ModuleEdit {
  private readonly names = new NameSpace();
  private readonly ports: { name: string; direction: 'input' | 'output' }[] = [];
  private readonly wires: string[] = [];
  private readonly added: (Wiring | string)[] = [];
  private readonly statements = new Map<Statement, { wirings: Wiring[]; before: string }>();

  constructor(
    readonly source: ModuleSource,
    private readonly definitions: Definitions,
  ) {
    const taken = source.source.text.slice(source.start, source.end).match(ADDED_NAMES);
    for (const name of new Set(taken)) this.names.claim(name);
  }

  claim(stem: string): string {
    return this.names.claim(plainName(stem).replace(/_+$/, ''));
  }

  addPort(direction: 'input' | 'output', stem: string): string {
    const name = this.claim(stem);
    this.ports.push({ name, direction });
    return name;
  }

  addWire(stem: string): string {
    const name = this.claim(stem);
    this.wires.push(name);
    return name;
  }

  addInstance(wiring: Wiring): void {
    this.added.push(wiring);
  }

  addAssignment(target: string, value: Expression): void {
    this.added.push(`assign ${identifier(target)} = ${spell(value)};`);
  }

  /** An instance's connections, which the caller may change. Its statement is rewritten only if they do change. */
  wiringOf(name: string, at: SourceLocation): Wiring {
    const statement = this.source.statementOf(name, at);
    let entry = this.statements.get(statement);
    if (!entry) {
      const wirings = statement.items.flatMap((item) => this.unfold(item));
      this.statements.set(
        statement,
        (entry = { wirings, before: JSON.stringify(wirings.map((one) => spellWiring(one))) }),
      );
    }
    const wiring = entry.wirings.find((one) => one.name === name);
    if (!wiring) throw new InputError(`${name} cannot be changed: it is no instance of its own`, at);
    return wiring;
  }

  /** From `module` to `endmodule`. */
  text(name: string): string {
    const { source } = this;
    const { header, indent, bodyEnd } = source;
    const lines = (some: readonly string[]): string => some.map((line) => `\n${indent}${line}`).join('');
    const insertion = (at: number, text: string): Replacement => ({ start: at, end: at, text });
    const listed = this.ports.map((port) =>
      header.portType === null ? port.name : `${port.direction} ${header.portType}${port.name}`,
    );
    const list = listed.join(header.separator.trimStart() || ', ');
    const declared =
      header.portType === null ? this.ports.map((port) => `${port.direction} ${port.name};`) : [];
    const body = lines(this.added.map((one) => (typeof one === 'string' ? one : spellWiring(one))));
    const isAfterLine = source.source.text[bodyEnd - 1] === '\n';
    return replaced(source.source.text, source, [
      ...(name === source.module.name ? [] : [{ ...header.name, text: identifier(name) }]),
      insertion(header.lastPort, list && (header.hasList ? header.separator + list : ` (${list})`)),
      insertion(header.end, lines([...declared, ...this.wires.map((wire) => `wire ${wire};`)])),
      ...this.changedStatements(),
      insertion(bodyEnd, body && `${isAfterLine ? body.slice(1) : body}\n`),
    ]);
  }

  private changedStatements(): Replacement[] {
    return [...this.statements].flatMap(([statement, { wirings, before }]) => {
      const kept = wirings.filter(({ isRemoved }) => !isRemoved);
      if (JSON.stringify(kept.map((one) => spellWiring(one))) === before) return [];
      const text = kept.map((one) => spellWiring(one, statement)).join(`\n${statement.indent}`);
      return { start: statement.start, end: statement.end, text };
    });
  }

  /** An array gives an instance for each index. */
  private unfold(written: Instantiation): Wiring[] {
    const cell = this.definitions.library.find(written.cell);
    const module = this.definitions.modules.get(written.cell);
    const item = written.hasWildcard ? withWildcard(written, signalPorts(cell, module)) : written;
    const ports =
      item.ports ?? (module?.ports.length ? module.ports.map(({ name }) => name) : signalPorts(cell));
    if (ports.some((port) => port.startsWith('#')))
      throw new InputError(`${item.name} cannot be changed: a port of ${item.cell} has no name`, item.at);
    const share = (net: Expression, port: string, place: number): Expression => {
      const width = cell
        ? (cell.ports.get(port)?.length ?? 1)
        : widthOf(module?.declarations.get(port)?.range);
      const bits = bitsOf(this.source.module, net);
      if (!bits)
        throw new InputError(
          `the array ${item.name} cannot be changed: it has an operator on ${port}`,
          item.at,
        );
      const isShared = bits.length === width * widthOf(item.array);
      return isShared ? joinBits(bits.slice(place * width, (place + 1) * width)) : net;
    };
    return (item.array ? elementsOf(item, item.array) : [item]).map(({ name, element }) => ({
      cell: item.cell,
      name,
      connections: new Map(
        item.connections.map((net, place) => [
          ports[place],
          net !== null && element ? share(net, ports[place], element.place) : net,
        ]),
      ),
    }));
  }
}
