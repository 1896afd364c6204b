/** The `always` blocks that netlists use for flip-flops and latches: edges, `if` and assignments. All else needs synthesis. */
import { InputError, type SourceLocation } from '../../design/errors';
import type { ExpressionParser } from './expression-parser';
import { Behavioural, type Assignment, type Process, type Statement } from './syntax';
import type { Tokens } from './tokens';

const OTHER_STATEMENTS =
  /^(case[xz]?|for|foreach|while|do|repeat|forever|fork|wait|disable|unique0?|priority|assert|assume|cover|@|\$.*)$/;

/** Delays mean nothing to the logic. */
export function skipDelay(tokens: Tokens): void {
  if (!tokens.accept('#')) return;
  if (tokens.is('(')) tokens.skipBrackets();
  else tokens.advance();
  if (/^[munpf]s$/.test(tokens.word)) tokens.advance();
}

/** `if (G) Q = D;`, after any branches that set or reset Q. */
function isLatchBody(body: readonly Statement[]): boolean {
  const [branch] = body;
  if (body.length !== 1 || branch.type !== 'if' || branch.then.length !== 1) return false;
  const [assignment] = branch.then;
  if (assignment.type !== 'assign' || typeof assignment.target !== 'string') return false;
  if (branch.otherwise.length === 0) return true;
  const { value } = assignment;
  return typeof value !== 'string' && value.type === 'constant' && isLatchBody(branch.otherwise);
}

export class ProcessParser {
  private assignments = 0;
  private hasBlocking = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly expressions: ExpressionParser,
  ) {}

  /** Call with the `always` keyword as the current token. `initial` works the same way. */
  always(): Process {
    const { tokens } = this;
    const at = tokens.location();
    const isLatch = tokens.is('always_latch');
    tokens.advance();
    if (isLatch) return this.latch(at, new Behavioural('the keyword always_latch', at));
    const edges = tokens.accept('@') ? this.edges() : [];
    if (edges instanceof Behavioural) return this.latch(at, edges);
    if (edges.length === 0 && !tokens.is('begin') && !tokens.isName())
      throw new Behavioural('a timed process', at);
    const body = this.statement();
    // Blocking and non-blocking assignments differ only in a clocked block that has several.
    if (edges.length > 0 && this.hasBlocking && this.assignments > 1) {
      throw new Behavioural('an always block with blocking assignments', at);
    }
    return { type: 'always', at, edges, body };
  }

  initial(): Assignment[] {
    const at = this.tokens.location();
    this.tokens.advance();
    return this.statement().map((statement) => {
      if (statement.type !== 'assign') throw new Behavioural('an initial block with a condition', at);
      return statement;
    });
  }

  private latch(at: SourceLocation, asLatch: Behavioural): Process {
    try {
      const body = this.statement();
      if (isLatchBody(body)) return { type: 'always', at, edges: [], body, asLatch };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    throw asLatch;
  }

  /** Parses the sensitivity list. For plain signals or `*`, returns the error to raise unless the block is a latch. */
  private edges(): Process['edges'] | Behavioural {
    const { tokens } = this;
    const at = tokens.location();
    const edges = [];
    const isBracketed = tokens.accept('(');
    do {
      const isFalling = tokens.accept('negedge');
      if (!isBracketed || !(isFalling || tokens.accept('posedge'))) {
        const cause = new Behavioural('an always block without a clock edge', at);
        if (edges.length > 0) throw cause;
        while (tokens.accept('*') || tokens.accept(',') || tokens.accept('or') || this.skipName(isBracketed));
        if (isBracketed && !tokens.accept(')')) throw cause;
        return cause;
      }
      edges.push({ signal: this.expressions.expression(), isFalling });
    } while (tokens.accept('or') || tokens.accept(','));
    tokens.expect(')');
    return edges;
  }

  private skipName(isInList: boolean): boolean {
    const isName = isInList && this.tokens.isName() && !/^(pos|neg)edge$/.test(this.tokens.word);
    if (isName) this.tokens.advance();
    return isName;
  }

  private statement(): Statement[] {
    const { tokens, expressions } = this;
    skipDelay(tokens);
    if (tokens.accept(';')) return [];
    if (tokens.accept('begin')) return expressions.nested(() => this.block());
    if (!tokens.accept('if')) return [this.assignment()];
    return expressions.nested(() => {
      tokens.expect('(');
      const test = expressions.expression();
      tokens.expect(')');
      const then = this.statement();
      return [{ type: 'if', test, then, otherwise: tokens.accept('else') ? this.statement() : [] }];
    });
  }

  private block(): Statement[] {
    const { tokens } = this;
    if (tokens.is(':')) throw new Behavioural('a named block', tokens.location());
    const statements: Statement[][] = [];
    while (!tokens.accept('end')) {
      if (tokens.is('endmodule') || tokens.isAt('end')) throw tokens.unexpected('"end"');
      statements.push(this.statement());
    }
    return statements.flat();
  }

  private assignment(): Assignment {
    const { tokens, expressions } = this;
    const at = tokens.location();
    if (OTHER_STATEMENTS.test(tokens.word)) throw new Behavioural(`the ${tokens.word} statement`, at);
    const target = expressions.primary();
    if (tokens.accept('=')) this.hasBlocking = true;
    else if (!tokens.accept('<=')) throw new Behavioural('this statement', at);
    skipDelay(tokens);
    const value = expressions.expression();
    tokens.expect(';');
    this.assignments++;
    return { type: 'assign', at, target, value };
  }
}
