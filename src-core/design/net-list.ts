import { grown } from '../engines/arrays';
import type { Nets } from './design';
import { ABSENT, NameTable } from './name-table';

const [OTHER, BUS_BIT] = [1, 2];

/** The nets of a design, numbered as they are first mentioned. */
export class NetList implements Nets {
  private readonly table = new NameTable();
  /** Indexed by net, up to the last fresh one. 0 is a net that owns its name. */
  private sorts = new Uint8Array(0);
  readonly names: readonly string[] = this.table.names;

  /** The net that owns the name, made at its first use. */
  named(name: string): number {
    return this.table.add(name);
  }

  /** A net apart from all others, whatever its name. */
  fresh(name: string, isBusBit: boolean): number {
    const net = this.table.reserve(name);
    if (net >= this.sorts.length) this.sorts = grown(this.sorts, net + 1);
    this.sorts[net] = isBusBit ? BUS_BIT : OTHER;
    return net;
  }

  ownsName(net: number): boolean {
    return net >= this.sorts.length || this.sorts[net] === 0;
  }

  isOwned(name: string): boolean {
    return this.table.find(name) !== ABSENT;
  }

  isBusBit(net: number): boolean {
    return this.sorts[net] === BUS_BIT;
  }
}
