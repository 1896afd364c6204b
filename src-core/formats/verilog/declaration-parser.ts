/** A module's header, and its declarations of ports, nets and parameters. */
import { InputError, type SourceLocation } from '../../design/errors';
import { parseConstant } from './constants';
import type { ExpressionParser } from './expression-parser';
import { skipDelay } from './process-parser';
import type { Module } from './module';
import { Behavioural, widthOf, type Direction, type Range } from './syntax';
import type { Tokens } from './tokens';

export const DIRECTIONS = new Set(['input', 'output', 'inout']);
export const NET_TYPES = new Set('wire reg logic tri tri0 tri1 trireg uwire supply0 supply1'.split(' '));
const OTHER_TYPES = /^(int|integer|bit|byte|real|time|wand|wor|triand|trior)$/;
const IDLE_WORDS = new Set(['var', 'logic', 'vectored', 'scalared', 'unsigned']);
const STRENGTH = /^(supply|strong|pull|weak|highz)[01]$/;

interface Shape {
  readonly direction?: Direction;
  readonly type: string;
  readonly isSigned: boolean;
  readonly range?: Range;
}

/** Call just after an opening bracket. If drive strengths follow, skips past the closing bracket and returns true. */
export function skipStrengths(tokens: Tokens): boolean {
  if (!STRENGTH.test(tokens.word)) return false;
  while (STRENGTH.test(tokens.word) || tokens.is(',')) tokens.advance();
  tokens.expect(')');
  return true;
}

export class DeclarationParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly expressions: ExpressionParser,
    private readonly module: Module,
  ) {}

  header(): void {
    const { tokens } = this;
    if (tokens.is('import')) throw new Behavioural('a package', tokens.location());
    if (tokens.accept('#')) {
      tokens.expect('(');
      if (!tokens.is(')')) this.parameters();
      tokens.expect(')');
    }
    if (tokens.accept('(')) {
      if (DIRECTIONS.has(this.tokens.word)) this.declaredPorts();
      else if (!tokens.is(')')) this.listedPorts();
      if (tokens.isName() && !DIRECTIONS.has(this.tokens.word) && this.module.declarations.size > 0) {
        throw new Behavioural('a port of this type', tokens.location());
      }
      tokens.expect(')', '"," or ")"');
    }
    tokens.expect(';');
  }

  /** At a direction or a net type. */
  declaration(): void {
    const { tokens } = this;
    const initial = tokens.attributes === '' ? null : /\binit\s*=\s*(\d*)('\w+)?/.exec(tokens.attributes);
    const shape = this.shape();
    do {
      const at = tokens.location();
      const target = this.declare(shape);
      if (initial?.[1]) {
        const value = parseConstant(initial[1], initial.at(2) ?? '', at);
        this.module.initialValues.push({ type: 'assign', at, target, value });
      }
    } while (tokens.accept(','));
    tokens.expect(';', '"," or ";"');
  }

  parameters(): void {
    const { tokens, expressions } = this;
    let range: Range | undefined;
    this.module.hasParameters = true;
    do {
      if (tokens.accept('parameter') || tokens.accept('localparam')) range = expressions.range();
      const at = tokens.location();
      const name = tokens.name('the name of a parameter');
      const value = tokens.accept('=') ? expressions.expression() : name;
      if (
        typeof value === 'string' ||
        value.type !== 'constant' ||
        (range && value.bits.length !== widthOf(range))
      ) {
        throw new Behavioural('a parameter that is not a plain number', at);
      }
      expressions.parameters.set(name, range ? { ...value, isSigned: false } : value);
    } while (tokens.accept(','));
  }

  private declaredPorts(): void {
    let shape = this.shape();
    do {
      if (DIRECTIONS.has(this.tokens.word)) shape = this.shape();
      const name = this.declare(shape);
      this.module.ports.push({ name, nets: name });
    } while (this.tokens.accept(',') && !this.tokens.is(')'));
  }

  private listedPorts(): void {
    const { tokens, expressions, module } = this;
    do {
      const unnamed = `#${module.ports.length + 1}`;
      if (tokens.is(',') || tokens.is(')')) module.ports.push({ name: unnamed, nets: null });
      else if (tokens.accept('.')) {
        const name = tokens.name('the name of a port');
        tokens.expect('(');
        module.ports.push({ name, nets: tokens.is(')') ? null : expressions.primary() });
        tokens.expect(')');
      } else {
        const nets = expressions.primary();
        module.ports.push({ name: typeof nets === 'string' ? nets : unnamed, nets });
      }
    } while (tokens.accept(','));
  }

  private shape(): Shape {
    const { tokens } = this;
    // The first word can only be a keyword, in whatever case. After it, `Wire` is a net's name.
    const first = tokens.word.toLowerCase();
    tokens.advance();
    const direction = DIRECTIONS.has(first) ? (first as Direction) : undefined;
    let type = first;
    if (direction && NET_TYPES.has(tokens.word)) {
      type = tokens.word;
      tokens.advance();
    }
    if (OTHER_TYPES.test(tokens.word)) throw new Behavioural(`the type ${tokens.word}`, tokens.location());
    if (tokens.is('(')) tokens.skipBrackets();
    while (IDLE_WORDS.has(tokens.word)) tokens.advance();
    const isSigned = tokens.accept('signed');
    const range = this.expressions.range();
    if (tokens.is('[')) throw new Behavioural('an array', tokens.location());
    skipDelay(tokens);
    return { direction, type, isSigned, range };
  }

  private declare(shape: Shape): string {
    const { tokens, module } = this;
    const { direction, type, isSigned, range } = shape;
    const at = tokens.location();
    const target = tokens.name('the name of a net');
    if (tokens.is('[') || tokens.is('::'))
      throw new Behavioural(tokens.is('[') ? 'an array' : 'a package', at);
    if (direction ?? range ?? isSigned) this.record(target, shape, at);
    if (type === 'tri0' || type === 'tri1') module.pulls.push({ target, value: type === 'tri1' ? 1 : 0, at });
    if (type.startsWith('supply')) {
      const value = parseConstant('', `'${type.slice(-1)}`, at);
      if (!module.declarations.get(target)?.direction)
        module.items.push({ type: 'assign', at, target, value });
    } else if (tokens.accept('=')) {
      const assignment = { type: 'assign', at, target, value: this.expressions.expression() } as const;
      (type === 'reg' || type === 'logic' ? module.initialValues : module.items).push(assignment);
    }
    return target;
  }

  private record(name: string, { direction, range, isSigned }: Shape, at: SourceLocation): void {
    const earlier = this.module.declarations.get(name);
    const isOtherRange =
      range && earlier?.range && (range.left !== earlier.range.left || range.right !== earlier.range.right);
    if (earlier && (isOtherRange || (direction && earlier.direction && direction !== earlier.direction))) {
      throw new InputError(`${name} is declared otherwise on line ${earlier.at.line ?? 1}`, at);
    }
    // Ports are listed in the order of their directions, wherever their wires were declared.
    if (direction && !earlier?.direction) this.module.declarations.delete(name);
    this.module.declarations.set(name, {
      at: earlier?.direction ? earlier.at : at,
      direction: direction ?? earlier?.direction,
      range: range ?? earlier?.range,
      isSigned: isSigned || earlier?.isSigned,
    });
  }
}
