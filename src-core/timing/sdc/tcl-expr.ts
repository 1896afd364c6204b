/** Tcl's `expr`. Values are strings, and whole numbers divide as in Tcl: 5/2 is 2, and 5/2.0 is 2.5. */
import { MAX_NESTING } from '../../formats/limits';
import { quoted } from '../../formats/text';
import { splitList, TclError, TclScanner, type Part } from './tcl-syntax';

const WHOLE = /^\s*[-+]?(\d+|0x[\da-f]+)\s*$/i;
/** Binary operators, from the lowest precedence to the highest. */
const LEVELS = [
  /\|\|/y,
  /&&/y,
  /(?:in|ni|eq|ne)\b|[=!]=/y,
  /[<>]=?(?![<>])/y,
  /<<|>>/y,
  /[-+]/y,
  /\*(?!\*)|[/%]/y,
];
const TRUTH = new Map(
  ['false', 'true', 'no', 'yes', 'off', 'on'].map((word, index) => [word, index % 2 === 1]),
);

const isNumber = (text: string): boolean => text.trim() !== '' && Number.isFinite(Number(text));

export function numberOf(text: string): number {
  if (!isNumber(text)) throw new TclError(`${quoted(text)} is not a number`);
  return Number(text);
}

export function isTrue(text: string): boolean {
  return TRUTH.get(text.toLowerCase()) ?? numberOf(text) !== 0;
}

function written(value: number, isWhole: boolean): string {
  if (!Number.isFinite(value)) throw new TclError('a result is not a finite number');
  if (isWhole) return String(Math.floor(value));
  return WHOLE.test(String(value)) ? `${value}.0` : String(value);
}

const ARITHMETIC: Partial<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a - b * Math.floor(a / b),
  '**': (a, b) => a ** b,
  '<<': (a, b) => a * 2 ** b,
  '>>': (a, b) => a / 2 ** b,
};

function applied(sign: string, left: string, right: string): string {
  const arithmetic = ARITHMETIC[sign];
  if (arithmetic)
    return written(arithmetic(numberOf(left), numberOf(right)), WHOLE.test(left) && WHOLE.test(right));
  if (sign === 'in' || sign === 'ni')
    return String(Number(splitList(right).includes(left) === (sign === 'in')));
  const isNumeric = sign !== 'eq' && sign !== 'ne' && isNumber(left) && isNumber(right);
  const [a, b] = isNumeric ? [Number(left), Number(right)] : [left, right];
  if (sign === '!=' || sign === 'ne') return String(Number(a !== b));
  return String(Number(a === b ? sign === 'eq' || sign.endsWith('=') : sign.startsWith(a < b ? '<' : '>')));
}

/** Each function, and whether its result is an integer; null if that depends on its arguments. */
const FUNCTIONS = new Map<string, [(...values: number[]) => number, boolean | null]>([
  ['abs', [Math.abs, null]],
  ['min', [Math.min, null]],
  ['max', [Math.max, null]],
  ['int', [Math.trunc, true]],
  ['round', [(value) => Math.sign(value) * Math.round(Math.abs(value)), true]],
  ['double', [Number, false]],
  ['ceil', [Math.ceil, false]],
  ['floor', [Math.floor, false]],
  ['sqrt', [Math.sqrt, false]],
  ['pow', [Math.pow, false]],
]);

/** Operands are evaluated lazily, so that `&&`, `||` and `?` can short-circuit. */
type Operand = () => string;

class ExpressionParser {
  private depth = 0;
  private operators = 0;

  constructor(
    private readonly scanner: TclScanner,
    private readonly substitute: (parts: readonly Part[]) => string,
  ) {}

  whole(): Operand {
    const operand = this.choice();
    if (this.accept(/$/y) === undefined) throw this.failure();
    return operand;
  }

  private accept(pattern: RegExp): string | undefined {
    while (this.scanner.match(/\s+|\\\n/y) !== undefined);
    return this.scanner.match(pattern);
  }

  private failure(): TclError {
    return new TclError(`the expression ${quoted(this.scanner.text)} is not understood`);
  }

  private choice(): Operand {
    const condition = this.binary(0);
    if (this.accept(/\?/y) === undefined) return condition;
    if (++this.operators > MAX_NESTING) throw this.failure();
    const then = this.choice();
    if (this.accept(/:/y) === undefined) throw this.failure();
    const otherwise = this.choice();
    return () => (isTrue(condition()) ? then() : otherwise());
  }

  private binary(level: number): Operand {
    if (level === LEVELS.length) return this.unary();
    let operand = this.binary(level + 1);
    for (let sign = this.accept(LEVELS[level]); sign !== undefined; sign = this.accept(LEVELS[level])) {
      if (++this.operators > MAX_NESTING) throw this.failure();
      const [left, operator, right] = [operand, sign, this.binary(level + 1)];
      if (operator === '||') operand = () => String(Number(isTrue(left()) || isTrue(right())));
      else if (operator === '&&') operand = () => String(Number(isTrue(left()) && isTrue(right())));
      else operand = () => applied(operator, left(), right());
    }
    return operand;
  }

  private unary(): Operand {
    if (++this.depth > MAX_NESTING) throw this.failure();
    const sign = this.accept(/[-+!]/y);
    const base = sign === undefined ? this.primary() : this.unary();
    const exponent = this.accept(/\*\*/y) === undefined ? null : this.unary();
    this.depth--;
    if (sign === '!') return () => String(Number(!isTrue(base())));
    if (sign !== undefined) return () => applied(sign, '0', base());
    return exponent ? () => applied('**', base(), exponent()) : base;
  }

  private primary(): Operand {
    const { scanner } = this;
    if (this.accept(/\(/y) !== undefined) {
      const inner = this.choice();
      if (this.accept(/\)/y) === undefined) throw this.failure();
      return inner;
    }
    const parts = /^[$[]/.test(scanner.text.charAt(scanner.at)) ? [scanner.substitution()] : scanner.quoted();
    if (parts) return () => this.substitute(parts);
    const word = this.accept(/0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z]\w*/iy);
    if (word !== undefined && (isNumber(word) || TRUTH.has(word))) return () => word;
    const known = FUNCTIONS.get(word ?? '');
    if (!known || this.accept(/\(/y) === undefined) throw this.failure();
    const operands = [this.choice()];
    while (operands.length < MAX_NESTING && this.accept(/,/y) !== undefined) operands.push(this.choice());
    if (this.accept(/\)/y) === undefined) throw this.failure();
    return () => {
      const values = operands.map((operand) => operand());
      return written(
        known[0](...values.map(numberOf)),
        known[1] ?? values.every((value) => WHOLE.test(value)),
      );
    };
  }
}

export function evaluateExpression(
  text: string,
  line: number,
  substitute: (parts: readonly Part[]) => string,
): string {
  return new ExpressionParser(new TclScanner(text, line), substitute).whole()();
}
