/** Verilog, gate for gate where it is structural, and through synthesis where it is not. */
import type { Design } from '../../design/design';
import { InputError, listNames } from '../../design/errors';
import type { CellLibrary } from '../cells/library';
import type { Includer, SourceText } from '../text';
import { CellModels } from './cell-models';
import { parseFile } from './file-parser';
import { flatten } from './flatten';
import { Hierarchy } from './hierarchy';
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

interface ParsedDesign {
  readonly hierarchy: Hierarchy;
  readonly models: CellModels;
  readonly outer: Behavioural | undefined;
  readonly missingInclude: Tokens['missingInclude'];
}

function parseDesign({ sources, modelFiles, library, include }: VerilogDesign): ParsedDesign {
  const tokens = new Tokens(include);
  const files = sources.map((source) => parseFile(tokens, source, modelFiles.has(source.name)));
  const outer = files.find((file) => file.outer)?.outer;
  const primitives = files.flatMap((file) => file.primitives);
  const modules = files.flatMap((file) => file.modules).filter(({ isCell }) => isCell || !outer);
  const hierarchy = new Hierarchy(modules, library, new Set(primitives.map(({ name }) => name)));
  return {
    hierarchy,
    models: new CellModels(hierarchy, primitives),
    outer,
    missingInclude: tokens.missingInclude,
  };
}

/** Adds every module to the library as a cell, for a netlist in another format. */
export function readVerilogModels(files: VerilogDesign): void {
  const { models, missingInclude } = parseDesign(files);
  if (missingInclude)
    throw new InputError(`the included file ${missingInclude.path} was not found`, missingInclude.at);
  models.defineAll();
}

export function readVerilog(files: VerilogDesign): Design | BehaviouralDesign {
  const { sources, library, top: wanted } = files;
  const { hierarchy, models, outer, missingInclude } = parseDesign(files);
  const forSynthesis = (design: BehaviouralDesign): BehaviouralDesign => {
    // Yosys cannot read UDP tables, so such a library's models become cells, which it sees as stubs.
    if (hierarchy.primitives.size > 0) models.defineCells();
    return design;
  };
  if (outer) {
    models.defineWhereNeeded();
    return forSynthesis({ cause: outer, top: wanted, otherTops: [] });
  }
  const lostFile = missingInclude && `the included file ${missingInclude.path} was not found`;
  if (hierarchy.modules.size === 0) {
    throw new InputError(
      lostFile ?? 'the file holds no module',
      missingInclude?.at ?? { file: sources[0].name, line: 1, column: 1 },
    );
  }
  const [top, others] = hierarchy.chooseTop(wanted, sources[0].name);
  models.defineWhereNeeded();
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
    return forSynthesis({ cause, top: top.name, otherTops });
  }
}
