/** Finds instances, ports and nets by the names that other tools write for them. */
import { TOP } from '../design/design';
import type { Wiring } from './wiring';

export function unescaped(name: string): string {
  return name.includes('\\') ? name.replace(/\\([^]?)/g, '$1') : name;
}

/** Tools differ in their divider, and a flattened netlist may keep either in its names. */
function withSlashes(name: string): string {
  return name.replaceAll('.', '/');
}

export class NameIndex {
  private readonly exact = new Map<string, number>();
  private loose: Map<string, number> | undefined;

  constructor(entries: Iterable<readonly [name: string, index: number]>) {
    for (const [name, index] of entries) if (!this.exact.has(name)) this.exact.set(name, index);
  }

  get entries(): ReadonlyMap<string, number> {
    return this.exact;
  }

  find(name: string): number | undefined {
    const found = this.exact.get(name);
    if (found !== undefined) return found;
    this.loose ??= new Map([...this.exact].map(([own, index]) => [withSlashes(own), index]));
    return this.loose.get(withSlashes(name));
  }
}

/** The instances that the user sees. An unnamed gate is named after the net that it drives. */
export function instanceIndex({ design: { instances } }: Wiring): NameIndex {
  const entries: [string, number][][] = [[], []];
  for (let instance = 0; instance < instances.length; instance++) {
    const { role, isGeneric = false } = instances.cellOf(instance);
    const parent = instances.parentOf(instance);
    if (role === 'wire' || role === 'wiring' || (parent !== TOP && instances.cellOf(parent).role === 'model'))
      continue;
    entries[Number(isGeneric)].push([instances.nameOf(instance), instance]);
  }
  return new NameIndex(entries.flat());
}

export function portIndex({ design }: Wiring): NameIndex {
  return new NameIndex(design.ports.map(({ name }, port) => [name, port]));
}
