/** The fault-free circuit under both vectors, as literals over the sources that `PairLogic` gives. */
import type { Aig, Literal } from '../../engines/aig';
import type { PairLogic } from '../../scan/pair-logic';
import { Operation, type FaultGraph } from './graph';
import type { Frame, Region } from './region';

export interface GoodCircuit {
  readonly aig: Aig;
  /** By node of the fault graph. */
  readonly first: Int32Array;
  readonly second: Int32Array;
}

function buildFrame(
  aig: Aig,
  { size, operations, operands }: FaultGraph,
  { sources, gates }: Frame,
  literalOfSource: (source: number) => Literal,
): Int32Array {
  const literals = new Int32Array(size);
  for (const node of sources) literals[node] = literalOfSource(operands[2 * node]);
  for (let at = 0; at < gates.length; at++) {
    const node = gates[at];
    const a = literals[operands[2 * node] >> 1] ^ (operands[2 * node] & 1);
    const b = literals[operands[2 * node + 1] >> 1] ^ (operands[2 * node + 1] & 1);
    literals[node] = operations[node] === Operation.Xor ? aig.xor(a, b) : aig.and(a, b);
  }
  return literals;
}

/** `secondOf` replaces the logic's own value of a source under v2. */
export function goodCircuitOf(
  region: Region,
  logic: PairLogic,
  secondOf = (source: number): Literal => logic.second(source),
): GoodCircuit {
  const { aig } = logic;
  const first = buildFrame(aig, region.graph, region.first, (source) => logic.first(source));
  return { aig, first, second: buildFrame(aig, region.graph, region.second, secondOf) };
}
