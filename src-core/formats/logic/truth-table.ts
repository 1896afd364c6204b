import { Kind } from '../../design/gate-kinds';
import type { Formula } from '../../design/formula';

export const MAX_TABLE_VARIABLES = 12;

/** Functions of a few variables as big integers: bit r is the value where the variables spell the number r. */
export class TruthTables {
  readonly all: bigint;
  readonly variables: readonly bigint[];

  constructor(count: number) {
    this.all = (1n << (1n << BigInt(count))) - 1n;
    this.variables = Array.from({ length: count }, (_, variable) => {
      const period = 1n << (1n << BigInt(variable));
      return (this.all / (period + 1n)) * period;
    });
  }

  of(formula: Formula): bigint {
    if (typeof formula === 'number') return this.variables[formula];
    const tables = formula.operands.map((operand) => this.of(operand));
    const plainKind = formula.kind & ~1;
    const table =
      plainKind === Kind.And
        ? tables.reduce((a, b) => a & b, this.all)
        : tables.reduce((a, b) => (plainKind === Kind.Xor ? a ^ b : a | b), 0n);
    return formula.kind & 1 ? this.not(table) : table;
  }

  not(table: bigint): bigint {
    return table ^ this.all;
  }

  cofactor(table: bigint, variable: number, value: boolean): bigint {
    const distance = 1n << BigInt(variable);
    const half = value ? (table & this.variables[variable]) >> distance : table & ~this.variables[variable];
    return half | (half << distance);
  }

  support(table: bigint): number[] {
    return [...this.variables.keys()].filter((variable) => this.cofactor(table, variable, false) !== table);
  }
}
