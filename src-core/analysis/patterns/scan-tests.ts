import { endpointCount, endpointNet, type Circuit } from '../../circuit/circuit';
import type { Literal } from '../../engines/aig';
import { range } from '../../engines/arrays';
import { valueLiterals, valueOf } from '../../faults/net-values';
import { WORD_BITS } from '../../faults/pair-masks';
import { PairSimulator } from '../../faults/pair-simulator';
import { X, type TestPair, type TestVector } from '../../faults/test-pair';
import { PairLogic } from '../../scan/pair-logic';
import { observedEndpoints, type ScanSetup } from '../../scan/setup';
import type { ScanDesign, Stage } from './scan-design';

/** A pair as a tester applies it. Strings hold 0 and 1, and x for an unknown input or a response that is not compared. */
export interface ScanTest extends Pick<TestPair, 'launch'> {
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
  const ends = range(endpointCount(circuit)).map((end) => valueLiterals(logic, 2, endpointNet(circuit, end)));
  const simulator = new PairSimulator(logic, ends.flat());
  const { invertedPorts } = design;
  const outputCount = circuit.outputs.length;
  const observed = observedEndpoints(circuit, setup);
  const inputBits = ({ inputs }: TestVector): string =>
    inputs.replace(/./g, (bit, input: number) => (setup.unknown[input] === 1 ? 'x' : bit.toLowerCase()));
  return pairs.map(({ v1, v2, launch }, index) => {
    if (index % WORD_BITS === 0) simulator.load(pairs, index / WORD_BITS);
    const bitOf = (literal: Literal): number => (simulator.wordOf(literal) >>> (index % WORD_BITS)) & 1;
    const response = ends.map((literals, end) => (observed[end] === 1 ? valueOf(literals, bitOf) : X));
    const loaded = ({ flipFlop, isExtra }: Stage): number =>
      Number((isExtra ? v2 : v1).state[flipFlop] === '1');
    // An extra stage only matters up to the launch, so what it holds afterwards is not compared.
    const captured = ({ flipFlop, isExtra }: Stage): number =>
      isExtra ? X : response[outputCount + flipFlop];
    return {
      launch,
      load: design.chains.map((chain, at) => loadBits(chain, loaded, invertedPorts[at].scanIn)),
      firstInputs: inputBits(v1),
      launchBits: design.chains
        .map(([head], at) => Number((v2.state[head.flipFlop] === '1') !== invertedPorts[at].scanIn))
        .join(''),
      secondInputs: inputBits(v2),
      outputs: response
        .slice(0, outputCount)
        .map((value) => (value === X ? 'x' : value))
        .join(''),
      unload: design.chains.map((chain, at) => unloadBits(chain, captured, invertedPorts[at].scanOut)),
    };
  });
}

/** The last stage's bit goes in first, and passes every inverter up to its stage. */
function loadBits(
  chain: readonly Stage[],
  valueIn: (stage: Stage) => number,
  isPortInverted: boolean,
): string {
  let parity = Number(isPortInverted);
  const bits = chain.map((stage) => valueIn(stage) ^ (parity ^= Number(stage.inverted)));
  return bits.reverse().join('');
}

/** The last stage's bit comes out first, and passes every inverter behind its stage. */
function unloadBits(
  chain: readonly Stage[],
  valueIn: (stage: Stage) => number,
  isPortInverted: boolean,
): string {
  let parity = Number(isPortInverted);
  const bits = [...chain].reverse().map((stage) => {
    const value = valueIn(stage);
    const bit = value === X ? 'x' : value ^ parity;
    parity ^= Number(stage.inverted);
    return bit;
  });
  return bits.join('');
}
