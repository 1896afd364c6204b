/** The formats that have cells, clocks and hierarchy: Verilog and BLIF. */
import type { Design } from '../design/design';
import { readBlif } from './blif/read-blif';
import { CellLibrary } from './cells/library';
import type { DetectedFile } from './detect';
import type { ReadingServices } from './reading-services';
import { synthesiseVerilog } from './synthesis/synthesise-verilog';
import { decodeText, type Includer, type SourceText } from './text';
import { readVerilog, readVerilogModels } from './verilog/read-verilog';

interface CellNetlistFiles {
  readonly sources: readonly DetectedFile[];
  readonly modelFiles: ReadonlySet<string>;
  readonly libraries: readonly DetectedFile[];
  readonly top: string | null;
}

export async function readCellNetlist(
  { sources, modelFiles, libraries, top }: CellNetlistFiles,
  services: ReadingServices,
): Promise<Design> {
  const included = new Map<string, SourceText>();
  const include: Includer = (path, from) => {
    const file = services.findIncluded?.(path, from);
    if (!file) return null;
    const source = included.get(file.name) ?? { name: file.name, text: decodeText(file) };
    included.set(file.name, source);
    return source;
  };
  const library = new CellLibrary(libraries, include);
  if (sources[0].format === 'blif') {
    const models = sources.filter(({ format }) => format === 'verilog');
    readVerilogModels({
      sources: models,
      modelFiles: new Set(models.map(({ name }) => name)),
      library,
      top,
      include,
    });
    return readBlif(
      sources.filter(({ format }) => format === 'blif'),
      library,
      top,
    );
  }
  const design = { sources, modelFiles, library, top, include };
  const read = readVerilog(design);
  if (!('cause' in read)) return read;
  if (!services.runYosys) throw read.cause;
  return synthesiseVerilog(design, read, services.runYosys);
}
