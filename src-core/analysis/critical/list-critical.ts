/** The critical list, with the launch's verdict on each fault. */
import { hasCells } from '../../circuit/cell-paths';
import { endpointName } from '../../circuit/circuit';
import { routeNames } from '../../circuit/path';
import { criticalListOf, proofOf, type CriticalFault } from '../../faults/critical/list';
import { decideCritical } from '../../faults/critical/verdicts';
import type { AnalysisContext } from '../../runtime/context';
import { eventOf, NEVER, type TimingGraph } from '../../timing/graph';
import { pathTimingOf } from '../../timing/pin-rows';
import { endpointTimings } from '../../timing/static-timing';
import type { CriticalEndpoint, CriticalResult } from './result';

export function slackOf({ required }: TimingGraph, { endpoint, events, delay }: CriticalFault): number {
  return required[eventOf(endpoint, events[events.length - 1] & 1)] - delay;
}

export async function listCritical(context: AnalysisContext): Promise<CriticalResult> {
  const { circuit } = context;
  const timing = context.timing();
  const list = await criticalListOf(context);
  const decided = await decideCritical(context, list.faults);
  const pinsOf = ({ events }: CriticalFault): string[] =>
    pathTimingOf(circuit, timing, events).rows.map(({ pin, direction }) => `${pin} ${direction}`);
  let next = 0;
  const endpoints = endpointTimings(timing).map(({ arrival, slack }, endpoint): CriticalEndpoint => {
    const { faults, proved, bound } = list.endpoints[endpoint];
    return {
      name: endpointName(circuit, endpoint),
      kind: endpoint < circuit.outputs.length ? 'output' : 'flip-flop',
      arrival: arrival === NEVER ? 0 : arrival,
      slack: Number.isFinite(slack) ? slack : null,
      proved,
      bound: bound === NEVER ? null : bound,
      faults: decided.slice(next, (next += faults.length)).map((fault) => ({
        path: routeNames(circuit, fault),
        ...(hasCells(circuit) && { pins: pinsOf(fault) }),
        start: fault.rising ? 'rise' : 'fall',
        delay: fault.delay,
        slack: slackOf(timing, fault),
        verdict: fault.verdict,
      })),
    };
  });
  return {
    unit: timing.unit,
    period: timing.period,
    longestPeriod: timing.longestPeriod,
    isPeriodAssumed: timing.isPeriodAssumed,
    endpoints,
    critical: proofOf(context, list),
    partial: list.partial || decided.some(({ verdict }) => verdict === 'undecided'),
  };
}
