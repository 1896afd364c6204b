/**
 * Stops with an internal error where an engine's state is not what its code relies on, which is better than a wrong
 * answer. It is always on, so keep it out of the innermost loops and give it a constant string.
 */
export function invariant(holds: boolean, statement: string): asserts holds {
  if (!holds) throw new Error(`An invariant does not hold: ${statement}`);
}
