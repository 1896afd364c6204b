import { SUPPLY_NAME, type Cell } from '../../design/cell';
import type { CellTiming, TimingUnits } from '../../design/cell-timing';
import type { Library } from '../../design/design';
import { InputError, listNames, MissingLibraryError, type SourceLocation } from '../../design/errors';
import type { DetectedFile } from '../detect';
import { locate, type Includer, type SourceText } from '../text';
import { yosysCell } from './built-in';
import { genlibCells } from './genlib';
import { readLibertyCell } from './liberty-cell';
import { groupsOf, parseLiberty, type Group } from './liberty-groups';
import { TimingReader, unitsOf } from './liberty-timing';

/** The cells of all libraries; the first to define a name wins. A cell is worked out only when it is used. */
export class CellLibrary implements Library {
  private readonly readers = new Map<string, () => Cell>();
  private readonly cells = new Map<string, Cell | null>();
  private readonly timings = new Map<string, () => CellTiming>();
  private firstLibrary: Group | undefined;
  private readonly supplyPins = new Set<string>();
  private readonly missingFiles: string[] = [];

  constructor(
    private readonly files: readonly DetectedFile[],
    include: Includer = () => null,
  ) {
    for (const file of files) {
      const cells = [...(file.format === 'genlib' ? genlibCells(file) : this.libertyCells(file, include))];
      if (cells.length === 0)
        throw new InputError(`this library holds no cell${this.missingFilesNote()}`, locate(file, 0));
      for (const [name, read] of cells) if (!this.readers.has(name)) this.readers.set(name, read);
    }
  }

  /** Adds a cell from a Verilog model, unless the name is taken. */
  define(name: string, read: () => Cell): void {
    if (this.readers.has(name)) return;
    this.readers.set(name, read);
    this.cells.delete(name);
  }

  cellNames(): string[] {
    return [...this.readers.keys()];
  }

  find(name: string): Cell | undefined {
    let cell = this.cells.get(name);
    if (cell === undefined)
      this.cells.set(name, (cell = this.readers.get(name)?.() ?? yosysCell(name) ?? null));
    return cell ?? undefined;
  }

  timingOf(name: string): CellTiming | undefined {
    return this.timings.get(name)?.();
  }

  units(): TimingUnits | undefined {
    return this.firstLibrary && unitsOf(this.firstLibrary);
  }

  /** True for a cell from a library file; false for a built-in one. */
  defines(name: string): boolean {
    return this.readers.has(name);
  }

  isSupplyPin(name: string): boolean {
    return this.supplyPins.has(name) || SUPPLY_NAME.test(name);
  }

  /** `missing` has each unknown cell with the place of its first use. */
  unknownCells(missing: ReadonlyMap<string, SourceLocation>, hint = ''): InputError {
    const names = [...missing.keys()];
    const [subject, them] = names.length === 1 ? ['cell', 'it'] : ['cells', 'them'];
    const given = listNames(this.files.map(({ name }) => name.replace(/^.*[\\/]/, '')));
    const areYosysCells = names.every((name) => name.startsWith('$'));
    const remedy = areYosysCells
      ? 'have Yosys map its own cells to gates and flip-flops (synth) before it writes the netlist'
      : `add the Liberty library that defines ${them} (--lib)${hint}`;
    const reason = `unknown ${subject} ${listNames(names, 50)}${given && ` (not in ${given})`}: ${remedy}${this.missingFilesNote()}`;
    const at = missing.get(names[0]);
    const isLibraryTheCure = !areYosysCells && this.missingFiles.length === 0;
    return isLibraryTheCure ? new MissingLibraryError(reason, at, names) : new InputError(reason, at);
  }

  private missingFilesNote(): string {
    const names = listNames(this.missingFiles);
    return names && `; include_file names ${names}, which cannot be found`;
  }

  private *libertyCells(source: SourceText, include: Includer): Generator<[string, () => Cell]> {
    const root = parseLiberty(source, include);
    for (const library of [root, ...groupsOf(root, 'library')]) {
      this.missingFiles.push(...library.missingFiles);
      const types = groupsOf(library, 'type');
      let tables: TimingReader | undefined;
      for (const cell of groupsOf(library, 'cell')) {
        this.firstLibrary ??= library;
        if (!this.timings.has(cell.names[0]))
          this.timings.set(cell.names[0], () => (tables ??= new TimingReader(library, include)).read(cell));
        for (const { names } of groupsOf(cell, 'pg_pin')) this.supplyPins.add(names[0]);
        if (cell.names.length > 0) yield [cell.names[0], (): Cell => readLibertyCell(cell, types)];
      }
    }
  }
}
