/** Decides the faults of one region on one thread: random pairs first, then SAT, each test dropping what it detects. */
import type { Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import type { Random } from '../../engines/random';
import { IS_TRUE } from '../../engines/sat/truth';
import { isSecondVectorTag, PairLogic, sourceOfTag } from '../../scan/pair-logic';
import { goodCircuitOf } from './good-circuit';
import { Miter } from './miter';
import type { Region } from './region';
import { TransitionSimulator } from './simulator';

/** `lanes` are those of the simulator that detect the fault; none for a fault that is proved untestable. */
export type OnDecided = (fault: number, lanes: number) => void;

const ALL_LANES = -1;
/**
 * A test fills the first of its lanes, and near misses of it the others: they often detect a neighbour. It gets as
 * many lanes as cost about what finding it did. Simulating one lane of so many gates costs one propagation.
 */
const GATE_LANES_PER_PROPAGATION = 1000;
const MIN_LANES_PER_TEST = 2;
/** A word takes no further test from this lane on, so that a dear one always finds room. */
const LAST_FIRST_LANE = 20;
/** In those, a bit of the test is flipped with the probability of one half to this power. */
const MUTATION_EXPONENT = 5;
/** Random pairs go on while a word of them detects this share of the open faults, and a few more. */
const WORTHWHILE_YIELD = 0.01;
const WORTHWHILE_FAULTS = 4;
const MAX_IDLE_WORDS = 3;
/** The dearer a test was to find, the more faults of later slices it is tried on. */
const LATER_FAULTS_PER_PROPAGATION = 0.3;

export class Atpg {
  readonly simulator: TransitionSimulator;
  private miter: Miter | undefined;

  constructor(
    private readonly region: Region,
    private readonly poll: Poll,
  ) {
    this.simulator = new TransitionSimulator(region);
  }

  /** Takes ascending faults, and gives those that stay open. */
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

  /** Forgets all that was learnt, so that the next tests do not depend on the earlier ones. */
  reset(): void {
    this.miter?.reset();
  }

  /** Decides all these faults, which ascend. `laterFaults` gives other open ones, for the tests to drop too. */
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
      // The faults of a stem share their tests, so after one test the turn passes to the next stem.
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
      // The solver and the simulator reach their answers by different ways, so each is a check on the other.
      if (targeted.size > 0) throw new Error('Fault simulation does not confirm a test');
    }
  }

  /** Puts a test into the simulator from this lane on, and gives the lanes that it is worth; 0 where there is none. */
  private addTest(miter: Miter, fault: number, lane: number, random: Random): number {
    const { sat } = miter;
    const { work } = sat;
    const goals = miter.goalsOf(fault);
    if (sat.solve({ goals }) !== IS_TRUE) return 0;
    this.writeTest(miter, sat.leavesOf(goals), lane, random);
    const worth = (GATE_LANES_PER_PROPAGATION * (sat.work - work)) / (this.region.second.gates.length + 1);
    return Math.max(Math.floor(worth), MIN_LANES_PER_TEST);
  }

  /** The bits that the test cube leaves open stay random. */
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
