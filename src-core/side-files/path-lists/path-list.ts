/** A file of paths in any of the formats, told apart by content. */
import type { Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import type { Path } from '../../circuit/path';
import { decodeText, type SourceFile } from '../../formats/text';
import { fitPath } from './fit-path';
import { readNetLines } from './net-lines';
import { whyNotRead } from './other-formats';
import { isTetraMax, readTetraMax } from './tetramax';
import { isTimingJson, readTimingJson } from './timing-json';
import { isTimingReport, readTimingReport } from './timing-report';
import type { WrittenPath } from './written-path';

export interface PathListEntry {
  readonly name: string;
  readonly line: number;
  /** The gate-level paths that it stands for; none where it does not fit. */
  readonly paths: readonly Path[];
  /** The direction at the start, where the file settles it. */
  readonly rising: boolean | null;
  /** Why it does not fit, or else what is doubtful about it. */
  readonly problem: { readonly line: number; readonly reason: string } | null;
}

/** A report that was captured from a terminal may hold these. */
const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;

/** Null if the text is in no tool's format; it is then read as lines of nets. */
function readReport(text: string, file: string): WrittenPath[] | null {
  if (isTetraMax(text)) return readTetraMax(text, file);
  if (isTimingJson(text)) return readTimingJson(text, file);
  const refusal = whyNotRead(text);
  if (refusal !== null) throw new InputError(refusal, { file });
  return isTimingReport(text) ? readTimingReport(text) : null;
}

/** Throws where the file is broken, or where none of its paths fits. */
export function readPathList(file: SourceFile, circuit: Circuit): PathListEntry[] {
  const text = decodeText(file).replace(COLOUR_CODE, '');
  const report = readReport(text, file.name);
  const entries = (report ?? readNetLines(text, file.name)).map((written) =>
    entryOf(circuit, written, report === null),
  );
  if (entries.some(({ paths }) => paths.length > 0)) return entries;
  const problem = entries.at(0)?.problem;
  if (!problem) throw new InputError('it lists no path, pin by pin or net by net', { file: file.name });
  const others = entries.length > 1 ? `; none of the ${entries.length} paths fits ${circuit.name}` : '';
  throw new InputError(problem.reason + others, { file: file.name, line: problem.line });
}

function entryOf(circuit: Circuit, written: WrittenPath, byNets: boolean): PathListEntry {
  const { line, points, flaw } = written;
  const name =
    written.name ?? [points.at(0)?.name ?? 'nowhere', points.at(-1)?.name ?? 'nowhere'].join(' to ');
  const unfit = (at: number, reason: string): PathListEntry => {
    return { name, line, paths: [], rising: null, problem: { line: at, reason: `path ${name} ${reason}` } };
  };
  if (points.length === 0) return unfit(line, flaw ?? 'has no points');
  const fit = fitPath(circuit, written, byNets);
  if ('reason' in fit) return unfit(fit.point.line, `fails at ${fit.point.name}: ${fit.reason}`);
  const { paths, rising, contradicted } = fit;
  const problem = contradicted && {
    line: contradicted.line,
    reason: `path ${name} cannot ${contradicted.rising ? 'rise' : 'fall'} at ${contradicted.name}, given the points before it`,
  };
  return { name, line, paths, rising, problem };
}
