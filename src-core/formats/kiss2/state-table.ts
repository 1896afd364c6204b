/**
 * KISS2 state tables: rows of `inputs present next outputs`, with `.i`, `.o`, `.p`, `.s`, `.r`, `.ilb`, `.ob`,
 * `.code` and `.e`, all optional. `*` is any present state, or an unspecified next one.
 */
import { InputError, type SourceLocation } from '../../design/errors';
import { stemOf } from '../text';
import type { ProductTerm } from '../../design/formula';
import { intersect } from './cubes';

export const ANY_STATE = -1;

export interface Row {
  readonly line: number;
  readonly inputs: ProductTerm;
  /** Indices into `states`, or `ANY_STATE`. */
  readonly present: number;
  readonly next: number;
  readonly outputs: ProductTerm;
}

export interface State {
  readonly name: string;
  /** From a `.code` line. */
  readonly code: string | null;
  /** Where it is first named, or given its code. */
  readonly line: number;
}

export interface StateTable {
  readonly name: string;
  readonly file: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The reset state, then the others in the order of their first rows, then those without rows. */
  readonly states: readonly State[];
  readonly rows: readonly Row[];
  readonly warnings: readonly string[];
}

interface Statement {
  readonly words: readonly string[];
  readonly at: Required<Pick<SourceLocation, 'file' | 'line'>>;
}

const SETTINGS = ['.i', '.o', '.p', '.s', '.r', '.ilb', '.ob'];
const IGNORED = ['.model', '.start_kiss', '.end_kiss', '.type', '.latch_order', '.clock'];
/** A table that is wrapped in a BLIF model names its ports as BLIF does. */
const ALIASES = new Map([
  ['.inputs', '.ilb'],
  ['.outputs', '.ob'],
  ['.end', '.e'],
]);

