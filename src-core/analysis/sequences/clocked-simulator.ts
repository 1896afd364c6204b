/** Runs a circuit cycle by cycle. Every bit of a word is a run of its own, called a lane. */
import { endpointCount, endpointNet, sourceCount, type Circuit } from '../../circuit/circuit';
import type { Literal } from '../../engines/aig';
import { range } from '../../engines/arrays';
import { Simulator } from '../../engines/simulation/simulator';
import { PairLogic, sourceOfTag } from '../../scan/pair-logic';
import type { ScanSetup } from '../../scan/setup';

export const LANES = 32;

/** Puts a bit string into one lane of a word for each bit. */
export function setLane(words: Int32Array, lane: number, bits: string): void {
  for (let place = 0; place < bits.length; place++) if (bits[place] === '1') words[place] |= 1 << lane;
}

export function laneOf(words: Int32Array, lane: number): string {
  let bits = '';
  for (let place = 0; place < words.length; place++) bits += (words[place] >>> lane) & 1 ? '1' : '0';
  return bits;
}

/** The first lanes. Runs from reset begin alike, so a lane that equals the one before it shares its string. */
export function lanesOf(words: Int32Array, count: number): string[] {
  let differing = 1;
  for (const word of words) differing |= word ^ (word << 1);
  const lanes: string[] = [];
  for (let lane = 0; lane < count; lane++)
    lanes.push((differing >>> lane) & 1 ? laneOf(words, lane) : lanes[lane - 1]);
  return lanes;
}

export function inEveryLane(bits: string): Int32Array {
  return new Int32Array(bits.length).map((_, place) => (bits[place] === '1' ? -1 : 0));
}

export class ClockedSimulator {
  private readonly simulator: Simulator;
  private readonly ends: readonly Literal[];
  private readonly sources: Int32Array;
  private readonly outputCount: number;

  /** `probes` are further nets to report. */
  constructor(circuit: Circuit, setup: ScanSetup, probes: readonly number[] = []) {
    const logic = new PairLogic(circuit, setup);
    const nets = range(endpointCount(circuit)).map((end) => endpointNet(circuit, end));
    this.ends = [...nets, ...probes].map((net) => logic.first(net));
    this.simulator = new Simulator(logic.aig, this.ends);
    this.sources = new Int32Array(sourceCount(circuit));
    this.outputCount = circuit.outputs.length;
  }

  /** The ANDs that one cycle evaluates. */
  get size(): number {
    return this.simulator.size;
  }

  cycle(inputs: Int32Array, state: Int32Array): Readonly<Record<'outputs' | 'next' | 'probes', Int32Array>> {
    const { simulator, sources, ends, outputCount } = this;
    sources.set(inputs);
    sources.set(state, inputs.length);
    simulator.tags.forEach((tag, place) => simulator.set(place, 0, sources[sourceOfTag(tag)]));
    simulator.run();
    const values = new Int32Array(ends.length);
    ends.forEach((end, index) => (values[index] = simulator.get(end, 0)));
    const endCount = outputCount + state.length;
    return {
      outputs: values.subarray(0, outputCount),
      next: values.subarray(outputCount, endCount),
      probes: values.subarray(endCount),
    };
  }
}
