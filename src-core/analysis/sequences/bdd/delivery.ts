/** Judges each path that the walk finds: a shortest test for each direction, or the reason that there is none. */
import type { Path } from '../../../circuit/path';
import { complement, type Bdd } from '../../../engines/bdd';
import { Interrupted } from '../../../engines/interrupt';
import type { Reachability } from '../../../reachability/explore';
import type { Point } from '../../../reachability/machine';
import { RingSearch } from '../../../reachability/ring-search';
import { Transfers } from '../../../reachability/transfer';
import { MAX_TESTS } from '../tuning';
import type { LaunchSets } from './launch-sets';
import type { PathVisitor } from './neighbour-walk';
import { ENDS, flipBit, type Outcome, type Transition } from '../findings';
import type { ScanFreeTest, UndeliveredReason } from '../result';

/** All the shortest ways to launch a transition. */
export interface Launches {
  readonly start: number;
  readonly launch: number;
  /** The first vectors are the intersection of these two sets. Both are kept if the path ends at a flip-flop. */
  readonly sets: readonly [Bdd, Bdd];
  /** One of those points, and the inputs from reset up to its launch. */
  readonly first: Point;
  readonly inputs: readonly string[];
}

export interface DeliveredTest extends Transition {
  readonly launches: Launches;
}

/** Whether the faulty value that these launches leave in this flip-flop reaches a primary output. */
export interface Capture {
  readonly launches: Launches;
  readonly flipFlop: number;
  observed: ScanFreeTest['observed'];
  /** The inputs from reset up to the observation, or up to the launch if there is none. */
  inputs: readonly string[];
}

/** The other vector of a pair. */
export function neighbourOf({ inputs, state }: Point, start: number): Point {
  return { inputs: flipBit(inputs, start), state: flipBit(state, start - inputs.length) };
}

export class Delivery implements PathVisitor {
  readonly tests: DeliveredTest[] = [];
  readonly tooLong: Transition[] = [];
  /** For each listed path, the rising endpoint and then the falling one. */
  readonly outcomes: Outcome[];
  /** Transitions by outcome, listed or not. Those that are missing are undecided. */
  readonly counts = new Map<Outcome, bigint>();
  pathsWithPairs = 0;
  private readonly transfers: Transfers;
  private readonly ringSearch: RingSearch;

  /** The rings must end at the longest allowed length. */
  constructor(
    private readonly reachability: Reachability,
    private readonly sets: LaunchSets,
    listedCount: number,
  ) {
    this.transfers = new Transfers(reachability.machine, reachability.rings);
    this.ringSearch = new RingSearch(reachability.machine, reachability.rings);
    this.outcomes = new Array<Outcome>(2 * listedCount).fill('undecided');
  }

  get pathsSeen(): number {
    return this.pathsWithPairs + Number(this.counts.get('no-pair') ?? 0) / 2;
  }

  withoutPairs(count: bigint, listed: readonly number[]): void {
    this.count('no-pair', 2n * count);
    for (const index of listed) this.outcomes.fill('no-pair', 2 * index, 2 * index + 2);
  }

  withPairs(path: Path, listed: number, pairs: Bdd, inverts: Bdd): void {
    if (this.tests.length >= MAX_TESTS) throw new Interrupted('work');
    this.pathsWithPairs++;
    ENDS.forEach((end, side) => {
      const found = this.judge(path, pairs, end === 'fall' ? inverts : complement(inverts));
      const outcome = typeof found === 'string' ? found : 'delivered';
      if (typeof found !== 'string') this.tests.push({ path, end, launches: found });
      if (found === 'too-long') this.tooLong.push({ path, end });
      if (outcome !== 'undecided') this.count(outcome, 1n);
      if (listed >= 0) this.outcomes[2 * listed + side] = outcome;
    });
  }

  /** The inputs from reset that launch from this first vector. It works in steps. */
  inputsFor(first: Point, { start, launch }: Pick<Launches, 'start' | 'launch'>): string[] {
    return this.transfers
      .inputsTo(first.state, launch - 1)
      .concat(first.inputs, neighbourOf(first, start).inputs);
  }

  /** The first vectors of a path to a flip-flop, as one set. It works in steps. Not kept. */
  firstsOf({ sets: [f, g] }: Launches): Bdd {
    const { bdds } = this.reachability.machine;
    return bdds.step([], () => bdds.and(f, g));
  }

  private count(outcome: Outcome, transitions: bigint): void {
    this.counts.set(outcome, (this.counts.get(outcome) ?? 0n) + transitions);
  }

  /** The start must begin at 0 where `beginsLow` holds, and at 1 elsewhere. */
  private judge({ start, endpoint }: Path, pairs: Bdd, beginsLow: Bdd): Launches | UndeliveredReason {
    const { machine, reached } = this.reachability;
    const { bdds, circuit, variables } = machine;
    const fromInput = start < circuit.inputCount;
    const launchable = fromInput ? this.sets.selfLoops : this.sets.singleChanges[start - circuit.inputCount];
    const firsts = bdds.step([], () => bdds.and(pairs, bdds.xor(bdds.literal(variables[start]), beginsLow)));
    const meets = (set: Bdd): boolean => bdds.step([firsts], () => machine.meet(firsts, set));
    if (!meets(launchable)) {
      if (!this.sets.complete) return 'undecided';
      return !meets(reached) ? 'no-reachable-state' : fromInput ? 'no-self-loop' : 'no-single-change';
    }
    const nearest = this.ringSearch.nearest(firsts, launchable);
    if (!nearest) return 'too-long';
    const launch = nearest.distance + 1;
    const first = bdds.step([firsts], () => machine.pickShared(firsts, nearest.allowed));
    if (endpoint >= circuit.outputs.length) bdds.keep(firsts);
    const inputs = this.inputsFor(first, { start, launch });
    return { start, launch, sets: [firsts, nearest.allowed], first, inputs };
  }
}
