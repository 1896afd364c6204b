/** A model's items. Covers and subcircuits, of which a netlist may have millions, are kept packed. */
import type { SourceLocation } from '../../circuit/errors';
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

export interface Subcircuit {
  readonly type: 'subckt' | 'gate';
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

export class ItemList {
  /** It is not packed yet, so the lines that follow it can add its rows or its name. */
  latest: Item | undefined;
  private readonly earlier = new PackedStatements<(Cover | Subcircuit)['type'] | Latch | Connection>();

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
      const head = heads[index];
      if (head === 'subckt' || head === 'gate') yield this.unpackSubcircuit(head, index);
    }
    if (this.latest && 'cell' in this.latest) yield this.latest;
  }

  private pack(item: Item): void {
    const { earlier } = this;
    if (item.type === 'latch' || item.type === 'conn') earlier.add(item, item.at);
    else if (item.type === 'names') {
      earlier.add(item.type, item.at);
      earlier.addWord(item.rows);
      for (const net of item.nets) earlier.addWord(net);
    } else {
      earlier.add(item.type, item.at);
      earlier.addWord(item.cell);
      earlier.addWord(item.name ?? '');
      for (const connection of item.connections) for (const word of connection) earlier.addWord(word);
    }
  }

  private unpack(index: number): Item {
    const { earlier } = this;
    const head = earlier.heads[index];
    if (typeof head !== 'string') return head;
    if (head !== 'names') return this.unpackSubcircuit(head, index);
    return {
      type: head,
      at: earlier.locationOf(index),
      nets: earlier.laterWordsOf(index),
      rows: earlier.firstWordOf(index),
    };
  }

  private unpackSubcircuit(type: Subcircuit['type'], index: number): Subcircuit {
    const { earlier } = this;
    const words = earlier.laterWordsOf(index);
    const connections: [string, string][] = [];
    for (let pin = 1; pin < words.length; pin += 2) connections.push([words[pin], words[pin + 1]]);
    const name = words[0] === '' ? undefined : words[0];
    return { type, at: earlier.locationOf(index), cell: earlier.firstWordOf(index), connections, name };
  }
}
