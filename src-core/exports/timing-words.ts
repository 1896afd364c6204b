/** How times and the rows of a timing report are written, in the terminal and the window alike. */
import type { TimeUnit } from '../timing/graph';
import type { CellRoute, Edge, PathTiming, PinRow } from '../timing/pin-rows';

export const ARROWS: Record<Edge, string> = { rise: '↑', fall: '↓' };

/** Without its unit. */
export function formatTime(time: number | null, unit: TimeUnit): string {
  if (time === null) return '–';
  return (unit === 'ns' ? time.toFixed(3) : String(time)).replace(/^-(?=[0.]*$)/, '').replace('-', '−');
}

/** The start, and then the cells' output pins, or the nets where the gates are the user's own. */
export function stepsOf({
  path,
  cells,
}: {
  readonly path: readonly string[];
  readonly cells?: CellRoute;
}): readonly string[] {
  return cells ? [cells.start, ...cells.pins] : path;
}

export function inputOf({ input }: PinRow): string {
  return input ? `${input.pin} ${ARROWS[input.direction]}` : '';
}

/** The line under the rows; empty where there is nothing to add to them. */
export function slackSentence({ rows, required, unit, isExcluded }: PathTiming): string {
  const arrival = rows.at(-1)?.arrival ?? null;
  if (arrival === null) return 'A constant disables this path, so it is not timed.';
  if (isExcluded) return 'The constraints make this a false or a multicycle path.';
  return required === null
    ? ''
    : `Required ${formatTime(required, unit)} ${unit}, slack ${formatTime(required - arrival, unit)} ${unit}.`;
}

/** The header and the rows, as text. Without delays the last two columns would only count the rows. */
export function pinTable({ rows, unit }: PathTiming): [header: string[], rows: string[][]] {
  const width = unit === 'ns' ? 6 : 4;
  return [
    ['Pin', 'Cell', 'From', 'Net', 'Incr', 'Arrival, ns'].slice(0, width),
    rows.map((row) =>
      [
        `${ARROWS[row.direction]} ${row.pin}`,
        row.cell,
        inputOf(row),
        row.net,
        formatTime(row.increment, unit),
        formatTime(row.arrival, unit),
      ].slice(0, width),
    ),
  ];
}
