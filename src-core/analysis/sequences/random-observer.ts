/** Looks for a way to an output by simulation. Each lane takes a launch and a continuation at random. */
import { isConstant, ZERO, type Bdd } from '../../engines/bdd';
import { Random } from '../../engines/random';
import type { Machine } from '../../reachability/machine';
import type { AnalysisContext } from '../../runtime/context';
import type { Capture } from './capture';
import { ClockedSimulator, inEveryLane, laneOf } from './clocked-simulator';
import type { Delivery } from './delivery';

/** Simulating this many ANDs takes about as long as one step of a BDD operation. */
const ANDS_IN_A_STEP = 16;

export class RandomObserver {
  private readonly simulator: ClockedSimulator;
  private readonly random: Random;

  constructor(
    { circuit, setup, seed }: AnalysisContext,
    private readonly machine: Machine,
    private readonly delivery: Delivery,
  ) {
    this.simulator = new ClockedSimulator(circuit, setup);
    this.random = new Random(seed);
  }

  /** The launch that is known already goes first, since it mostly does. */
  attempt(capture: Capture, cycles: number, tries: number): void {
    const { first } = capture.launches;
    if (this.tryOnce(capture, cycles, inEveryLane(first.inputs + first.state))) return;
    const firsts = this.delivery.firstsOf(capture.launches);
    for (let tried = 0; tried < tries; tried++)
      if (this.tryOnce(capture, cycles, this.sample(firsts))) return;
  }

  private tryOnce(capture: Capture, cycles: number, firsts: Int32Array): boolean {
    const { random } = this;
    const { launches, flipFlop } = capture;
    const { inputCount } = this.machine.circuit;
    const seconds = firsts.slice();
    seconds[launches.start] ^= -1;
    let good = this.cycle(seconds.subarray(0, inputCount), seconds.subarray(inputCount)).next;
    let late: Int32Array = good.slice();
    late[flipFlop] ^= -1;
    const applied: Int32Array[] = [];
    while (applied.length < cycles && late.some((word, bit) => word !== good[bit])) {
      // In half of the lanes the inputs seldom change, since a reset pin must rest for a value to travel.
      const changes = (): number =>
        random.bits() & ((random.bits() & random.bits() & random.bits()) | 0xffff);
      const inputs = (applied.at(-1) ?? seconds.subarray(0, inputCount)).map((word) => word ^ changes());
      applied.push(inputs);
      const [a, b] = [this.cycle(inputs, good), this.cycle(inputs, late)];
      const lanes = a.outputs.reduce((all, word, output) => all | (word ^ b.outputs[output]), 0);
      if (lanes !== 0) {
        const lane = 31 - Math.clz32(lanes);
        const first = {
          inputs: laneOf(firsts.subarray(0, inputCount), lane),
          state: laneOf(firsts.subarray(inputCount), lane),
        };
        capture.inputs = [
          ...this.delivery.inputsFor(first, launches),
          ...applied.map((words) => laneOf(words, lane)),
        ];
        capture.observed = 'yes';
        return true;
      }
      [good, late] = [a.next, b.next];
    }
    return false;
  }

  private cycle(inputs: Int32Array, state: Int32Array): ReturnType<ClockedSimulator['cycle']> {
    this.machine.bdds.spend(Math.ceil((this.simulator.size + state.length) / ANDS_IN_A_STEP));
    return this.simulator.cycle(inputs, state);
  }

  /** A point of the set in every lane, as a word for each source. The lanes part at random at each node. */
  private sample(set: Bdd): Int32Array {
    const { bdds, variables, sources } = this.machine;
    const words = new Int32Array(variables.length).map(() => this.random.bits());
    const descend = (f: Bdd, lanes: number): void => {
      if (lanes === 0 || isConstant(f)) return;
      const { variable, low, high } = bdds.branch(f);
      const source = sources[variable];
      if (low === ZERO) words[source] |= lanes;
      if (high === ZERO) words[source] &= ~lanes;
      descend(low, lanes & ~words[source]);
      descend(high, lanes & words[source]);
    };
    descend(set, -1);
    return words;
  }
}
