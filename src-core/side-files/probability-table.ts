/**
 * A name and a probability a row, as a spreadsheet saves them or a person types them: commas, semicolons, tabs,
 * spaces or `=` between them, a decimal point or comma, percentages, quotes, titles, a header, further columns.
 */
import { dsvFormat } from 'd3-dsv';
import { sourceName, type Circuit } from '../circuit/circuit';
import { InputError, type SourceLocation } from '../circuit/errors';
import { roleOfPort } from '../circuit/port-roles';
import { decodeText, numberedLines, quoted, type SourceFile } from '../formats/text';
import { checkComment } from './comments';
import { sourceFinder, type NameFinder } from './names';

export interface GivenProbability {
  readonly name: string;
  readonly probability: number;
}

interface Row {
  readonly line: number;
  readonly text: string;
  readonly cells: readonly string[];
}

interface Columns {
  readonly name: number;
  readonly value: number;
  /** What the values are divided by: 100 under a heading in per cent. */
  readonly scale: number;
}

const SEPARATORS = ['\t', ';', '=', ',', '|', ' '];
const NAME_HEADING = /name|net|signal|source|input|flip|instance/i;
const VALUE_HEADING = /prob|^p\b|^p1$/i;

function parseNumber(cell: string, scale: number): number {
  const match = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?) *(%?)$/i.exec(cell.replace('\u2212', '-'));
  if (!match) return NaN;
  const value = Number(match[1].replace(',', '.'));
  // Rounds so that 12.3% gives exactly the same float as 0.123.
  return match[2] || scale !== 1 ? Number((value / 100).toPrecision(15)) : value;
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, 1));
}

function splitRows(text: string, separator: string): Row[] {
  const format = dsvFormat(separator);
  const rows: Row[] = [];
  for (const [content, line] of numberedLines(text)) {
    if (/^\s*(#|\/\/|"?sep=.?"?\s*$)/i.test(content)) continue;
    const raw = separator === ' ' ? content.trim().split(/\s+/) : (format.parseRows(content).at(0) ?? []);
    const cells = raw.map((cell) => cell.trim().replace(/^="(.*)"$|^"(.*)"$|^'(.*?)'?$/, '$1$2$3'));
    if (cells.some((cell) => cell !== '')) rows.push({ line, text: content, cells });
  }
  return rows;
}

/** Splits with the separator that gives the most rows with a source's name and a number. */
function bestRows(text: string, find: NameFinder): Row[] {
  const score = ({ cells }: Row): number => {
    const name = cells.findIndex((cell) => find(cell) !== undefined);
    const hasValue = cells.some((cell, column) => column !== name && isNumber(cell));
    return cells.length < 2 ? 0 : Number(name >= 0) * 2 + Number(hasValue);
  };
  const readings = SEPARATORS.map((separator) => {
    const rows = splitRows(text, separator);
    return { rows, total: rows.reduce((sum, row) => sum + score(row), 0) };
  });
  return readings.reduce((best, reading) => (reading.total > best.total ? reading : best)).rows;
}

function cellLocation(file: string, { line, text, cells }: Row, column: number): SourceLocation {
  let offset = 0;
  for (const cell of cells.slice(0, column))
    offset = Math.max(offset, text.indexOf(cell, offset) + cell.length);
  return { file, line, column: Math.max(offset, text.indexOf(cells.at(column) ?? '', offset)) + 1 };
}

function findColumns(file: string, header: Row | undefined, rows: readonly Row[], find: NameFinder): Columns {
  const headings = header?.cells ?? [];
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const share = (column: number, fits: (cell: string) => boolean): number =>
    rows.filter(({ cells }) => fits(cells.at(column) ?? '')).length;
  const columns = Array.from({ length: Math.min(width, 100) }, (_, column) => column);
  const nameScore = (column: number): number =>
    share(column, (cell) => find(cell) !== undefined) +
    (NAME_HEADING.test(headings.at(column) ?? '') ? 0.5 : 0);
  const name = columns.reduce((best, column) => (nameScore(column) > nameScore(best) ? column : best));
  const numeric = columns.filter((column) => column !== name && share(column, isNumber) > 0);
  const headed = numeric.filter((column) => VALUE_HEADING.test(headings.at(column) ?? ''));
  const following = numeric.filter((column) => column > name);
  const candidates = [headed, following, numeric].find((list) => list.length > 0) ?? [name + 1];
  const value = candidates[0];
  // "a,0,25" is 0.25 with a bare decimal comma, or 0 with a further column. Only a heading can tell.
  const rival = candidates.at(1) ?? numeric.find((column) => column === value + 1 && !headings.at(column));
  if (rival !== undefined) {
    throw new InputError(
      'more than one column could be the probability: head the right one "probability", and quote decimal commas',
      cellLocation(file, rows.find(({ cells }) => isNumber(cells.at(rival) ?? '')) ?? rows[0], rival),
    );
  }
  return { name, value, scale: /%|per ?cent/i.test(headings.at(value) ?? '') ? 100 : 1 };
}

/** Gives the circuit's own names. A row with no value leaves its source at the default. */
export function readProbabilityTable(file: SourceFile, circuit: Circuit): GivenProbability[] {
  const find = sourceFinder(circuit);
  const text = decodeText(file);
  for (const [content, line] of numberedLines(text)) checkComment(content, { file: file.name, line });
  const all = bestRows(text, find);
  const isData = ({ cells }: Row): boolean =>
    cells.filter((cell) => cell !== '').length > 1 &&
    cells.some((cell) => parseNumber(cell, 1) <= 1 || (find(cell) !== undefined && cells.some(isNumber)));
  const isHeading = ({ cells }: Row): boolean =>
    cells.some((cell) => VALUE_HEADING.test(cell)) || cells.every((cell) => find(cell) === undefined);
  const first = all.findIndex((row) => isData(row) || !isHeading(row));
  if (first < 0) {
    const at = { file: file.name, line: all.at(0)?.line ?? 1, column: 1 };
    throw new InputError('expected rows with the name of an input or a flip-flop and a probability', at);
  }
  const rows = all.slice(first);
  const columns = findColumns(file.name, first > 0 ? all[first - 1] : undefined, rows, find);
  const given = new Map<number, { readonly probability: number; readonly line: number }>();
  for (const row of rows) {
    const [name, value] = [columns.name, columns.value].map((column) => row.cells.at(column) ?? '');
    const failure = (reason: string, column: number): InputError =>
      new InputError(reason, cellLocation(file.name, row, column));
    const source = find(name);
    if (source === undefined) {
      const what = roleOfPort(circuit, name) ?? `neither an input nor a flip-flop of ${circuit.name}`;
      throw failure(`${quoted(name)} is ${what}`, columns.name);
    }
    if (value === '') continue;
    const probability = parseNumber(value, columns.scale);
    if (!(probability >= 0 && probability <= 1)) {
      throw failure(`the probability of ${name} must be from 0 to 1, not ${quoted(value)}`, columns.value);
    }
    const earlier = given.get(source);
    if (earlier && earlier.probability !== probability) {
      throw failure(`${name} has another probability on line ${earlier.line}`, columns.name);
    }
    given.set(source, { probability, line: row.line });
  }
  if (given.size === 0) {
    throw new InputError('no row gives a probability', cellLocation(file.name, rows[0], columns.value));
  }
  return [...given].map(([source, { probability }]) => ({ name: sourceName(circuit, source), probability }));
}
