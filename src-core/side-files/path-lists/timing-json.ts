/**
 * OpenSTA's `report_checks -format json`: the pins of each check's `source_path`, which has no directions. A log may
 * hold several reports, with other output around them.
 */
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError } from '../../circuit/errors';
import { dataPoints, type WrittenPath } from './written-path';

const OPENING = /\{\s*"checks"\s*:/g;

export function isTimingJson(text: string): boolean {
  return text.search(OPENING) >= 0;
}

/** Maps offsets to line numbers. Call the result with ascending offsets only. */
function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf('\n')];
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf('\n', next + 1)) line++;
    return line;
  };
}

function textAt(node: Node, field: string): string | undefined {
  const value: unknown = findNodeAtLocation(node, [field])?.value;
  return typeof value === 'string' ? value : undefined;
}

function readCheck(check: Node, lineOf: (node: Node) => number): WrittenPath {
  const line = lineOf(check);
  const points = (findNodeAtLocation(check, ['source_path'])?.children ?? []).flatMap((point) => {
    const name = textAt(point, 'pin');
    return name === undefined ? [] : [{ name, line: lineOf(point), rising: null }];
  });
  const [start, end] = [textAt(check, 'startpoint'), textAt(check, 'endpoint')];
  return {
    name: start === undefined || end === undefined ? null : `${start} to ${end}`,
    line,
    points: dataPoints(points, start ?? ''),
    flaw: 'has no pins under "source_path"',
  };
}

export function readTimingJson(written: string, file: string): WrittenPath[] {
  // Some releases write the backslash of an escaped name as it is, which JSON forbids.
  const text = written.replace(/\\(["\\/]?)/g, (whole, escaped) => (escaped === '' ? '\\\\' : whole));
  const lineAt = lineCounter(text);
  const starts = [...text.matchAll(OPENING)].map(({ index }) => index);
  return starts.flatMap((start, index) => {
    const errors: ParseError[] = [];
    const report = parseTree(text.slice(start, starts.at(index + 1)), errors);
    const damage = errors.find(
      ({ error, offset }) => offset < (report?.length ?? 0) || printParseErrorCode(error).startsWith('Close'),
    );
    if (damage || !report) {
      const line = lineAt(start + (damage?.offset ?? 0));
      throw new InputError("OpenSTA's JSON report is damaged or cut short here", { file, line });
    }
    const checks = findNodeAtLocation(report, ['checks'])?.children ?? [];
    return checks.map((check) => readCheck(check, ({ offset }) => lineAt(start + offset)));
  });
}
