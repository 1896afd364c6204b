/** The tokens of a design's files after the preprocessor: macros, conditions and included files. */
import { InputError, type SourceLocation } from '../../design/errors';
import { MAX_NESTING } from '../limits';
import { quoted, type Includer, type SourceText } from '../text';
import { Lexer, type PlainConnections, type TokenKind } from './lexer';

interface Macro {
  readonly parameters: readonly string[] | null;
  readonly text: string;
}

interface Condition {
  readonly at: SourceLocation;
  isActive: boolean;
  /** No later branch can be active: one was already taken, or the enclosing `ifdef` is inactive. */
  isSettled: boolean;
}

const MAX_EXPANDED_CHARACTERS = 200_000_000;
/** What one expansion costs beyond its length, so that empty macros count too. */
const EXPANSION_COST = 100;
const CONDITIONS = new Set(['ifdef', 'ifndef', 'elsif', 'else', 'endif']);
const IGNORED_WITH_LINE = /^(timescale|default_\w+|line|pragma|unconnected_drive|begin_keywords|uselib)$/;
const IGNORED =
  /^(resetall|end_keywords|nounconnected_drive|delay_mode_\w+|\w+_(port)?faults|(end)?protect)$/;

export class Tokens {
  kind: TokenKind = 'end';
  text = '';
  /** The text where it can be a keyword or a sign, which an escaped name or a string cannot. */
  word = '';
  attributes = '';
  /** For a file that spells its keywords in capitals. */
  foldsCase = false;
  /** Under `celldefine, or in a file that was given as a library. */
  inCellDefinition = false;
  private isLibrary = false;
  /** Reported once it is known whether cells are missing too. */
  missingInclude: { readonly path: string; readonly at: SourceLocation } | undefined;
  private lexer = new Lexer('', '');
  private readonly outer: Lexer[] = [];
  private readonly macros = new Map<string, Macro>([['SYNTHESIS', { parameters: null, text: '1' }]]);
  private readonly conditions: Condition[] = [];
  private expanded = 0;

  constructor(private readonly include: Includer) {}

  /** Macros carry over from the files before. */
  open({ name, text }: SourceText, isLibrary: boolean): void {
    this.isLibrary = isLibrary;
    this.inCellDefinition = isLibrary;
    this.lexer = new Lexer(text, name);
    this.advance();
  }

  location(): SourceLocation {
    return this.lexer.location();
  }

  advance(): void {
    for (;;) {
      const { lexer } = this;
      lexer.advance();
      if (lexer.kind === 'directive') this.obey(lexer.text.slice(1));
      else if (lexer.kind === 'end' && this.outer.length > 0) this.lexer = this.outer.pop() ?? lexer;
      else if (this.isActive()) break;
      else if (lexer.kind === 'end') break;
    }
    const { kind, text, attributes } = this.lexer;
    if (kind === 'end' && this.conditions.length > 0)
      throw new InputError('this `ifdef has no `endif', this.conditions[0].at);
    this.kind = kind;
    this.text = text;
    this.attributes = attributes;
    this.word = kind === 'sign' ? text : kind !== 'name' ? '' : this.foldsCase ? text.toLowerCase() : text;
  }

  is(word: string): boolean {
    return this.word === word;
  }

  isAt(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.advance();
    return true;
  }

  expect(word: string, expected?: string): void {
    if (!this.accept(word)) throw this.unexpected(expected ?? `"${word}"`);
  }

  isName(): boolean {
    return this.kind === 'name' || this.kind === 'escaped';
  }

  name(expected: string): string {
    if (!this.isName()) throw this.unexpected(expected);
    const { text } = this;
    this.advance();
    return text;
  }

  /** Takes a bracket that holds only nets, or pins with nets. Null, with nothing taken, for any other. */
  plainConnections(mayBeNamed: boolean): PlainConnections | null {
    const plain = this.is('(') ? this.lexer.plainConnections(mayBeNamed) : null;
    if (plain) this.advance();
    return plain;
  }

  /** From an opening bracket to just past its partner. */
  skipBrackets(): void {
    const at = this.location();
    let depth = 0;
    do {
      if (this.isAt('end')) throw new InputError('this bracket is never closed', at);
      depth += this.is('(') ? 1 : this.is(')') ? -1 : 0;
      this.advance();
    } while (depth > 0);
  }

