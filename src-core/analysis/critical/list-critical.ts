/** The critical list, with the launch's verdict on each fault. */
import { endpointName } from '../../circuit/circuit';
import { routeNames } from '../../circuit/path';
import { criticalListOf, proofOf } from '../../faults/critical/list';
import { decideCritical } from '../../faults/critical/verdicts';
import type { AnalysisContext } from '../../runtime/context';
import { eventOf, NEVER } from '../../timing/graph';
import { endpointTimings } from '../../timing/static-timing';
import type { CriticalEndpoint, CriticalResult } from './result';

export async function listCritical(context: AnalysisContext): Promise<CriticalResult> {
  const { circuit } = context;
  const timing = context.timing();
  const list = await criticalListOf(context);
  const decided = await decideCritical(context, list.faults);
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
      faults: decided.slice(next, (next += faults.length)).map((fault) => {
        const end = fault.events[fault.events.length - 1] & 1;
        return {
          path: routeNames(circuit, fault),
          start: fault.rising ? 'rise' : 'fall',
          end: end === 1 ? 'rise' : 'fall',
          delay: fault.delay,
          slack: timing.required[eventOf(endpoint, end)] - fault.delay,
          verdict: fault.verdict,
        };
      }),
    };
  });
  return {
    unit: timing.unit,
    period: timing.period,
    isPeriodAssumed: timing.isPeriodAssumed,
    endpoints,
    critical: proofOf(context, list),
    partial: list.partial || decided.some(({ verdict }) => verdict === 'undecided'),
  };
}
