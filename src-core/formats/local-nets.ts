import type { DesignBuilder } from '../design/design-builder';
import { ABSENT, NameTable } from '../design/name-table';

/** The nets of one instance of a module or model, by the names that they have inside it. */
export class LocalNets {
  private readonly keys = new NameTable();
  private readonly nets: number[] = [];

  /** `prefix` is the instance's path with a closing slash; empty at the top. */
  constructor(
    private readonly design: DesignBuilder,
    readonly prefix: string,
  ) {}

  has(name: string): boolean {
    return this.prefix === '' ? this.design.nets.isOwned(name) : this.keys.find(name) !== ABSENT;
  }

  /** The net is made at its first use. */
  named(name: string): number {
    // At the top a net's name is its whole name, so the design's own table serves, and it never gets a suffix.
    return this.prefix === '' ? this.design.net(name) : this.keyed(name, name);
  }

  /** For a net whose name may be another's too. */
  keyed(key: string, name: string, isBusBit = false): number {
    const entry = this.keys.add(key);
    if (entry === this.nets.length) this.nets.push(this.design.freshNet(this.prefix + name, isBusBit));
    return this.nets[entry];
  }

  /** Makes a port the very net that the parent connects. False if it has another net already. */
  bind(key: string, net: number): boolean {
    const entry = this.keys.add(key);
    if (entry === this.nets.length) this.nets.push(net);
    return this.nets[entry] === net;
  }
}
