/**
 * Transition fault simulation, 32 pairs at a time. A fault is followed to the stem of its fan-out-free region by its
 * side inputs alone, and each stem is flipped once for all its faults (Antreich and Schulz, 1987).
 */
import type { Random } from '../../engines/random';
import { FREE } from '../../scan/feeds';
import type { PackedPairs } from '../pair-simulator';
import { driverOf, firstReaderOf, NO_READER } from './fault-list';
import { Operation } from './graph';
import type { Region } from './region';

export type OnDetected = (fault: number, lanes: number) => void;

export class TransitionSimulator {
  /** By node. Set the sources' words before `run`; under v2 only those that the launch leaves free count. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** As `second`, but while a stem is flipped. */
  private readonly faulty: Int32Array;
  private readonly changed: Int32Array;
  private changedCount = 0;
  /** A bit for each node that waits to be evaluated. */
  private readonly due: Int32Array;
  /** For the faults of one stem: the lanes in which each reaches it. */
  private reaching = new Int32Array(64);
  private reachingCount = 0;

  constructor(readonly region: Region) {
    const { size } = region.graph;
    this.first = new Int32Array(size);
    this.second = new Int32Array(size);
    this.faulty = new Int32Array(size);
    this.changed = new Int32Array(size);
    this.due = new Int32Array((size >> 5) + 1);
  }

  randomise(random: Random): void {
    const { first, second, region } = this;
    for (let at = 0; at < region.first.sources.length; at++) first[region.first.sources[at]] = random.bits();
    for (let at = 0; at < region.second.sources.length; at++)
      second[region.second.sources[at]] = random.bits();
  }

  run(): void {
    const { first, second, faulty, region } = this;
    const { sources, gates } = region.second;
    this.evaluate(region.first.gates, first);
    for (let at = 0; at < sources.length; at++) {
      const edge = region.launches[region.graph.operands[2 * sources[at]]];
      if (edge !== FREE) second[sources[at]] = first[edge >> 1] ^ -(edge & 1);
      faulty[sources[at]] = second[sources[at]];
    }
    this.evaluate(gates, second);
    if (4 * gates.length > second.length) faulty.set(second);
    else for (let at = 0; at < gates.length; at++) faulty[gates[at]] = second[gates[at]];
  }

  /**
   * Takes the faults that these lanes detect out of the first `count` of `open`, which ascend, and gives how many
   * are left. With `wantsAllLanes` each is told with every lane that detects it, and otherwise with some.
   */
  drop(
    open: Int32Array,
    count: number,
    lanes: number,
    wantsAllLanes: boolean,
    onDetected: OnDetected,
  ): number {
    const { stems } = this.region.faults;
    let kept = 0;
    for (let from = 0, to = 0; from < count; from = to) {
      const stem = stems[open[from]];
      while (to < count && stems[open[to]] === stem) to++;
      if (to - from > this.reaching.length) this.reaching = new Int32Array(2 * (to - from));
      const { reaching } = this;
      let wanted = 0;
      for (let at = from; at < to; at++)
        wanted |= reaching[at - from] = this.lanesReachingStem(open[at], lanes);
      this.reachingCount = wantsAllLanes ? 0 : to - from;
      const seen = wanted === 0 ? 0 : this.lanesThatShow(stem, wanted);
      this.restore();
      for (let at = from; at < to; at++) {
        if ((reaching[at - from] & seen) === 0) open[kept++] = open[at];
        else onDetected(open[at], reaching[at - from] & seen);
      }
    }
    return kept;
  }

  /**
   * Calls back while the fault's stem is flipped in one lane, which must detect it. `faulty` is right up to `last`,
   * the first node at which the effect is as good as observed.
   */
  withEffect<Result>(
    fault: number,
    lane: number,
    read: (faulty: Int32Array, last: number) => Result,
  ): Result {
    const { reachingCount } = this;
    this.reachingCount = 0;
    this.lanesThatShow(this.region.faults.stems[fault], 1 << lane);
    const result = read(this.faulty, this.changed[this.changedCount - 1]);
    this.restore();
    this.reachingCount = reachingCount;
    return result;
  }

