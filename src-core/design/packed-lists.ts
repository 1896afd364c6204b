/**
 * Lists of millions of entries that hold no object for each. The garbage collector copies every object that
 * lives on, and with one for each word and place in a large netlist that took a third of the time to read it.
 */
import { grown } from '../engines/arrays';
import type { SourceLocation } from './errors';

const FIRST_CAPACITY = 16;
const WORDS_PER_PAGE = 256;

const PAGE_BITS = 16;
const PLACE_MASK = 2 ** PAGE_BITS - 1;

/** Grows by pages, since doubling would touch twice the memory. Only the first page starts small. */
export class IntList {
  length = 0;
  private readonly pages = [new Int32Array(FIRST_CAPACITY)];
  private capacity = FIRST_CAPACITY;

  push(value: number): void {
    if (this.length === this.capacity) this.grow();
    const index = this.length++;
    this.pages[index >> PAGE_BITS][index & PLACE_MASK] = value;
  }

  get(index: number): number {
    return this.pages[index >> PAGE_BITS][index & PLACE_MASK];
  }

  set(index: number, value: number): void {
    this.pages[index >> PAGE_BITS][index & PLACE_MASK] = value;
  }

  private grow(): void {
    const { pages, capacity } = this;
    if (capacity > PLACE_MASK) pages.push(new Int32Array(PLACE_MASK + 1));
    else pages[0] = grown(pages[0], capacity * 8);
    this.capacity = pages.length * pages[0].length;
  }
}

/** Joins its strings into pages, and cuts one out when it is asked for. */
export class WordList {
  private readonly pages: string[] = [];
  /** For each word, where it ends in its page. */
  private readonly ends = new IntList();
  private readonly openPage: string[] = [];

  get length(): number {
    return this.ends.length;
  }

  push(word: string): void {
    const index = this.ends.length;
    const place = index % WORDS_PER_PAGE;
    this.ends.push(this.startOf(index) + word.length);
    this.openPage[place] = word;
    if (place === WORDS_PER_PAGE - 1) this.pages.push(this.openPage.join(''));
  }

  get(index: number): string {
    const page = Math.floor(index / WORDS_PER_PAGE);
    if (page === this.pages.length) return this.openPage[index % WORDS_PER_PAGE];
    return this.pages[page].slice(this.startOf(index), this.ends.get(index));
  }

  private startOf(index: number): number {
    return index % WORDS_PER_PAGE === 0 ? 0 : this.ends.get(index - 1);
  }
}

export class LocationList {
  /** Pairs of a line and a column. Both count from 1, so 0 stands for none. */
  private readonly positions = new IntList();
  /** Where the file changes. */
  private readonly runs: { readonly first: number; readonly file: string }[] = [];
  private file: string | undefined;

  push({ file, line = 0, column = 0 }: SourceLocation): void {
    if (file !== this.file) this.runs.push({ first: this.positions.length / 2, file: (this.file = file) });
    this.positions.push(line);
    this.positions.push(column);
  }

  get(index: number): SourceLocation {
    const file = this.fileOf(index);
    const line = this.positions.get(2 * index);
    const column = this.positions.get(2 * index + 1);
    return column > 0 ? { file, line, column } : line > 0 ? { file, line } : { file };
  }

  private fileOf(index: number): string {
    let low = 0;
    for (let high = this.runs.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.runs[middle].first <= index) low = middle;
      else high = middle - 1;
    }
    return this.runs[low].file;
  }
}
