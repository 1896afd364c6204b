/** The text of a netlist's files, and its modules. */
import type { Design } from '../../../design/design';
import { InputError, type SourceLocation } from '../../../design/errors';
import { CellLibrary } from '../../../formats/cells/library';
import { detectFormat } from '../../../formats/detect';
import type { DesignFiles } from '../../../formats/read-design';
import { decodeText, type Includer, type SourceFile, type SourceText } from '../../../formats/text';
import { parseFile } from '../../../formats/verilog/file-parser';
import { isBlackBox } from '../../../formats/verilog/hierarchy';
import type { Module } from '../../../formats/verilog/module';
import { readVerilog } from '../../../formats/verilog/read-verilog';
import { Tokens } from '../../../formats/verilog/tokens';
import { ModuleSource, replaced, type Replacement } from './module-source';

const NOT_MAPPED = 'scan can be inserted only in a netlist that is mapped to the cells of a library';

function verilogAmong(files: readonly SourceFile[]): SourceText[] {
  return files.map(detectFormat).filter(({ format }) => format === 'verilog');
}

/** The netlist's files as one text. */
export function netlistText({ netlists }: DesignFiles): string {
  return joinTexts(verilogAmong(netlists).map(({ text }) => text));
}

function joinTexts(texts: readonly string[]): string {
  return texts.map((text) => (text.endsWith('\n') ? text : `${text}\n`)).join('\n');
}

export class NetlistSource {
  private texts: readonly SourceText[];
  private parsed: Map<string, Module> | undefined;
  private readonly sources = new Map<string, ModuleSource>();
  private readonly include: Includer;

  constructor(
    private readonly design: Design,
    private readonly files: DesignFiles,
    readFile?: (path: string) => SourceFile,
  ) {
    this.texts = verilogAmong(files.netlists);
    this.include = (path, from) => {
      const folders = [from, ...files.netlists.map(({ name }) => name)].map((file) =>
        file.replace(/[^\\/]*$/, ''),
      );
      for (const candidate of [...folders.map((folder) => folder + path), path]) {
        try {
          const file = readFile?.(candidate);
          if (file) return { name: file.name, text: decodeText(file) };
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      return null;
    };
  }

  get modules(): ReadonlyMap<string, Module> {
    if (!this.parsed) {
      const tokens = new Tokens(this.include);
      const found = this.texts.flatMap((source) => parseFile(tokens, source, false).modules);
      // A stub may precede the real module.
      const ordered = [...found.filter(isBlackBox), ...found.filter((module) => !isBlackBox(module))];
      this.parsed = new Map(ordered.map((module) => [module.name, module]));
    }
    return this.parsed;
  }

  sourceOf(name: string, at: SourceLocation): ModuleSource {
    let source = this.sources.get(name);
    if (!source) {
      const module = this.modules.get(name);
      if (!module || module.unread)
        throw new InputError(`${NOT_MAPPED}, and ${name} is not`, module?.at ?? at);
      const text = this.texts.find((one) => one.name === module.at.file);
      if (!text)
        throw new InputError(
          `module ${name} must change, so give its file as a netlist, and do not include it`,
          module.at,
        );
      this.sources.set(name, (source = new ModuleSource(module, text)));
    }
    return source;
  }

  /** Edits the text directly. The modules are then parsed again, so call this before any other change. */
  rewrite({ source }: ModuleSource, replacements: readonly Replacement[]): void {
    const text = replaced(source.text, { start: 0, end: source.text.length }, replacements);
    this.texts = this.texts.map((one) => (one === source ? { name: one.name, text } : one));
    this.parsed = undefined;
    this.sources.clear();
  }

  /** All files as one, with these texts in place of their modules. */
  textWith(texts: ReadonlyMap<ModuleSource, string>): string {
    return joinTexts(
      this.texts.map((file) => {
        const own = [...texts].filter(([{ source }]) => source === file);
        const whole = { start: 0, end: file.text.length };
        return replaced(
          file.text,
          whole,
          own.map(([{ start, end }, text]) => ({ start, end, text })),
        );
      }),
    );
  }

  /** Reads an edited netlist with the original's libraries. */
  read(text: string): Design {
    const { library, name: top, at } = this.design;
    const models = verilogAmong(this.files.libraries);
    const modelFiles = new Set(models.map(({ name }) => name));
    const sources = [{ name: `${at.file} (with scan)`, text }, ...models];
    const read =
      library instanceof CellLibrary &&
      readVerilog({ sources, modelFiles, library, top, include: this.include });
    if (!read || 'cause' in read) throw new InputError(NOT_MAPPED, at);
    return read;
  }
}
