/** SDF's brackets, words, strings and comments. An entry is read whole; the long lists that hold entries are not. */
import { InputError } from '../../design/errors';
import { MAX_NESTING } from '../../formats/limits';
import { locate, quoted, type SourceText } from '../../formats/text';

/** A word keeps its backslashes, and a string its quotes. */
export type Item = string | Item[];

const BLANK = /\s+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const WORD = /"[^"]*"|[^\s()"\\]*(?:\\[^][^\s()"\\]*)*/y;

export function keywordOf(item: Item | undefined): string {
  return typeof item?.[0] === 'string' && Array.isArray(item) ? item[0].toUpperCase() : '';
}

export class SdfScanner {
  private at = 0;
  /** Where the latest entry starts. */
  private entryStart = 0;

  constructor(private readonly source: SourceText) {}

  /** Calls `read` with the keyword of each list up to the bracket that closes this one. It must read that list to its end. */
  eachEntry(read: (keyword: string) => void): void {
    const start = this.entryStart;
    while (this.peek(start) !== ')') read(this.open());
    this.at++;
  }

  /** Steps into the list that comes next, if one does, and says whether it has that keyword. */
  opens(keyword: string): boolean {
    const next = this.peek(this.at);
    this.entryStart = this.at;
    return next === '(' && this.open() === keyword;
  }

  private open(): string {
    const next = this.peek(this.at);
    this.entryStart = this.at;
    if (next !== '(') throw this.failure(`expected "(", not ${quoted(this.word())}`);
    this.at++;
    this.peek(this.entryStart);
    return this.word().toUpperCase();
  }

  /** What is left of the list that is open. */
  rest(depth = 0): Item[] {
    if (depth > MAX_NESTING) throw this.failure(`brackets are nested more than ${MAX_NESTING} deep`);
    const items: Item[] = [];
    for (let next = this.peek(this.entryStart); next !== ')'; next = this.peek(this.entryStart)) {
      if (next === '(') this.at++;
      const item = next === '(' ? this.rest(depth + 1) : this.word();
      if (item === '') throw this.failure(`${quoted(next)} is out of place`, this.at);
      items.push(item);
    }
    this.at++;
    return items;
  }

  isAtEnd(): boolean {
    BLANK.lastIndex = this.at;
    while (BLANK.test(this.source.text)) this.at = BLANK.lastIndex;
    return this.at >= this.source.text.length;
  }

  get offset(): number {
    return this.entryStart;
  }

  failure(reason: string, offset = this.entryStart): InputError {
    return new InputError(reason, locate(this.source, offset));
  }

  private peek(listStart: number): string {
    if (this.isAtEnd())
      throw this.failure('this bracket is never closed: the file may be cut short', listStart);
    return this.source.text[this.at];
  }

  private word(): string {
    const start = (WORD.lastIndex = this.at);
    WORD.test(this.source.text);
    return this.source.text.slice(start, (this.at = WORD.lastIndex));
  }
}
