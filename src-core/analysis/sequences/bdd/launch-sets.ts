/** The first vectors that the machine can launch from: the paper's R_p and R_s, within the reachable states. */
import { complement, ZERO, type Bdd } from '../../../engines/bdd';
import type { Reachability } from '../../../reachability/explore';
import type { Machine } from '../../../reachability/machine';
import type { Stages } from '../../../reachability/stages';
import type { Obstacles } from '../result';
import { LAUNCH_SETS_WORK, WALK_NODES_BEFORE_COLLECTION } from '../tuning';

export interface LaunchSets {
  /** The condition that the clock edge changes no flip-flop. All these sets are kept. */
  readonly selfLoops: Bdd;
  /** For each flip-flop, the condition that the clock edge changes it and no other. */
  readonly singleChanges: readonly Bdd[];
  /** The sets cover every reachable state. Otherwise they are under-approximations, and prove nothing untestable. */
  readonly complete: boolean;
}

/**
 * Divide and conquer: one half of the flip-flops holds while the other is split, so n sets cost n log n conjunctions.
 */
function addLaunches(machine: Machine, holds: readonly Bdd[], states: Bdd, sets: Bdd[]): void {
  const { bdds } = machine;
  const add = (index: number, points: Bdd): void => {
    const before = sets[index];
    sets[index] = bdds.keep(bdds.step([points], () => bdds.or(before, points)));
    bdds.release(before);
  };
  const holding = (points: Bdd, from: number, to: number): Bdd =>
    holds.slice(from, to).reduce((rest, hold) => bdds.step([rest], () => bdds.and(rest, hold)), points);
  const split = (points: Bdd, from: number, to: number): void => {
    if (points === ZERO || from === to) return;
    if (to - from === 1) {
      add(
        from,
        bdds.step([points], () => bdds.and(points, complement(holds[from]))),
      );
      return;
    }
    const middle = (from + to) >> 1;
    bdds.keep(points);
    split(holding(points, middle, to), from, middle);
    split(holding(points, from, middle), middle, to);
    bdds.release(points);
  };
  add(holds.length, holding(states, 0, holds.length));
  split(states, 0, holds.length);
}

export function launchSets({ machine, rings, reached, complete }: Reachability, stages: Stages): LaunchSets {
  const { bdds, circuit } = machine;
  bdds.deferCollection(WALK_NODES_BEFORE_COLLECTION);
  const order = machine.hasRelation ? machine.smallestFirst : [];
  const sets = [...order, null].map(() => bdds.keep(ZERO));
  const finished = stages.run(
    { name: 'Finding where a pair can be launched', share: 0.25, work: LAUNCH_SETS_WORK },
    () => {
      if (!machine.hasRelation) return;
      const holds = order.map((flipFlop) =>
        bdds.keep(
          bdds.step([], () =>
            complement(bdds.xor(machine.updates[flipFlop], bdds.literal(machine.stateVariable(flipFlop)))),
          ),
        ),
      );
      // After an unfinished search, go ring by ring: the early rings are small, and may be done before a limit.
      for (const states of complete ? [reached] : rings) addLaunches(machine, holds, states, sets);
    },
  );
  const singleChanges = circuit.flipFlops.map((): Bdd => ZERO);
  order.forEach((flipFlop, place) => (singleChanges[flipFlop] = sets[place]));
  return {
    selfLoops: sets[sets.length - 1],
    singleChanges,
    complete: complete && finished,
  };
}

export function obstaclesOf(
  { machine, reached, complete }: Reachability,
  sets: LaunchSets,
  stages: Stages,
): Obstacles {
  const { bdds, circuit } = machine;
  let noNeighbouringCodes: boolean | null = null;
  const changesAlone = circuit.flipFlops.length === 0 || sets.singleChanges.some((set) => set !== ZERO);
  if (changesAlone) noNeighbouringCodes = false;
  else {
    stages.run({ name: 'Comparing the state codes', share: 0.1, work: LAUNCH_SETS_WORK }, () => {
      const hasNeighbours = circuit.flipFlops.some((_, flipFlop) => {
        const bit = bdds.literal(machine.stateVariable(flipFlop));
        return bdds.step([], () => bdds.forAll(reached, bit)) !== ZERO;
      });
      if (hasNeighbours || complete) noNeighbouringCodes = !hasNeighbours;
    });
  }
  const isAbsent = (isFound: boolean): boolean | null => (isFound ? false : sets.complete || null);
  return {
    noSelfLoops: isAbsent(sets.selfLoops !== ZERO),
    noSingleChanges: isAbsent(changesAlone),
    noNeighbouringCodes,
  };
}
