/** Where the parts of a module stand in its file, so that all that is not changed can stay as it was written. */
import { InputError, type SourceLocation } from '../../../design/errors';
import type { SourceText } from '../../../formats/text';
import { DIRECTIONS, NET_TYPES } from '../../../formats/verilog/declaration-parser';
import { Lexer, type TokenKind } from '../../../formats/verilog/lexer';
import type { Module } from '../../../formats/verilog/module';
import type { Instantiation } from '../../../formats/verilog/syntax';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Replacement extends Span {
  readonly text: string;
}

interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export interface Header {
  readonly name: Span;
  /** Just past the last port, or past the name where there is no list of ports. */
  readonly lastPort: number;
  readonly hasList: boolean;
  /** What goes ahead of the next port. */
  readonly separator: string;
  /** Where the list declares its ports: the words that follow each direction. Else null. */
  readonly portType: string | null;
  /** Just past the semicolon. */
  readonly end: number;
}

/** One or more instances of a cell, up to the semicolon. */
export interface Statement extends Span {
  readonly items: readonly Instantiation[];
  /** Between the cell's name and the first instance's. */
  readonly parameters: string;
  /** The white space after the opening bracket, after each comma and ahead of the closing bracket. */
  readonly spacing: readonly [string, string, string];
  readonly indent: string;
}

export function replaced(text: string, { start, end }: Span, replacements: readonly Replacement[]): string {
  const pieces: string[] = [];
  let from = start;
  for (const one of [...replacements].sort((a, b) => a.start - b.start)) {
    pieces.push(text.slice(from, one.start), one.text);
    from = one.end;
  }
  return [...pieces, text.slice(from, end)].join('');
}

const lineStarts = new WeakMap<SourceText, number[]>();

function offsetIn(source: SourceText, { line = 1, column = 1 }: SourceLocation): number {
  let starts = lineStarts.get(source);
  if (!starts) {
    lineStarts.set(source, (starts = [0]));
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1))
      starts.push(at + 1);
  }
  return starts[line - 1] + column - 1;
}

export class ModuleSource implements Span {
  readonly start: number;
  /** Where `endmodule` starts. */
  readonly bodyEnd: number;
  readonly end: number;
  readonly header: Header;
  /** By the name of an instance or an array: its place among the items. */
  private readonly places = new Map<string, number>();
  private readonly statements = new Map<number, Statement>();

  constructor(
    readonly module: Module,
    readonly source: SourceText,
  ) {
    this.start = offsetIn(source, module.at);
    this.header = this.readHeader();
    let last = this.header.end;
    let place = 0;
    for (const item of module.items) {
      if (item.type === 'instance') this.places.set(item.name, place);
      if (item.at.file === source.name) last = Math.max(last, offsetIn(source, item.at));
      place++;
    }
    const closer = this.tokensUpTo(last, (word) => word.toLowerCase() === 'endmodule').at(-1);
    [this.bodyEnd, this.end] = [closer?.start ?? last, closer?.end ?? last];
  }

  /** The white space ahead of the last item, or two spaces. */
  get indent(): string {
    const { items } = this.module;
    const last = items.length > 0 ? items.get(items.length - 1).at : null;
    return last?.file === this.source.name ? this.indentAt(offsetIn(this.source, last)) : '  ';
  }

  /** `name` may be that of an element of an array. */
  statementOf(name: string, at: SourceLocation): Statement {
    let place = this.places.get(name) ?? this.places.get(name.replace(/\[-?\d+\]$/, ''));
    const item = place === undefined ? null : this.module.items.get(place);
    if (place === undefined || item?.type !== 'instance' || item.at.file !== this.source.name)
      throw new InputError(
        `${name} cannot be changed: it is no named instance in the text of ${this.module.name}`,
        at,
      );
    while (!this.startsStatement(place)) place--;
    const statement = this.statements.get(place) ?? this.readStatement(place);
    this.statements.set(place, statement);
    return statement;
  }

  /** Every use of a scalar net outside its own declaration. */
  usesOf(net: string): Span[] {
    const uses: Span[] = [];
    let [previous, isDeclared] = ['', false];
    for (const { kind, text, start, end } of this.tokensFrom(this.header.end)) {
      if (start >= this.bodyEnd) break;
      if (kind === 'name' && (DIRECTIONS.has(text) || NET_TYPES.has(text))) isDeclared = true;
      if (kind === 'sign' && (text === ';' || text === '=')) isDeclared = false;
      const isName = kind === 'name' || kind === 'escaped';
      if (isName && text === net && previous !== '.' && !isDeclared) uses.push({ start, end });
      previous = text;
    }
    return uses;
  }

