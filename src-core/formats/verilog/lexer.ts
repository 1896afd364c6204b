/** The tokens of one file or one macro's text. Comments are dropped, and attributes kept aside. */
import { InputError, type SourceLocation } from '../../design/errors';

export type TokenKind = 'name' | 'escaped' | 'number' | 'based' | 'string' | 'directive' | 'sign' | 'end';

const [NEWLINE, SPACE, QUOTE, APOSTROPHE, OPEN, CLOSE, STAR, COMMA] = [10, 32, 34, 39, 40, 41, 42, 44];
const [DOT, SLASH, SEMICOLON, BACKSLASH, BACKTICK] = [46, 47, 59, 92, 96];

const NUMBER = /\d[\d_]*(\.\d+)?(e[-+]?\d+)?/iy;
/** A decimal number has no `?` among its digits, so `2'd1?a:b` is a choice. */
const BASED = /'(s?d[ \t]*\d[\d_]*\b|s?[bodh][ \t]*[\da-fxz?_]+|[01xz])/iy;
const STRING = /"(?:[^"\\\n]|\\.)*"/y;
const SIGN = /<<<|>>>|[=!]==|~[&|^]|\^~|&&|\|\||[=!<>]=|<<|>>|\*\*|[-+]:|::|[^]/y;
export const HIDDEN = /^\s*(?:synopsys|synthesis|pragma|cadence)\s+translate_(off|on)\b/i;
export const REVEALED = /\/[/*]\s*(?:synopsys|synthesis|pragma|cadence)\s+translate_on\b/gi;

/** What a bracket holds if that is only nets, or only pins with their nets. */
export interface PlainConnections {
  /** Null: connected by position. */
  readonly ports: string[] | null;
  readonly connections: string[];
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Letters of any script count, since editors let them in. */
function isNameCharacter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || isDigit(code) || code === 95 || code === 36 || code > 191;
}

export class Lexer {
  kind: TokenKind = 'end';
  text = '';
  /** Of the `(* *)` just ahead of the token. */
  attributes = '';
  private at = 0;
  private start = 0;
  private line = 1;
  private lineStart = 0;

  /** A macro's tokens are all located at `use`. */
  constructor(
    private readonly source: string,
    readonly file: string,
    private readonly use?: SourceLocation,
  ) {}

  location(): SourceLocation {
    return this.use ?? { file: this.file, line: this.line, column: this.start - this.lineStart + 1 };
  }

  /** Where the token starts in the source, and where it ends. */
  span(): { readonly start: number; readonly end: number } {
    return { start: this.start, end: this.at };
  }

  advance(): void {
    const { source } = this;
    this.attributes = '';
    const code = this.skipBlank();
    let end = this.at + 1;
    if (Number.isNaN(code)) this.take('end', this.at, this.at);
    else if (code === BACKSLASH) {
      while (source.charCodeAt(end) > SPACE) end++;
      this.take(end === this.at + 1 ? 'sign' : 'escaped', Math.min(this.at + 1, end - 1), end);
    } else if (code === BACKTICK || (isNameCharacter(code) && !isDigit(code))) {
      while (isNameCharacter(source.charCodeAt(end))) end++;
      this.take(code === BACKTICK ? 'directive' : 'name', this.at, end);
    } else if (code === COMMA || code === OPEN || code === CLOSE || code === DOT || code === SEMICOLON) {
      this.take('sign', this.at, end);
    } else if (isDigit(code)) this.match('number', NUMBER);
    else if (
      !(code === APOSTROPHE && this.match('based', BASED)) &&
      !(code === QUOTE && this.match('string', STRING))
    ) {
      this.match('sign', SIGN);
    }
  }

  /**
   * Fast path, from an opening bracket, for `(y, a, b)` and `(.A(a), .Y(y))`, which are most of a netlist's text. On
   * anything else it rewinds and returns null, leaving all errors to the parser.
   */
  plainConnections(mayBeNamed: boolean): PlainConnections | null {
    const { at, line, lineStart } = this;
    const ports: string[] | null = mayBeNamed && this.skipSpaces() === DOT ? [] : null;
    const connections: string[] = [];
    for (;;) {
      const isPlain = ports
        ? this.passSign(DOT) &&
          this.passName(ports) &&
          this.passSign(OPEN) &&
          this.passName(connections) &&
          this.passSign(CLOSE)
        : this.passName(connections);
      if (isPlain && this.passSign(COMMA)) continue;
      if (isPlain && this.passSign(CLOSE)) return { ports, connections };
      [this.at, this.line, this.lineStart] = [at, line, lineStart];
      return null;
    }
  }

  /** For a directive: the text up to the end of the line, joining lines that end in a backslash. */
  restOfLine(): string {
    const lines: string[] = [];
    for (;;) {
      const end = (this.source.indexOf('\n', this.at) + 1 || this.source.length + 1) - 1;
      const line = this.source.slice(this.at, end).trimEnd();
      const continues = line.endsWith('\\') && end < this.source.length;
      lines.push((continues ? line.slice(0, -1) : line).replace(/("[^"]*")|\/\/.*/g, '$1'));
      this.moveTo(continues ? end + 1 : end);
      if (!continues) return lines.join('\n');
    }
  }

  /** For a macro: the texts between the commas of the bracket that follows, or null if none does. */
  bracketedArguments(): string[] | null {
    if (this.skipBlank() !== OPEN) return null;
    const texts: string[] = [];
    let from = this.at + 1;
    for (let at = from, depth = 1; at < this.source.length; at++) {
      const character = this.source[at];
      depth += '([{'.includes(character) ? 1 : ')]}'.includes(character) ? -1 : 0;
      if (depth > 1 || (depth === 1 && character !== ',')) continue;
      texts.push(this.source.slice(from, at));
      from = at + 1;
      if (depth > 0) continue;
      this.moveTo(from);
      return texts;
    }
    return null;
  }

  private passSign(sign: number): boolean {
    if (this.skipSpaces() !== sign) return false;
    this.at++;
    return true;
  }

  /** Reads a name into `names`. False if no name comes next. */
  private passName(names: string[]): boolean {
    const { source } = this;
    const first = this.skipSpaces();
    const start = first === BACKSLASH ? this.at + 1 : this.at;
    let end = start;
    if (first === BACKSLASH) while (source.charCodeAt(end) > SPACE) end++;
    else if (!isDigit(first)) while (isNameCharacter(source.charCodeAt(end))) end++;
    names.push(source.slice(start, end));
    this.at = end;
    return end > start;
  }

  /** Gives the code of the next character; NaN at the end. */
  private skipSpaces(): number {
    for (;;) {
      const code = this.source.charCodeAt(this.at);
      if (!(code <= SPACE)) return code;
      this.at++;
      if (code === NEWLINE) this.startLine(this.at);
    }
  }

  /** As `skipSpaces`, but past comments and attributes too. */
  private skipBlank(): number {
    const { source } = this;
    for (;;) {
      const code = this.skipSpaces();
      this.start = this.at;
      if (code !== SLASH && code !== OPEN) return code;
      const next = source.charCodeAt(this.at + 1);
      if (code === SLASH && (next === SLASH || next === STAR)) this.skipComment(next === STAR);
      else if (next === STAR && !/^\s*\)/.test(source.slice(this.at + 2, this.at + 10))) this.readAttribute();
      else return code;
    }
  }

  private skipComment(isBlock: boolean): void {
    const end = this.source.indexOf(isBlock ? '*/' : '\n', this.at + 2);
    if (end < 0 && isBlock) throw new InputError('this comment is never closed', this.location());
    const comment = this.source.slice(this.at + 2, end < 0 ? undefined : end);
    const at = this.location();
    this.moveTo(end < 0 ? this.source.length : end + (isBlock ? 2 : 0));
    if (HIDDEN.exec(comment)?.[1].toLowerCase() !== 'off') return;
    REVEALED.lastIndex = this.at;
    const revealed = REVEALED.exec(this.source);
    if (!revealed) throw new InputError('this translate_off has no translate_on', at);
    this.moveTo(revealed.index);
  }

  private readAttribute(): void {
    const closer = /\\"|"|\*\)/g;
    closer.lastIndex = this.at + 2;
    let inString = false;
    for (let found = closer.exec(this.source); found; found = closer.exec(this.source)) {
      if (found[0] === '"') inString = !inString;
      if (found[0] !== '*)' || inString) continue;
      this.attributes += `${this.source.slice(this.at + 2, found.index)},`;
      this.moveTo(closer.lastIndex);
      return;
    }
    throw new InputError('this attribute is never closed', this.location());
  }

  private moveTo(end: number): void {
    while (this.at < end) if (this.source.charCodeAt(this.at++) === NEWLINE) this.startLine(this.at);
  }

  private startLine(offset: number): void {
    this.line++;
    this.lineStart = offset;
  }

  private match(kind: TokenKind, pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.source);
    if (found) this.take(kind, this.at, pattern.lastIndex);
    return found;
  }

  private take(kind: TokenKind, from: number, to: number): void {
    this.kind = kind;
    this.text = this.source.slice(from, to);
    this.at = to;
  }
}
