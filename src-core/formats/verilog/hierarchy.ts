/** Which module is the top, what each instance stands for, and whether the whole can be flattened. */
import { MAX_NETS, tooManyNets } from '../../design/limits';
import { InputError, listNames, type SourceLocation } from '../../design/errors';
import type { Cell } from '../../design/cell';
import type { CellLibrary } from '../cells/library';
import { MAX_NESTING } from '../limits';
import { conventionalFlipFlop, transistorFlipFlop } from './iscas-dff';
import type { Module } from './module';
import { Behavioural, widthOf, type Instantiation } from './syntax';
import { writtenScanCell } from './written-scan-cell';

export function isBlackBox({ items, pulls, declarations, attributes, unread }: Module): boolean {
  // A stub may declare the default of an input, but a pull on an output makes a tie cell.
  const isTie = pulls.some(
    ({ target }) => typeof target === 'string' && declarations.get(target)?.direction === 'output',
  );
  return (items.length === 0 && !isTie && !unread) || /\b(syn_)?black_?box\b(?!\s*=\s*0)/.test(attributes);
}

function hasPorts({ ports, hasUnreadPorts = false }: Module): boolean {
  return ports.length > 0 || hasUnreadPorts;
}

export class Hierarchy {
  readonly modules = new Map<string, Module>();
  /** Each unknown cell under the top, with its first use. Filled by `survey`, as is `unread`. */
  readonly missing = new Map<string, SourceLocation>();
  readonly unread: InputError[] = [];
  /** Modules that are known flip-flops. */
  private readonly modelledCells = new Map<string, Cell | undefined>();
  private readonly conventionalCells = new Map<string, Cell | undefined>();
  private readonly sizes = new Map<Module, number>();

  constructor(
    modules: readonly Module[],
    readonly library: CellLibrary,
    /** The names of the user-defined primitives. */
    readonly primitives: ReadonlySet<string>,
  ) {
    for (const module of modules) {
      const earlier = this.modules.get(module.name);
      // A file that is both given and included defines its modules twice, and a stub may precede the real one.
      const isRepeat = earlier?.at.line === module.at.line && earlier?.items.length === module.items.length;
      // As among Liberty files, the first library to define a cell wins.
      const isRival = earlier?.isCell === true && module.isCell && earlier.at.file !== module.at.file;
      if (earlier && !isRepeat && !isRival && !isBlackBox(earlier) && !isBlackBox(module)) {
        const { file, line = 1 } = earlier.at;
        throw new InputError(
          `module ${module.name} is defined twice; the first is on line ${line} of ${file}`,
          module.at,
        );
      }
      if (earlier && !isBlackBox(earlier)) continue;
      this.modules.set(module.name, module);
      this.modelledCells.set(module.name, transistorFlipFlop(module));
    }
    const scanCell = writtenScanCell(this.modules);
    if (scanCell) this.modelledCells.set(scanCell.name, scanCell);
  }

  /** A fresh copy, so that one cell model can be surveyed while the design's survey is under way. */
  unsurveyed(): Hierarchy {
    return new Hierarchy([...this.modules.values()], this.library, this.primitives);
  }

  /** A library cell takes precedence over a module of the same name, which is then a stub or a simulation model. */
  cellFor(item: Instantiation): Cell | undefined {
    const cell = this.library.find(item.cell);
    if (cell) return cell;
    const module = this.modules.get(item.cell);
    const lacksClock = item.ports === null && item.connections.length === 2 && module?.ports.length === 3;
    const conventional =
      !module || isBlackBox(module) || lacksClock ? this.conventionalFlipFlop(item) : undefined;
    return conventional ?? this.modelledCells.get(item.cell);
  }

  /** Fill and tap cells: with no signal on them, they need no definition. */
  isIdle({ ports, connections, hasWildcard }: Instantiation): boolean {
    return (
      !hasWildcard &&
      connections.every(
        (connection, place) =>
          connection === null || (ports !== null && this.library.isSupplyPin(ports[place])),
      )
    );
  }

  /** Gives the top, and the other modules that nothing instantiates. */
  chooseTop(wanted: string | null, file: string): [Module, Module[]] {
    const all = [...this.modules.values()];
    if (wanted !== null) {
      const top = this.modules.get(wanted) ?? this.modules.get(wanted.replace(/^\\/, '').trim());
      if (top) return [top, []];
      throw new InputError(`there is no module ${wanted}; there are ${listNames([...this.modules.keys()])}`, {
        file,
      });
    }
    const used = new Set<string>();
    // A module without ports is a testbench, and what it instantiates may still be the top.
    for (const { name, items, unread } of all.filter(hasPorts)) {
      items.forInstancesOf(
        (cell) => cell !== name && !used.has(cell),
        ({ cell }) => used.add(cell),
      );
      for (const mentioned of unread?.cells ?? []) if (mentioned !== name) used.add(mentioned);
    }
    const unused = all.filter(({ name }) => !used.has(name));
    const isDesign = (module: Module): boolean =>
      hasPorts(module) && !module.isCell && !isBlackBox(module) && !this.library.find(module.name);
    const marked = all.filter(({ attributes }) => /\btop\b\s*(=\s*(\d+'d)?1\s*)?,/.test(attributes));
    const [roots] = [marked, unused.filter(isDesign), unused, all].filter((modules) => modules.length > 0);
    if (roots.length === 1) return [roots[0], []];
    const [top, ...others] = [...roots].sort((a, b) => this.size(b, []) - this.size(a, []));
    return [top, others];
  }

  survey(top: Module): void {
    this.sizes.clear();
    this.missing.clear();
    this.unread.length = 0;
    if (this.size(top, []) > MAX_NETS) throw tooManyNets(top.at);
  }

  private conventionalFlipFlop(item: Instantiation): Cell | undefined {
    const key = `${item.cell} ${item.connections.length} ${item.ports?.join(' ') ?? ''}`;
    if (!this.conventionalCells.has(key)) this.conventionalCells.set(key, conventionalFlipFlop(item));
    return this.conventionalCells.get(key);
  }

  /** The number of items after flattening. */
  private size(module: Module, path: Module[]): number {
    const known = this.sizes.get(module);
    if (known !== undefined) return known;
    let size = module.items.length + (module.unread?.names.size ?? 0);
    const descend = (child: Module, at: SourceLocation, count: number): void => {
      if (child === module || path.includes(child))
        throw new InputError(`module ${child.name} contains itself`, at);
      if (path.length >= MAX_NESTING)
        throw new InputError(`modules are nested more than ${MAX_NESTING} deep`, at);
      if (!isBlackBox(child)) size += count * this.size(child, [...path, module]);
    };
    if (module.unread) this.unread.push(module.unread.cause);
    const isOutsideLibrary = (cell: string): boolean => !this.library.find(cell);
    module.items.forInstancesOf(isOutsideLibrary, (item) => {
      if (this.cellFor(item)) return;
      const child = this.modules.get(item.cell);
      const hasParameters = item.hasParameters && (child ? child.hasParameters : item.cell.startsWith('$'));
      if (hasParameters) this.unread.push(new Behavioural('an instance with parameters', item.at));
      else if (child) descend(child, item.at, widthOf(item.array));
      else if (!this.isIdle(item) && !this.missing.has(item.cell)) this.missing.set(item.cell, item.at);
    });
    this.sizes.set(module, size);
    return size;
  }
}
