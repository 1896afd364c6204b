/** Expressions of bits and gates. Arithmetic is done here only on integers, as in a range; any other needs synthesis. */
import { InputError } from '../../design/errors';
import { MAX_BUS_WIDTH, MAX_NESTING } from '../limits';
import { integerConstant, integerOf, parseConstant } from './constants';
import { Behavioural, widthOf, type Constant, type Expression, type Range } from './syntax';
import type { Tokens } from './tokens';

const PRECEDENCE = new Map(
  [
    '||',
    '&&',
    '|',
    '^ ~^ ^~',
    '&',
    '== != === !==',
    '< <= > >=',
    '<< >> <<< >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);
const ASSOCIATIVE = new Set(['||', '&&', '|', '^', '&']);
const GATE_OPERATORS = new Set([...ASSOCIATIVE, '~^', '^~', '==', '!=']);
const UNARY = new Set(['~', '!', '&', '|', '^', '~&', '~|', '~^', '^~', '+', '-']);
const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => Math.trunc(a / b)],
]);

/** Of 32 bits and signed, as a bare number is. Narrower constants wrap by rules that are left to synthesis. */
function plainIntegerOf(expression: Expression): number | null {
  const isPlain = typeof expression !== 'string' && expression.type === 'constant' && expression.isSigned;
  return isPlain && expression.bits.length === 32 ? integerOf(expression) : null;
}

/** Models of cells guard against x and z with `===` and `!==`. No net has those values here. */
function identity(operator: string, left: Expression, right: Expression): Expression {
  const isUnknown = (side: Expression): boolean =>
    typeof side !== 'string' && side.type === 'constant' && /[xz]/.test(side.bits);
  if (!isUnknown(left) && !isUnknown(right))
    return { type: 'binary', operator: operator.slice(0, 2), operands: [left, right] };
  return { type: 'constant', bits: operator === '===' ? '0' : '1', fill: '0', isSigned: false };
}

export class ExpressionParser {
  readonly parameters = new Map<string, Constant>();
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  expression(): Expression {
    const test = this.binary(1);
    if (!this.tokens.accept('?')) return test;
    return this.nested(() => {
      const then = this.expression();
      this.tokens.expect(':');
      return { type: 'choice', test, then, otherwise: this.expression() };
    });
  }

  /** A name, a select or a concatenation: all that can be assigned to. */
  primary(): Expression {
    const { tokens } = this;
    if (tokens.isName()) return this.reference();
    if (tokens.isAt('number') || tokens.isAt('based')) return this.constant();
    if (tokens.isAt('string') || tokens.is("'"))
      throw new Behavioural('a string or a cast', tokens.location());
    if (tokens.accept('{')) return this.nested(() => this.concatenation());
    if (!tokens.accept('(')) throw tokens.unexpected('a net or an expression');
    const inner = this.nested(() => this.expression());
    tokens.expect(')');
    return inner;
  }

  /** `[left:right]`, if one comes next. */
  range(): Range | undefined {
    if (!this.tokens.is('[')) return undefined;
    const at = this.tokens.location();
    this.tokens.advance();
    const left = this.integer();
    const form = [':', '+:', '-:'].find((sign) => this.tokens.accept(sign));
    const second = form === undefined ? left : this.integer();
    this.tokens.expect(']');
    if (form === '+:' || form === '-:') throw new Behavioural('an indexed part-select', at);
    const range = { left, right: second };
    if (widthOf(range) > MAX_BUS_WIDTH)
      throw new InputError(`a bus may have at most ${MAX_BUS_WIDTH} bits`, at);
    return range;
  }

  /** Counts one level of nesting while `parse` runs. */
  nested<Result>(parse: () => Result): Result {
    this.deepen();
    const result = parse();
    this.depth--;
    return result;
  }

  private deepen(): void {
    if (++this.depth > MAX_NESTING) {
      throw new InputError(`this is nested more than ${MAX_NESTING} deep`, this.tokens.location());
    }
  }

  private integer(): number {
    const { tokens } = this;
    const at = tokens.location();
    const value = integerOf(this.nested(() => this.expression()));
    if (value === null) throw new Behavioural('an index that is not a constant', at);
    return value;
  }

  private binary(lowest: number): Expression {
    const { tokens, depth } = this;
    let left = this.unary();
    let run: Expression[] | undefined;
    let previous = '';
    for (let level = this.level(); level >= lowest; level = this.level()) {
      const [operator, at] = [tokens.word, tokens.location()];
      tokens.advance();
      const right = this.binary(level + 1);
      if (run && operator === previous && ASSOCIATIVE.has(operator)) run.push(right);
      else if (tokens.inCellDefinition && (operator === '===' || operator === '!==')) {
        this.deepen();
        left = identity(operator, left, right);
      } else if (GATE_OPERATORS.has(operator)) {
        this.deepen();
        left = { type: 'binary', operator, operands: (run = [left, right]) };
      } else {
        const [a, b] = [plainIntegerOf(left), plainIntegerOf(right)];
        const value = a === null || b === null ? undefined : ARITHMETIC.get(operator)?.(a, b);
        if (value === undefined || value !== (value | 0))
          throw new Behavioural(`the operator ${operator}`, at);
        left = integerConstant(value);
      }
      previous = operator;
    }
    this.depth = depth;
    return left;
  }

  private level(): number {
    const { word } = this.tokens;
    return word === ',' || word === ')' ? 0 : (PRECEDENCE.get(word) ?? 0);
  }

  private unary(): Expression {
    const { tokens } = this;
    if (!tokens.isAt('sign') || !UNARY.has(tokens.word)) return this.primary();
    const [operator, at] = [tokens.word, tokens.location()];
    tokens.advance();
    const operand = this.nested(() => this.unary());
    if (operator === '+') return operand;
    if (operator !== '-') return { type: 'unary', operator, operand };
    const value = plainIntegerOf(operand);
    if (value === null) throw new Behavioural('the operator -', at);
    return integerConstant(-value);
  }

  private reference(): Expression {
    const { tokens } = this;
    const name = tokens.name('a net');
    const parameter = this.parameters.size > 0 ? this.parameters.get(name) : undefined;
    if (tokens.is(',') || tokens.is(')')) return parameter ?? name;
    if (tokens.is('(')) throw new Behavioural(`the call of ${name}`, tokens.location());
    const range = this.range();
    if (['[', '.', '::', "'"].includes(tokens.word) || (range && parameter)) {
      throw new Behavioural(`this use of ${name}`, tokens.location());
    }
    return range ? { type: 'select', name, ...range } : (parameter ?? name);
  }

  private constant(): Constant {
    const { tokens } = this;
    const at = tokens.location();
    const [size, based] = (['number', 'based'] as const).map((kind) => {
      const { text } = tokens;
      if (!tokens.isAt(kind)) return '';
      tokens.advance();
      return text;
    });
    if (size.includes('.')) throw new Behavioural('a real number', at);
    return parseConstant(size, based, at);
  }

  private concatenation(): Expression {
    const { tokens } = this;
    const at = tokens.location();
    const parts = [this.expression()];
    let times = 1;
    if (tokens.is('{')) {
      times = integerOf(parts[0]) ?? -1;
      if (times < 0) throw new Behavioural('a replication that is not a constant', at);
      parts[0] = this.primary();
    } else while (tokens.accept(',')) parts.push(this.expression());
    tokens.expect('}', '"," or "}"');
    return { type: 'concatenation', times, parts };
  }
}
