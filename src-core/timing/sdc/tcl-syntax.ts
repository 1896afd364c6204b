/** Tcl's words, quoting and lists. A bus index in brackets, such as `a[3]` or `a[*]`, is text, as in timing tools. */
import { MAX_NESTING } from '../../formats/limits';

export type Part = string | { readonly variable: readonly Part[] } | { readonly script: readonly Command[] };

export interface Word {
  readonly parts: readonly Part[];
  readonly line: number;
  /** It starts with `{*}`. */
  readonly isExpanded: boolean;
}

export type Command = readonly Word[];

/** One command cannot be carried out; the others can. */
export class TclError extends Error {}

/** The rest of the file cannot be read. */
export class ScriptError extends Error {
  constructor(
    reason: string,
    readonly line: number,
  ) {
    super(reason);
  }
}

const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t' };
const BETWEEN_WORDS = /(?:[^\S\n]|\\[^\S\n]*\n)+/y;
const BETWEEN_COMMANDS = /[\s;]+|\\[^\S\n]*\n|#(?:[^\n\\]+|\\[^]?)*/y;
const PLAIN = /[^\s;$[\]\\"()]+/y;
const BUS_INDEX = /\[[\d*?:]+\]/y;

export class TclScanner {
  at = 0;
  private depth = 0;
  private counted = 0;

  constructor(
    readonly text: string,
    private latestLine: number,
  ) {}

  script(isNested = false): Command[] {
    const line = this.line();
    const commands: Command[] = [];
    for (;;) {
      while (this.match(BETWEEN_COMMANDS) !== undefined);
      if (this.at >= this.text.length) {
        if (isNested) throw new ScriptError('this "[" is never closed', line);
        return commands;
      }
      if (isNested && this.match(/\]/y) !== undefined) return commands;
      const words: Word[] = [];
      const end = isNested ? /[\n;\]]/ : /[\n;]/;
      while (this.at < this.text.length && !end.test(this.text[this.at])) {
        words.push(this.word(isNested));
        this.match(BETWEEN_WORDS);
      }
      commands.push(words);
    }
  }

  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  /** What stands in braces or quotes; null if neither comes next. */
  quoted(): Part[] | null {
    if (this.text[this.at] === '{') return [this.braced()];
    if (this.text[this.at] !== '"') return null;
    const line = this.line();
    this.at++;
    const parts = this.partsUpTo(/"/y);
    if (this.match(/"/y) === undefined) throw new ScriptError('this quote is never closed', line);
    return parts;
  }

  /** The variable or the command in brackets that comes next. */
  substitution(): Part {
    if (++this.depth > MAX_NESTING)
      throw new ScriptError(`brackets are nested more than ${MAX_NESTING} deep`, this.line());
    const part = this.text[this.at++] === '[' ? { script: this.script(true) } : this.variable();
    this.depth--;
    return part;
  }

  braced(): string {
    const [start, line] = [this.at + 1, this.line()];
    for (let open = 0; this.at < this.text.length;) {
      const sign = this.text[this.at++];
      if (sign === '\\') this.at++;
      else if (sign === '{') open++;
      else if (sign === '}' && --open === 0) return this.text.slice(start, this.at - 1);
    }
    throw new ScriptError('this "{" is never closed', line);
  }

  private line(): number {
    for (; this.counted < this.at; this.counted++) if (this.text[this.counted] === '\n') this.latestLine++;
    return this.latestLine;
  }

  private word(isNested: boolean): Word {
    const line = this.line();
    const isExpanded = this.match(/\{\*\}(?=\S)/y) !== undefined;
    const parts = this.quoted() ?? this.partsUpTo(isNested ? /[\s;\]]|\\[^\S\n]*\n/y : /[\s;]|\\[^\S\n]*\n/y);
    return { parts, line, isExpanded };
  }

  private variable(): Part {
    if (this.text[this.at] === '{') return { variable: [this.braced()] };
    const name = this.match(/(?:\w|::)+/y);
    if (name === undefined) return '$';
    if (this.match(/\(/y) === undefined) return { variable: [name] };
    const index = this.partsUpTo(/\)/y);
    return { variable: [name, '(', ...index, this.match(/\)/y) ?? ''] };
  }

  private partsUpTo(end: RegExp): Part[] {
    const parts: Part[] = [];
    while (this.at < this.text.length) {
      end.lastIndex = this.at;
      if (end.test(this.text)) break;
      const plain = this.match(PLAIN) ?? this.match(BUS_INDEX);
      const sign = this.text[this.at];
      if (plain !== undefined) parts.push(plain);
      else if (sign === '$' || sign === '[') parts.push(this.substitution());
      else if (this.match(/\\\n[^\S\n]*/y) !== undefined) parts.push(' ');
      else if (sign === '\\') {
        const escaped = this.text.charAt(this.at + 1);
        parts.push(ESCAPES[escaped] ?? escaped);
        this.at += 2;
      } else parts.push(this.text[this.at++]);
    }
    return parts;
  }
}

/** Backslashes stay, since names are unescaped where they are looked up. */
export function splitList(text: string): string[] {
  const scanner = new TclScanner(text, 1);
  const items: string[] = [];
  for (;;) {
    while (scanner.match(/\s+|\\\s*\n/y) !== undefined);
    if (scanner.at >= text.length) return items;
    try {
      const quoted = text[scanner.at] === '{' ? scanner.braced() : scanner.match(/"[^"]*"/y)?.slice(1, -1);
      items.push(quoted ?? scanner.match(/(?:[^\s\\]+|\\(?!\s*\n)[^]?)+/y) ?? '');
    } catch (error) {
      throw error instanceof ScriptError ? new TclError('a list has an open brace') : error;
    }
  }
}

export function joinList(items: readonly string[]): string {
  return items.map((item) => (item === '' || /[\s"{]/.test(item) ? `{${item}}` : item)).join(' ');
}

/** Glob matching with `*` and `?`; brackets are literal. The time is at most the product of the two lengths. */
export function matchesPattern(pattern: string, text: string): boolean {
  let [at, place, star, resume] = [0, 0, -1, 0];
  while (place < text.length) {
    if (pattern[at] === '*') [star, resume] = [at++, place];
    else if (pattern[at] === '?' || pattern[at] === text[place]) [at, place] = [at + 1, place + 1];
    else if (star < 0) return false;
    else [at, place] = [star + 1, ++resume];
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
