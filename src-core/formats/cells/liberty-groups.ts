/** Liberty's syntax. Only the groups that say what a cell does are kept; power tables are stepped over, and delay tables until they are needed. */
import { InputError } from '../../design/errors';
import { MAX_NESTING } from '../limits';
import { locate, quoted, type Includer, type SourceText } from '../text';

/** With `include_file`, one library has several sources. */
export interface Placed {
  readonly source: SourceText;
  readonly offset: number;
}

export interface Attribute extends Placed {
  /** A complex attribute's arguments are joined by commas. */
  readonly value: string;
}

export interface Group extends Placed {
  /** In lower case, as are the attributes' names. */
  readonly type: string;
  readonly names: readonly string[];
  readonly attributes: Map<string, Attribute>;
  readonly groups: Group[];
  /** The files that it includes and that were not found. They may hold only timing, so that is no error yet. */
  readonly missingFiles: string[];
}

export function faultAt({ source, offset }: Placed, reason: string): InputError {
  return new InputError(reason, locate(source, offset));
}

function newGroup(type: string, names: readonly string[], source: SourceText, offset: number): Group {
  return { type, names, source, offset, attributes: new Map(), groups: [], missingFiles: [] };
}

/** Files that each include the next twice would never end. */
const MAX_INCLUSIONS = 100_000;

interface Inclusions {
  readonly find: Includer;
  /** The names of the files that are being read, outermost first. */
  readonly open: string[];
  count: number;
}

const KEPT_GROUPS =
  /^(library|type|cell|test_cell|(pg_)?pin|bus|bundle|(ff|latch)(_bank)?|statetable|memory)$/;
/** Only its position is recorded; its body is read when timing is needed. */
const DEFERRED_GROUP = 'lu_table_template';
const TABLE_GROUPS =
  /^(type|cell|pin|bus|bundle|lu_table_template|timing|cell_(rise|fall)|(rise|fall)_(transition|constraint))$/;
