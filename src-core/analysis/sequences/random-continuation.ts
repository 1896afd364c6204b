/** Propagates a captured faulty value to an output by simulation, with different random inputs in each lane. */
import type { Random } from '../../engines/random';
import { laneOf } from '../../engines/simulation/lanes';
import type { AnalysisContext } from '../../runtime/context';
import { ClockedSimulator } from './clocked-simulator';

export class RandomContinuation {
  private readonly simulator: ClockedSimulator;
  private readonly inputCount: number;

  /** `spend` is told of the ANDs that each cycle takes. */
  constructor(
    { circuit, setup }: Pick<AnalysisContext, 'circuit' | 'setup'>,
    private readonly random: Random,
    private readonly spend: (ands: number) => void,
  ) {
    this.simulator = new ClockedSimulator(circuit, setup);
    this.inputCount = circuit.inputCount;
  }

  /** `seconds` holds v2, with a word for each source. An output differs under the last of the inputs. */
  from(seconds: Int32Array, flipFlop: number, cycles: number): { lane: number; inputs: string[] } | null {
    const { random, inputCount } = this;
    let good = this.cycle(seconds.subarray(0, inputCount), seconds.subarray(inputCount)).next;
    let late: Int32Array = good.slice();
    late[flipFlop] ^= -1;
    const applied: Int32Array[] = [];
    while (applied.length < cycles && late.some((word, bit) => word !== good[bit])) {
      // In half of the lanes the inputs seldom change, since a reset pin must stay inactive for a value to propagate.
      const changes = (): number =>
        random.bits() & ((random.bits() & random.bits() & random.bits()) | 0xffff);
      const inputs = (applied.at(-1) ?? seconds.subarray(0, inputCount)).map((word) => word ^ changes());
      applied.push(inputs);
      const [a, b] = [this.cycle(inputs, good), this.cycle(inputs, late)];
      const lanes = a.outputs.reduce((all, word, output) => all | (word ^ b.outputs[output]), 0);
      if (lanes !== 0) {
        const lane = 31 - Math.clz32(lanes);
        return { lane, inputs: applied.map((words) => laneOf(words, lane)) };
      }
      [good, late] = [a.next, b.next];
    }
    return null;
  }

  cycle(inputs: Int32Array, state: Int32Array): ReturnType<ClockedSimulator['cycle']> {
    this.spend(this.simulator.size + state.length);
    return this.simulator.cycle(inputs, state);
  }
}
