/** Three-valued simulation of the fault-free circuit, one vector at a time, independent of the launch. */
import { endpointCount, endpointNet, type Circuit } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import type { Poll } from '../../engines/interrupt';
import { valueLiterals } from '../../faults/net-values';
import { WORD_BITS } from '../../faults/pair-masks';
import { PairSimulator } from '../../faults/pair-simulator';
import type { TestVector } from '../../faults/test-pair';
import { PairLogic } from '../../scan/pair-logic';
import { withAnyPair, withoutUnknowns, type ScanSetup } from '../../scan/setup';

/** Strings of 0, 1 and X in declaration order. */
export interface Response {
  readonly outputs: string;
  /** What each flip-flop would capture. */
  readonly next: string;
}

export type Responder = (vectors: readonly TestVector[]) => Response[];

export function responderOf(circuit: Circuit, setup: ScanSetup, poll: Poll): Responder {
  const logic = new PairLogic(circuit, { ...withAnyPair(withoutUnknowns(setup)), openBits: true });
  const ends = range(endpointCount(circuit)).map((end) => valueLiterals(logic, 1, endpointNet(circuit, end)));
  const simulator = new PairSimulator(logic, ends.flat());
  const decoder = new TextDecoder();
  const [zero, unknown] = ['0'.charCodeAt(0), 'X'.charCodeAt(0)];
  return (vectors) => {
    const pairs = vectors.map((vector) => ({ v1: vector, v2: vector }));
    let [ones, known] = [new Int32Array(0), new Int32Array(0)];
    return pairs.map((_, index) => {
      if (index % WORD_BITS === 0) {
        poll();
        simulator.load(pairs, index / WORD_BITS);
        [ones, known] = [0, 1].map((rail) => Int32Array.from(ends, (end) => simulator.wordOf(end[rail])));
      }
      const characters = new Uint8Array(ends.length).map((_, end) =>
        ((known[end] >>> index) & 1) === 1 ? zero + ((ones[end] >>> index) & 1) : unknown,
      );
      const values = decoder.decode(characters);
      return { outputs: values.slice(0, circuit.outputs.length), next: values.slice(circuit.outputs.length) };
    });
  };
}
