/** Runs a circuit cycle by cycle, with a run in each lane. */
import { endpointCount, endpointNet, sourceCount, type Circuit } from '../../circuit/circuit';
import type { Literal } from '../../engines/aig';
import { range } from '../../engines/arrays';
import { Simulator } from '../../engines/simulation/simulator';
import { PairLogic, sourceOfTag } from '../../scan/pair-logic';
import type { ScanSetup } from '../../scan/setup';

export class ClockedSimulator {
  private readonly simulator: Simulator;
  private readonly ends: readonly Literal[];
  private readonly sources: Int32Array;
  private readonly outputCount: number;

  constructor(circuit: Circuit, setup: ScanSetup) {
    const logic = new PairLogic(circuit, setup);
    const nets = range(endpointCount(circuit)).map((end) => endpointNet(circuit, end));
    this.ends = nets.map((net) => logic.first(net));
    this.simulator = new Simulator(logic.aig, this.ends);
    this.sources = new Int32Array(sourceCount(circuit));
    this.outputCount = circuit.outputs.length;
  }

  /** The ANDs that one cycle evaluates. */
  get size(): number {
    return this.simulator.size;
  }

  cycle(inputs: Int32Array, state: Int32Array): Readonly<Record<'outputs' | 'next', Int32Array>> {
    const { simulator, sources, ends, outputCount } = this;
    sources.set(inputs);
    sources.set(state, inputs.length);
    simulator.tags.forEach((tag, place) => simulator.set(place, 0, sources[sourceOfTag(tag)]));
    simulator.run();
    const values = new Int32Array(ends.length);
    ends.forEach((end, index) => (values[index] = simulator.get(end, 0)));
    return { outputs: values.subarray(0, outputCount), next: values.subarray(outputCount) };
  }
}