  /** `visit` is called at each token on the way. */
  skipPast(closer: string, visit?: () => void): void {
    const at = this.location();
    while (!this.accept(closer)) {
      if (this.isAt('end')) throw new InputError(`"${closer}" is missing after this point`, at);
      visit?.();
      this.advance();
    }
  }

  unexpected(expected: string): InputError {
    const found = this.kind === 'end' ? 'the end of the file' : quoted(this.text);
    return new InputError(`expected ${expected}, not ${found}`, this.location());
  }

  private isActive(): boolean {
    return this.conditions.length === 0 || this.conditions[this.conditions.length - 1].isActive;
  }

  private obey(directive: string): void {
    const at = this.location();
    const macro = this.macros.get(directive);
    const keyword = directive.toLowerCase();
    if (CONDITIONS.has(macro ? directive : keyword)) this.branch(keyword, at);
    else if (!this.isActive()) {
      if (keyword === 'define') this.lexer.restOfLine();
    } else if (macro) this.expand(directive, macro, at);
    else if (keyword === 'define') this.define(this.operand('a macro'), this.lexer.restOfLine());
    else if (keyword === 'undef') this.macros.delete(this.operand('a macro'));
    else if (keyword === 'include') this.includeFile(this.operand('a file', 'string').slice(1, -1), at);
    else if (keyword.endsWith('celldefine'))
      this.inCellDefinition = this.isLibrary || keyword === 'celldefine';
    else if (IGNORED_WITH_LINE.test(keyword)) this.lexer.restOfLine();
    else if (!IGNORED.test(keyword)) {
      const hint = this.missingInclude ? `; the included file ${this.missingInclude.path} was not found` : '';
      throw new InputError(`the macro \`${directive} is not defined${hint}`, at);
    }
  }

  private operand(what: string, kind: TokenKind = 'name'): string {
    const at = this.location();
    this.lexer.advance();
    if (this.lexer.kind !== kind) throw new InputError(`this directive needs the name of ${what}`, at);
    return this.lexer.text;
  }

  private branch(directive: string, at: SourceLocation): void {
    if (directive.startsWith('if'))
      this.conditions.push({ at, isActive: false, isSettled: !this.isActive() });
    const condition = directive === 'endif' ? this.conditions.pop() : this.conditions.at(-1);
    if (!condition) throw new InputError(`this \`${directive} has no \`ifdef`, at);
    if (directive === 'endif') return;
    const holds =
      directive === 'else' || this.macros.has(this.operand('a macro')) !== (directive === 'ifndef');
    condition.isActive = holds && !condition.isSettled;
    condition.isSettled ||= holds;
  }

  private define(name: string, rest: string): void {
    const list = /^\(([^)]*)\)/.exec(rest);
    const parameters = list && list[1].split(',').map((parameter) => parameter.trim());
    this.macros.set(name, { parameters, text: rest.slice(list?.[0].length ?? 0) });
  }

  private expand(name: string, { parameters, text }: Macro, at: SourceLocation): void {
    const values = parameters ? this.lexer.bracketedArguments() : [];
    if (values?.length !== (parameters?.length ?? 0)) {
      throw new InputError(`the macro \`${name} takes ${parameters?.length ?? 0} arguments`, at);
    }
    const body = text.replace(/``|[\w$]+/g, (word) => {
      const place = parameters?.indexOf(word) ?? -1;
      const replacement = place >= 0 ? values[place].trim() : word.replace('``', '');
      this.charge(replacement.length, at);
      return replacement;
    });
    this.enter(new Lexer(body, this.lexer.file, at), body.length, at);
  }

  private includeFile(path: string, at: SourceLocation): void {
    const source = this.include(path, this.lexer.file);
    if (source) this.enter(new Lexer(source.text, source.name), source.text.length / 10, at);
    else this.missingInclude ??= { path, at };
  }

  private enter(lexer: Lexer, cost: number, at: SourceLocation): void {
    if (this.outer.length >= MAX_NESTING) {
      throw new InputError(`macros and included files are nested more than ${MAX_NESTING} deep`, at);
    }
    this.charge(cost + EXPANSION_COST, at);
    this.outer.push(this.lexer);
    this.lexer = lexer;
  }

  private charge(cost: number, at: SourceLocation): void {
    this.expanded += cost;
    if (this.expanded > MAX_EXPANDED_CHARACTERS) throw new InputError('macros expand to too much text', at);
  }
}