  /** Simulates the `word`th 32 pairs. */
  load({ first, second, sources }: PackedPairs, word: number): void {
    const { region } = this;
    const { operands } = region.graph;
    for (const node of region.first.sources) this.first[node] = first[word * sources + operands[2 * node]];
    for (const node of region.second.sources) this.second[node] = second[word * sources + operands[2 * node]];
    this.run();
  }

  private evaluate(gates: Int32Array, values: Int32Array): void {
    const { operations, operands } = this.region.graph;
    for (let at = 0; at < gates.length; at++) {
      const node = gates[at];
      const left = operands[2 * node];
      const right = operands[2 * node + 1];
      const a = values[left >> 1] ^ -(left & 1);
      const b = values[right >> 1] ^ -(right & 1);
      // Without a branch, since no processor predicts the order of the gates.
      const isXor = -((operations[node] & 1) ^ 1);
      values[node] = (a & b) ^ ((a | b) & isXor);
    }
  }

  private lanesReachingStem(fault: number, among: number): number {
    const { first, second } = this;
    const { operations, operands } = this.region.graph;
    const { codes, onlyReaders } = this.region.faults;
    const code = codes[fault];
    const driver = driverOf(operands, code);
    let lanes = among & (first[driver] ^ second[driver]) & (first[driver] ^ -(code & 1));
    for (let place = firstReaderOf(onlyReaders, code); place !== NO_READER && lanes !== 0;) {
      const side = operands[place ^ 1];
      if (operations[place >> 1] === Operation.And) lanes &= second[side >> 1] ^ -(side & 1);
      place = onlyReaders[place >> 1];
    }
    return lanes;
  }

  /** Of the lanes that are not seen yet, those that some fault still waits for. */
  private stillWanted(wanted: number, seen: number): number {
    const { reaching, reachingCount } = this;
    if (reachingCount === 0) return wanted & ~seen;
    let lanes = 0;
    for (let at = 0; at < reachingCount; at++) if ((reaching[at] & seen) === 0) lanes |= reaching[at];
    return lanes;
  }

  /** The lanes in which flipping the stem under v2 changes an observed endpoint. `restore` must follow. */
  private lanesThatShow(stem: number, lanes: number): number {
    const { distances, start, places } = this.region.fanout;
    const { second, faulty, changed, due } = this;
    const { operations, operands } = this.region.graph;
    let seen = 0;
    let wanted = lanes;
    let changedCount = 0;
    let word = stem >> 5;
    let lastWord = word;
    for (let node = stem, difference = lanes; ;) {
      if (difference !== 0) {
        faulty[node] ^= difference;
        changed[changedCount++] = node;
      }
      if (difference !== 0 && distances[node] === 0) {
        seen |= difference;
        wanted = this.stillWanted(wanted, seen);
        if (wanted === 0) break;
      } else if (difference !== 0) {
        for (let at = start[node], end = start[node + 1]; at < end; at++) {
          const reader = places[at] >> 1;
          due[reader >> 5] |= 1 << reader;
          if (reader >> 5 > lastWord) lastWord = reader >> 5;
        }
      }
      while (due[word] === 0 && word < lastWord) word++;
      const bits = due[word];
      if (bits === 0) break;
      due[word] = bits & (bits - 1);
      node = 32 * word + 31 - Math.clz32(bits & -bits);
      const left = operands[2 * node];
      const right = operands[2 * node + 1];
      const a = faulty[left >> 1] ^ -(left & 1);
      const b = faulty[right >> 1] ^ -(right & 1);
      const isXor = -((operations[node] & 1) ^ 1);
      difference = ((a & b) ^ ((a | b) & isXor) ^ second[node]) & wanted;
    }
    if (wanted === 0) due.fill(0, word, lastWord + 1);
    this.changedCount = changedCount;
    return seen;
  }

  private restore(): void {
    const { faulty, second, changed, changedCount } = this;
    for (let at = 0; at < changedCount; at++) faulty[changed[at]] = second[changed[at]];
    this.changedCount = 0;
  }
}
