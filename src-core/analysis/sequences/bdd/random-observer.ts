/** Looks for a propagation sequence by simulation. Each lane takes a random launch and random inputs after it. */
import { isConstant, ZERO, type Bdd } from '../../../engines/bdd';
import { Random } from '../../../engines/random';
import type { Machine } from '../../../reachability/machine';
import type { AnalysisContext } from '../../../runtime/context';
import { inEveryLane, laneOf } from '../../../engines/simulation/lanes';
import { RandomContinuation } from '../random-continuation';
import { ANDS_IN_A_BDD_STEP } from '../tuning';
import type { Capture, Delivery } from './delivery';

export class RandomObserver {
  private readonly continuation: RandomContinuation;
  private readonly random: Random;

  constructor(
    context: AnalysisContext,
    private readonly machine: Machine,
    private readonly delivery: Delivery,
  ) {
    this.random = new Random(context.seed);
    this.continuation = new RandomContinuation(context, this.random, (ands) =>
      machine.bdds.spend(Math.ceil(ands / ANDS_IN_A_BDD_STEP)),
    );
  }

  /** The known launch is tried first, since it usually works. */
  attempt(capture: Capture, cycles: number, tries: number): void {
    const { first } = capture.launches;
    if (this.tryOnce(capture, cycles, inEveryLane(first.inputs + first.state))) return;
    const firsts = this.delivery.firstsOf(capture.launches);
    for (let tried = 0; tried < tries; tried++)
      if (this.tryOnce(capture, cycles, this.sample(firsts))) return;
  }

  private tryOnce(capture: Capture, cycles: number, firsts: Int32Array): boolean {
    const { launches, flipFlop } = capture;
    const { inputCount } = this.machine.circuit;
    const seconds = firsts.slice();
    seconds[launches.start] ^= -1;
    const found = this.continuation.from(seconds, flipFlop, cycles);
    if (!found) return false;
    const first = {
      inputs: laneOf(firsts.subarray(0, inputCount), found.lane),
      state: laneOf(firsts.subarray(inputCount), found.lane),
    };
    capture.inputs = [...this.delivery.inputsFor(first, launches), ...found.inputs];
    capture.observed = 'yes';
    return true;
  }

  /** A random point of the set in each lane, as a word for each source. The lanes branch at random at each node. */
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
