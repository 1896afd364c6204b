/** Fault grading: which transition faults the given pairs detect. */
import { sourceCount } from '../../circuit/circuit';
import { describeSite } from '../../circuit/site-names';
import { untilLimit, type Poll } from '../../engines/interrupt';
import { countBits } from '../../engines/simulation/simulator';
import type { AnalysisContext } from '../../runtime/context';
import type { DetectionCounts, Detections, FaultSimulation } from '../model';
import { lowestBit, WORD_BITS } from '../pair-masks';
import { laneMask, packPairs, type PackedPairs } from '../pair-simulator';
import type { TestPair } from '../test-pair';
import { collapsedFaultsOf } from './fault-list';
import { perRegion, sliced } from './region';
import type { TransitionDetection } from './result';
import { TransitionSimulator } from './simulator';

const UNDETECTED = -1;

/** `lanes` is the mask of the detecting pairs among the 32 of this word. */
type OnDetected = (fault: number, word: number, lanes: number) => void;

export class TransitionGrader implements FaultSimulation<TransitionDetection> {
  private readonly pairs: PackedPairs;
  /** For each word, the mask of the pairs that are not skipped. */
  private readonly counting: Int32Array;

  constructor(
    private readonly context: AnalysisContext,
    pairs: readonly TestPair[],
    skipped: readonly number[] = [],
  ) {
    this.pairs = packPairs(pairs, sourceCount(context.circuit));
    this.counting = new Int32Array(Math.ceil(pairs.length / WORD_BITS)).map((_, word) =>
      laneMask(pairs.length, word),
    );
    for (const pair of skipped) this.counting[Math.floor(pair / WORD_BITS)] &= ~(1 << pair);
  }

  count(poll: Poll): Promise<DetectionCounts> {
    const { weights } = collapsedFaultsOf(this.context.circuit);
    const detects = new Float64Array(this.pairs.count);
    const firstDetects = new Float64Array(this.pairs.count);
    const isDetected = new Uint8Array(weights.length);
    const limit = untilLimit(() =>
      this.simulate(this.allFaults(), false, poll, (fault, word, lanes) => {
        if (isDetected[fault] === 0) firstDetects[WORD_BITS * word + lowestBit(lanes)] += weights[fault];
        isDetected[fault] = 1;
        for (let rest = lanes; rest !== 0; rest &= rest - 1)
          detects[WORD_BITS * word + lowestBit(rest)] += weights[fault];
      }),
    );
    return Promise.resolve({
      detected: BigInt(firstDetects.reduce((total, count) => total + count, 0)),
      detects: Array.from(detects, BigInt),
      firstDetects: Array.from(firstDetects, BigInt),
      partial: limit !== null,
    });
  }

  list(limit: number): Promise<Detections<TransitionDetection>> {
    const { circuit, limits } = this.context;
    const { codes, ofSite } = collapsedFaultsOf(circuit);
    const firstPairs = new Int32Array(codes.length).fill(UNDETECTED);
    const times = new Int32Array(codes.length);
    this.simulate(this.allFaults(), false, limits.pollCancellation, (fault, word, lanes) => {
      if (times[fault] === 0) firstPairs[fault] = WORD_BITS * word + lowestBit(lanes);
      times[fault] += countBits(lanes);
    });
    const detected = ofSite.map((_, at) => at).filter((at) => times[ofSite[at]] > 0);
    detected.sort((a, b) => firstPairs[ofSite[a]] - firstPairs[ofSite[b]] || a - b);
    const detections = Array.from(detected.subarray(0, limit), (at): TransitionDetection => {
      const { name, net } = describeSite(circuit, at >> 1);
      const direction = (at & 1) === 1 ? 'rise' : 'fall';
      return { pin: name, net, direction, pattern: firstPairs[ofSite[at]] + 1, times: times[ofSite[at]] };
    });
    return Promise.resolve({ detections, more: detected.length > limit });
  }

  /** The faults that some pair detects. `faults` must be in ascending order. */
  detectedAmong(faults: Int32Array, poll: Poll): Set<number> {
    const detected = new Set<number>();
    this.simulate(faults, true, poll, (fault) => detected.add(fault));
    return detected;
  }

  private allFaults(): Int32Array {
    return collapsedFaultsOf(this.context.circuit).codes.map((_, fault) => fault);
  }

  private simulate(faults: Int32Array, drops: boolean, poll: Poll, onDetected: OnDetected): void {
    const simulatorFor = perRegion(this.context, (region) => new TransitionSimulator(region));
    for (const slice of sliced(faults)) {
      const simulator = simulatorFor(slice[0]);
      const open = slice.slice();
      for (let word = 0, count = open.length; word < this.counting.length; word++) {
        poll();
        simulator.load(this.pairs, word);
        const report = (fault: number, lanes: number): void => onDetected(fault, word, lanes);
        const left = simulator.drop(open, count, this.counting[word], !drops, report);
        if (drops) count = left;
        else open.set(slice);
      }
    }
  }
}
