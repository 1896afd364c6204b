/** A model's items. A netlist may have millions, so they are kept packed. */
import type { SourceLocation } from '../../design/errors';
import { PackedStatements } from '../packed-statements';

export interface Cover {
  readonly type: 'names';
  readonly at: SourceLocation;
  /** The inputs, then the output. */
  readonly nets: readonly string[];
  /** One after another, each with a character for every net. All end in 1, or all in 0. */
  rows: string;
}

export interface Latch {
  readonly type: 'latch';
  readonly at: SourceLocation;
  readonly data: string;
  readonly net: string;
  /** `re`, `fe`, `ah` or `al`. */
  readonly trigger: string;
  readonly clock: string | null;
}

/** Stands for the pin that an `.mlatch` does not name, which only its cell knows. No pin has an `=` in its name. */
export const CLOCK_PIN = '=';

export interface Subcircuit {
  /** An `.mlatch` is followed by its initial value. */
  readonly type: 'subckt' | 'gate' | 'mlatch0' | 'mlatch1';
  readonly at: SourceLocation;
  readonly cell: string;
  readonly connections: readonly (readonly [pin: string, net: string])[];
  name?: string;
}

interface Connection {
  readonly type: 'conn';
  readonly at: SourceLocation;
  readonly source: string;
  readonly net: string;
}

export type Item = Cover | Latch | Subcircuit | Connection;

/** Its name, and then each pin with its net. */
function subcircuitWords({ name = '', connections }: Subcircuit): string[] {
  const words = [name];
  for (const [pin, net] of connections) words.push(pin, net);
  return words;
}

function connectionsOf(words: readonly string[]): [string, string][] {
  const connections: [string, string][] = [];
  for (let pin = 1; pin < words.length; pin += 2) connections.push([words[pin], words[pin + 1]]);
  return connections;
}

export class ItemList {
  /** The last item stays unpacked, so that the following lines can add its rows or its name. */
  latest: Item | undefined;
  private readonly earlier = new PackedStatements<Item['type']>();

  get length(): number {
    return this.earlier.heads.length + (this.latest ? 1 : 0);
  }

  push(item: Item): void {
    if (this.latest) this.pack(this.latest);
    this.latest = item;
  }

  *[Symbol.iterator](): Generator<Item> {
    for (let index = 0; index < this.earlier.heads.length; index++) yield this.unpack(index);
    if (this.latest) yield this.latest;
  }

  /** Unpacks no other items. */
  *subcircuits(): Generator<Subcircuit> {
    const { heads } = this.earlier;
    for (let index = 0; index < heads.length; index++) {
      const type = heads[index];
      if (type !== 'names' && type !== 'latch' && type !== 'conn') yield this.unpack(index) as Subcircuit;
    }
    if (this.latest && 'cell' in this.latest) yield this.latest;
  }

  private pack(item: Item): void {
    const { earlier } = this;
    const { type, at } = item;
    if (type === 'names') earlier.add(type, at, item.rows, item.nets);
    else if (type === 'conn') earlier.add(type, at, item.net, [item.source]);
    else if (type === 'latch') earlier.add(type, at, item.net, [item.data, item.trigger, item.clock ?? '']);
    else earlier.add(type, at, item.cell, subcircuitWords(item));
  }

  private unpack(index: number): Item {
    const { earlier } = this;
    const type = earlier.heads[index];
    const at = earlier.locationOf(index);
    const first = earlier.firstWordOf(index);
    const words = earlier.laterWordsOf(index);
    if (type === 'names') return { type, at, nets: words, rows: first };
    if (type === 'conn') return { type, at, source: words[0], net: first };
    if (type === 'latch')
      return { type, at, data: words[0], net: first, trigger: words[1], clock: words[2] || null };
    return { type, at, cell: first, connections: connectionsOf(words), name: words[0] || undefined };
  }
}
