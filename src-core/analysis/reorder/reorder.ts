import { UsageError } from '../../circuit/errors';
import { wireOf } from '../../circuit/placement';
import { ceilingFaults } from '../../faults/ceiling';
import { withTimeShare, type AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import { flipFlopNames } from '../../scan/setup';
import { faultTotal } from '../coverage/coverage';
import type { ReorderOptions } from './options';
import { largestMove, moveLimitOf } from './order-rules';
import { wireCurveOf, type Orders } from './orders';
import { findPlacedOrders } from './placed-orders';
import type { ReorderResult } from './result';
import { findUnplacedOrder } from './unplaced-orders';

export const PLACEMENT_WARNING =
  'The suggested order knows nothing of placement: check what its wires cost, or bound it with --max-move.';

const KEPT_INVERSIONS_WARNING =
  "The count keeps the DEF's inversion on each link that stays. A list of names does not carry those.";

/** `effort`, at most 1, scales how many orders are tried. */
export async function findOrders(
  context: AnalysisContext,
  options: ReorderOptions,
  effort = 1,
): Promise<Orders> {
  const { setup } = context;
  const { placement } = context.circuit;
  const faults = await ceilingFaults(withTimeShare(context, 0.25));
  const orders =
    placement && rulesOf(setup).dependsOnOrder
      ? await findPlacedOrders(context, placement, faults, options, effort)
      : await findUnplacedOrder(context, faults, options.maxMove, effort);
  const partial = orders.partial || !faults.complete;
  if (!placement || rulesOf(setup).dependsOnOrder) return { ...orders, partial };
  const present = { ...orders.present, wire: wireOf(placement, setup.chains) };
  return { ...orders, present, front: [present], partial };
}

export function checkWireLimit({ circuit }: AnalysisContext, { maxWire }: ReorderOptions): void {
  if (maxWire !== null && !circuit.placement) throw new UsageError('--max-wire needs --placement');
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
    largestMove: largestMove(moveLimitOf(setup, null), best.chains),
    ...(circuit.placement && { wire: best.wire, wireBefore: present.wire, curve: wireCurveOf(orders) }),
    partial,
  };
}
