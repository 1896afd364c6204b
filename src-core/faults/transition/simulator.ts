/**
 * Transition fault simulation, 32 pairs at a time. A fault is followed to the stem of its fan-out-free region by its
 * side inputs alone, and each stem is flipped once for all its faults (Antreich and Schulz, 1987).
 */
import type { Random } from '../../engines/random';
import { FREE, UNKNOWN } from '../../scan/feeds';
import type { PackedPairs } from '../pair-simulator';
import { driverOf, firstReaderOf, NO_READER } from './fault-list';
import { CONSTANT_1, Operation, type FaultGraph } from './graph';
import type { Frame, Region } from './region';

export type OnDetected = (fault: number, lanes: number) => void;

/** Three entries for each gate: its plain output edge, complemented for an XOR, and its operands. */
function programOf({ operations, operands }: FaultGraph, { gates }: Frame): Int32Array {
  const program = new Int32Array(3 * gates.length);
  for (let at = 0; at < gates.length; at++) {
    const edge = 2 * gates[at];
    program[3 * at] = operations[gates[at]] === Operation.Xor ? ~edge : edge;
    program[3 * at + 1] = operands[edge];
    program[3 * at + 2] = operands[edge + 1];
  }
  return program;
}

/**
 * Three-valued simulation in dual-rail form: an edge's word marks the lanes in which it is 1, and the opposite edge's
 * word those in which it is 0. A lane marked in neither is X.
 */
export class TransitionSimulator {
  /** Indexed by source, to be set before `run`. `secondBits` applies only to sources that the launch leaves free. */
  readonly firstBits: Int32Array;
  readonly secondBits: Int32Array;
  readonly second: Int32Array;
  private readonly first: Int32Array;
  /** The faulty circuit's values under v2. They equal `second` except while a stem is flipped. */
  private readonly faulty: Int32Array;
  /** For v1 and for v2. */
  private readonly programs: readonly Int32Array[];
  /** For v1 and for v2, by source: the lanes in which a given pair leaves it X. */
  private readonly open: readonly Int32Array[];
  /** The lanes that meet the constraints. */
  private valid = 0;
  private readonly changed: Int32Array;
  private changedCount = 0;
  /** A bit for each node that waits to be evaluated. */
  private readonly due: Int32Array;
  /** For each fault of the current stem, the lanes in which its effect reaches the stem. */
  private reaching = new Int32Array(64);
  private reachingCount = 0;

  constructor(readonly region: Region) {
    const { size } = region.graph;
    this.firstBits = new Int32Array(region.launches.length);
    this.secondBits = new Int32Array(region.launches.length);
    this.open = [0, 1].map(() => new Int32Array(region.launches.length));
    [this.first, this.second, this.faulty] = [0, 1, 2].map(() =>
      new Int32Array(2 * size).fill(-1, CONSTANT_1, CONSTANT_1 + 1),
    );
    this.programs = [region.first, region.second].map((frame) => programOf(region.graph, frame));
    this.changed = new Int32Array(size);
    this.due = new Int32Array((size >> 5) + 1);
  }

  randomise(random: Random): void {
    const { firstBits, secondBits } = this;
    const { first, second, launches, graph } = this.region;
    const { operands } = graph;
    for (let at = 0; at < first.sources.length; at++)
      firstBits[operands[2 * first.sources[at]]] = random.bits();
    for (let at = 0; at < second.sources.length; at++) {
      const source = operands[2 * second.sources[at]];
      if (launches[source] === FREE) secondBits[source] = random.bits();
    }
  }

  run(): void {
    const { first, second, faulty, region } = this;
    const { gates } = region.second;
    this.setSources(region.first.sources, this.firstBits, this.open[0], first);
    this.evaluate(this.programs[0], first);
    this.setSources(region.second.sources, this.secondBits, this.open[1], second);
    this.evaluate(this.programs[1], second);
    if (4 * gates.length > region.graph.size) faulty.set(second);
    else for (const nodes of [region.second.sources, gates]) this.copyGood(nodes, nodes.length);
    this.valid = -1;
    for (const edge of region.first.constraints) this.valid &= first[edge];
    for (const edge of region.second.constraints) this.valid &= second[edge];
  }

