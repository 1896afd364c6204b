/**
 * A literal's value under a partial assignment, and a solver's answer under a limit. Negating the literal negates
 * the number, so inner loops test signs, sums and products.
 */
export const IS_TRUE = 1;
export const IS_FALSE = -1;
export const OPEN = 0;

export type Truth = typeof IS_TRUE | typeof IS_FALSE | typeof OPEN;
