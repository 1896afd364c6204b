/** What each waveform character does to a signal, as far as a scan test's logic goes. */
import type { Signals } from './signals';
import { statementsOf, stilError, unquoted, type Statement, type StilFile } from './syntax';

export interface Waveform {
  /** `0`, `1` or `X` is driven, `L` or `H` expected, and `P` a pulse. */
  readonly value: string;
  /** Of the drive, the strobe or the first clock edge, in ns. NaN where it is an expression. */
  readonly time: number;
  readonly pulses: number;
}

/** Indexed by signal, and then by character. */
export type WaveformTable = ReadonlyMap<number, ReadonlyMap<string, Waveform>>;

const NANOSECONDS: Partial<Record<string, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
const EVENTS: readonly (readonly [RegExp, string])[] = [
  [/^(D|ForceDown)$/, '0'],
  [/^(U|ForceUp)$/, '1'],
  [/^(L|l|CompareLow(Window)?)$/, 'L'],
  [/^(H|h|CompareHigh(Window)?)$/, 'H'],
];

function timeOf(word: string): number {
  const match = /^([\d.]+(?:e[-+]?\d+)?)([a-z]*)$/i.exec(unquoted(word).replace(/\s/g, ''));
  return match ? Number(match[1]) * (NANOSECONDS[match[2] || 's'] ?? NaN) : NaN;
}

/** `place` picks among the events of a definition for several characters, as in `01 { '0ns' D/U; }`. */
function waveformOf(edges: readonly Statement[], place: number): Waveform {
  const events = edges.flatMap(({ words }) => {
    const choices = words.slice(1).join('').split('/');
    const event = choices.at(place) ?? choices[0];
    const value = EVENTS.find(([pattern]) => pattern.test(event))?.[1];
    return value === undefined ? [] : { value, time: timeOf(words[0]) };
  });
  const drives = events.filter(({ value }) => value === '0' || value === '1');
  const changes = drives.filter(({ value }, at) => at > 0 && value !== drives[at - 1].value);
  if (changes.length === 0) return { ...(events.at(0) ?? { value: 'X', time: 0 }), pulses: 0 };
  // A pulse need not state the level that it starts from.
  const { time } = drives[0].time > 0 && changes.length % 2 === 1 ? drives[0] : changes[0];
  return { value: 'P', time, pulses: Math.ceil(changes.length / 2) };
}

export function readWaveformTables(file: StilFile, signals: Signals): Map<string, WaveformTable> {
  const tables = new Map<string, WaveformTable>();
  const timing = statementsOf(file.statements, 'Timing').flatMap(({ body }) => body);
  for (const { words, body } of statementsOf(timing, 'WaveformTable')) {
    const table = new Map<number, Map<string, Waveform>>();
    for (const heir of statementsOf(body, 'InheritWaveformTable')) {
      const parent = tables.get(unquoted(heir.words.at(-1)));
      if (!parent) throw stilError(file, heir, `there is no waveform table ${heir.words.slice(1).join('')}`);
      for (const [signal, waveforms] of parent) table.set(signal, new Map(waveforms));
    }
    for (const entry of statementsOf(body, 'Waveforms').flatMap((block) => block.body)) {
      const defined = entry.body.flatMap(({ words: [characters = ''], body: edges }) =>
        Array.from(characters, (character, place) => [character, waveformOf(edges, place)] as const),
      );
      for (const signal of signals.resolve(entry, entry.words))
        table.set(signal, new Map([...(table.get(signal) ?? []), ...defined]));
    }
    tables.set(unquoted(words[1]), table);
  }
  return tables;
}
