import { UsageError } from '../../circuit/errors';
import { wireOf } from '../../circuit/placement';
import { range } from '../../engines/arrays';
import { Random } from '../../engines/random';
import type { FaultList } from '../../faults/model';
import { faultModelOf } from '../../faults/models';
import { mapTask, withSetup, withTimeShare, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { partsOf, rulesOf } from '../../scan/launches';
import { flipFlopNames, fullyEnhanced, type ScanSetup } from '../../scan/setup';
import { countTestableFaults, faultTotal } from '../coverage/coverage';
import { findCubes, type CubeItem } from './cubes';
import { buildOrderModel, searchOrder, type OrderModel } from './order-search';
import type { ReorderOptions } from './options';
import type { ReorderResult, WirePoint } from './result';

type Chains = ScanSetup['chains'];

export const PLACEMENT_WARNING =
  'The suggested order knows nothing of placement: check what its wires cost, or bound it with --max-move.';

const KEPT_INVERSIONS_WARNING =
  "The count keeps the DEF's inversion on each link that stays. A list of names does not carry those.";

/** The search is steered by an even sample of this many faults. The counts are always of all of them. */
const MAX_SAMPLED_FAULTS = 40_000;
const FAULTS_PER_ITEM = 1000;
const WORK_PER_FAULT = 20_000;
const MAX_WORK = 3e8;
/** Each order that is tried costs a true count, so there are as many tries as fit in this many faults. */
const FAULTS_OVER_TRIES = 100_000;
const [MIN_TRIES, MAX_TRIES] = [1, 8];
/** The first tries often reach the ceiling, which spares the others. */
const FIRST_TRIES = 2;
const MAX_ROUNDS = 3;
/** A round that wins less than this share of the ceiling is the last. */
const WORTH_ANOTHER_ROUND = 0.002;

const searchOrders = defineTask('search-orders', ({ setup, seed, poll }, model: OrderModel) => {
  return ({ work, stream }: { work: number; stream: number }) =>
    searchOrder(model, setup, work, new Random(seed, stream), poll);
});

function sampleOf(faults: FaultList): CubeItem[] {
  const size = Math.min(faults.size, MAX_SAMPLED_FAULTS);
  const sample = range(size).map((at) => Math.floor((at * faults.size) / size));
  return range(Math.ceil(size / FAULTS_PER_ITEM)).map((item) => {
    const some = sample.slice(item * FAULTS_PER_ITEM, (item + 1) * FAULTS_PER_ITEM);
    return { batch: faults.batchOf(some), weights: some.map((fault) => faults.weightOf(fault)) };
  });
}

function largestMove(original: Chains, chains: Chains): number {
  const places = new Map(
    original.flatMap((chain) => chain.map((flipFlop, place) => [flipFlop, place] as const)),
  );
  const moves = chains.flatMap((chain) =>
    chain.map((flipFlop, place) => Math.abs(place - (places.get(flipFlop) ?? place))),
  );
  return moves.reduce((largest, move) => Math.max(largest, move), 0);
}

export interface CountedOrder {
  readonly chains: Chains;
  readonly testable: number;
  /** 0 without a placement. */
  readonly wire: number;
}

export interface Orders {
  readonly present: CountedOrder;
  /** The orders that no other beats in both count and wire, by rising count. */
  readonly front: readonly CountedOrder[];
  readonly ceiling: number;
  readonly partial: boolean;
}

export async function findOrders(
  context: AnalysisContext,
  { maxMove, maxWire }: ReorderOptions,
): Promise<Orders> {
  const { circuit, setup } = context;
  const faults = await faultModelOf(setup).listTestable(
    withSetup(withTimeShare(context, 0.25), fullyEnhanced(setup)),
  );
  let partial = !faults.complete;
  const countUnder = async (chains: Chains, share: number): Promise<number> => {
    const counts = await countTestableFaults(
      withSetup(withTimeShare(context, share), { chains }),
      'Counting what an order tests',
    );
    partial ||= counts.undecided > 0n;
    return Number(counts.testable);
  };
  const before = await countUnder(setup.chains, 0.3);
  const wireUnder = (chains: Chains): number => (circuit.placement ? wireOf(circuit.placement, chains) : 0);
  const present = { chains: setup.chains, testable: before, wire: wireUnder(setup.chains) };
  let best = present;
  const items = sampleOf(faults);
  const tries = Math.min(Math.max(Math.floor(FAULTS_OVER_TRIES / faults.size), MIN_TRIES), MAX_TRIES);
  const work = Math.min(WORK_PER_FAULT * faults.size, MAX_WORK);
  const rounds = rulesOf(setup).dependsOnOrder && maxMove !== 0 ? MAX_ROUNDS : 0;
  for (let round = 0; round < rounds && best.testable < faults.totalWeight; round++) {
    const { chains, testable } = best;
    const stageContext = (): AnalysisContext => withSetup(withTimeShare(context, 0.3), { chains });
    const cubes = await mapTask(withSetup(stageContext(), { launch: partsOf(setup)[0].launch }), findCubes, {
      shared: faults.shared,
      items,
      stage: 'Finding what each fault asks',
    });
    const model = {
      ...buildOrderModel(
        cubes.flatMap((some) => some ?? []),
        circuit.flipFlops.length,
      ),
      original: setup.chains,
      maxMove: maxMove ?? Infinity,
    };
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
        const wire = wireUnder(order);
        if (maxWire !== null && wire > present.wire * (1 + maxWire / 100)) continue;
        const count = await countUnder(order, 1);
        if (count > best.testable) best = { chains: order, testable: count, wire };
      }
    }
    if (partial || best.testable - testable < WORTH_ANOTHER_ROUND * faults.totalWeight) break;
  }
  return { present, front: [best], ceiling: Math.max(faults.totalWeight, best.testable), partial };
}

export function checkWireLimit({ circuit }: AnalysisContext, { maxWire }: ReorderOptions): void {
  if (maxWire !== null && !circuit.placement) throw new UsageError('--max-wire needs --placement');
}

export function wireCurveOf({ front }: Orders): WirePoint[] {
  return front.map(({ wire, testable }) => ({ wire, testable: String(testable) }));
}

export async function reorderChains(
  context: AnalysisContext,
  options: ReorderOptions,
): Promise<ReorderResult> {
  const { circuit, setup } = context;
  checkWireLimit(context, options);
  if (!rulesOf(setup).dependsOnOrder)
    context.warn(`Under the ${setup.launch} launch, the order changes nothing.`);
  else if (!circuit.placement) context.warn(PLACEMENT_WARNING);
  if (setup.links.some(({ inverted }) => inverted)) context.warn(KEPT_INVERSIONS_WARNING);
  const orders = await findOrders(context, options);
  const { present, front, ceiling, partial } = orders;
  const best = front[front.length - 1];
  return {
    chains: best.chains.map((chain) => flipFlopNames(circuit, chain)),
    ...(await faultTotal(context)),
    testable: String(best.testable),
    testableBefore: String(present.testable),
    testableCeiling: String(ceiling),
    largestMove: largestMove(setup.chains, best.chains),
    ...(circuit.placement && { wire: best.wire, wireBefore: present.wire, curve: wireCurveOf(orders) }),
    partial,
  };
}
