import type { SourceLocation } from '../design/errors';
import { IntList, LocationList, WordList } from '../design/packed-lists';

/** Statements between parsing and flattening. Each is a head, which many may share, a location and some words. */
export class PackedStatements<Head> {
  readonly heads: Head[] = [];
  private readonly locations = new LocationList();
  private readonly words = new WordList();
  private readonly firstWords = new IntList();

  add(head: Head, at: SourceLocation, firstWord = '', laterWords: readonly string[] = []): void {
    const { words } = this;
    this.heads.push(head);
    this.locations.push(at);
    this.firstWords.push(words.length);
    words.push(firstWord);
    for (const word of laterWords) words.push(word);
  }

  locationOf(statement: number): SourceLocation {
    return this.locations.get(statement);
  }

  firstWordOf(statement: number): string {
    return this.words.get(this.firstWords.get(statement));
  }

  laterWordsOf(statement: number): string[] {
    const start = this.firstWords.get(statement) + 1;
    const end = statement + 1 < this.heads.length ? this.firstWords.get(statement + 1) : this.words.length;
    const words = new Array<string>(end - start);
    for (let word = start; word < end; word++) words[word - start] = this.words.get(word);
    return words;
  }
}
