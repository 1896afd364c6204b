/** The flat module that Yosys writes as JSON, as a design. A flip-flop is named after its `reg`. */
import { OPEN, TIED, TOP } from '../../design/design';
import { DesignBuilder, type Connection } from '../../design/design-builder';
import { listNames, type SourceLocation } from '../../design/errors';
import type { CellLibrary } from '../cells/library';

/** Set on each wire that a process stores into, before optimisation mixes it with its aliases. */
export const REGISTER_ATTRIBUTE = 'flopwise_register';

/** A net's number, or the constant `0`, `1`, `x` or `z`. */
type Bit = number | string;
type Attributes = Partial<Record<string, string>>;

interface Wire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
}

interface JsonCell {
  readonly hide_name: number;
  readonly type: string;
  readonly attributes: Attributes;
  readonly port_directions?: Partial<Record<string, 'input' | 'output' | 'inout'>>;
  readonly connections: Record<string, readonly Bit[]>;
}

interface JsonModule {
  readonly attributes: Attributes;
  readonly ports: Record<string, Wire & { readonly direction: string }>;
  readonly cells: Record<string, JsonCell>;
  readonly netnames: Record<string, Wire & { readonly hide_name: number; readonly attributes: Attributes }>;
}

/** From Yosys's `src` attribute. */
export type Locator = (source: string | undefined) => SourceLocation;

const unknownWarning = (names: string[]): string =>
  `Synthesis left x or z, read as 0, at ${listNames(names)}.`;

function bitIndex({ bits, offset = 0, upto }: Wire, place: number): number {
  return offset + (upto ? bits.length - 1 - place : place);
}

function bitName(name: string, wire: Wire, place: number): string {
  return wire.bits.length === 1 && !wire.offset ? name : `${name}[${bitIndex(wire, place)}]`;
}

/** Each named net with its best name: a register's, or else the one highest in the hierarchy. Registers come first, as declared. */
function netNames({ netnames }: JsonModule, locate: Locator): Map<Bit, string> {
  const wires = Object.entries(netnames)
    .filter(([, wire]) => wire.hide_name === 0)
    .map(([name, wire]) => ({
      name,
      wire,
      isOther: wire.attributes[REGISTER_ATTRIBUTE] === undefined,
      path: name.split('/').slice(0, -1),
      at: locate(wire.attributes.src),
    }));
  wires.sort(
    (a, b) =>
      Number(a.isOther) - Number(b.isOther) ||
      a.path.length - b.path.length ||
      a.path.join('/').localeCompare(b.path.join('/'), 'en', { numeric: true }) ||
      (a.at.line ?? 0) - (b.at.line ?? 0) ||
      (a.at.column ?? 0) - (b.at.column ?? 0),
  );
  const names = new Map<Bit, string>();
  for (const { name, wire } of wires) {
    wire.bits.forEach((bit, place) => names.set(bit, names.get(bit) ?? bitName(name, wire, place)));
  }
  return names;
}

export function readYosysJson(json: string, library: CellLibrary, locate: Locator): DesignBuilder {
  const modules = Object.entries((JSON.parse(json) as { modules: Record<string, JsonModule> }).modules);
  const [topName, module] = modules.find(([, { attributes }]) => attributes.top !== undefined) ?? modules[0];
  const at = locate(module.attributes.src);
  const design = new DesignBuilder(topName, 'verilog', at, library);
  design.header = Object.keys(module.ports);
  const names = netNames(module, locate);
  const nets = new Map<Bit, number>();
  const netOf = (bit: Bit, user: string, name = names.get(bit) ?? `n${bit}`): number => {
    if (bit === 'x' || bit === 'z') design.notes.add(unknownWarning, user);
    if (typeof bit === 'string') return design.constant(bit === '1' ? 1 : 0);
    const net = nets.get(bit) ?? design.freshNet(name);
    nets.set(bit, net);
    return net;
  };

  const supplyNet = (bit: Bit, user: string): number =>
    typeof bit === 'string' ? TIED[Number(bit === '1')] : netOf(bit, user);

  for (const direction of ['input', 'inout', 'output'] as const) {
    for (const [portName, port] of Object.entries(module.ports).filter(
      ([, own]) => own.direction === direction,
    )) {
      for (const [place, bit] of [...port.bits.entries()].reverse()) {
        const name = bitName(portName, port, place);
        const bus = name === portName ? undefined : { name: portName, index: bitIndex(port, place) };
        design.addPort(name, direction, netOf(bit, name, name), at, bus);
      }
    }
  }

  const rank = new Map([...names.keys()].map((bit, place) => [bit, place]));
  // The cells that messages name are called after the net that they drive.
  const namingBit = ({ type, connections }: JsonCell): Bit =>
    /^\$_\w*(FF|LATCH)/.test(type) ? connections.Q[0] : type === '$_TBUF_' ? connections.Y[0] : '';
  const rankOf = (cell: JsonCell): number => rank.get(namingBit(cell)) ?? rank.size;
  const cells = Object.entries(module.cells).sort(([, a], [, b]) => rankOf(a) - rankOf(b));
  const missing = new Map<string, SourceLocation>();
  cells.forEach(([written, instance], number) => {
    const name = instance.hide_name === 0 ? written : (names.get(namingBit(instance)) ?? `g${number + 1}`);
    const place = { at: locate(instance.attributes.src), parent: TOP };
    const cell = library.find(instance.type);
    const connections = Object.entries(instance.connections);
    if (cell) {
      const pinNets = cell.pins.map(() => OPEN);
      for (const [port, bits] of connections) {
        cell.ports.get(port)?.forEach((pin, bit) => {
          if (bit < bits.length)
            pinNets[pin] = (cell.pins[pin].direction === 'supply' ? supplyNet : netOf)(bits[bit], name);
        });
      }
      design.add(cell, name, pinNets, place);
    } else if (modules.some(([own]) => own === instance.type)) {
      const pins = connections.flatMap(([port, bits]) =>
        bits.map((bit, index): Connection => ({
          name: bitName(port, { bits }, index),
          direction: instance.port_directions?.[port] ?? 'input',
          net: netOf(bit, name),
        })),
      );
      design.addBlock(instance.type, 'black-box', name, pins, place);
    } else if (connections.every(([port]) => library.isSupplyPin(port))) {
      const pins = connections.map(([port, bits]): Connection => ({
        name: port,
        direction: 'supply',
        net: bits.length > 0 ? supplyNet(bits[0], name) : OPEN,
      }));
      design.addBlock(instance.type, 'physical', name, pins, place);
    } else if (!missing.has(instance.type)) missing.set(instance.type, place.at);
  });
  if (missing.size > 0) throw library.unknownCells(missing);

  for (const { bits, attributes } of Object.values(module.netnames)) {
    bits.forEach((bit, place) => {
      const [net, value] = [nets.get(bit), attributes.init?.at(-1 - place)];
      if (net !== undefined && (value === '0' || value === '1'))
        design.initialValues.set(net, value === '1' ? 1 : 0);
    });
  }
  return design;
}
