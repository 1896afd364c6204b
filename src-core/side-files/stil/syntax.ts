/** The shape that all of STIL (IEEE 1450) has: words that end in a semicolon or in a block of further statements. */
import { InputError } from '../../circuit/errors';
import { locate, quoted, type SourceText } from '../../formats/text';

export interface Statement {
  /** Strings keep their quotes, and `=` is a word. */
  readonly words: readonly string[];
  readonly body: readonly Statement[];
  readonly label: string | null;
  readonly offset: number;
}

export interface StilFile extends SourceText {
  readonly statements: readonly Statement[];
}

const SKIPPED = /\s+|\/\/[^\n]*|\/\*[^]*?\*\/|Ann\s*\{\*[^]*?\*\}/y;
const TOKEN = /"[^"]*"|'[^']*'|[{};=:]|[^\s{};=:"'/]+(?:\/(?![/*])[^\s{};=:"'/]*)*/y;

function pastSkipped(text: string, from: number): number {
  let offset = from;
  for (SKIPPED.lastIndex = from; SKIPPED.test(text);) offset = SKIPPED.lastIndex;
  return offset;
}

export function isStil(text: string): boolean {
  const start = pastSkipped(text, 0);
  return /^STIL\s+\d/.test(text.slice(start, start + 100));
}

export function stilError(file: SourceText, { offset }: { offset: number }, reason: string): InputError {
  return new InputError(reason, locate(file, offset));
}

export function parseStil(source: SourceText): StilFile {
  const { text } = source;
  const statements: Statement[] = [];
  const open = [{ body: statements, offset: 0 }];
  let words: string[] = [];
  let label: string | null = null;
  let offset = 0;
  for (let at = pastSkipped(text, 0); at < text.length; at = pastSkipped(text, TOKEN.lastIndex)) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) throw stilError(source, { offset: at }, 'a quote or a comment is not closed');
    if (words.length === 0) offset = at;
    if (token === '{' || token === ';') {
      const body: Statement[] = [];
      if (words.length > 0 || token === '{') open[open.length - 1].body.push({ words, body, label, offset });
      if (token === '{') open.push({ body, offset });
      [words, label] = [[], null];
    } else if (token === '}') {
      if (words.length > 0)
        throw stilError(source, { offset }, `expected a semicolon after ${quoted(words.join(' '))}`);
      if (open.length === 1) throw stilError(source, { offset }, 'this brace closes nothing');
      open.pop();
    } else if (token === ':' && words.length === 1) [words, label] = [[], unquoted(words[0])];
    else words.push(token);
  }
  if (open.length > 1 || words.length > 0) {
    const unfinished = words.length > 0 ? { offset } : open[open.length - 1];
    throw stilError(source, unfinished, 'the file ends before this statement does; was it cut short?');
  }
  const include = statementsOf(statements, 'Include').at(0);
  if (include) throw stilError(source, include, 'Include is not read; put the included text in its place');
  return { ...source, statements };
}

export function unquoted(word = ''): string {
  return /^["']/.test(word) ? word.slice(1, -1) : word;
}

export function statementsOf(statements: readonly Statement[], keyword: string): Statement[] {
  return statements.filter(({ words }) => words[0] === keyword);
}

/** The word after a keyword, in the first statement that starts with it. */
export function valueOf(statements: readonly Statement[], keyword: string): string | null {
  const found = statementsOf(statements, keyword).at(0);
  return found ? unquoted(found.words[1]) : null;
}

/**
 * The blocks of one kind that are in force. A file for several test modes names a block for each, and its
 * `PatternBurst` picks among them; a protocol file has no burst, and its plain scan mode is taken.
 */
export function activeBlocks({ statements }: StilFile, keyword: string): Statement[] {
  const blocks = statementsOf(statements, keyword);
  const nameOf = ({ words }: Statement): string => unquoted(words[1]);
  const bursts = statementsOf(statements, 'PatternBurst').flatMap(({ body }) => body);
  const picked = statementsOf(bursts, keyword).map(nameOf);
  const named = blocks.filter((block) => nameOf(block) !== '');
  const chosen =
    named.find((block) => picked.includes(nameOf(block))) ??
    named.find((block) => nameOf(block) === 'Internal_scan') ??
    named.at(0);
  return blocks.filter((block) => block === chosen || nameOf(block) === '');
}
