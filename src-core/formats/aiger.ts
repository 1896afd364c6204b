/**
 * AIGER 1.9, as text (`aag`) and binary (`aig`). An AND stays an AND, and each variable that is used inverted gets
 * one NOT. Bad-state properties become outputs; constraints, justice and fairness are passed over.
 */
import { TOP, type Design } from '../design/design';
import { DesignBuilder } from '../design/design-builder';
import { InputError, type SourceLocation } from '../design/errors';
import { Kind } from '../design/gate-kinds';
import { CONSTANTS, INVERTED_EDGE, PLAIN_FLIP_FLOP } from '../design/generic-cells';
import { MAX_NETS, tooManyNets } from '../design/limits';
import { quoted, stemOf } from './text';

const NEWLINE = 10;

interface Row {
  readonly numbers: readonly number[];
  readonly at: SourceLocation;
}

class AigerParser {
  readonly symbols = new Map<string, string>();
  private readonly decoder = new TextDecoder();
  private offset = 0;
  private line = 0;
  private highestLiteral = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {}

  parse(): Record<'inputs' | 'latches' | 'outputs' | 'bad' | 'ands', Row[]> & {
    readonly hasOthers: boolean;
  } {
    const header = this.nextLine() ?? '';
    if (!/^a[ai]g(\s+\d+){5,9}$/i.test(header))
      throw this.failure(`expected the header "aag M I L O A", not ${quoted(header)}`);
    const isBinary = /^aig/i.test(header);
    const counts = header.split(/\s+/).slice(1).map(Number);
    const [variables, inputCount, latchCount, outputCount, andCount] = counts;
    const [badCount = 0, constraints = 0, justice = 0, fairness = 0] = counts.slice(5);
    const defined = inputCount + latchCount + andCount;
    if (defined > MAX_NETS) throw tooManyNets(this.here());
    if (variables < defined)
      throw this.failure(`the header has ${variables} variables for ${defined} inputs, latches and gates`);
    this.highestLiteral = 2 * variables + 1;
    const at = this.here();
    const inputs = isBinary
      ? Array.from({ length: inputCount }, (_, input) => ({ numbers: [2 * (input + 1)], at }))
      : this.rows(inputCount, 'an input', 1);
    const latches = isBinary
      ? this.rows(latchCount, 'a latch', 1, 2).map((row, latch) => ({
          ...row,
          numbers: [2 * (inputCount + latch + 1), ...row.numbers],
        }))
      : this.rows(latchCount, 'a latch', 2, 3);
    const outputs = this.rows(outputCount, 'an output', 1);
    const bad = this.rows(badCount, 'a bad-state property', 1);
    this.rows(constraints, 'a constraint', 1);
    const sizes = this.rows(justice, 'the size of a justice property', 1, 1, Infinity);
    this.rows(
      sizes.reduce((sum, { numbers }) => sum + numbers[0], fairness),
      'a justice or fairness literal',
      1,
    );
    const ands = isBinary
      ? this.packedAnds(inputCount + latchCount + 1, andCount)
      : this.rows(andCount, 'an AND gate', 3);
    this.readSymbols();
    return { inputs, latches, outputs, bad, ands, hasOthers: constraints + justice + fairness > 0 };
  }

  private rows(
    count: number,
    what: string,
    least: number,
    most = least,
    highest = this.highestLiteral,
  ): Row[] {
    const rows: Row[] = [];
    while (rows.length < count) {
      const text = this.nextLine();
      if (text === null) throw this.failure(`the file ends where the header promises ${what}`);
      const numbers = text.split(/\s+/).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
      if (numbers.length < least || numbers.length > most || numbers.includes(NaN))
        throw this.failure(`expected ${what}, not ${quoted(text)}`);
      if (numbers.some((literal) => literal > highest))
        throw this.failure(`a literal is above the header's highest, ${highest}`);
      rows.push({ numbers, at: this.here() });
    }
    return rows;
  }

  /** Binary AIGER stores each AND as two deltas, in a variable-length code of seven bits a byte. */
  private packedAnds(firstVariable: number, count: number): Row[] {
    const at = { file: this.file, line: ++this.line, column: 1 };
    const difference = (): number => {
      for (let value = 0, scale = 1; this.offset < this.bytes.length; scale *= 128) {
        const byte = this.bytes[this.offset++];
        value += (byte & 127) * scale;
        if (byte < 128) return value;
      }
      throw this.failure('the file ends inside its AND gates');
    };
    const rows: Row[] = [];
    while (rows.length < count) {
      const output = 2 * (firstVariable + rows.length);
      const first = output - difference();
      const second = first - difference();
      if (!(second >= 0) || first === output)
        throw this.failure(`AND gate ${rows.length + 1} is damaged, at byte ${this.offset}`);
      rows.push({ numbers: [output, first, second], at });
    }
    this.line--;
    return rows;
  }

