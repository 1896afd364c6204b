/**
 * ISCAS `.bench`: INPUT, OUTPUT, DFF and the plain gates. ABC's dialect adds LUT, MUX, DFFRSE, DFF0, DFF1,
 * `vdd` and `gnd`. A statement may run over several lines while its bracket is open.
 */
import type { Cell } from '../design/cell';
import { TOP, type Design } from '../design/design';
import { DesignBuilder } from '../design/design-builder';
import { InputError, type SourceLocation } from '../design/errors';
import { multiplexer, substitute } from '../design/formula';
import { Kind } from '../design/gate-kinds';
import { functionCell, gateCell, PLAIN_FLIP_FLOP } from '../design/generic-cells';
import { emptyFile } from './detect';
import { decompose } from './logic/decompose';
import { MAX_TABLE_VARIABLES, TruthTables } from './logic/truth-table';
import { quoted, stemOf } from './text';

const GATES = new Map<string, Kind>([
  ['AND', Kind.And],
  ['NAND', Kind.Nand],
  ['OR', Kind.Or],
  ['NOR', Kind.Nor],
  ['XOR', Kind.Xor],
  ['XNOR', Kind.Xnor],
  ['NXOR', Kind.Xnor],
  ['NOT', Kind.Not],
  ['INV', Kind.Not],
  ['BUF', Kind.Buf],
  ['BUFF', Kind.Buf],
  ['GND', Kind.Const0],
  ['VDD', Kind.Const1],
]);
const FLIP_FLOPS = new Set(['DFF', 'DFF0', 'DFF1', 'DFFRSE']);
const OTHER_TYPES = new Set(['LUT', 'MUX']);
const MUX = functionCell('MUX', 3, multiplexer(1, 3, 2));
const MUX_WARNING = 'MUX(s, a, b) is read as ABC reads it: a when s is 1, and b when s is 0.';

const [NEWLINE, SPACE, HASH, OPEN, CLOSE, COMMA, SEMICOLON, EQUALS] = [10, 32, 35, 40, 41, 44, 59, 61];

function isPunctuation(code: number): boolean {
  return code === OPEN || code === CLOSE || code === COMMA || code === EQUALS || code === SEMICOLON;
}

const NET = '[^\\0- #(),;=]+';
const NETS = new RegExp(NET, 'g');
/** A line such as `y = AND(a, b, c, d)`. Its groups are the indentation, `y`, `AND`, `a`, `b` and `, c, d`. */
const PLAIN_LINE = new RegExp(
  `([ \\t]*)(${NET}) *= *(\\w+)\\( *(${NET})(?:, *(${NET})((?:, *${NET}){1,99})?)? *\\) *\\n`,
  'y',
);
type PlainLine = [
  line: string,
  indent: string,
  net: string,
  type: string,
  first: string,
  second?: string,
  rest?: string,
];

/** The types of plain lines: with one input, and with more. */
const UNARY_TYPES = new Map([...GATES].filter(([, kind]) => kind >= Kind.Buf)).set('DFF', Kind.FlipFlop);
const WIDE_TYPES = new Map([...GATES].filter(([, kind]) => kind >= Kind.And));

