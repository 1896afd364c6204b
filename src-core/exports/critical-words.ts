/** How the critical list is spoken of: the same in the terminal, the window and reports. */
import type { Clocked, EndpointSlack } from '../analysis/critical/result';
import type { CriticalProof } from '../faults/critical/list-proof';
import type { TimeUnit } from '../timing/graph';
import { counted, formatCount } from './figures';
import { formatTime } from './timing-words';

export function timeWithUnit(time: number, unit: TimeUnit): string {
  return `${formatTime(time, unit)} ${unit === 'cells' && time === 1 ? 'cell' : unit}`;
}

export const SHORTENED_LIST =
  'Every figure is of the list as far as it was found, and is no bound for the whole list.';

export function listSentence({
  unit,
  perEndpoint,
  endpoints,
  proved,
  largestGap,
  partial,
}: CriticalProof): string {
  const list = `The list holds up to ${counted(perEndpoint, 'fault')} for each endpoint.`;
  if (proved === endpoints)
    return `${list} They are proved the slowest testable ones at ${endpoints === 1 ? 'the one endpoint' : `all ${formatCount(endpoints)} endpoints`}.`;
  const cause = partial ? 'a limit stopped the search' : 'the search spent its effort';
  const doubt =
    largestGap > 0
      ? `a testable path may be up to ${timeWithUnit(largestGap, unit)} slower than the slowest found`
      : 'the slowest one is proved and the next ones are not';
  return `${list} They are proved the slowest testable ones at ${formatCount(proved)} of ${counted(endpoints, 'endpoint')}. At the others ${cause}, and ${doubt}.${partial ? ` ${SHORTENED_LIST}` : ''}`;
}

export function periodSentence({ period, longestPeriod, unit, isPeriodAssumed }: Clocked): string {
  const time = timeWithUnit(period, unit);
  if (longestPeriod > period)
    return `The clock periods are from ${time} to ${timeWithUnit(longestPeriod, unit)}, and each endpoint has its own.`;
  return isPeriodAssumed
    ? `No clock is given, so slack is measured against ${time}, the shortest period that static timing allows.`
    : `The clock period is ${time}.`;
}

/** The largest value of `key` over the endpoints; null if none has a value. */
export function slowestOf(
  endpoints: readonly EndpointSlack[],
  key: 'delay' | 'before' | 'after',
): number | null {
  const slowest = endpoints.reduce((most, endpoint) => Math.max(most, endpoint[key] ?? -Infinity), -Infinity);
  return slowest === -Infinity ? null : slowest;
}

/** Explains the endpoints marked `isTied`; empty if there are none. */
export function tiesSentence(endpoints: readonly EndpointSlack[]): string {
  const { length } = endpoints.filter(({ isTied }) => isTied);
  if (length === 0) return '';
  return `At ${counted(length, 'endpoint')} the launch loses a slowest listed path, but plain scan already tests an equally slow one; ${length === 1 ? 'it counts' : 'they count'} as tested.`;
}
