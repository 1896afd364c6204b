import { endpointCount, endpointNet, type Circuit } from '../../circuit/circuit';
import { range } from '../../engines/arrays';
import { WORD_BITS } from '../../faults/pair-masks';
import { PairSimulator } from '../../faults/pair-simulator';
import type { TestPair } from '../../faults/test-pair';
import { PairLogic } from '../../scan/pair-logic';
import { observedEndpoints, type ScanSetup } from '../../scan/setup';
import type { ScanDesign, Stage } from './scan-design';

/** A pair as a tester applies it. Strings hold 0 and 1, and x for a response that is not compared. */
export interface ScanTest {
  /** For each chain, the bits at scan-in in the order of time. */
  readonly load: readonly string[];
  readonly firstInputs: string;
  /** A bit for each chain: scan-in at the launch edge. */
  readonly launchBits: string;
  readonly secondInputs: string;
  readonly outputs: string;
  /** For each chain, the bits at scan-out after the capture, in the order of time. */
  readonly unload: readonly string[];
}

/** The launch must be able to apply every pair. */
export function scanTestsOf(
  circuit: Circuit,
  setup: ScanSetup,
  design: ScanDesign,
  pairs: readonly TestPair[],
): ScanTest[] {
  const logic = new PairLogic(circuit, setup);
  const ends = range(endpointCount(circuit)).map((end) => logic.second(endpointNet(circuit, end)));
  const simulator = new PairSimulator(logic, ends);
  const outputCount = circuit.outputs.length;
  const observed = observedEndpoints(circuit, setup);
  return pairs.map(({ v1, v2 }, index) => {
    if (index % WORD_BITS === 0) simulator.load(pairs, index / WORD_BITS);
    const response = ends.map((literal) => (simulator.wordOf(literal) >>> (index % WORD_BITS)) & 1);
    const loaded = ({ flipFlop, isExtra }: Stage): number => Number((isExtra ? v2 : v1).state[flipFlop]);
    // An extra stage only matters up to the launch, so what it holds afterwards is not compared.
    const captured = ({ flipFlop, isExtra }: Stage): number | null =>
      isExtra ? null : response[outputCount + flipFlop];
    return {
      load: design.chains.map((chain) => loadBits(chain, loaded)),
      firstInputs: v1.inputs,
      launchBits: design.chains.map(([head]) => v2.state[head.flipFlop]).join(''),
      secondInputs: v2.inputs,
      outputs: response
        .slice(0, outputCount)
        .map((bit, end) => (observed[end] === 1 ? bit : 'x'))
        .join(''),
      unload: design.chains.map((chain) => unloadBits(chain, captured)),
    };
  });
}

/** The last stage's bit goes in first, and passes every inverter up to its stage. */
function loadBits(chain: readonly Stage[], valueOf: (stage: Stage) => number): string {
  let parity = 0;
  const bits = chain.map((stage) => valueOf(stage) ^ (parity ^= Number(stage.inverted)));
  return bits.reverse().join('');
}

/** The last stage's bit comes out first, and passes every inverter behind its stage. */
function unloadBits(chain: readonly Stage[], valueOf: (stage: Stage) => number | null): string {
  let parity = 0;
  const bits = [...chain].reverse().map((stage) => {
    const value = valueOf(stage);
    const bit = value === null ? 'x' : value ^ parity;
    parity ^= Number(stage.inverted);
    return bit;
  });
  return bits.join('');
}
