/** STIL's signals and their groups. A signal goes by its place in the `Signals` block. */
import { activeBlocks, statementsOf, stilError, unquoted, type Statement, type StilFile } from './syntax';

const NAME = /("[^"]*"|[^\s"'+\-()![\]]+)(?:\s*\[\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?\])?|[-!]/g;
const MAX_RANGE = 2 ** 22;

/** The names in a list or a sum, with each range such as `data[3..0]` spelt out. `-` and `!` stay as they are. */
export function namesIn(file: StilFile, statement: Statement, words: readonly string[]): string[] {
  const text = words.map((word) => (word.startsWith("'") ? unquoted(word) : word)).join(' ');
  return [...text.matchAll(NAME)].flatMap((match) => {
    const name = unquoted(match.at(1) ?? match[0]);
    if (match.at(2) === undefined) return name;
    const [from, to] = [Number(match[2]), Number(match.at(3) ?? match[2])];
    if (!(Math.abs(to - from) < MAX_RANGE)) throw stilError(file, statement, `${name} has too wide a range`);
    return Array.from(
      { length: Math.abs(to - from) + 1 },
      (_, step) => `${name}[${from + Math.sign(to - from) * step}]`,
    );
  });
}

export class Signals {
  readonly names: string[] = [];
  private readonly members = new Map<string, readonly number[]>();
  private readonly resolved = new Map<string, readonly number[]>();

  constructor(private readonly file: StilFile) {
    for (const signal of statementsOf(file.statements, 'Signals').flatMap(({ body }) => body)) {
      this.refuseNumbers(signal);
      for (const name of namesIn(file, signal, signal.words.slice(0, -1)))
        this.members.set(name, [this.names.push(name) - 1]);
    }
    for (const group of activeBlocks(file, 'SignalGroups').flatMap(({ body }) => body)) {
      this.refuseNumbers(group);
      this.members.set(unquoted(group.words[0]), this.sumOf(group, group.words.slice(2)));
    }
  }

  /** The signals of a name, or of a sum of names. */
  resolve(statement: Statement, words: readonly string[]): readonly number[] {
    const key = words.join(' ');
    const signals = this.resolved.get(key) ?? this.sumOf(statement, words);
    this.resolved.set(key, signals);
    return signals;
  }

  find(name: string | null): number | undefined {
    return name === null ? undefined : this.members.get(name)?.at(0);
  }

  private sumOf(statement: Statement, words: readonly string[]): number[] {
    const sum = new Set<number>();
    let subtracts = false;
    for (const name of namesIn(this.file, statement, words)) {
      const members = name === '-' ? [] : this.members.get(name);
      if (!members) throw stilError(this.file, statement, `${name} is neither a signal nor a group`);
      for (const signal of members) {
        if (subtracts) sum.delete(signal);
        else sum.add(signal);
      }
      subtracts = name === '-';
    }
    return [...sum];
  }

  private refuseNumbers({ body }: Statement): void {
    for (const base of statementsOf(body, 'Base'))
      throw stilError(this.file, base, 'data in hexadecimal or decimal is not read; write it as characters');
  }
}
