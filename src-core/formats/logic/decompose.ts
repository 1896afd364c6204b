/**
 * Gates for a function, from its truth table alone, so that two libraries' spellings of one cell give the same
 * paths. The function is split by AND, OR or XOR into parts that share no input, again and again. A part that
 * will not split (a multiplexer, a majority) becomes an irredundant sum of products.
 */
import { inversionOf } from '../../design/gate-kinds';
import {
  and,
  FALSE,
  not,
  or,
  substitute,
  sumOfProducts,
  TRUE,
  variablesOf,
  xor,
  type ProductTerm,
  type Formula,
} from '../../design/formula';
import { MAX_TABLE_VARIABLES, TruthTables } from './truth-table';

type Split = (tables: TruthTables, table: bigint, left: number[], right: number[]) => [bigint, bigint] | null;

const splitAnd: Split = (tables, table, left, right) => {
  const without = (variables: number[]): bigint =>
    variables.reduce((rest, v) => tables.cofactor(rest, v, false) | tables.cofactor(rest, v, true), table);
  const [first, second] = [without(right), without(left)];
  return (first & second) === table ? [first, second] : null;
};

const splitXor: Split = (tables, table, left, right) => {
  const first = right.reduce((rest, variable) => tables.cofactor(rest, variable, false), table);
  const second = first ^ table;
  return left.every((variable) => tables.cofactor(second, variable, false) === second)
    ? [first, second]
    : null;
};

/** The finest parts, in the order of their first variables; the table alone if it does not split. */
function partsOf(tables: TruthTables, table: bigint, split: Split): bigint[] {
  const [first, ...others] = tables.support(table);
  // A subset has a smaller number than its supersets, so the first part found is a finest one.
  for (let subset = 0; subset < 2 ** others.length - 1; subset++) {
    const left = [first, ...others.filter((_, place) => subset & (1 << place))];
    const right = others.filter((_, place) => !(subset & (1 << place)));
    const parts = split(tables, table, left, right);
    if (parts) return [parts[0], ...partsOf(tables, parts[1], split)];
  }
  return [table];
}

/** Minato–Morreale irredundant cover of a function between `lower` and `upper`, over the first `count` variables. */
function cover(tables: TruthTables, lower: bigint, upper: bigint, count: number): [ProductTerm[], bigint] {
  if (lower === 0n) return [[], 0n];
  if (upper === tables.all) return [['-'.repeat(count)], upper];
  const top = count - 1;
  const [lower0, lower1] = [false, true].map((value) => tables.cofactor(lower, top, value));
  const [upper0, upper1] = [false, true].map((value) => tables.cofactor(upper, top, value));
  const [cubes0, table0] = cover(tables, lower0 & ~upper1, upper0, top);
  const [cubes1, table1] = cover(tables, lower1 & ~upper0, upper1, top);
  const [shared, both] = cover(tables, (lower0 & ~table0) | (lower1 & ~table1), upper0 & upper1, top);
  const extend = (cubes: ProductTerm[], literal: string): ProductTerm[] =>
    cubes.map((cube) => cube + literal);
  return [
    [...extend(cubes0, '0'), ...extend(cubes1, '1'), ...extend(shared, '-')],
    (table0 & ~tables.variables[top]) | (table1 & tables.variables[top]) | both,
  ];
}

/** A sum of products of the function or its complement: whichever has fewer literals, then fewer inverted ones. */
function twoLevels(tables: TruthTables, table: bigint): Formula {
  const [on, off] = [table, tables.not(table)].map(
    (set) => cover(tables, set, set, tables.variables.length)[0],
  );
  const count = (cubes: ProductTerm[], literal: RegExp): number => cubes.join('').match(literal)?.length ?? 0;
  const saving = count(on, /[01]/g) - count(off, /[01]/g) || count(on, /0/g) - count(off, /0/g);
  return saving > 0 ? not(sumOfProducts(off)) : sumOfProducts(on);
}

export function decompose(tables: TruthTables, table: bigint): Formula {
  const support = tables.support(table);
  if (support.length === 0) return table === 0n ? FALSE : TRUE;
  if (support.length === 1) return table === tables.variables[support[0]] ? support[0] : not(support[0]);
  const factors = partsOf(tables, table, splitAnd);
  if (factors.length > 1) return and(factors.map((factor) => decompose(tables, factor)));
  const terms = partsOf(tables, tables.not(table), splitAnd);
  if (terms.length > 1) return or(terms.map((term) => decompose(tables, tables.not(term))));
  const parts = partsOf(tables, table, splitXor);
  if (parts.length === 1) return twoLevels(tables, table);
  const addends = parts.map((part) => decompose(tables, part));
  const isInverted = (addend: Formula): boolean =>
    typeof addend !== 'number' && inversionOf(addend.kind) === 1;
  const sum = xor(addends.map((addend) => (isInverted(addend) ? not(addend) : addend)));
  return addends.filter(isInverted).length % 2 === 1 ? not(sum) : sum;
}

/** The formula's own decomposition, with its variables in their order. One too wide for a table stays as it is. */
export function canonical(formula: Formula): Formula {
  const variables = [...variablesOf(formula)].sort((a, b) => a - b);
  if (variables.length > MAX_TABLE_VARIABLES) return formula;
  const tables = new TruthTables(variables.length);
  const table = tables.of(substitute(formula, (variable) => variables.indexOf(variable)));
  return substitute(decompose(tables, table), (place) => variables[place]);
}

/** The function with one variable held at a value. */
export function cofactor(formula: Formula, variable: number, value: boolean): Formula {
  if (!variablesOf(formula).has(variable)) return formula;
  return canonical(substitute(formula, (other) => (other !== variable ? other : value ? TRUE : FALSE)));
}

/** Where the function is 1 whatever these variables are. */
export function forAll(formula: Formula, variables: Iterable<number>): Formula {
  let rest = formula;
  for (const variable of variables)
    rest = canonical(and([cofactor(rest, variable, false), cofactor(rest, variable, true)]));
  return rest;
}

export function isSameFunction(a: Formula, b: Formula): boolean {
  return JSON.stringify(canonical(a)) === JSON.stringify(canonical(b));
}
