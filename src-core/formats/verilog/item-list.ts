/** A module's items. An instance on plain nets, of which a netlist may have millions, is kept packed. */
import { PackedStatements } from '../packed-statements';
import type { Instantiation, Item } from './syntax';

/** What the packed instances of a cell share. Their words are their name and then their nets. */
type Outline = Pick<Instantiation, 'type' | 'cell' | 'ports' | 'hasParameters'> & { readonly at: null };

/** An instance without a name stays an object, since flattening numbers it by its identity. */
function isPlain(item: Item): item is Instantiation & { readonly connections: readonly string[] } {
  const needsNoNumber = item.type === 'primitive' || (item.type === 'instance' && item.name !== '');
  if (!needsNoNumber || item.array || item.hasWildcard) return false;
  return item.connections.every((connection) => typeof connection === 'string');
}

export class ItemList {
  private readonly statements = new PackedStatements<Item | Outline>();
  private readonly latestOutlines = new Map<string, Outline>();

  get length(): number {
    return this.statements.heads.length;
  }

  push(item: Item): void {
    if (isPlain(item)) this.statements.add(this.outlineOf(item), item.at, item.name, item.connections);
    else this.statements.add(item, item.at);
  }

  get(index: number): Item {
    const head = this.statements.heads[index];
    return head.at === null ? this.unpack(head, index) : head;
  }

  *[Symbol.iterator](): Generator<Item> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  /** Visits the instances of the wanted cells and modules, and unpacks no others. */
  forInstancesOf(isWanted: (cell: string) => boolean, visit: (item: Instantiation) => void): void {
    this.statements.heads.forEach((head, index) => {
      if (head.type === 'instance' && isWanted(head.cell))
        visit(head.at === null ? this.unpack(head, index) : head);
    });
  }

  private outlineOf({ type, cell, ports, hasParameters }: Instantiation): Outline {
    const latest = this.latestOutlines.get(cell);
    if (latest?.type === type && latest.ports === ports && latest.hasParameters === hasParameters)
      return latest;
    const outline = { type, at: null, cell, ports, hasParameters };
    this.latestOutlines.set(cell, outline);
    return outline;
  }

  private unpack({ type, cell, ports, hasParameters }: Outline, index: number): Instantiation {
    const { statements } = this;
    const at = statements.locationOf(index);
    const name = statements.firstWordOf(index);
    return { type, at, cell, name, ports, connections: statements.laterWordsOf(index), hasParameters };
  }
}
