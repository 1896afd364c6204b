/**
 * Test pairs from the user, as bit strings in declaration order.
 * JSON: what `patterns --json` prints, or its list alone. CSV: a row for each pair, with the columns of
 * `PATTERN_COLUMNS` or just `v1` and `v2` (inputs, then state); commas, semicolons, tabs or spaces.
 */
import { dsvFormat } from 'd3-dsv';
import type { Circuit } from '../circuit/circuit';
import { InputError, type SourceLocation } from '../circuit/errors';
import { LocatedJson } from '../formats/located-json';
import { decodeText, type SourceFile } from '../formats/text';
import { checkComment } from './comments';

export const PATTERN_COLUMNS = ['v1_inputs', 'v1_state', 'v2_inputs', 'v2_state'] as const;
const WHOLE_VECTOR_COLUMNS = ['v1', 'v2'] as const;

type Pair = Record<'v1' | 'v2', { inputs: string; state: string }> & { launch?: 'los' | 'loc' };

/** What the pairs must fit. Only a set-up with unknown values lets a bit be X. */
interface Shape extends Pick<Circuit, 'inputCount' | 'flipFlops'> {
  readonly hasUnknowns: boolean;
}

export function readPatternFile(
  file: SourceFile,
  { inputCount, flipFlops }: Circuit,
  hasUnknowns = false,
): Pair[] {
  const shape = { inputCount, flipFlops, hasUnknowns };
  const text = decodeText(file);
  if (text.trim() === '') throw new InputError('the file is empty', { file: file.name });
  return /^\s*[[{]/.test(text) ? readJson(text, file.name, shape) : readCsv(text, file.name, shape);
}

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function readJson(text: string, file: string, shape: Shape): Pair[] {
  const json = new LocatedJson(text, file, 'the list of patterns');
  const within = Array.isArray(json.value) ? [] : ['patterns'];
  const list = within.reduce(fieldOf, json.value);
  if (!Array.isArray(list)) throw new InputError('expected a list called "patterns"', json.locate(within));
  return list.map((entry: unknown, index) => {
    const cells = WHOLE_VECTOR_COLUMNS.flatMap((vector) =>
      ['inputs', 'state'].map((part) => fieldOf(fieldOf(entry, vector), part) ?? ''),
    );
    const at = (): SourceLocation => json.locate([...within, index]);
    const launch = fieldOf(entry, 'launch');
    return {
      ...checkedPair(cells, index, shape, at),
      ...((launch === 'los' || launch === 'loc') && { launch }),
    };
  });
}

function readCsv(text: string, file: string, shape: Shape): Pair[] {
  const pairs: Pair[] = [];
  let columns: number[] | null = null;
  let skipped: number | undefined;
  text.split('\n').forEach((line, index) => {
    checkComment(line, { file, line: index + 1 });
    if (/^[\s,;"]*(#|$)/.test(line)) return;
    const delimiter = /[,;\t|]/.exec(line)?.[0];
    const row = (delimiter ? dsvFormat(delimiter).parseRows(line)[0] : line.trim().split(/ +/)).map(bareCell);
    const header = headerColumns(row);
    if (header) {
      columns = header;
      skipped = undefined;
      return;
    }
    if (columns === null && pairs.length === 0 && !row.every((cell) => /^[01xX]*$/.test(cell))) {
      // A title may stand above a header. Without a header, such a line is a broken pair.
      skipped ??= index + 1;
      return;
    }
    const cells = columns?.map((column) => row[column] ?? '') ?? row;
    const at = { file, line: index + 1 };
    if (cells.length !== PATTERN_COLUMNS.length && cells.length !== WHOLE_VECTOR_COLUMNS.length) {
      throw new InputError(`expected the columns ${PATTERN_COLUMNS.join(', ')}, or v1 and v2`, at);
    }
    const { inputCount } = shape;
    const parts =
      cells.length === PATTERN_COLUMNS.length
        ? cells
        : cells.flatMap((bits) => [bits.slice(0, inputCount), bits.slice(inputCount)]);
    pairs.push(checkedPair(parts, pairs.length, shape, () => at));
  });
  if (skipped !== undefined) {
    const reason = `expected a header with ${PATTERN_COLUMNS.join(', ')}, or a row of 0s and 1s`;
    throw new InputError(reason, { file, line: skipped });
  }
  return pairs;
}

/** Strips digit separators, and the quotes or `=` that stop a spreadsheet from reading bits as a number. */
function bareCell(cell: string): string {
  return cell.replace(/[\s_"']|^\s*=/g, '');
}

function headerColumns(row: readonly string[]): number[] | null {
  const plain = (name: string): string => name.toLowerCase().replace(/[\W_]/g, '');
  const titles = row.map(plain);
  const found = [PATTERN_COLUMNS, WHOLE_VECTOR_COLUMNS].map((names) =>
    names.map((name) => titles.indexOf(plain(name))),
  );
  // A circuit with no flip-flops needs no state columns; where one is needed, its rows say so.
  return found.find((columns) => columns.filter((column) => column >= 0).length >= 2) ?? null;
}

function checkedPair(
  cells: readonly unknown[],
  index: number,
  shape: Shape,
  locate: () => SourceLocation,
): Pair {
  const [inputs1, state1, inputs2, state2] = cells.map((bits, column) => {
    const isState = column % 2 === 1;
    const what = `pattern ${index + 1}: ${column < 2 ? 'v1' : 'v2'}.${isState ? 'state' : 'inputs'}`;
    if (typeof bits !== 'string') throw new InputError(`${what} must be a string of 0s and 1s`, locate());
    const stray = (shape.hasUnknowns ? /[^01xX]/u : /[^01]/u).exec(bits);
    if (stray) {
      const hint = /x/i.test(stray[0]) ? ' (were the patterns made with --unknowns x or --non-scan?)' : '';
      throw new InputError(
        `${what} holds "${stray[0]}", and only ${shape.hasUnknowns ? '0, 1 and X' : '0 and 1'} can be graded${hint}`,
        locate(),
      );
    }
    const width = isState ? shape.flipFlops.length : shape.inputCount;
    if (bits.length === width) return bits.toUpperCase();
    const hint =
      bits.length < width && /^(1|0$)/.test(bits) ? ' (did a spreadsheet drop leading zeros?)' : '';
    const members = isState ? 'flip-flops' : 'inputs';
    throw new InputError(
      `${what} has ${bits.length} bit${bits.length === 1 ? '' : 's'} for ${width} ${members}${hint}`,
      locate(),
    );
  });
  return { v1: { inputs: inputs1, state: state1 }, v2: { inputs: inputs2, state: state2 } };
}
