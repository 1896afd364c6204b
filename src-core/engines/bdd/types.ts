declare const brand: unique symbol;

/** A Boolean function in one manager. Equal functions are equal numbers, so compare them with `===`. */
export type Bdd = number & { readonly [brand]: 'Bdd' };

/** Numbered from 0 as they are added. Reordering moves a variable but never renumbers it. */
export type Variable = number & { readonly [brand]: 'Variable' };

/** A product of literals: the value, 0 or 1, of each variable that it holds. */
export type BddCube = ReadonlyMap<Variable, number>;

export const ZERO = 0 as Bdd;
export const ONE = 1 as Bdd;

/** Constant time. A function and its complement share their nodes, so keeping one keeps both. */
export function complement(f: Bdd): Bdd {
  return (f ^ 1) as Bdd;
}

export function isConstant(f: Bdd): boolean {
  return f <= ONE;
}
