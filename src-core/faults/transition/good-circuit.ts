/** The fault-free circuit under both vectors, as literals over the sources that `PairLogic` gives. */
import { FALSE, not, TRUE, type Aig, type Literal } from '../../engines/aig';
import type { PairLogic } from '../../scan/pair-logic';
import { UNKNOWN } from '../../scan/feeds';
import { CONSTANT_1, Operation } from './graph';
import type { Frame, Region } from './region';

export interface GoodCircuit {
  readonly aig: Aig;
  /** For each edge of the fault graph, the literal that it is 1. Without X, the opposite edge has its negation. */
  readonly first: Int32Array;
  readonly second: Int32Array;
}

/** The literal that the source has this value, which implies that it is not X. */
type SourceValue = (source: number, value: number) => Literal;

function buildFrame(
  aig: Aig,
  { graph, launches }: Region,
  { sources, gates }: Frame,
  valueOf: SourceValue,
): Int32Array {
  const { size, operations, operands } = graph;
  const literals = new Int32Array(2 * size).fill(TRUE, CONSTANT_1, CONSTANT_1 + 1);
  for (const node of sources) {
    const source = operands[2 * node];
    literals[2 * node] = launches[source] === UNKNOWN ? FALSE : valueOf(source, 1);
    literals[2 * node + 1] = launches[source] === UNKNOWN ? FALSE : valueOf(source, 0);
  }
  for (let at = 0; at < gates.length; at++) {
    const edge = 2 * gates[at];
    const a = literals[operands[edge]];
    const b = literals[operands[edge + 1]];
    const notA = literals[operands[edge] ^ 1];
    const notB = literals[operands[edge + 1] ^ 1];
    const isXor = operations[edge >> 1] === Operation.Xor;
    literals[edge] = isXor ? aig.or(aig.and(a, notB), aig.and(notA, b)) : aig.and(a, b);
    if (notA === not(a) && notB === not(b)) literals[edge + 1] = not(literals[edge]);
    else literals[edge + 1] = isXor ? aig.or(aig.and(a, b), aig.and(notA, notB)) : aig.or(notA, notB);
  }
  return literals;
}

/** `secondAt` replaces the logic's own value of a source under v2. */
export function goodCircuitOf(
  region: Region,
  logic: PairLogic,
  secondAt: SourceValue = (source, value) => logic.secondAt(source, value),
): GoodCircuit {
  const { aig } = logic;
  const first = buildFrame(aig, region, region.first, (source, value) => logic.firstAt(source, value));
  return { aig, first, second: buildFrame(aig, region, region.second, secondAt) };
}
