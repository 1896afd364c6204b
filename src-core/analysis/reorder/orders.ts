import type { Chains } from './order-rules';
import type { WirePoint } from './result';

export interface CountedOrder {
  readonly chains: Chains;
  readonly testable: number;
  /** 0 without a placement. */
  readonly wire: number;
}

export interface Orders {
  readonly present: CountedOrder;
  /** See `frontOf`. */
  readonly front: readonly CountedOrder[];
  readonly ceiling: number;
  readonly partial: boolean;
}

/** The Pareto front of testable count against wire length, by rising count. Of equal orders, the earlier is kept. */
export function frontOf(orders: readonly CountedOrder[]): CountedOrder[] {
  const front: CountedOrder[] = [];
  for (const order of [...orders].sort((a, b) => a.wire - b.wire || b.testable - a.testable))
    if (order.testable > (front.at(-1)?.testable ?? -1)) front.push(order);
  return front;
}

export function wireCurveOf({ front }: Orders): WirePoint[] {
  return front.map(({ wire, testable }) => ({ wire, testable: String(testable) }));
}
