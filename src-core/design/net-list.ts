import type { Nets } from './design';
import { ABSENT, NameTable } from './name-table';
import { IntList } from './packed-lists';

const [OWNED, OTHER, BUS_BIT] = [0, 1, 2];

/** The nets of a design, numbered as they are first mentioned. */
export class NetList implements Nets {
  private readonly table = new NameTable();
  private readonly sorts = new IntList();
  readonly names: readonly string[] = this.table.names;

  /** The net that owns the name, made at its first use. */
  named(name: string): number {
    const net = this.table.add(name);
    if (net === this.sorts.length) this.sorts.push(OWNED);
    return net;
  }

  /** A net apart from all others, whatever its name. */
  fresh(name: string, isBusBit: boolean): number {
    this.sorts.push(isBusBit ? BUS_BIT : OTHER);
    return this.table.reserve(name);
  }

  ownsName(net: number): boolean {
    return this.sorts.get(net) === OWNED;
  }

  isOwned(name: string): boolean {
    return this.table.find(name) !== ABSENT;
  }

  isBusBit(net: number): boolean {
    return this.sorts.get(net) === BUS_BIT;
  }
}
