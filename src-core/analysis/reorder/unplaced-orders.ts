/** Finds a better order when there is no placement, and so no wire length. */
import { range } from '../../engines/arrays';
import { Random } from '../../engines/random';
import type { FaultList } from '../../faults/model';
import { mapTask, withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { rulesOf } from '../../scan/launches';
import { countTestableFaults } from '../coverage/coverage';
import { cubesOf, evenSample } from './cubes';
import { buildLossModel } from './link-losses';
import { moveLimitOf, type Chains } from './order-rules';
import { searchOrder, type OrderModel } from './order-search';
import { orderDependent } from './order-trials';
import type { Orders } from './orders';
import {
  FAULTS_OVER_TRIES,
  FIRST_TRIES,
  MAX_TRIES,
  MAX_UNPLACED_ROUNDS,
  MAX_WORK_FOR_A_TRY,
  MIN_GAIN_OF_A_ROUND,
  MIN_TRIES,
  UNPLACED_SAMPLED_FAULTS,
  WORK_PER_FAULT,
} from './tuning';

const searchOrders = defineTask('search-orders', ({ setup, seed, poll }, model: OrderModel) => {
  return ({ work, stream }: { work: number; stream: number }) =>
    searchOrder(model, setup, work, new Random(seed, stream), poll);
});

export async function findUnplacedOrder(
  context: AnalysisContext,
  faults: FaultList,
  maxMove: number | null,
  effort: number,
): Promise<Orders> {
  const { circuit, setup } = context;
  let partial = false as boolean;
  const countUnder = async (chains: Chains, share: number): Promise<number> => {
    const counts = await countTestableFaults(
      withSetup(withTimeShare(context, share), { chains }),
      'Counting what an order tests',
    );
    partial ||= counts.undecided > 0n;
    return Number(counts.testable);
  };
  const present = { chains: setup.chains, testable: await countUnder(setup.chains, 0.3), wire: 0 };
  let best = present;
  const rounds = rulesOf(setup).dependsOnOrder && maxMove !== 0 ? MAX_UNPLACED_ROUNDS : 0;
  const { open } = rounds > 0 ? await orderDependent(withTimeShare(context, 0.3), faults) : { open: [] };
  const sample = evenSample(open, UNPLACED_SAMPLED_FAULTS);
  // Lower effort cuts the number of tries more than their length, since each try also costs a full count.
  const affordable = Math.floor((FAULTS_OVER_TRIES * effort ** 2) / faults.size);
  const tries = Math.min(Math.max(affordable, MIN_TRIES), MAX_TRIES);
  const work = Math.min(WORK_PER_FAULT * faults.size, MAX_WORK_FOR_A_TRY * effort);
  for (let round = 0; round < rounds && best.testable < faults.totalWeight; round++) {
    const { chains, testable } = best;
    const stageContext = (): AnalysisContext => withSetup(withTimeShare(context, 0.3), { chains });
    const losses = [...(await cubesOf(stageContext(), faults, sample))].flatMap(([fault, cubes]) =>
      cubes.map((cube) => ({ cube, weight: faults.weightOf(fault) })),
    );
    const model = { ...buildLossModel(circuit, setup, losses), ...moveLimitOf(setup, maxMove) };
    const searches = range(tries).map((attempt) => ({ work, stream: round * MAX_TRIES + attempt }));
    for (const wave of [searches.slice(0, FIRST_TRIES), searches.slice(FIRST_TRIES)]) {
      if (wave.length === 0 || best.testable >= faults.totalWeight) break;
      const searching = stageContext();
      const orders = await mapTask(searching, searchOrders, {
        shared: model,
        items: wave,
        stage: 'Searching for an order',
      });
      partial ||= searching.limits.isTimeUp || orders.includes(undefined);
      for (const order of orders.filter((found) => found !== undefined)) {
        const count = await countUnder(order, 1);
        if (count > best.testable) best = { chains: order, testable: count, wire: 0 };
      }
    }
    if (partial || best.testable - testable < MIN_GAIN_OF_A_ROUND * faults.totalWeight) break;
  }
  return { present, front: [best], ceiling: Math.max(faults.totalWeight, best.testable), partial };
}
