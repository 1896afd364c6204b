/** A small tree of gates over numbered variables: a cell's function, a cover or a look-up table. */
import { inversionOf, Kind } from './gate-kinds';

/** A number is a variable. */
export type Formula = number | { readonly kind: Kind; readonly operands: readonly Formula[] };

export const FALSE: Formula = { kind: Kind.Const0, operands: [] };
export const TRUE: Formula = { kind: Kind.Const1, operands: [] };

/** Kinds come in pairs, so an inversion is absorbed by the gate under it. */
export function not(formula: Formula): Formula {
  if (typeof formula === 'number') return { kind: Kind.Not, operands: [formula] };
  if (formula.kind === Kind.Not) return formula.operands[0];
  return { kind: (formula.kind ^ 1) as Kind, operands: formula.operands };
}

/** An inverter costs a gate, and an inverting gate only breaks a tie. */
function inversionCost(formula: Formula): number {
  if (typeof formula === 'number') return 0;
  return formula.kind === Kind.Not ? 1 : inversionOf(formula.kind) / 1024;
}

function totalCost(operands: readonly Formula[]): number {
  return operands.reduce<number>((cost, operand) => cost + inversionCost(operand), 0);
}

/** An AND or OR, turned into its dual NOR or NAND where that needs fewer inverters. */
function junction(kind: Kind, dual: Kind, empty: Formula, operands: readonly Formula[]): Formula {
  if (operands.length < 2) return operands.at(0) ?? empty;
  const inverted = operands.map(not);
  return totalCost(inverted) < totalCost(operands) ? { kind: dual, operands: inverted } : { kind, operands };
}

export function and(operands: readonly Formula[]): Formula {
  return junction(Kind.And, Kind.Nor, TRUE, operands);
}

export function or(operands: readonly Formula[]): Formula {
  return junction(Kind.Or, Kind.Nand, FALSE, operands);
}

export function xor(operands: readonly Formula[]): Formula {
  return operands.length < 2 ? (operands.at(0) ?? FALSE) : { kind: Kind.Xor, operands };
}

export function multiplexer(select: Formula, low: Formula, high: Formula): Formula {
  const branch = (data: Formula, enable: Formula): Formula => ({ kind: Kind.And, operands: [data, enable] });
  return { kind: Kind.Or, operands: [branch(low, not(select)), branch(high, select)] };
}

/** A product as in a PLA: `1`, `0` or `-` for each variable. */
export type ProductTerm = string;

/** Two levels, as written. The products stay ANDs and NORs, so that each cube is a net of its own. */
export function sumOfProducts(cubes: readonly ProductTerm[]): Formula {
  const products = cubes.map((cube) => {
    const literals: Formula[] = [];
    for (let variable = 0; variable < cube.length; variable++) {
      if (cube[variable] !== '-') literals.push(cube[variable] === '1' ? variable : not(variable));
    }
    return and(literals);
  });
  if (products.includes(TRUE)) return TRUE;
  const onlyLiterals = products.every((product) => typeof product === 'number' || product.kind === Kind.Not);
  return onlyLiterals || products.length < 2 ? or(products) : { kind: Kind.Or, operands: products };
}

export function variablesOf(formula: Formula, found = new Set<number>()): Set<number> {
  if (typeof formula === 'number') found.add(formula);
  else for (const operand of formula.operands) variablesOf(operand, found);
  return found;
}

export function substitute(formula: Formula, replace: (variable: number) => Formula): Formula {
  if (typeof formula === 'number') return replace(formula);
  return { kind: formula.kind, operands: formula.operands.map((operand) => substitute(operand, replace)) };
}

/** The variable and its polarity if the formula is a literal; else null. */
export function literalOf(
  formula: Formula,
): { readonly variable: number; readonly isInverted: boolean } | null {
  const isInverted = typeof formula !== 'number' && formula.kind === Kind.Not;
  const variable = isInverted ? formula.operands[0] : formula;
  return typeof variable === 'number' ? { variable, isInverted } : null;
}

/** 0 or 1 for a constant, else null. */
export function constantOf(formula: Formula): 0 | 1 | null {
  if (typeof formula === 'number' || formula.kind > Kind.Const1) return null;
  return formula.kind === Kind.Const1 ? 1 : 0;
}
