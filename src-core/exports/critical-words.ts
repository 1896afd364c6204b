/** How the critical list is spoken of: the same in the terminal, the window and reports. */
import type { CriticalProof } from '../faults/critical/result';
import type { TimeUnit } from '../timing/graph';
import { counted, formatCount } from './figures';

/** Without its unit. */
export function timeFigure(time: number, unit: TimeUnit): string {
  const figure = unit === 'ns' ? time.toFixed(3) : String(Math.round(time * 100) / 100);
  return Number(figure) === 0 ? figure.replace('-', '') : figure.replace('-', '−');
}

export function timeWithUnit(time: number, unit: TimeUnit): string {
  return `${timeFigure(time, unit)} ${unit === 'cells' && time === 1 ? 'cell' : unit}`;
}

export function proofSentence({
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
  return `${list} They are proved the slowest testable ones at ${formatCount(proved)} of ${counted(endpoints, 'endpoint')}. At the others ${cause}, and ${doubt}.`;
}
