import { membersOf } from '../../circuit/structure';
import { range } from '../../engines/arrays';
import type { Poll } from '../../engines/interrupt';
import type { ScoreModel } from './score-model';
import { ScoredSet } from './scored-set';
import { PEELING_PASSES } from './tuning';

/**
 * Gives a good set of every size, for the annealing to start from. Adding flip-flops greedily fails, since a fault
 * often needs several at once. So this starts from all of them, and keeps dropping the one whose loss is least. Later
 * passes add each flip-flop's earlier cost to its loss, which spreads a group's value over its members.
 */
export function peel(model: ScoreModel, poll: Poll): (size: number) => number[] {
  const useful = range(model.flipFlops).filter((flipFlop) =>
    membersOf(model.coresOfFlipFlop, flipFlop).some(
      (core) => membersOf(model.demandsOfCore, core).length > 0,
    ),
  );
  const set = new ScoredSet(model);
  const charges = new Float64Array(model.flipFlops);
  const best = Array.from({ length: useful.length + 1 }, () => ({ score: -1, order: useful }));
  for (let pass = 0; pass < PEELING_PASSES; pass++) {
    set.become(useful);
    const order = [...useful];
    for (let size = order.length; size > 0; size--) {
      if (size % 64 === 0) poll();
      if (set.score > best[size].score) best[size] = { score: set.score, order };
      let weakest = 0;
      let least = Infinity;
      for (let at = 0; at < size; at++) {
        const worth = charges[order[at]] + set.loss[order[at]];
        if (worth >= least) continue;
        least = worth;
        weakest = at;
      }
      const dropped = order[weakest];
      [order[weakest], order[size - 1]] = [order[size - 1], dropped];
      charges[dropped] = least;
      set.toggle(dropped);
    }
  }
  return (size) => best[Math.min(size, useful.length)].order.slice(0, size);
}
