/**
 * Transition ATPG for one region on one thread: random pairs first, then SAT, with fault simulation to drop what each
 * test detects.
 */
import type { Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import { IS_TRUE } from '../../engines/sat/truth';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../scan/pair-logic';
import { goodCircuitOf } from './good-circuit';
import { Miter } from './miter';
import type { Region } from './region';
import { TransitionSimulator } from './simulator';
import {
  GATE_LANES_PER_PROPAGATION,
  LAST_FIRST_LANE,
  LATER_FAULTS_PER_PROPAGATION,
  MAX_IDLE_WORDS,
  MIN_LANES_PER_TEST,
  MUTATION_EXPONENT,
  WORTHWHILE_FAULTS,
  WORTHWHILE_YIELD,
} from './tuning';

/** `lanes` are those of the simulator that detect the fault; none for a fault that is proved untestable. */
export type OnDecided = (fault: number, lanes: number) => void;

const ALL_LANES = -1;

export class Atpg {
  readonly simulator: TransitionSimulator;
  private miter: Miter | undefined;

  constructor(
    private readonly region: Region,
    private readonly poll: Poll,
  ) {
    this.simulator = new TransitionSimulator(region);
  }

  /** Random-pattern phase. `faults` must be in ascending order. Returns the undetected ones. */
  tryRandomPairs(faults: Int32Array, random: Random, onDecided: OnDecided): Int32Array {
    const { simulator } = this;
    const open = faults.slice();
    let count = open.length;
    for (let idle = 0; idle < MAX_IDLE_WORDS && count > 0;) {
      this.poll();
      simulator.randomise(random);
      simulator.run();
      const left = simulator.drop(open, count, ALL_LANES, false, onDecided);
      idle = count - left < WORTHWHILE_YIELD * count + WORTHWHILE_FAULTS ? idle + 1 : 0;
      count = left;
    }
    return open.slice(0, count);
  }

  /** Clears the learnt clauses, so that the next tests do not depend on the earlier ones. */
  reset(): void {
    this.miter?.reset();
  }

  /** Decides all `faults`, given in ascending order. The tests are also simulated on `laterFaults`, to drop them. */
  solve(
    faults: Int32Array,
    random: Random,
    onDecided: OnDecided,
    laterFaults?: (most: number) => Int32Array,
  ): void {
    const { simulator, region } = this;
    const { stems } = region.faults;
    const miter = (this.miter ??= new Miter(
      region,
      goodCircuitOf(region, new PairLogic(region.circuit, region.setup)),
      this.poll,
    ));
    const open = faults.slice();
    const targeted = new Set<number>();
    const onDetected = (fault: number, lanes: number): void => {
      targeted.delete(fault);
      onDecided(fault, lanes);
    };
    for (let count = open.length, lastStem = -1; count > 0;) {
      this.poll();
      simulator.randomise(random);
      const { work } = miter.sat;
      // The faults of one stem often share a test, so the next target comes from the next stem.
      for (let lane = 0; lane <= LAST_FIRST_LANE && targeted.size < count;) {
        let kept = 0;
        for (let at = 0; at < count; at++) {
          const fault = open[at];
          if (lane <= LAST_FIRST_LANE && stems[fault] > lastStem && !targeted.has(fault)) {
            const lanes = this.addTest(miter, fault, lane, random);
            if (lanes === 0) {
              onDecided(fault, 0);
              continue;
            }
            targeted.add(fault);
            lane += lanes;
            lastStem = stems[fault];
          }
          open[kept++] = fault;
        }
        if (lane <= LAST_FIRST_LANE) lastStem = -1;
        count = kept;
      }
      if (targeted.size === 0) return;
      simulator.run();
      count = simulator.drop(open, count, ALL_LANES, false, onDetected);
      const later = laterFaults?.((miter.sat.work - work) * LATER_FAULTS_PER_PROPAGATION);
      if (later) simulator.drop(later, later.length, ALL_LANES, false, onDecided);
      // Cross-check: fault simulation is independent of the SAT encoding, and must confirm every test.
      if (targeted.size > 0) throw new Error('Fault simulation does not confirm a test');
    }
  }

  /**
   * Finds a test and loads it from this lane on. Returns the number of lanes that it gets, or 0 if the fault is
   * untestable.
   */
  private addTest(miter: Miter, fault: number, lane: number, random: Random): number {
    const { sat } = miter;
    const { work } = sat;
    const goals = miter.goalsOf(fault);
    if (sat.solve({ goals }) !== IS_TRUE) return 0;
    this.writeTest(miter, sat.leavesOf(goals), lane, random);
    const worth = (GATE_LANES_PER_PROPAGATION * (sat.work - work)) / (this.region.second.gates.length + 1);
    return Math.max(Math.floor(worth), MIN_LANES_PER_TEST);
  }

  /** Loads a test cube from `firstLane` up, with random fill. In the later lanes a few care bits are flipped too. */
  private writeTest({ good }: Miter, cube: readonly Literal[], firstLane: number, random: Random): void {
    const { firstBits, secondBits } = this.simulator;
    const lanes = ALL_LANES << firstLane;
    for (const literal of cube) {
      const tag = good.aig.tagOf(literal >> 1);
      const words = isSecondVectorTag(tag) ? secondBits : firstBits;
      const source = sourceOfTag(tag);
      let flips = lanes & (lanes - 1);
      for (let halving = 0; halving < MUTATION_EXPONENT; halving++) flips &= random.bits();
      words[source] = ((literal & 1) === 0 ? words[source] | lanes : words[source] & ~lanes) ^ flips;
    }
  }
}
