/** Liberty's syntax. Only the groups that say what a cell does are kept; timing and power tables are stepped over. */
import { InputError } from '../../design/errors';
import { MAX_NESTING } from '../limits';
import { locate, quoted, type SourceText } from '../text';

export interface Attribute {
  /** A complex attribute's arguments are joined by commas. */
  readonly value: string;
  readonly offset: number;
}

export interface Group {
  /** In lower case, as are the attributes' names. */
  readonly type: string;
  readonly names: readonly string[];
  readonly offset: number;
  readonly attributes: Map<string, Attribute>;
  readonly groups: Group[];
}

const KEPT_GROUPS =
  /^(library|type|cell|test_cell|(pg_)?pin|bus|bundle|(ff|latch)(_bank)?|statetable|memory)$/;
const BLANK = /[\s\\;]+|\/\*[^]*?\*\/|\/\/[^\n]*/y;
const NAME = /[^\s:(){};"]+/y;
const STRING = /"[^"]*"/y;
const BARE_VALUE = /[^;\n}]*?(?=\/[*/]|[;\n}]|$)/y;
const STRUCTURE = /[{}"]|\/[*/]/g;

class GroupReader {
  private readonly text: string;
  private at = 0;

  constructor(private readonly source: SourceText) {
    this.text = source.text;
  }

  readBody(group: Group, depth: number): void {
    if (depth > MAX_NESTING)
      throw this.failure(`groups are nested more than ${MAX_NESTING} deep`, group.offset);
    this.skipBlank();
    while (this.text[this.at] !== '}' || depth === 0) {
      if (this.at < this.text.length) this.readStatement(group, depth);
      else if (depth === 0) return;
      else throw this.unclosed(group);
      this.skipBlank();
    }
    this.at++;
  }

  private readStatement(parent: Group, depth: number): void {
    const offset = this.at;
    const type = this.match(NAME)?.toLowerCase();
    if (type === undefined) throw this.unexpected('an attribute or a group');
    this.skipBlank();
    if (this.text[this.at] === ':') {
      this.at++;
      this.match(/[\s\\]*/y);
      const start = this.at;
      const value = this.text[start] === '"' ? this.readString() : (this.match(BARE_VALUE) ?? '');
      parent.attributes.set(type, { value: value.trim(), offset: start });
      return;
    }
    if (this.text[this.at] !== '(') throw this.unexpected(`":" or "(" after ${quoted(type)}`);
    const names = this.readArguments();
    this.skipBlank();
    if (this.text[this.at] !== '{') {
      parent.attributes.set(type, { value: names.join(','), offset });
      return;
    }
    this.at++;
    const group = { type, names, offset, attributes: new Map<string, Attribute>(), groups: [] };
    if (KEPT_GROUPS.test(type)) {
      parent.groups.push(group);
      this.readBody(group, depth + 1);
    } else this.skipBody(group);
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
    // An escaped quote goes round a pin's name that starts with a digit.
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
    return new InputError(reason, locate(this.source, offset));
  }
}

/** The whole file, as a group without a type. */
export function parseLiberty(source: SourceText): Group {
  const root = { type: '', names: [], offset: 0, attributes: new Map<string, Attribute>(), groups: [] };
  new GroupReader(source).readBody(root, 0);
  return root;
}

export function groupsOf({ groups }: Group, ...types: string[]): Group[] {
  return groups.filter(({ type }) => types.includes(type));
}
