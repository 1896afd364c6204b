/** A Boolean function as Liberty and genlib write it: `!` and `'`, then `^`, then `&`, `*` or a space, then `|` or `+`. */
import { Kind } from '../../design/gate-kinds';
import { InputError, type SourceLocation } from '../../design/errors';
import { MAX_NESTING } from '../limits';
import { FALSE, not, TRUE, type Formula } from '../../design/formula';
import { quoted } from '../text';

export function parseFunction(
  text: string,
  lookUp: (name: string) => Formula | undefined,
  locate: () => SourceLocation,
  /** ABC, which defines genlib's `^`, binds it less tightly than a product. */
  dialect: 'liberty' | 'genlib' = 'liberty',
): Formula {
  const tokens = text.replace(/\\\s*\n|\\?"/g, '').match(/[\w$.[\]\\]+|\S/g) ?? [];
  let next = 0;
  const failure = (reason: string): InputError =>
    new InputError(`${reason} in the function ${quoted(text)}`, locate());
  const accept = (signs: string): boolean =>
    tokens.at(next)?.length === 1 && signs.includes(tokens[next]) && ++next > 0;
  const startsOperand = (): boolean => /^[\w$(!~\\]/.test(tokens.at(next) ?? '');

  const list = (kind: Kind, operand: () => Formula, continues: () => boolean): Formula => {
    const operands = [operand()];
    while (continues()) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands };
  };
  const sum = (depth: number): Formula => {
    const parity = (operand: () => Formula) => (): Formula => list(Kind.Xor, operand, () => accept('^'));
    const product = (operand: () => Formula) => (): Formula =>
      list(Kind.And, operand, () => accept('&*') || startsOperand());
    const factor = (): Formula => literal(depth);
    const term = dialect === 'genlib' ? parity(product(factor)) : product(parity(factor));
    return list(Kind.Or, term, () => accept('|+'));
  };
  const literal = (depth: number): Formula => {
    if (depth > MAX_NESTING) throw failure(`more than ${MAX_NESTING} levels of brackets`);
    let inversions = 0;
    while (accept('!~')) inversions++;
    let formula: Formula | undefined;
    if (accept('(')) {
      formula = sum(depth + 1);
      if (!accept(')')) throw failure('a bracket is never closed');
    } else {
      if (!startsOperand()) throw failure('an operand is missing');
      const name = tokens[next++];
      formula = name === '0' ? FALSE : name === '1' ? TRUE : lookUp(name.replaceAll('\\', ''));
      if (formula === undefined) throw failure(`${name} is no pin of the cell`);
    }
    while (accept("'")) inversions++;
    return inversions % 2 === 1 ? not(formula) : formula;
  };

  const formula = sum(0);
  if (next < tokens.length) throw failure(`${quoted(tokens[next])} is out of place`);
  return formula;
}
