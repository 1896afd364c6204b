import { endpointCount, endpointName } from '../../../circuit/circuit';
import { endpointsByNet, fanoutCone, membersOf } from '../../../circuit/structure';
import type { AnalysisContext } from '../../../runtime/context';
import { findShares, meanOver, type ObserveOptions } from '../observe';
import type { EndpointShare, ShareList } from './result';

/** A flip-flop's observability, taken apart by endpoint. */
export async function listShares(
  context: AnalysisContext,
  options: ObserveOptions,
  flipFlop: number,
): Promise<ShareList> {
  const { circuit, scope } = context;
  const { name, net } = circuit.flipFlops[flipFlop];
  const { totals, shares, partial } = await findShares(context, options, flipFlop);
  const found = new Map(shares.map((share) => [share.endpoint, share]));
  const reached =
    scope?.filter(({ start }) => start === net).map(({ endpoint }) => endpoint) ??
    [...fanoutCone(circuit, [net])].flatMap((last) => [...membersOf(endpointsByNet(circuit), last)]);
  const shareAt = (endpointIndex: number): EndpointShare => ({
    ...meanOver(
      1,
      endpointName(circuit, endpointIndex),
      found.get(endpointIndex) ?? { value: 0, interval: null },
    ),
    endpointIndex,
    kind: endpointIndex < circuit.outputs.length ? 'output' : 'flip-flop',
  });
  const endpoints = endpointCount(circuit);
  return {
    method: options.method,
    flipFlop: meanOver(endpoints, name, totals[flipFlop]),
    endpoints,
    shares: Array.from(new Set(reached), shareAt).sort(
      (a, b) => b.observability - a.observability || a.endpointIndex - b.endpointIndex,
    ),
    partial,
  };
}