  /** False where `.*`, a pin without a bracket, a macro or a declaration with a value may use the net too. */
  namesEveryUseOf(net: string): boolean {
    let [second, first, isDeclared] = ['', '', false];
    for (const { kind, text, start } of this.tokensFrom(this.header.end)) {
      if (start >= this.bodyEnd) break;
      const isImplicit = first === '.' ? text === '*' : second === '.' && first === net && text !== '(';
      if (isImplicit || kind === 'directive' || (isDeclared && first === net && text === '=')) return false;
      if (kind === 'name' && (DIRECTIONS.has(text) || NET_TYPES.has(text))) isDeclared = true;
      if (text === ';') isDeclared = false;
      [second, first] = [first, text];
    }
    return true;
  }

  private indentAt(offset: number): string {
    const { text } = this.source;
    return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
  }

  /** As they are written: no macro is expanded. */
  private *tokensFrom(offset: number): Generator<Token> {
    const lexer = new Lexer(this.source.text.slice(offset), this.source.name);
    for (;;) {
      lexer.advance();
      if (lexer.kind === 'end') return;
      const { start, end } = lexer.span();
      yield { kind: lexer.kind, text: lexer.text, start: offset + start, end: offset + end };
    }
  }

  private tokensUpTo(offset: number, isLast: (word: string) => boolean): Token[] {
    const tokens: Token[] = [];
    for (const token of this.tokensFrom(offset)) {
      tokens.push(token);
      if (token.kind !== 'escaped' && isLast(token.text)) break;
    }
    return tokens;
  }

  private readHeader(): Header {
    const tokens = this.tokensUpTo(this.start, (word) => word === ';');
    const words = tokens.map(({ kind, text }) => (kind === 'escaped' ? '' : text));
    const hasList = words.at(-2) === ')';
    const last = tokens[tokens.length - (hasList ? 3 : 2)];
    const isOnOwnLine = this.source.text.slice(this.start, last.start).includes('\n');
    const gap = isOnOwnLine ? `\n${this.indentAt(last.start)}` : ' ';
    const isFirst = !hasList || words.at(-3) === '(';
    const isDeclaring = words.some((word) => DIRECTIONS.has(word));
    return {
      name: tokens[1],
      lastPort: last.end,
      hasList,
      separator: isFirst ? '' : `${last.kind === 'escaped' ? ' ' : ''},${gap}`,
      portType: isDeclaring ? (words.includes('wire') ? 'wire ' : '') : null,
      end: tokens[tokens.length - 1].end,
    };
  }

  /** In `CELL a (…), b (…);` the item `b` is located at its own name, so a bracket follows its first token. */
  private startsStatement(place: number): boolean {
    const [first, second] = this.tokensFrom(offsetIn(this.source, this.module.items.get(place).at));
    return first.kind === 'directive' || second.kind !== 'sign' || second.text === '#';
  }

  private readStatement(first: number): Statement {
    const { items: all } = this.module;
    const { at } = all.get(first);
    const start = offsetIn(this.source, at);
    const tokens = this.tokensUpTo(start, (word) => word === ';');
    const { end } = tokens[tokens.length - 1];
    if (tokens.some(({ kind }) => kind === 'directive'))
      throw new InputError(
        'this instance must change, but it holds a macro or a condition; preprocess the netlist first',
        at,
      );
    const items: Instantiation[] = [];
    for (let place = first; place < all.length; place++) {
      const item = all.get(place);
      if (item.type !== 'instance' || item.at.file !== at.file || offsetIn(this.source, item.at) >= end)
        break;
      items.push(item);
    }
    const name = tokens.find(({ text }, place) => place > 0 && text === items[0].name) ?? tokens[1];
    const body = this.source.text.slice(name.end, end);
    const [opening, between, closing] = [/\((\s*)\./, /\)\s*,(\s*)\./, /\)(\s*)\)\s*;$/].map(
      (pattern) => pattern.exec(body)?.[1],
    );
    return {
      ...{ start, end, items },
      parameters: this.source.text.slice(tokens[0].end, name.start).trim(),
      spacing: [
        opening ?? '',
        between?.includes('\n') && body.split('\n').length > 2 ? between : ' ',
        closing ?? '',
      ],
      indent: this.indentAt(start),
    };
  }
}
