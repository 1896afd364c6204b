/** SDC's queries. A collection is a Tcl list of handles such as `@port12`, so that the list commands work on it. */
import { TOP } from '../../design/design';
import { range } from '../../engines/arrays';
import { quoted } from '../../formats/text';
import type { Clock, DesignObject, ObjectKind } from '../constraints';
import { instanceIndex, NameIndex, portIndex, unescaped } from '../design-names';
import { isClocked, type Wiring } from '../wiring';
import { Options } from './options';
import type { Procedure } from './tcl';
import { joinList, matchesPattern, splitList } from './tcl-syntax';

const HANDLE = /^@(clock|port|cell|pin|net)(\d+)$/;

function collection(objects: readonly DesignObject[]): string {
  return [...new Set(objects.map(({ kind, index }) => `@${kind}${index}`))].join(' ');
}

function objectsOf(kind: ObjectKind, indices: Iterable<number>): DesignObject[] {
  return Array.from(indices, (index) => ({ kind, index }));
}

export interface QueryHost {
  /** Counts a search through so many names. */
  spend(names: number): void;
  note(reason: string): void;
}

export class ObjectFinder {
  private readonly cells: NameIndex;
  private readonly ports: NameIndex;
  private nets: NameIndex | undefined;

  constructor(
    private readonly wiring: Wiring,
    private readonly clocks: readonly Clock[],
    private readonly host: QueryHost,
  ) {
    this.cells = instanceIndex(wiring);
    this.ports = portIndex(wiring);
  }

  /** The objects that an argument names. A plain name resolves to the first of `kinds` that has a match. */
  resolve(
    text: string,
    kinds: readonly ObjectKind[],
    isHierarchical = false,
    isQuiet = false,
  ): DesignObject[] {
    const objects: DesignObject[] = [];
    const pending = splitList(text).reverse();
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (item === '' || /(^|[^\\])\s|^\{/.test(item)) {
        for (const inner of splitList(item).reverse()) pending.push(inner);
        continue;
      }
      const handle = this.handleOf(item);
      let found = handle && kinds.includes(handle.kind) ? [handle] : [];
      const pattern = handle ? this.nameOf(handle) : unescaped(item);
      for (const kind of kinds)
        if (found.length === 0) found = objectsOf(kind, this.matching(kind, pattern, isHierarchical));
      if (found.length === 0 && !isQuiet)
        this.host.note(`no ${kinds.join(' or ')} matches ${quoted(pattern)}`);
      for (const object of found) objects.push(object);
    }
    return objects;
  }

  nameOf({ kind, index }: DesignObject): string {
    const { wiring } = this;
    const { instances, ports, nets } = wiring.design;
    if (kind === 'pin') return `${instances.nameOf(wiring.ownerOf(index))}/${wiring.nameOf(index)}`;
    if (kind === 'cell') return instances.nameOf(index);
    return kind === 'net' ? nets.names[index] : (kind === 'port' ? ports : this.clocks)[index].name;
  }

  /** Of a port, a pin or a net. */
  nodeOf({ kind, index }: DesignObject): number {
    const { wiring } = this;
    return kind === 'pin'
      ? wiring.nodeAt(index)
      : wiring.nodeOf(kind === 'port' ? wiring.design.ports[index].net : index);
  }

  commands(): Record<string, Procedure> {
    const names: Procedure = ([list = '']) => {
      const all = this.resolve(list, ['port', 'pin', 'cell', 'net', 'clock']).map((object) =>
        this.nameOf(object),
      );
      return all.length === 1 ? all[0] : joinList(all);
    };
    const queries = (['clock', 'port', 'cell', 'pin', 'net'] as const).flatMap((kind) =>
      [`get_${kind}`, `get_${kind}s`].map((name): [string, Procedure] => [
        name,
        (args) => this.query(name, kind, args),
      ]),
    );
    return {
      ...Object.fromEntries(queries),
      all_inputs: (args) => this.allPorts('output', new Options('all_inputs', args, 'no_clocks')),
      all_outputs: (args) => this.allPorts('input', new Options('all_outputs', args, '')),
      all_clocks: () => collection(objectsOf('clock', this.clocks.keys())),
      all_registers: (args) => this.allRegisters(new Options('all_registers', args, 'cells edge_triggered')),
      remove_from_collection: (args) => {
        const [base, unwanted] = new Options('remove_from_collection', args, '').expect(2);
        const objects = this.resolve(base, ['port', 'pin', 'cell', 'net', 'clock']);
        const kinds = [...new Set(objects.map(({ kind }) => kind))];
        const gone = new Set(splitList(collection(this.resolve(unwanted, kinds, false, true))));
        return collection(objects.filter((object) => !gone.has(collection([object]))));
      },
      get_object_name: names,
      get_full_name: names,
      get_name: names,
    };
  }

