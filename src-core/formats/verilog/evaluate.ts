/** An expression as a formula for each bit, one gate for each operator, by Verilog's rules of width. */
import { Kind } from '../../design/gate-kinds';
import { listNames, type SourceLocation } from '../../design/errors';
import { MAX_BUS_WIDTH } from '../limits';
import { constantOf, FALSE, not, TRUE, type Formula } from '../../design/formula';
import { OperatorWriter } from './operator-writer';
import { tooWide, type Scope } from './scope';
import { Behavioural, widthOf, type Constant, type Expression } from './syntax';

const GATES: Partial<Record<string, Kind>> = {
  '&': Kind.And,
  '~&': Kind.Nand,
  '&&': Kind.And,
  '|': Kind.Or,
  '~|': Kind.Nor,
  '||': Kind.Or,
  '!': Kind.Nor,
  '^': Kind.Xor,
  '~^': Kind.Xnor,
  '^~': Kind.Xnor,
};
const ONE_BIT_OPERATORS = new Set(['&&', '||', '==', '!=']);

const unknownWarning = (names: string[]): string =>
  `The values x and z are read as 0, at ${listNames(names)}.`;

/** Constants are folded away, so that padding and comparisons with numbers leave no gates. */
export function gate(kind: Kind, all: readonly Formula[]): Formula {
  if (all.length > 1 && all.every((operand) => constantOf(operand) === null)) return { kind, operands: all };
  const plain = (kind & ~1) as Kind;
  const operands = all.filter((operand) => constantOf(operand) === null);
  const ones = all.filter((operand) => constantOf(operand) === 1).length;
  let result: Formula =
    operands.length > 1 ? { kind: plain, operands } : (operands.at(0) ?? (plain === Kind.And ? TRUE : FALSE));
  if (plain === Kind.And && operands.length + ones < all.length) result = FALSE;
  if (plain === Kind.Or && ones > 0) result = TRUE;
  if (plain === Kind.Xor && ones % 2 === 1) result = not(result);
  return kind === plain ? result : not(result);
}

export function isFloating(expression: Expression): boolean {
  return typeof expression !== 'string' && expression.type === 'constant' && !/[^z]/.test(expression.bits);
}

/** A condition as a net and its inverse, shared by all the bits that it chooses between. */
export type Choice = (whenFalse: Formula, whenTrue: Formula) => Formula;

export class Evaluator {
  readonly writer: OperatorWriter;

  constructor(
    private readonly scope: Scope,
    private readonly at: SourceLocation,
    stem: string,
  ) {
    this.writer = new OperatorWriter(scope.design, scope.placeAt(at), stem);
  }

  width(expression: Expression): number {
    if (typeof expression === 'string') return widthOf(this.scope.module.declarations.get(expression)?.range);
    const widest = (operands: readonly Expression[]): number =>
      operands.reduce((most, operand) => Math.max(most, this.width(operand)), 0);
    switch (expression.type) {
      case 'constant':
        return expression.bits.length;
      case 'select':
        return widthOf(expression);
      case 'unary':
        return expression.operator === '~' ? this.width(expression.operand) : 1;
      case 'binary':
        return ONE_BIT_OPERATORS.has(expression.operator) ? 1 : widest(expression.operands);
      case 'choice':
        return widest([expression.then, expression.otherwise]);
      case 'concatenation': {
        const width = expression.parts.reduce((sum, part) => sum + this.width(part), 0) * expression.times;
        if (width > MAX_BUS_WIDTH) throw tooWide(this.at);
        return width;
      }
    }
  }

  /** The lowest `width` bits. No operator here carries upwards, so bits that are cut off need not be made. */
  bits(expression: Expression, width: number): Formula[] {
    const own = this.unpadded(expression, width);
    if (own.length < width && this.isSigned(expression) && constantOf(own[own.length - 1]) !== 0) {
      throw new Behavioural('the extension of a signed value', this.at);
    }
    return own.length === width ? own : Array.from({ length: width }, (_, bit) => own.at(bit) ?? FALSE);
  }

