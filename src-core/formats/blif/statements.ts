/** BLIF's lines as words, without comments, and joined where they end in a backslash. */
import type { SourceLocation } from '../../design/errors';
import type { SourceText } from '../text';

export interface Statement {
  /** At least one. */
  readonly words: string[];
  readonly at: SourceLocation;
}

const [TAB, NEWLINE, RETURN, SPACE, HASH, LAST_ASCII] = [9, 10, 13, 32, 35, 127];

/** These begin a statement even after a stray backslash. */
const OPENERS = /^\.(names|latch|inputs|outputs|end)$/;

function isBlank(code: number): boolean {
  if (code > LAST_ASCII) return /\s/.test(String.fromCharCode(code));
  return code <= SPACE && (code === SPACE || (code >= TAB && code <= RETURN));
}

class LineReader {
  private offset = 0;
  private line = 0;

  constructor(private readonly source: SourceText) {}

  /** The next line that has words. */
  next(): Statement | undefined {
    const { name: file, text } = this.source;
    while (this.offset < text.length) {
      const start = this.offset;
      const words: string[] = [];
      let column = 0;
      let at = start;
      while (at < text.length) {
        const code = text.charCodeAt(at);
        if (code === NEWLINE || code === HASH) break;
        const from = at++;
        if (isBlank(code)) continue;
        at = wordEnd(text, at);
        column ||= from - start + 1;
        words.push(text.slice(from, at));
      }
      this.offset = text.charCodeAt(at) === NEWLINE ? at + 1 : text.indexOf('\n', at) + 1 || text.length;
      this.line++;
      if (words.length > 0) return { words, at: { file, line: this.line, column } };
    }
    return undefined;
  }
}

function wordEnd(text: string, from: number): number {
  let end = from;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === HASH || isBlank(code)) break;
  }
  return end;
}

/** Removes a trailing backslash, and returns whether there was one. */
function dropBackslash(words: string[]): boolean {
  const last = words[words.length - 1];
  if (last[last.length - 1] !== '\\') return false;
  words.pop();
  if (last.length > 1) words.push(last.slice(0, -1));
  return true;
}

export function* statementsOf(source: SourceText): Generator<Statement> {
  const lines = new LineReader(source);
  let open: Statement | undefined;
  for (let line = lines.next(); line; line = lines.next()) {
    const continues = dropBackslash(line.words);
    if (open && !OPENERS.test(line.words.at(0) ?? '')) for (const word of line.words) open.words.push(word);
    else {
      if (open?.words.length) yield open;
      open = line;
    }
    if (continues) continue;
    yield open;
    open = undefined;
  }
  if (open?.words.length) yield open;
}
