/** The pins of a Liberty cell, with its buses and bundles taken apart. */
import { MAX_BUS_WIDTH } from '../limits';
import { faultAt, groupsOf, type Attribute, type Group } from './liberty-groups';

export interface LibertyPin {
  readonly name: string;
  /** Including the attributes inherited from its bus or bundle. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly isSupply: boolean;
  /** Its index in its bus or bundle. Another bus named in its function is read at the same index. */
  readonly bit: number;
  /** Only where the cell was read with its tables. */
  readonly timings: readonly Group[];
}

export interface LibertyPins {
  readonly pins: LibertyPin[];
  /** Buses and bundles, from their lowest bit up. */
  readonly vectors: Map<string, string[]>;
  /** The names that a netlist connects, in order. */
  readonly ports: string[];
}

/** An attribute that holds one of Liberty's own words; empty where the pin lacks it. */
export function keyword({ attributes }: Pick<LibertyPin, 'attributes'>, name: string): string {
  return attributes.get(name)?.value.toLowerCase() ?? '';
}

function bitNames(group: Group, name: string, from: number, to: number): string[] {
  const width = Math.abs(from - to) + 1;
  if (!Number.isInteger(width) || width > MAX_BUS_WIDTH) {
    throw faultAt(group, `the width of bus ${name} is not known`);
  }
  return Array.from({ length: width }, (_, bit) => `${name}[${from > to ? to + bit : to - bit}]`);
}

function membersOf(vector: Group, types: readonly Group[]): string[] {
  if (vector.type === 'bundle') return vector.attributes.get('members')?.value.split(/[\s,]+/) ?? [];
  const type = types.find(({ names }) => names[0] === vector.attributes.get('bus_type')?.value);
  const number = (name: string): number => Number(type?.attributes.get(name)?.value);
  const [from, to] = type?.attributes.has('bit_from')
    ? [number('bit_from'), number('bit_to')]
    : [number('bit_width') - 1, 0];
  return bitNames(vector, vector.names[0], from, to);
}

/** `types` are the library's `type` groups. */
export function readPins(cell: Group, types: readonly Group[]): LibertyPins {
  const found: LibertyPins = { pins: [], vectors: new Map(), ports: [] };
  for (const group of groupsOf(cell, 'pin', 'pg_pin', 'bus', 'bundle')) {
    const { type, names, attributes } = group;
    const timings = groupsOf(group, 'timing');
    if (type === 'pin' || type === 'pg_pin') {
      for (const name of names) {
        found.pins.push({ name, attributes, isSupply: type === 'pg_pin', bit: 0, timings });
        found.ports.push(name);
      }
      continue;
    }
    const own = new Map<string, Group>();
    for (const pin of groupsOf(group, 'pin')) {
      for (const name of pin.names) {
        const slice = /^(.*)\[(\d+):(\d+)\]$/.exec(name);
        const covered = slice ? bitNames(pin, slice[1], Number(slice[2]), Number(slice[3])) : [name];
        for (const member of covered) own.set(member, pin);
      }
    }
    const members = membersOf(group, [...groupsOf(cell, 'type'), ...types]);
    members.forEach((name, bit) => {
      const pin = own.get(name);
      const merged = new Map([...attributes, ...(pin?.attributes ?? [])]);
      const all = pin ? [...timings, ...groupsOf(pin, 'timing')] : timings;
      found.pins.push({ name, attributes: merged, isSupply: false, bit, timings: all });
      if (type === 'bundle') found.ports.push(name);
    });
    found.vectors.set(names[0], members);
    if (type === 'bus') found.ports.push(names[0]);
  }
  return found;
}
