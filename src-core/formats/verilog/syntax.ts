/** Structural Verilog as it is written. A plain name is a string, since a large netlist has millions. */
import { InputError, type SourceLocation } from '../../design/errors';

export interface Range {
  readonly left: number;
  readonly right: number;
}

export interface Constant {
  readonly type: 'constant';
  /** `0`, `1`, `x` or `z`, from the lowest bit up. */
  readonly bits: string;
  /** What fills a wider context: `0`, but itself for `'bx`, `'bz` and `'1`. */
  readonly fill: string;
  readonly isSigned: boolean;
}

export type Expression =
  | string
  | Constant
  | ({ readonly type: 'select'; readonly name: string } & Range)
  | { readonly type: 'concatenation'; readonly times: number; readonly parts: readonly Expression[] }
  | { readonly type: 'unary'; readonly operator: string; readonly operand: Expression }
  /** A run of one associative operator is one node, and becomes one gate. */
  | { readonly type: 'binary'; readonly operator: string; readonly operands: Expression[] }
  | {
      readonly type: 'choice';
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    };

export interface Assignment {
  readonly type: 'assign';
  readonly at: SourceLocation;
  readonly target: Expression;
  readonly value: Expression;
}

export type Statement =
  | Assignment
  | {
      readonly type: 'if';
      readonly test: Expression;
      readonly then: Statement[];
      readonly otherwise: Statement[];
    };

export interface Process {
  readonly type: 'always';
  readonly at: SourceLocation;
  /** None: SIS's way to write the flip-flops of one unnamed clock. */
  readonly edges: readonly { readonly signal: Expression; readonly isFalling: boolean }[];
  readonly body: readonly Statement[];
  /** Set for a latch, which has no edges. Only a cell's model may hold one; elsewhere this sends it to synthesis. */
  readonly asLatch?: Behavioural;
}

export interface ArrayElement {
  readonly array: Instantiation;
  /** From the right index, which takes the lowest bits of a connection. */
  readonly place: number;
  /** For each connection, its nets for the whole array, which are worked out once. */
  readonly nets: (readonly number[] | undefined)[];
}

export interface Instantiation {
  readonly type: 'primitive' | 'instance';
  readonly at: SourceLocation;
  readonly cell: string;
  /** Empty for a primitive without a name. */
  readonly name: string;
  /** Null: connected by position. */
  readonly ports: readonly string[] | null;
  readonly connections: readonly (Expression | null)[];
  readonly hasParameters: boolean;
  /** `u [3:0]`: an instance for each index. */
  readonly array?: Range;
  /** `.*`: every other port takes the net of its own name. */
  readonly hasWildcard?: boolean;
  /** Set on each instance that an array unfolds into. */
  readonly element?: ArrayElement;
}

export type Item = Assignment | Process | Instantiation;
export type Direction = 'input' | 'output' | 'inout';

export interface Declaration {
  direction?: Direction;
  range?: Range;
  isSigned?: boolean;
  readonly at: SourceLocation;
}

/** Valid Verilog that only synthesis can turn into gates. */
export class Behavioural extends InputError {
  constructor(
    readonly construct: string,
    at: SourceLocation,
  ) {
    super(`${construct} is behavioural Verilog, which needs synthesis`, at);
  }
}

export function widthOf(range: Range | undefined): number {
  return range ? Math.abs(range.left - range.right) + 1 : 1;
}
