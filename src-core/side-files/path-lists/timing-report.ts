/**
 * The text of OpenSTA's `report_checks`, and of `report_timing` from PrimeTime and Design Compiler, with any columns.
 * A path is the rows with a direction between `Startpoint:` and `data arrival time`.
 */
import { dataPoints, edgeOf, type WrittenPoint, type WrittenPath } from './written-path';

/** OpenSTA: `0.12 0.31 ^ u1/Y (INV)`. */
const NAME_LAST = /(?:^|\s)([\^v]) +(\S+) +\(([^()]+)\)/;
/** Synopsys: `u1/Y (INV) 0.12 & 0.31 r`. A long name pushes the figures on to the next line. */
const NAME_FIRST = /^\s*(\S+) +\(([^()\s]+)\)(.*)/;
const EDGE_AFTER_TIME = /\d\s+([rf])(?:\s|$)/;

export function isTimingReport(text: string): boolean {
  return (
    /^\s*Startpoint:/m.test(text) ||
    /^\s*(No paths found|No (constrained )?paths\.|(max_delay\/setup|min_delay\/hold) group |Report\s*: timing)/m.test(
      text,
    )
  );
}

export function readTimingReport(text: string): WrittenPath[] {
  const lines = text.replaceAll('\t', ' ').split('\n');
  const starts = lines.flatMap((line, index) => (/^\s*Startpoint:/.test(line) ? [index] : []));
  return starts.map((first, index) => readPath(lines.slice(first, starts.at(index + 1)), first + 1));
}

function pointIn(row: string, nextRow: string, line: number): WrittenPoint | null {
  const first = NAME_FIRST.exec(row);
  if (first) {
    const [, name, kind, rest] = first;
    const edge = EDGE_AFTER_TIME.exec(/\d/.test(rest) ? rest : nextRow);
    return edge && kind !== 'net' ? { name, line, rising: edgeOf(edge[1]) } : null;
  }
  const last = NAME_LAST.exec(row);
  return last && { name: last[2], line, rising: edgeOf(last[1]) };
}

function readPath(lines: readonly string[], firstLine: number): WrittenPath {
  const named = (label: string): string =>
    lines.flatMap((line) => new RegExp(`^\\s*${label}:\\s*(\\S+)`).exec(line)?.[1] ?? []).at(0) ?? '';
  const start = named('Startpoint');
  const arrival = lines.findIndex((line) => line.includes('data arrival time'));
  const rows = lines.slice(0, Math.max(arrival, 0));
  const points = rows.flatMap(
    (row, index) => pointIn(row, rows.at(index + 1) ?? '', firstLine + index) ?? [],
  );
  const path = { name: `${start} to ${named('Endpoint')}`, line: firstLine, points: [] };
  if (rows.some((row) => row.trim() === '...'))
    return { ...path, flaw: 'has only its ends in the report; use -path_type full' };
  if (points.length > 0) return { ...path, points: dataPoints(points, start) };
  const option = lines.some((line) => /^\s*Point\s/.test(line)) ? '-path_type' : '-format';
  return { ...path, flaw: `has no pins in the report; use ${option} full` };
}
