/** A module of declarations, instances, assignments and flip-flops. Anything more is `Behavioural`. */
import { MAX_NETS, tooManyNets } from '../../design/limits';
import { InputError, type SourceLocation } from '../../design/errors';
import { DeclarationParser, DIRECTIONS, NET_TYPES, skipStrengths } from './declaration-parser';
import { ExpressionParser } from './expression-parser';
import { PRIMITIVES } from './primitives';
import { ProcessParser, skipDelay } from './process-parser';
import type { Module } from './module';
import { Behavioural, type Expression, type Instantiation } from './syntax';
import { parseSpecify } from './specify-parser';
import type { Tokens } from './tokens';

const BEHAVIOURAL_ITEMS = new Set(
  (
    'always_comb assert assume begin bit byte case cover defparam enum event for function generate ' +
    'genvar if import int integer real struct task time triand trior typedef var wand wor'
  ).split(' '),
);

type Bracket = Pick<Instantiation, 'ports' | 'connections' | 'hasWildcard'>;

export class ModuleParser {
  /** The cell of the latest instance, in case parsing stops inside that instance. */
  latestCell = '';
  isInHeader = true;
  private readonly expressions: ExpressionParser;
  private readonly declarations: DeclarationParser;
  /** One copy of each cell's name and list of pins, however many instances repeat them. */
  private readonly cellNames = new Map<string, string>();
  private readonly portLists = new Map<string, readonly string[]>();

  constructor(
    private readonly tokens: Tokens,
    private readonly module: Module,
  ) {
    this.expressions = new ExpressionParser(tokens);
    this.declarations = new DeclarationParser(tokens, this.expressions, module);
  }

  parse(): void {
    this.declarations.header();
    this.isInHeader = false;
    while (this.item()) {
      if (this.module.items.length > MAX_NETS) throw tooManyNets(this.tokens.location());
    }
  }

  /** False at the end of the module. */
  private item(): boolean {
    const { tokens, module, expressions } = this;
    const { word } = tokens;
    const keyword = word.toLowerCase();
    if (keyword === 'endmodule') return false;
    if (tokens.isAt('end') || word === 'module')
      throw new InputError(`module ${module.name} has no endmodule`, module.at);
    if (PRIMITIVES.has(word)) this.instances('primitive', word);
    else if (
      DIRECTIONS.has(keyword) ||
      NET_TYPES.has(word) ||
      keyword === 'wire' ||
      (keyword === 'reg' && tokens.foldsCase)
    ) {
      this.declarations.declaration();
    } else if (keyword === 'assign') this.assignments();
    else if (word === 'always' || word === 'always_ff' || word === 'always_latch')
      module.items.push(new ProcessParser(tokens, expressions).always());
    else if (word === 'initial') {
      for (const value of new ProcessParser(tokens, expressions).initial()) module.initialValues.push(value);
    } else if (word === 'parameter' || word === 'localparam') {
      this.declarations.parameters();
      tokens.expect(';');
    } else if (word === 'specify')
      module.delayedNets = [...(module.delayedNets ?? []), ...parseSpecify(tokens, expressions)];
    else if (word === 'specparam' || word === 'timeunit' || word === 'timeprecision') tokens.skipPast(';');
    else if (BEHAVIOURAL_ITEMS.has(word)) throw new Behavioural(`the keyword ${word}`, tokens.location());
    else if (tokens.isName()) this.instances('instance', tokens.text);
    else tokens.expect(';', 'a declaration, an instance or an assignment');
    return true;
  }

  private assignments(): void {
    const { tokens, expressions } = this;
    tokens.advance();
    if (tokens.accept('(') && !skipStrengths(tokens)) throw tokens.unexpected('a drive strength');
    skipDelay(tokens);
    do {
      const at = tokens.location();
      const target = expressions.primary();
      tokens.expect('=');
      this.module.items.push({ type: 'assign', at, target, value: expressions.expression() });
    } while (tokens.accept(','));
    tokens.expect(';', '"," or ";"');
  }

  private instances(type: Instantiation['type'], written: string): void {
    const { tokens } = this;
    const cell = (this.latestCell = this.sharedName(written));
    let at = tokens.location();
    tokens.advance();
    let isOpen = tokens.accept('(');
    if (isOpen && skipStrengths(tokens)) isOpen = false;
    const hasParameters = !isOpen && tokens.is('#');
    if (hasParameters) skipDelay(tokens);
    for (;;) {
      const name = !isOpen && tokens.isName() ? tokens.name('an instance') : '';
      const array = name === '' ? undefined : this.expressions.range();
      if (!isOpen && (tokens.is('[') || tokens.is('::') || (array && !tokens.is('('))))
        throw new Behavioural('an array or a type', tokens.location());
      const { ports, connections, hasWildcard } = this.bracket(type === 'instance', isOpen);
      const pulled = type === 'primitive' && cell.startsWith('pull') ? connections : null;
      for (const target of pulled ?? [])
        if (target !== null) this.module.pulls.push({ target, value: cell === 'pullup' ? 1 : 0, at });
      if (!pulled)
        this.module.items.push({
          type,
          at,
          cell,
          name,
          ports: ports && this.sharedPorts(cell, ports, at),
          connections,
          hasParameters,
          array,
          hasWildcard,
        });
      if (!tokens.accept(',')) break;
      [at, isOpen] = [tokens.location(), false];
    }
    tokens.expect(';');
  }

  private bracket(mayBeNamed: boolean, isOpen: boolean): Bracket {
    const { tokens } = this;
    if (!isOpen) {
      // The fast path would mistake a parameter's name for a net.
      const plain = this.expressions.parameters.size === 0 ? tokens.plainConnections(mayBeNamed) : null;
      if (plain) return plain;
      tokens.expect('(');
    }
    const ports = mayBeNamed && tokens.is('.') ? [] : null;
    const bracket = tokens.is(')') ? { ports, connections: [] } : this.connections(ports);
    tokens.expect(')', '"," or ")"');
    return bracket;
  }

  /** Fills `ports`, if they are named. */
  private connections(ports: string[] | null): Bracket {
    const { tokens, expressions } = this;
    const connections: (Expression | null)[] = [];
    let hasWildcard = false;
    const optional = (): Expression | null =>
      tokens.is(',') || tokens.is(')') ? null : expressions.expression();
    do {
      if (!ports) {
        connections.push(optional());
        continue;
      }
      if (tokens.is(')')) break;
      tokens.expect('.', 'a pin such as .A(net)');
      if (tokens.accept('*')) {
        hasWildcard = true;
        continue;
      }
      const port = tokens.name('the name of a pin');
      ports.push(port);
      const isBracketed = tokens.accept('(');
      connections.push(isBracketed ? optional() : port);
      if (isBracketed) tokens.expect(')');
    } while (tokens.accept(','));
    return { ports, connections, hasWildcard };
  }

  private sharedName(name: string): string {
    const known = this.cellNames.get(name);
    if (known === undefined) this.cellNames.set(name, name);
    return known ?? name;
  }

  private sharedPorts(cell: string, ports: readonly string[], at: SourceLocation): readonly string[] {
    const known = this.portLists.get(cell);
    if (known?.length === ports.length && known.every((port, place) => port === ports[place])) return known;
    const seen = new Set<string>();
    const repeated = ports.find((port) => seen.size === seen.add(port).size);
    if (repeated !== undefined) throw new InputError(`this ${cell} connects pin ${repeated} twice`, at);
    this.portLists.set(cell, ports);
    return ports;
  }
}
