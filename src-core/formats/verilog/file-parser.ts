/** The modules and primitives of a file. A module that only synthesis can read is marked and passed over. */
import { InputError } from '../../design/errors';
import type { SourceText } from '../text';
import { DIRECTIONS } from './declaration-parser';
import { ItemList } from './item-list';
import type { Module } from './module';
import { ModuleParser } from './module-parser';
import { Behavioural } from './syntax';
import type { Tokens } from './tokens';
import { parseUserPrimitive, type UserPrimitive } from './udp-parser';

const OUTER_ITEMS = /^(package|interface|typedef|import|function|task|localparam|parameter)$/;

/** Skips past `endmodule`. A name followed by another name or `#` is noted as a module that may be instantiated. */
function skipModule(tokens: Tokens, cause: InputError, latestCell: string): NonNullable<Module['unread']> {
  const [names, cells] = [new Set<string>(), new Set([latestCell])];
  let previous = '';
  tokens.skipPast('endmodule', () => {
    if (tokens.isName() || tokens.is('#')) cells.add(previous);
    previous = tokens.isName() ? tokens.text : '';
    if (previous !== '') names.add(previous);
  });
  return { cause, names, cells };
}

function parseModule(tokens: Tokens, isLibrary: boolean): Module {
  const { attributes, inCellDefinition: isCell, text: keyword } = tokens;
  const at = tokens.location();
  tokens.foldsCase = keyword !== keyword.toLowerCase();
  tokens.advance();
  const name = tokens.name('the name of the module');
  const module: Module = {
    name,
    at,
    ports: [],
    declarations: new Map(),
    items: new ItemList(),
    initialValues: [],
    pulls: [],
    attributes,
    isCell,
  };
  const parser = new ModuleParser(tokens, module);
  try {
    parser.parse();
    tokens.advance();
  } catch (cause) {
    // A flaw in one model of a library matters only to a design that uses it.
    const isConfined =
      isLibrary && cause instanceof InputError && !tokens.isAt('end') && !tokens.is('module');
    if (!(cause instanceof Behavioural) && !isConfined) throw cause;
    const unread = (module.unread = skipModule(tokens, cause, parser.latestCell));
    module.hasUnreadPorts = parser.isInHeader && [...DIRECTIONS].some((word) => unread.names.has(word));
  }
  if (tokens.accept(':')) tokens.advance();
  return module;
}

export interface ParsedFile {
  readonly modules: Module[];
  readonly primitives: UserPrimitive[];
  /** Set if there is SystemVerilog outside any module, such as a package, on which the modules may depend. */
  outer?: Behavioural;
}

export function parseFile(tokens: Tokens, source: SourceText, isLibrary: boolean): ParsedFile {
  const file: ParsedFile = { modules: [], primitives: [] };
  tokens.open(source, isLibrary);
  while (!tokens.isAt('end')) {
    if (OUTER_ITEMS.test(tokens.word))
      file.outer ??= new Behavioural(`the keyword ${tokens.word}`, tokens.location());
    if (/^(module|macromodule)$/i.test(tokens.word)) {
      try {
        file.modules.push(parseModule(tokens, isLibrary));
      } catch (error) {
        // Types from a package make declarations that only Yosys can judge.
        if (!file.outer || !(error instanceof InputError)) throw error;
        return file;
      }
    } else if (tokens.is('primitive')) file.primitives.push(parseUserPrimitive(tokens));
    else if (tokens.is('timeunit') || tokens.is('timeprecision')) tokens.skipPast(';');
    else if (file.outer) tokens.advance();
    else tokens.expect(';', '"module"');
  }
  return file;
}