const BLANK = /[\s\\;]+|\/\*[^]*?\*\/|\/\/[^\n]*/y;
const NAME = /[^\s:(){};"]+/y;
const STRING = /"[^"]*"/y;
const BARE_VALUE = /[^;\n}]*?(?=\/[*/]|[;\n}]|$)/y;
const STRUCTURE = /[{}"]|\/[*/]/g;

class GroupReader {
  private readonly text: string;

  constructor(
    private readonly source: SourceText,
    private readonly inclusions: Inclusions,
    private readonly kept: RegExp,
    private at = 0,
  ) {
    this.text = source.text;
  }

  readFile(parent: Group, depth: number): void {
    this.inclusions.open.push(this.source.name);
    this.skipBlank();
    while (this.at < this.text.length) {
      this.readStatement(parent, depth);
      this.skipBlank();
    }
    this.inclusions.open.pop();
  }

  private readBody(group: Group, depth: number): void {
    if (depth > MAX_NESTING)
      throw this.failure(`groups are nested more than ${MAX_NESTING} deep`, group.offset);
    this.skipBlank();
    while (this.text[this.at] !== '}') {
      if (this.at >= this.text.length) throw this.unclosed(group);
      this.readStatement(group, depth);
      this.skipBlank();
    }
    this.at++;
  }

  readStatement(parent: Group, depth: number): void {
    const { source, at: offset } = this;
    const type = this.match(NAME)?.toLowerCase();
    if (type === undefined) throw this.unexpected('an attribute or a group');
    this.skipBlank();
    if (this.text[this.at] === ':') {
      this.at++;
      this.match(/[\s\\]*/y);
      const start = this.at;
      const value = this.text[start] === '"' ? this.readString() : (this.match(BARE_VALUE) ?? '');
      parent.attributes.set(type, { value: value.trim(), source, offset: start });
      return;
    }
    if (this.text[this.at] !== '(') throw this.unexpected(`":" or "(" after ${quoted(type)}`);
    const names = this.readArguments();
    this.skipBlank();
    if (this.text[this.at] !== '{') {
      if (type === 'include_file') this.include(parent, names.join(' '), offset, depth);
      else parent.attributes.set(type, { value: names.join(','), source, offset });
      return;
    }
    this.at++;
    const group = newGroup(type, names, source, offset);
    const isKept = this.kept.test(type);
    if (isKept || type === DEFERRED_GROUP) parent.groups.push(group);
    if (isKept) this.readBody(group, depth + 1);
    else this.skipBody(group);
  }

  private include(parent: Group, path: string, offset: number, depth: number): void {
    const { inclusions } = this;
    const file = inclusions.find(path, this.source.name);
    if (!file) parent.missingFiles.push(path);
    else if (inclusions.open.includes(file.name)) throw this.failure(`${path} includes itself`, offset);
    else if (inclusions.open.length > MAX_NESTING || ++inclusions.count > MAX_INCLUSIONS)
      throw this.failure('too many files are included', offset);
    else new GroupReader(file, inclusions, this.kept).readFile(parent, depth);
  }

  private readArguments(): string[] {
    const start = this.at++;
    const names: string[] = [];
    for (;;) {
      this.match(/[\s\\,]*/y);
      if (this.match(/\/\*[^]*?\*\//y) !== undefined) continue;
      if (this.match(/\)/y) !== undefined) return names;
      const name = this.text[this.at] === '"' ? this.readString() : this.match(/[^\s,(){};"]+/y);
      if (name === undefined) throw this.failure('this bracket is never closed', start);
      names.push(name);
    }
  }

  private readString(): string {
    const start = this.at;
    // Skips escaped quotes, which Liberty puts around a pin name that starts with a digit.
    do {
      if (this.match(STRING) === undefined) throw this.failure('this string is never closed', start);
    } while (this.text[this.at - 2] === '\\' && this.at-- > 0);
    return this.text.slice(start + 1, this.at - 1);
  }

  private skipBody(group: Group): void {
    for (let open = 1; open > 0;) {
      STRUCTURE.lastIndex = this.at;
      const found = STRUCTURE.exec(this.text);
      if (!found) throw this.unclosed(group);
      const [sign] = found;
      this.at = STRUCTURE.lastIndex;
      if (sign === '{' || sign === '}') open += sign === '{' ? 1 : -1;
      else {
        const closer = sign === '"' ? sign : sign === '/*' ? '*/' : '\n';
        const end = this.text.indexOf(closer, this.at);
        if (end < 0) throw this.unclosed(group);
        this.at = end + closer.length;
      }
    }
  }

  private skipBlank(): void {
    while (this.match(BLANK) !== undefined);
    if (this.text.startsWith('/*', this.at)) throw this.failure('this comment is never closed', this.at);
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private unclosed({ type, offset }: Group): InputError {
    return this.failure(`this ${type} group is never closed`, offset);
  }

  private unexpected(expected: string): InputError {
    const found = this.at < this.text.length ? quoted(this.text[this.at]) : 'the end of the file';
    return this.failure(`expected ${expected}, not ${found}`, this.at);
  }

  private failure(reason: string, offset: number): InputError {
    return faultAt({ source: this.source, offset }, reason);
  }
}

/** The whole file, as a group without a type. */
export function parseLiberty(source: SourceText, find: Includer): Group {
  const root = newGroup('', [], source, 0);
  new GroupReader(source, { find, open: [], count: 0 }, KEPT_GROUPS).readFile(root, 0);
  return root;
}

/** Reads a cell or a template again, with its delay tables. */
export function withTables({ source, offset }: Group, find: Includer): Group {
  const root = newGroup('', [], source, 0);
  new GroupReader(source, { find, open: [source.name], count: 0 }, TABLE_GROUPS, offset).readStatement(
    root,
    0,
  );
  return root.groups[0];
}

export function groupsOf({ groups }: Group, ...types: string[]): Group[] {
  return groups.filter(({ type }) => types.includes(type));
}

/** Of the group and all that it holds. */
export function missingFilesOf({ missingFiles, groups }: Group): string[] {
  return [...missingFiles, ...groups.flatMap(missingFilesOf)];
}