function statementsOf(text: string, file: string): Statement[] {
  return text
    .split('\n')
    .map((line, index) => ({
      words: line.replace(/#.*/, '').match(/\S+/g) ?? [],
      at: { file, line: index + 1 },
    }))
    .filter(({ words }) => words.length > 0);
}

/** Sorts the statements. A row behind the end mark is an error, since other tools would not read it. */
function sortStatements(statements: readonly Statement[]): {
  settings: Map<string, Statement>;
  codes: Statement[];
  rows: Statement[];
} {
  const sorted = {
    settings: new Map<string, Statement>(),
    codes: [] as Statement[],
    rows: [] as Statement[],
  };
  let endLine = 0;
  for (const statement of statements) {
    const written = statement.words[0].toLowerCase();
    const keyword = ALIASES.get(written) ?? written;
    const earlier = sorted.settings.get(keyword);
    if (keyword === '.e') endLine ||= statement.at.line;
    else if (endLine > 0 && !keyword.startsWith('.'))
      throw new InputError(`the table ended on line ${endLine}`, statement.at);
    else if (!keyword.startsWith('.')) sorted.rows.push(statement);
    else if (keyword === '.code') sorted.codes.push(statement);
    else if (earlier) throw new InputError(`${keyword} is already on line ${earlier.at.line}`, statement.at);
    else if (SETTINGS.includes(keyword)) sorted.settings.set(keyword, statement);
    else if (!IGNORED.includes(keyword)) throw new InputError(`unknown directive ${keyword}`, statement.at);
  }
  return sorted;
}

function numberOf(setting: Statement | undefined): number | undefined {
  if (!setting) return undefined;
  const { words, at } = setting;
  if (words.length !== 2 || !/^\d+$/.test(words[1])) throw new InputError(`${words[0]} takes one number`, at);
  return Number(words[1]);
}

function portNames(labels: Statement | undefined, count: number, prefix: string): string[] {
  if (!labels) return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
  const [keyword, ...names] = labels.words;
  if (names.length !== count) {
    throw new InputError(`${keyword} gives ${names.length} names for ${count} columns`, labels.at);
  }
  return names;
}

function checkedCube(word: string, width: number, what: string, at: SourceLocation): ProductTerm {
  if (/[^01-]/.test(word)) throw new InputError(`the ${what} ${word} may hold only 0, 1 and -`, at);
  if (word.length !== width) throw new InputError(`expected ${width} bits of ${what}, but found ${word}`, at);
  return word;
}

function listStates(
  rows: readonly { present: string; next: string; line: number }[],
  reset: Statement | undefined,
  codes: readonly Statement[],
): State[] {
  const states = new Map<string, State>();
  const note = (name: string, line: number): void => {
    if (name !== '*' && !states.has(name)) states.set(name, { name, code: null, line });
  };
  if (!reset) note(rows[0].present === '*' ? rows[0].next : rows[0].present, rows[0].line);
  else if (reset.words.length !== 2) throw new InputError('.r takes one state', reset.at);
  else if (
    rows.some(({ present, next }) => [present, next].includes(reset.words[1])) &&
    reset.words[1] !== '*'
  ) {
    note(reset.words[1], reset.at.line);
  } else throw new InputError(`no row names the reset state ${reset.words[1]}`, reset.at);
  for (const { present, line } of rows) note(present, line);
  for (const { next, line } of rows) note(next, line);
  for (const { words, at } of codes) {
    if (words.length !== 3 || /[^01]/.test(words[2])) throw new InputError('expected .code STATE BITS', at);
    if (!states.has(words[1])) throw new InputError(`no row names the state ${words[1]}`, at);
    states.set(words[1], { name: words[1], code: words[2], line: at.line });
  }
  return [...states.values()];
}

/** For each state, the rows that apply in it. */
export function rowsByState({ states, rows }: Pick<StateTable, 'states' | 'rows'>): Row[][] {
  const byState = states.map((): Row[] => []);
  for (const row of rows) {
    for (const list of row.present === ANY_STATE ? byState : [byState[row.present]]) list.push(row);
  }
  return byState;
}

/** Rows may overlap, as long as they agree on all that both specify. */
function checkConflicts(table: StateTable): void {
  const { states, outputs, file } = table;
  rowsByState(table).forEach((rows, state) => {
    rows.forEach((row, index) => {
      for (const earlier of rows.slice(0, index)) {
        const shared = intersect(earlier.inputs, row.inputs);
        if (shared === null) continue;
        const conflict = (difference: string): InputError => {
          const where = `in state ${states[state].name}${shared ? ` under input ${shared}` : ''}`;
          const lines = `line ${earlier.line} and line ${row.line}`;
          return new InputError(`${lines} conflict: ${where} ${difference}`, { file, line: row.line });
        };
        if (row.next !== earlier.next && row.next !== ANY_STATE && earlier.next !== ANY_STATE) {
          throw conflict(
            `one goes to ${states[earlier.next].name} and the other to ${states[row.next].name}`,
          );
        }
        const clash = outputs.find((_, bit) => intersect(earlier.outputs[bit], row.outputs[bit]) === null);
        if (clash !== undefined) throw conflict(`they give output ${clash} opposite values`);
      }
    });
  });
}

export function readStateTable(text: string, file: string): StateTable {
  const { settings, codes, rows: lines } = sortStatements(statementsOf(text, file));
  if (lines.length === 0) throw new InputError('the state table has no rows', { file });
  const inputCount = numberOf(settings.get('.i')) ?? lines[0].words[0].length;
  const outputCount = numberOf(settings.get('.o')) ?? lines[0].words.at(inputCount > 0 ? 3 : 2)?.length ?? 0;
  const named = lines.map(({ words, at }) => {
    const fields = [...(inputCount > 0 ? [] : ['']), ...words, ...(outputCount > 0 ? [] : [''])];
    if (fields.length !== 4)
      throw new InputError('expected inputs, present state, next state and outputs', at);
    return {
      line: at.line,
      inputs: checkedCube(fields[0], inputCount, 'input', at),
      present: fields[1],
      next: fields[2],
      outputs: checkedCube(fields[3], outputCount, 'output', at),
    };
  });
  const states = listStates(named, settings.get('.r'), codes);
  if (states.length === 0) throw new InputError('the state table names no state', { file });
  const indices = new Map(states.map(({ name }, index) => [name, index]));
  const indexOf = (name: string): number => indices.get(name) ?? ANY_STATE;
  const miscount = (keyword: string, found: number, what: string): string[] => {
    const declared = numberOf(settings.get(keyword)) ?? found;
    return declared === found ? [] : [`${keyword} declares ${declared} ${what}, but the table has ${found}.`];
  };
  const table = {
    name: stemOf(file),
    file,
    inputs: portNames(settings.get('.ilb'), inputCount, 'x'),
    outputs: portNames(settings.get('.ob'), outputCount, 'y'),
    states,
    rows: named.map((row) => ({ ...row, present: indexOf(row.present), next: indexOf(row.next) })),
    warnings: [...miscount('.p', named.length, 'rows'), ...miscount('.s', states.length, 'states')],
  };
  const ports = [...table.inputs, ...table.outputs];
  const twice = ports.find((name, index) => ports.indexOf(name) < index);
  if (twice !== undefined) {
    throw new InputError(`two ports are called ${twice}`, (settings.get('.ob') ?? settings.get('.ilb'))?.at);
  }
  checkConflicts(table);
  return table;
}
