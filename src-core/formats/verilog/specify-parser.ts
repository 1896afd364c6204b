/** A `specify` block. Its delays mean nothing to the logic, but a timing check may drive the nets that a model reads. */
import { InputError } from '../../design/errors';
import type { ExpressionParser } from './expression-parser';
import type { Assignment, Expression } from './syntax';
import type { Tokens } from './tokens';

/** Of `$setuphold` and `$recrem`: the first two arguments are signals, and their delayed copies start here. */
const FIRST_DELAYED = 7;

function skipArgument(tokens: Tokens): void {
  while (!tokens.is(',') && !tokens.is(')') && !tokens.isAt('end')) {
    if (tokens.is('(')) tokens.skipBrackets();
    else tokens.advance();
  }
}

function signalOf(tokens: Tokens, expressions: ExpressionParser): Expression | null {
  if (tokens.accept('edge') && tokens.is('['))
    while (!tokens.isAt('end') && !tokens.accept(']')) tokens.advance();
  else if (!tokens.accept('posedge')) tokens.accept('negedge');
  return tokens.isName() ? expressions.primary() : null;
}

/** At the keyword. Gives each delayed net as a copy of its signal. */
export function parseSpecify(tokens: Tokens, expressions: ExpressionParser): Assignment[] {
  const start = tokens.location();
  const copies = new Map<string, Assignment>();
  while (!tokens.accept('endspecify')) {
    if (tokens.isAt('end')) throw new InputError('"endspecify" is missing after this point', start);
    const at = tokens.location();
    const mayDelay = tokens.is('$setuphold') || tokens.is('$recrem');
    tokens.advance();
    if (!mayDelay || !tokens.accept('(')) continue;
    const signals: (Expression | null)[] = [];
    do {
      const isSignal = signals.length < 2 || signals.length >= FIRST_DELAYED;
      signals.push(isSignal ? signalOf(tokens, expressions) : null);
      skipArgument(tokens);
    } while (tokens.accept(','));
    signals.slice(FIRST_DELAYED, FIRST_DELAYED + 2).forEach((target, place) => {
      const value = signals[place];
      if (target === null || value === null) return;
      const key = JSON.stringify(target);
      if (key !== JSON.stringify(value)) copies.set(key, { type: 'assign', at, target, value });
    });
  }
  return [...copies.values()];
}