  private readSymbols(): void {
    for (let text = this.nextLine(); text !== null && !/^c(?!\d)/i.test(text); text = this.nextLine()) {
      const symbol = /^([ilobcjf]\d+)\s+(.+)$/i.exec(text);
      if (!symbol)
        throw this.failure(`expected a symbol such as "i0 name", or "c" and comments, not ${quoted(text)}`);
      this.symbols.set(symbol[1].toLowerCase(), symbol[2]);
    }
    // Yosys lists all the names of a net on its one line.
    if (!this.nextLine()?.startsWith('Generated by Yosys')) return;
    for (const [key, names] of this.symbols) this.symbols.set(key, names.split(' ')[0]);
  }

  /** The next one that is neither blank nor a comment. */
  private nextLine(): string | null {
    while (this.offset < this.bytes.length) {
      const end = this.bytes.indexOf(NEWLINE, this.offset) + 1 || this.bytes.length;
      const text = this.decoder.decode(this.bytes.subarray(this.offset, end)).trim();
      this.offset = end;
      this.line++;
      if (text !== '' && !text.startsWith('#')) return text;
    }
    return null;
  }

  private here(): SourceLocation {
    return { file: this.file, line: Math.max(this.line, 1), column: 1 };
  }

  private failure(reason: string): InputError {
    return new InputError(reason, this.here());
  }
}

/** Gives each wanted name, with a suffix where it is taken. */
function nameGiver(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    while (taken.has(name)) name += `~${taken.size}`;
    taken.add(name);
    return name;
  };
}

export function readAiger(bytes: Uint8Array, file: string): Design {
  const parser = new AigerParser(bytes, file);
  const { inputs, latches, outputs, bad, ands, hasOthers } = parser.parse();
  const builder = new DesignBuilder(stemOf(file), 'aiger', { file });
  const symbol = (key: string): string => parser.symbols.get(key) ?? key;
  const [sourceName, outputName] = [nameGiver(), nameGiver()];
  const nets = new Map<number, number>();
  const define = ({ numbers: [literal], at }: Row, net: number): number => {
    if (literal < 2 || literal % 2 === 1)
      throw new InputError(`literal ${literal} cannot be defined: it must be even and above 1`, at);
    if (nets.has(literal)) throw new InputError(`literal ${literal} is defined twice`, at);
    nets.set(literal, net);
    return net;
  };
  const netOf = (literal: number, at: SourceLocation): number => {
    let net = nets.get(literal);
    if (net !== undefined) return net;
    const plain = literal > 1 && literal % 2 === 1 ? netOf(literal - 1, at) : undefined;
    const name =
      literal < 2
        ? `const${literal}`
        : plain === undefined
          ? `n${literal / 2}`
          : `${builder.nets.names[plain]}_n`;
    nets.set(literal, (net = builder.freshNet(name)));
    if (plain !== undefined) builder.add(INVERTED_EDGE, '', [net, plain], { at, parent: TOP });
    else if (literal < 2) builder.add(CONSTANTS[literal], '', [net], { at, parent: TOP });
    return net;
  };

  inputs.forEach((row, place) => {
    const name = sourceName(symbol(`i${place}`));
    builder.addPort(name, 'input', define(row, builder.net(name)), row.at);
  });
  const states = latches.map((row, place) => define(row, builder.net(sourceName(symbol(`l${place}`)))));
  const gates = ands.map((row) => define(row, builder.freshNet(`n${row.numbers[0] / 2}`)));
  latches.forEach(({ numbers: [own, next, reset = 0], at }, place) => {
    if (reset > 1 && reset !== own)
      throw new InputError(`a latch starts at 0, 1 or its own literal, not ${reset}`, at);
    const net = states[place];
    builder.add(PLAIN_FLIP_FLOP, '', [net, netOf(next, at)], { at, parent: TOP });
    if (reset === 0 || reset === 1) builder.initialValues.set(net, reset);
  });
  ands.forEach(({ numbers: [, first, second], at }, place) =>
    builder.addGate(Kind.And, [gates[place], netOf(first, at), netOf(second, at)], { at, parent: TOP }),
  );
  for (const [letter, rows] of [
    ['o', outputs],
    ['b', bad],
  ] as const) {
    rows.forEach(({ numbers, at }, place) =>
      builder.addPort(outputName(symbol(`${letter}${place}`)), 'output', netOf(numbers[0], at), at),
    );
  }
  if (bad.length > 0) builder.warn('The bad-state properties are treated as outputs.');
  if (hasOthers) builder.warn('The constraints and the justice and fairness properties are ignored.');
  return builder.build();
}
