import type { Design } from '../design/design';
import { InputError } from '../design/errors';
import { readAiger } from './aiger';
import { readBench } from './bench';
import { detectFormat, isLibrary, type DetectedFile, type Format } from './detect';
import type { StateEncoding } from './kiss2/encodings';
import { readStateTable } from './kiss2/state-table';
import { synthesise } from './kiss2/synthesise';
import type { ReadingServices } from './reading-services';
import type { SourceFile } from './text';

export interface DesignFiles {
  readonly netlists: readonly SourceFile[];
  readonly libraries: readonly SourceFile[];
  readonly top: string | null;
  /** For a state machine. */
  readonly encoding: StateEncoding;
}

/** By the format of the first netlist: what the others may be. */
const COMPANIONS: Partial<Record<Format, readonly Format[]>> = {
  verilog: ['verilog'],
  blif: ['blif', 'verilog'],
};

function wholeFile({ name }: DetectedFile, reason: string): InputError {
  return new InputError(reason, { file: name, line: 1, column: 1 });
}

/** A library may come among the netlists, as when files are dropped on the window together. */
function sortFiles(files: DesignFiles): { netlists: DetectedFile[]; libraries: DetectedFile[] } {
  const [given, libraries] = [files.netlists.map(detectFormat), files.libraries.map(detectFormat)];
  const stray = libraries.find((file) => !isLibrary(file) && file.format !== 'verilog');
  if (stray) throw wholeFile(stray, 'this is not a cell library: expected Liberty, genlib or Verilog models');
  const all = [...given, ...libraries];
  const netlists = all.filter((file) => !isLibrary(file));
  if (given.every(isLibrary)) throw wholeFile(given[0], 'this is a cell library: give a netlist with it');
  for (const file of netlists) {
    if (file.format === 'def')
      throw wholeFile(
        file,
        'this is a DEF file: it can give the scan order (--chain @FILE), but not the netlist',
      );
    if (file.format === 'sdf' || file.format === 'sdc')
      throw wholeFile(
        file,
        `this is an ${file.format.toUpperCase()} file: it can give the timing (--${file.format}), but not the netlist`,
      );
    const canJoin = COMPANIONS[netlists[0].format]?.includes(file.format);
    if (file !== netlists[0] && !canJoin) {
      throw wholeFile(
        file,
        `this file cannot join ${netlists[0].name}: a Verilog design takes more Verilog, a BLIF design more BLIF or Verilog models of its cells, and no other takes a second file`,
      );
    }
  }
  return { netlists, libraries: all.filter(isLibrary) };
}

export async function readDesign(files: DesignFiles, services: ReadingServices = {}): Promise<Design> {
  const { netlists: sources, libraries } = sortFiles(files);
  const { format, text, name, binary } = sources[0];
  if (format === 'bench') return readBench(text, name);
  if (format === 'kiss2') return synthesise(readStateTable(text, name), files.encoding);
  if (format === 'aiger') return readAiger(binary ?? new TextEncoder().encode(text), name);
  // The larger readers are loaded at first need, so that the command line starts fast.
  const { readCellNetlist } = await import('./read-cell-netlist');
  const modelFiles = new Set(files.libraries.map((file) => file.name));
  return readCellNetlist({ sources, modelFiles, libraries, top: files.top }, services);
}