  truth(expression: Expression): Formula {
    return gate(Kind.Or, this.bits(expression, this.width(expression)));
  }

  /** As a net or a constant, for a value that more than one gate will read. */
  shared(formula: Formula): Formula {
    return constantOf(formula) === null ? this.writer.netOf(formula) : formula;
  }

  net(formula: Formula): number {
    const value = constantOf(formula);
    return value === null ? this.writer.netOf(formula) : this.scope.design.constant(value);
  }

  choice(test: Expression): Choice {
    const truth = this.truth(test);
    const isInverter = typeof truth !== 'number' && truth.kind === Kind.Not;
    const high = isInverter ? truth : this.shared(truth);
    return (whenFalse, whenTrue) => {
      if (whenFalse === whenTrue) return whenTrue;
      if (constantOf(whenTrue) === 1) return gate(Kind.Or, [whenFalse, high]);
      if (constantOf(whenFalse) === 1) return gate(Kind.Or, [whenTrue, not(high)]);
      return gate(Kind.Or, [gate(Kind.And, [whenFalse, not(high)]), gate(Kind.And, [whenTrue, high])]);
    };
  }

  private isSigned(expression: Expression): boolean {
    if (typeof expression === 'string')
      return this.scope.module.declarations.get(expression)?.isSigned === true;
    return expression.type === 'constant' && expression.isSigned;
  }

  private unpadded(expression: Expression, width: number): Formula[] {
    if (width > 0 && this.scope.isScalar(expression)) return [this.scope.scalar(expression)];
    if (typeof expression === 'string' || expression.type === 'select') {
      const bits = this.scope.bits(expression, this.at).slice(0, width);
      return bits.map((bit) => this.scope.net(bit));
    }
    switch (expression.type) {
      case 'constant':
        return this.constant(expression, width);
      case 'concatenation': {
        const total = Math.min(this.width(expression), width);
        const once = [...expression.parts].reverse().flatMap((part) => this.bits(part, this.width(part)));
        const parts = expression.times > 1 ? once.map((bit) => this.shared(bit)) : once;
        return Array.from({ length: total }, (_, bit) => parts[bit % parts.length]);
      }
      case 'choice': {
        const choose = this.choice(expression.test);
        const then = this.bits(expression.then, width);
        return this.bits(expression.otherwise, width).map((otherwise, bit) => choose(otherwise, then[bit]));
      }
      case 'unary': {
        const kind = GATES[expression.operator];
        const { operand } = expression;
        return kind
          ? [gate(kind, this.bits(operand, this.width(operand)))]
          : this.bits(operand, width).map(not);
      }
      case 'binary':
        return this.binary(expression.operator, expression.operands, width);
    }
  }

  private binary(operator: string, operands: readonly Expression[], width: number): Formula[] {
    const bitwise = (kind: Kind, length: number): Formula[] => {
      const values = operands.map((operand) => this.bits(operand, length));
      return values[0].map((_, bit) =>
        gate(
          kind,
          values.map((value) => value[bit]),
        ),
      );
    };
    const kind = GATES[operator];
    if (kind && ONE_BIT_OPERATORS.has(operator))
      return [
        gate(
          kind,
          operands.map((operand) => this.truth(operand)),
        ),
      ];
    if (kind) return bitwise(kind, width);
    const differences = bitwise(Kind.Xor, Math.max(this.width(operands[0]), this.width(operands[1])));
    return [gate(operator === '==' ? Kind.Nor : Kind.Or, differences)];
  }

  private constant({ bits, fill }: Constant, width: number): Formula[] {
    const digits = (fill === '0' ? bits : bits.padEnd(width, fill)).slice(0, width);
    if (digits.includes('z') && /[^z]/.test(bits)) throw new Behavioural('a value that is partly z', this.at);
    if (/[xz]/.test(digits)) this.scope.design.notes.add(unknownWarning, this.writer.stem);
    return digits.split('').map((digit) => (digit === '1' ? TRUE : FALSE));
  }
}
