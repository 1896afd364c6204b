/**
 * The optimistic score counts a fault for any set that hits all the fault's known cores. It is never below the true
 * count. So a set with the best score, whose true count equals that score, is optimal.
 */
import { groupByKey, type Groups } from '../../circuit/structure';
import { ListTable } from '../../engines/list-table';
import type { CoreClass } from './core-store';
import { holdsAny, type Mask } from './cores';

/** Plain arrays, so that it can be sent to any thread. Each core `i` below `flipFlops` is the singleton {`i`}. */
export interface ScoreModel {
  readonly flipFlops: number;
  /** The faults that need nothing beyond the kept flip-flops. */
  readonly baseWeight: number;
  /** A demand is a list of cores that must all be hit. Its weight is the number of faults with exactly that list. */
  readonly weights: Int32Array;
  readonly coresOfDemand: Groups;
  /** How many of a demand's first cores are pairwise disjoint. */
  readonly disjointCores: Int32Array;
  readonly membersOfCore: Groups;
  readonly demandsOfCore: Groups;
  readonly coresOfFlipFlop: Groups;
}

export interface Constraints {
  /** Always enhanced, and left out of the model's sets. */
  readonly keep: Mask;
  readonly avoid: Mask;
}

function groupsOf(lists: readonly (readonly number[])[]): Groups {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, group) => (start[group + 1] = start[group] + list.length));
  const items = new Int32Array(start[lists.length]);
  lists.forEach((list, group) => items.set(list, start[group]));
  return { start, items };
}

function transposed(groups: Groups, size: number): Groups {
  const groupAt = new Int32Array(groups.items.length);
  for (let group = 0; group + 1 < groups.start.length; group++)
    groupAt.fill(group, groups.start[group], groups.start[group + 1]);
  const { start, items } = groupByKey(groups.items, size);
  return { start, items: items.map((place) => groupAt[place]) };
}

export function buildScoreModel(classes: readonly CoreClass[], { keep, avoid }: Constraints): ScoreModel {
  const flipFlops = keep.length;
  const members: (readonly number[])[] = Array.from({ length: flipFlops }, (_, flipFlop) => [flipFlop]);
  const coreNumbers = new ListTable();
  const numberOfCore = (core: readonly number[]): number => {
    if (core.length === 1) return core[0];
    coreNumbers.write(core);
    const number = flipFlops + coreNumbers.finish();
    members[number] ??= core;
    return number;
  };
  const demandNumbers = new ListTable();
  const demands: { cores: number[]; disjoint: number; weight: number }[] = [];
  const takenBy = new Int32Array(flipFlops).fill(-1);
  let baseWeight = 0;
  classes.forEach(({ entry, weight }, index) => {
    const open = entry.cores
      .filter((core) => !holdsAny(keep, core))
      .map((core) => core.filter((one) => !avoid[one]));
    if (holdsAny(avoid, entry.required) || open.some((core) => core.length === 0)) return;
    const cores = entry.required.filter((flipFlop) => !keep[flipFlop]);
    const overlapping: number[] = [];
    for (const core of open) {
      const number = numberOfCore(core);
      if (core.some((flipFlop) => takenBy[flipFlop] === index)) {
        if (!cores.includes(number) && !overlapping.includes(number)) overlapping.push(number);
        continue;
      }
      cores.push(number);
      for (const flipFlop of core) takenBy[flipFlop] = index;
    }
    if (cores.length === 0) {
      baseWeight += weight;
      return;
    }
    const disjoint = cores.length;
    cores.push(...overlapping);
    demandNumbers.write(cores);
    (demands[demandNumbers.finish()] ??= { cores, disjoint, weight: 0 }).weight += weight;
  });
  const coresOfDemand = groupsOf(demands.map(({ cores }) => cores));
  const membersOfCore = groupsOf(members);
  return {
    flipFlops,
    baseWeight,
    weights: Int32Array.from(demands, ({ weight }) => weight),
    coresOfDemand,
    disjointCores: Int32Array.from(demands, ({ disjoint }) => disjoint),
    membersOfCore,
    demandsOfCore: transposed(coresOfDemand, members.length),
    coresOfFlipFlop: transposed(membersOfCore, flipFlops),
  };
}

export function modelSize({ coresOfDemand, membersOfCore }: ScoreModel): number {
  return coresOfDemand.items.length + membersOfCore.items.length;
}
