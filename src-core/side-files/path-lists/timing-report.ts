/**
 * The text of OpenSTA's `report_checks`, in its full formats and with any `-fields`. A path is the lines with a
 * direction between `Startpoint:` and `data arrival time`, without the clock tree ahead of the start.
 */
import { edgeOf, type WrittenPoint, type WrittenPath } from './written-path';

const POINT = /(?:^|\s)([\^v]) +(\S+) +\(([^()]+)\)/;

export function isTimingReport(text: string): boolean {
  return (
    /^\s*Startpoint:/m.test(text) ||
    /^\s*(No paths found|(max_delay\/setup|min_delay\/hold) group )/m.test(text)
  );
}

export function readTimingReport(text: string): WrittenPath[] {
  const lines = text.split('\n');
  const starts = lines.flatMap((line, index) => (/^\s*Startpoint:/.test(line) ? [index] : []));
  return starts.map((first, index) => readPath(lines.slice(first, starts.at(index + 1)), first + 1));
}

function readPath(lines: readonly string[], firstLine: number): WrittenPath {
  const named = (label: string): string =>
    lines.flatMap((line) => new RegExp(`^\\s*${label}:\\s*(\\S+)`).exec(line)?.[1] ?? []).at(0) ?? '';
  const start = named('Startpoint');
  const arrival = lines.findIndex((line) => line.includes('data arrival time'));
  const points = lines.slice(0, Math.max(arrival, 0)).flatMap((line, index): WrittenPoint[] => {
    const point = POINT.exec(line);
    return point ? [{ name: point[2], line: firstLine + index, rising: edgeOf(point[1]) }] : [];
  });
  const data = points.findIndex(({ name }) => name === start || name.replace(/\/[^/]*$/, '') === start);
  const path = {
    name: `${start} to ${named('Endpoint')}`,
    line: firstLine,
    points: points.slice(Math.max(data, 0)),
  };
  return points.length > 0 ? path : { ...path, flaw: 'has no pins in the report; use -format full' };
}
