/** Verilog, gate for gate where it is structural, and through synthesis where it is not. */
import type { Design } from '../../design/design';
import { InputError, listNames } from '../../design/errors';
import type { CellLibrary } from '../cells/library';
import type { Includer, SourceText } from '../text';
import { flatten } from './flatten';
import { Hierarchy } from './hierarchy';
import { parseFile } from './module-parser';
import { Behavioural } from './syntax';
import { Tokens } from './tokens';

export interface VerilogDesign {
  readonly sources: readonly SourceText[];
  /** The sources that were given as libraries. Their modules are models of cells. */
  readonly modelFiles: ReadonlySet<string>;
  readonly library: CellLibrary;
  readonly top: string | null;
  readonly include: Includer;
}

/** What a design needs for synthesis. */
export interface BehaviouralDesign {
  readonly cause: Behavioural;
  /** Null leaves the choice to Yosys. */
  readonly top: string | null;
  readonly otherTops: readonly string[];
}

export function otherTopsWarning(top: string, others: readonly string[]): string {
  return `${top} is taken as the top, being the largest; nothing uses ${listNames(others)}. --top picks another.`;
}

export function readVerilog({
  sources,
  modelFiles,
  library,
  top: wanted,
  include,
}: VerilogDesign): Design | BehaviouralDesign {
  const tokens = new Tokens(include);
  const files = sources.map((source) => parseFile(tokens, source));
  const outer = files.find((file) => file.outer)?.outer;
  if (outer) return { cause: outer, top: wanted, otherTops: [] };
  const modules = files.flatMap((file) => file.modules);
  const hierarchy = new Hierarchy(
    modules.map((module) => (modelFiles.has(module.at.file) ? { ...module, isCell: true } : module)),
    library,
  );
  const { missingInclude } = tokens;
  const lostFile = missingInclude && `the included file ${missingInclude.path} was not found`;
  if (hierarchy.modules.size === 0) {
    throw new InputError(
      lostFile ?? 'the file holds no module',
      missingInclude?.at ?? { file: sources[0].name, line: 1, column: 1 },
    );
  }
  const [top, others] = hierarchy.chooseTop(wanted, sources[0].name);
  hierarchy.survey(top);
  if (hierarchy.missing.size > 0)
    throw library.unknownCells(hierarchy.missing, lostFile ? `; ${lostFile}` : '');
  if (lostFile) throw new InputError(lostFile, missingInclude.at);
  const otherTops = others.map(({ name }) => name);
  try {
    if (hierarchy.unread.length > 0)
      throw hierarchy.unread.find((cause) => !(cause instanceof Behavioural)) ?? hierarchy.unread[0];
    const design = flatten(hierarchy, top);
    if (others.length > 0) design.warn(otherTopsWarning(top.name, otherTops));
    return design.build();
  } catch (cause) {
    if (!(cause instanceof Behavioural)) throw cause;
    return { cause, top: top.name, otherTops };
  }
}