class BenchReader {
  private readonly builder: DesignBuilder;
  private readonly lookUpTables = new Map<string, Cell>();
  private readonly inputs = new Set<string>();
  private hasMultiplexer = false;
  /** The present word or sign; empty at the end of the file. */
  private token = '';
  private start = 0;
  private end = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.builder = new DesignBuilder(stemOf(file), 'bench', { file });
    this.advance();
  }

  read(): Design {
    if (this.start === this.text.length) throw emptyFile(this.file);
    while (this.token !== '') {
      this.plainLines();
      if (this.token !== '') this.statement();
    }
    if (this.hasMultiplexer) this.builder.warn(MUX_WARNING);
    return this.builder.build();
  }

  /**
   * Fast path for a run of plain lines; `statement` handles everything else, and all errors. A regular expression runs
   * as machine code at once, while a benchmark file is read before the JIT has optimised the lexer.
   */
  private plainLines(): void {
    const { text, file, builder, start } = this;
    PLAIN_LINE.lastIndex = start;
    for (let offset = start; ; this.end = this.lineStart = offset = PLAIN_LINE.lastIndex) {
      const found = PLAIN_LINE.exec(text) as PlainLine | null;
      if (!found) break;
      const kind = (found[5] === undefined ? UNARY_TYPES : WIDE_TYPES).get(found[3]);
      if (kind === undefined) break;
      const at = { file, line: this.line++, column: offset + found[1].length - this.lineStart + 1 };
      const net = builder.net(found[2]);
      const first = builder.net(found[4]);
      const nets = found[5] === undefined ? [net, first] : [net, first, builder.net(found[5])];
      if (found[6] !== undefined) for (const name of found[6].match(NETS) ?? []) nets.push(builder.net(name));
      const cell = kind === Kind.FlipFlop ? PLAIN_FLIP_FLOP : gateCell(kind, nets.length - 1);
      builder.add(cell, '', nets, { at, parent: TOP });
    }
    if (this.lineStart <= start) return;
    this.advance();
    this.accept(';');
  }

  private statement(): void {
    const at = this.here();
    const first = this.word('INPUT, OUTPUT or a net');
    if (this.accept('=')) this.gate(first, at);
    else if (/^input$/i.test(first)) {
      for (const name of this.netList(at)) {
        if (this.inputs.has(name)) throw new InputError(`input ${name} is declared twice`, at);
        this.inputs.add(name);
        this.builder.addPort(name, 'input', this.builder.net(name), at);
      }
    } else if (/^output$/i.test(first)) {
      for (const name of this.netList(at)) this.builder.addPort(name, 'output', this.builder.net(name), at);
    } else {
      throw new InputError(`expected INPUT(net), OUTPUT(net) or net = GATE(…), not ${quoted(first)}`, at);
    }
    this.accept(';');
  }

  private gate(name: string, at: SourceLocation): void {
    const typeAt = this.here();
    if (typeAt.line !== at.line) throw new InputError(`expected a gate type after "${name} ="`, at);
    const written = this.word('a gate type');
    const type = written.toUpperCase();
    const kind = GATES.get(type);
    if (kind === undefined && !FLIP_FLOPS.has(type) && !OTHER_TYPES.has(type)) {
      throw new InputError(`unknown gate type ${written}`, typeAt);
    }
    const table = type === 'LUT' ? this.word('a truth table such as 0x8') : '';
    const isConstant = kind === Kind.Const0 || kind === Kind.Const1;
    const operands = (isConstant || type === 'LUT') && this.token !== '(' ? [] : this.netList(at, true);
    const expectCount = (count: number): void => {
      if (operands.length === count) return;
      const inputs = count === 1 ? 'input' : 'inputs';
      throw new InputError(`${written} takes ${count} ${inputs}, not ${operands.length}`, typeAt);
    };
    const net = this.builder.net(name);
    const place = { at, parent: TOP };
    if (FLIP_FLOPS.has(type)) {
      expectCount(type === 'DFFRSE' ? 5 : 1);
      if (operands.slice(1).some((control) => control.toLowerCase() !== 'gnd')) {
        throw new InputError(`flip-flop ${name}: DFFRSE is read only with its four controls on gnd`, typeAt);
      }
      this.builder.add(PLAIN_FLIP_FLOP, '', [net, this.builder.net(operands[0])], place);
      if (type === 'DFF1') this.builder.initialValues.set(net, 1);
      return;
    }
    const fanins = operands.map((operand) => this.builder.net(operand));
    if (kind === undefined) {
      if (type === 'MUX') expectCount(3);
      this.hasMultiplexer ||= type === 'MUX';
      const cell = type === 'MUX' ? MUX : this.lookUpTable(table, fanins.length, typeAt);
      this.builder.add(cell, '', [net, ...fanins], place);
      return;
    }
    if (kind < Kind.And) expectCount(isConstant ? 0 : 1);
    else if (fanins.length === 0) throw new InputError(`${written} needs at least one input`, typeAt);
    this.builder.addGate(kind, [net, ...fanins], place);
  }

  private lookUpTable(table: string, inputCount: number, at: SourceLocation): Cell {
    const key = `${inputCount} ${table}`;
    let cell = this.lookUpTables.get(key);
    if (cell === undefined) {
      if (inputCount > MAX_TABLE_VARIABLES) {
        throw new InputError(`a LUT may have at most ${MAX_TABLE_VARIABLES} inputs, not ${inputCount}`, at);
      }
      const tables = new TruthTables(inputCount);
      if (!/^0x[\da-f]+$/i.test(table) || BigInt(table) > tables.all) {
        throw new InputError(
          `${quoted(table)} is not a truth table of ${inputCount} inputs in hexadecimal`,
          at,
        );
      }
      const formula = substitute(decompose(tables, BigInt(table)), (input) => input + 1);
      this.lookUpTables.set(key, (cell = functionCell('LUT', inputCount, formula)));
    }
    return cell;
  }

  private netList(statement: SourceLocation, mayBeEmpty = false): string[] {
    if (!this.accept('(')) throw this.unexpected('"("');
    const names: string[] = [];
    if (mayBeEmpty && this.accept(')')) return names;
    for (;;) {
      const line = this.line;
      names.push(this.word('a net'));
      if (this.accept(')')) return names;
      if (this.accept(',')) continue;
      if (this.line === line && this.token !== '') throw this.unexpected('"," or ")"');
      throw new InputError('the bracket of this statement is never closed', statement);
    }
  }

  private word(expected: string): string {
    const { token } = this;
    if (token === '' || isPunctuation(token.charCodeAt(0))) throw this.unexpected(expected);
    this.advance();
    return token;
  }

  private accept(sign: string): boolean {
    if (this.token !== sign) return false;
    this.advance();
    return true;
  }

  private advance(): void {
    const { text } = this;
    let at = this.end;
    for (let code = text.charCodeAt(at); code <= SPACE || code === HASH; code = text.charCodeAt(at)) {
      if (code === HASH) at = (text.indexOf('\n', at) + 1 || text.length + 1) - 1;
      else at++;
      if (code === NEWLINE) [this.line, this.lineStart] = [this.line + 1, at];
    }
    this.start = at;
    let code = text.charCodeAt(at);
    if (isPunctuation(code)) at++;
    else while (code > SPACE && code !== HASH && !isPunctuation(code)) code = text.charCodeAt(++at);
    this.end = at;
    this.token = text.slice(this.start, at);
  }

  private here(): SourceLocation {
    return { file: this.file, line: this.line, column: this.start - this.lineStart + 1 };
  }

  private unexpected(expected: string): InputError {
    const found = this.token === '' ? 'the end of the file' : quoted(this.token);
    return new InputError(`expected ${expected}, not ${found}`, this.here());
  }
}

export function readBench(text: string, file: string): Design {
  return new BenchReader(text, file).read();
}