  /**
   * Fault dropping: removes the faults that `lanes` detect from the first `count` of `open`, which is sorted, and
   * returns how many remain. `onDetected` gets every detecting lane with `wantsAllLanes`, and otherwise at least one.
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
        wanted |= reaching[at - from] = this.lanesReachingStem(open[at], lanes & this.valid);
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
   * Calls `read` with the fault's stem flipped in one lane, which must detect the fault. `faulty` is valid up to node
   * `last`, the first at which the fault effect is observed.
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
  load({ first, second, open, sources }: PackedPairs, word: number): void {
    this.firstBits.set(first.subarray(word * sources, (word + 1) * sources));
    this.secondBits.set(second.subarray(word * sources, (word + 1) * sources));
    open.forEach((words, vector) =>
      this.open[vector].set(words.subarray(word * sources, (word + 1) * sources)),
    );
    this.run();
  }

  private setSources(nodes: Int32Array, bits: Int32Array, open: Int32Array, values: Int32Array): void {
    const { first } = this;
    const { launches, graph } = this.region;
    for (let at = 0; at < nodes.length; at++) {
      const edge = 2 * nodes[at];
      const source = graph.operands[edge];
      const launch = launches[source];
      if (launch === UNKNOWN) continue;
      const isGiven = launch === FREE || values === first;
      values[edge] = isGiven ? bits[source] : first[launch];
      values[edge + 1] = isGiven ? ~(bits[source] | open[source]) : first[launch ^ 1];
    }
  }

  private evaluate(program: Int32Array, values: Int32Array): void {
    for (let at = 0; at < program.length; at += 3) {
      const edge = program[at];
      const a = program[at + 1];
      const b = program[at + 2];
      if (edge >= 0) {
        values[edge] = values[a] & values[b];
        values[edge + 1] = values[a ^ 1] | values[b ^ 1];
      } else {
        values[~edge] = (values[a] & values[b ^ 1]) | (values[a ^ 1] & values[b]);
        values[~edge + 1] = (values[a] & values[b]) | (values[a ^ 1] & values[b ^ 1]);
      }
    }
  }

  private lanesReachingStem(fault: number, among: number): number {
    const { first, second } = this;
    const { operations, operands } = this.region.graph;
    const { codes, onlyReaders } = this.region.faults;
    const code = codes[fault];
    const before = 2 * driverOf(operands, code) + (code & 1);
    let lanes = among & first[before] & second[before ^ 1];
    for (let place = firstReaderOf(onlyReaders, code); place !== NO_READER && lanes !== 0;) {
      const side = operands[place ^ 1];
      lanes &= operations[place >> 1] === Operation.Xor ? second[side] | second[side ^ 1] : second[side];
      place = onlyReaders[place >> 1];
    }
    return lanes;
  }

  /** The lanes that are still worth simulating: those that could detect a fault that is not yet detected. */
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
    let one = second[2 * stem + 1];
    let zero = second[2 * stem];
    for (let node = stem; ;) {
      const oneChange = (one ^ second[2 * node]) & wanted;
      const zeroChange = (zero ^ second[2 * node + 1]) & wanted;
      if ((oneChange | zeroChange) !== 0) {
        faulty[2 * node] ^= oneChange;
        faulty[2 * node + 1] ^= zeroChange;
        changed[changedCount++] = node;
        // A change to or from X detects nothing, but must still propagate to the fan-out.
        if (distances[node] === 0 && (oneChange & zeroChange) !== 0) {
          seen |= oneChange & zeroChange;
          wanted = this.stillWanted(wanted, seen);
          if (wanted === 0) break;
        }
      }
      if (((oneChange | zeroChange) & wanted) !== 0) {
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
      const a = operands[2 * node];
      const b = operands[2 * node + 1];
      const isXor = operations[node] === Operation.Xor;
      one = isXor ? (faulty[a] & faulty[b ^ 1]) | (faulty[a ^ 1] & faulty[b]) : faulty[a] & faulty[b];
      zero = isXor
        ? (faulty[a] & faulty[b]) | (faulty[a ^ 1] & faulty[b ^ 1])
        : faulty[a ^ 1] | faulty[b ^ 1];
    }
    if (wanted === 0) due.fill(0, word, lastWord + 1);
    this.changedCount = changedCount;
    return seen;
  }

  private restore(): void {
    this.copyGood(this.changed, this.changedCount);
    this.changedCount = 0;
  }

  private copyGood(nodes: Int32Array, count: number): void {
    const { faulty, second } = this;
    for (let at = 0; at < count; at++) {
      faulty[2 * nodes[at]] = second[2 * nodes[at]];
      faulty[2 * nodes[at] + 1] = second[2 * nodes[at] + 1];
    }
  }
}