  private handleOf(item: string): DesignObject | null {
    const found = HANDLE.exec(item);
    if (!found) return null;
    const [kind, index] = [found[1] as ObjectKind, Number(found[2])];
    const { instances, ports, nets } = this.wiring.design;
    const counts = {
      clock: this.clocks.length,
      port: ports.length,
      cell: instances.length,
      pin: instances.pinCount,
      net: nets.names.length,
    };
    return index < counts[kind] ? { kind, index } : null;
  }

  private query(command: string, kind: ObjectKind, args: readonly string[]): string {
    const options = new Options(
      command,
      args,
      kind === 'pin' || kind === 'cell' ? 'hierarchical of_objects=' : 'hierarchical',
    );
    const { wiring } = this;
    const owners = options.value('of_objects');
    if (owners !== undefined) options.expect(0);
    if (owners !== undefined && kind === 'cell')
      return collection(
        objectsOf(
          kind,
          this.resolve(owners, ['pin']).map(({ index }) => wiring.ownerOf(index)),
        ),
      );
    if (owners !== undefined)
      return collection(
        objectsOf(
          kind,
          this.resolve(owners, ['cell']).flatMap(({ index }) => wiring.pinsOf(index)),
        ),
      );
    const patterns = options.plain.length > 0 ? options.plain.join(' ') : '*';
    return collection(this.resolve(patterns, [kind], options.has('hierarchical'), options.has('quiet')));
  }

  private allPorts(excluded: 'input' | 'output', options: Options): string {
    const { ports } = this.wiring.design;
    const clockNodes = new Set(options.has('no_clocks') ? this.clocks.flatMap(({ nodes }) => nodes) : []);
    this.host.spend(ports.length);
    const wanted = range(ports.length).filter(
      (port) => ports[port].direction !== excluded && !clockNodes.has(this.wiring.nodeOf(ports[port].net)),
    );
    return collection(objectsOf('port', wanted));
  }

  private allRegisters(options: Options): string {
    const { wiring } = this;
    options.expect(0);
    this.host.spend(wiring.order.length);
    const registers = wiring.order.filter((instance) => {
      const cell = wiring.design.instances.cellOf(instance);
      return cell.stores.length > 0 && (isClocked(cell) || !options.has('edge_triggered'));
    });
    return collection(
      objectsOf(
        'cell',
        registers.map((instance) => wiring.shownAs(instance)),
      ),
    );
  }

  private matching(kind: ObjectKind, pattern: string, isHierarchical: boolean): number[] {
    const { design } = this.wiring;
    if (kind === 'cell') return this.matchingCells(pattern, isHierarchical);
    if (kind === 'pin') return this.matchingPins(pattern, isHierarchical);
    if (kind === 'clock')
      return range(this.clocks.length).filter((clock) => matchesPattern(pattern, this.clocks[clock].name));
    if (kind === 'port') return this.search(this.ports, pattern, (name) => matchesBus(pattern, name));
    this.nets ??= new NameIndex(design.nets.names.map((name, net) => [name, net]));
    return this.search(
      this.nets,
      pattern,
      (name) => matchesBus(pattern, name) || (isHierarchical && matchesBus(`*/${pattern}`, name)),
    );
  }

  private search(
    names: NameIndex,
    pattern: string,
    fits: (name: string, index: number) => boolean,
    isExact = true,
  ): number[] {
    const exact = isExact && !/[*?]/.test(pattern) ? names.find(pattern) : undefined;
    if (exact !== undefined) return [exact];
    this.host.spend(names.entries.size);
    const found: number[] = [];
    for (const [name, index] of names.entries) if (fits(name, index)) found.push(index);
    return found;
  }

  /** A `*` stays within one level of the hierarchy, and `-hierarchical` tries every level. */
  private matchingCells(pattern: string, isHierarchical: boolean): number[] {
    const { instances } = this.wiring.design;
    const levels = pattern.split('/').length;
    const fits = (name: string, instance: number): boolean => {
      if (!matchesPattern(pattern, name)) return isHierarchical && matchesPattern(`*/${pattern}`, name);
      let depth = 0;
      for (let holder = instance; holder !== TOP; holder = instances.parentOf(holder)) depth++;
      return isHierarchical || depth <= levels;
    };
    return this.search(this.cells, pattern, fits, !isHierarchical);
  }

  private matchingPins(pattern: string, isHierarchical: boolean): number[] {
    const { wiring } = this;
    const cut = pattern.lastIndexOf('/');
    if (cut < 0 && !/[*?]/.test(pattern)) return [];
    const cells = this.matchingCells(cut < 0 ? '*' : pattern.slice(0, cut), isHierarchical);
    this.host.spend(4 * cells.length);
    return cells.flatMap((cell) =>
      wiring
        .pinsOf(cell)
        .filter((index) =>
          matchesBus(
            pattern.slice(cut + 1),
            cut < 0 ? this.nameOf({ kind: 'pin', index }) : wiring.nameOf(index),
          ),
        ),
    );
  }
}

/** A bus's name stands for its bits. */
function matchesBus(pattern: string, name: string): boolean {
  return (
    matchesPattern(pattern, name) ||
    (name.endsWith(']') && matchesPattern(pattern, name.slice(0, name.lastIndexOf('['))))
  );
}
