/**
 * Runs a STIL file's patterns as a tester would, and cuts the run at each scan load. It goes by what procedures and
 * waveforms do, never by their names. A procedure with a `Shift` block loads and unloads whole chains in one step.
 */
import { InputError } from '../../circuit/errors';
import { quoted } from '../../formats/text';
import type { StilChain } from './scan-structures';
import type { Signals } from './signals';
import { activeBlocks, statementsOf, stilError, unquoted, type Statement, type StilFile } from './syntax';
import { readWaveformTables, type Waveform, type WaveformTable } from './waveforms';

/** One step of a pattern: a `Waveform.value` for each signal. Outputs are strobed before the step's clock pulses. */
export type Moment = string;

export interface PlayedPattern {
  readonly label: string | null;
  /** For each chain, `0`, `1` and `X` at scan-in, in the order of time. Null where it is not loaded. */
  readonly load: readonly (string | null)[];
  /** The signals during the load. */
  readonly shift: Moment;
  readonly moments: Moment[];
  /** For each chain, `L`, `H` and `X` at scan-out. */
  unload: readonly (string | null)[];
}

/** What a call passes to each signal, and how much of it has been used. */
type Arguments = Map<number, { data: string; used: number }>;

interface Frame {
  table: WaveformTable | null;
  /** For each signal, its waveform character, or nothing yet. */
  readonly characters: string[];
  readonly fixed: Set<number>;
}

const MAX_CALL_DEPTH = 32;
/** More pulses than a pattern of ours can have; a longer loop, as in waiting for a PLL, changes nothing further. */
export const MAX_PULSES = 8;
const MIN_STATEMENT_BUDGET = 1_000_000;
const MAX_DATA_LENGTH = 2 ** 26;
const UNSET: Waveform = { value: 'X', time: 0, pulses: 0 };
const IGNORED = /^(Stop|IddqTestPoint|BreakPoint|ScanChain|ActiveScanChains|TimeUnit|E|Equivalent|X)$/;

const hasShift = (body: readonly Statement[]): boolean => statementsOf(body, 'Shift').length > 0;
const isCycle = ({ words: [keyword] }: Statement): boolean => /^(V|Vector|Call)$/.test(keyword);

class Player {
  readonly patterns: PlayedPattern[] = [];
  private readonly tables: ReadonlyMap<string, WaveformTable>;
  private readonly definitions: Record<'Call' | 'Macro', ReadonlyMap<string, readonly Statement[]>>;
  private frame: Frame = { table: null, characters: [], fixed: new Set() };
  /** The levels at the end of the last cycle. */
  private levels: readonly string[] = [];
  private current: PlayedPattern | null = null;
  private label: string | null = null;
  /** The statement of the `Pattern` block that is running. */
  private caller: Statement | null = null;
  private budget: number;

  constructor(
    private readonly file: StilFile,
    private readonly signals: Signals,
    private readonly chains: readonly StilChain[],
  ) {
    const defined = (keyword: string): Map<string, readonly Statement[]> =>
      new Map(
        activeBlocks(file, keyword).flatMap((block) =>
          block.body.map(({ words, body }) => [unquoted(words[0]), body] as const),
        ),
      );
    this.definitions = { Call: defined('Procedures'), Macro: defined('MacroDefs') };
    this.tables = readWaveformTables(file, signals);
    this.budget = MIN_STATEMENT_BUDGET + file.text.length;
  }

  run(statements: readonly Statement[], given: Arguments, depth: number): void {
    // Vectors that lead up to a shift, or that carry its scan data, are a part of the load.
    let isLoading = hasShift(statements);
    for (const statement of statements) {
      const [keyword = ''] = statement.words;
      if (depth > MAX_CALL_DEPTH || this.budget-- < 0)
        throw stilError(this.file, statement, 'the calls and loops here do not end');
      if (depth === 0) this.caller = statement;
      if (depth === 0 && statement.label !== null) this.meetLabel(statement);
      if (keyword === 'W' || keyword === 'WaveformTable') this.selectTable(statement);
      else if (keyword === 'C' || keyword === 'Condition') this.assign(statement, given);
      else if (keyword === 'F' || keyword === 'Fixed') this.assign(statement, given, true);
      else if (keyword === 'V' || keyword === 'Vector') this.cycle(statement, given, isLoading);
      else if (keyword === 'Call' || keyword === 'Macro') this.call(statement, keyword, depth);
      else if (keyword === 'Shift') this.shift(statement, given);
      else if (keyword === 'Loop') this.loop(statement, given, depth);
      else if (!IGNORED.test(keyword))
        throw stilError(this.file, statement, `the statement ${quoted(keyword)} is not read in a pattern`);
      if (keyword === 'Shift') isLoading = false;
    }
  }

  /** Without scan chains there are no loads, so labels separate the patterns. */
  private meetLabel({ label, words }: Statement): void {
    this.label = label;
    if (this.chains.length > 0 || words[0] === 'C' || words[0] === 'Condition') return;
    this.begin([], '');
  }

  private begin(load: PlayedPattern['load'], shift: Moment): void {
    this.current = { label: this.label, load, shift, moments: [], unload: load.map(() => null) };
    this.patterns.push(this.current);
    this.label = null;
  }

  private selectTable(statement: Statement): void {
    const name = unquoted(statement.words[1]);
    this.frame.table = this.tables.get(name) ?? null;
    if (!this.frame.table) throw stilError(this.file, statement, `there is no waveform table ${name}`);
  }

  private loop(statement: Statement, given: Arguments, depth: number): void {
    const times = Number(unquoted(statement.words[1]));
    if (!Number.isInteger(times)) throw stilError(this.file, statement, 'a loop needs a whole number');
    for (let time = Math.min(times, MAX_PULSES + 1); time > 0; time--)
      this.run(statement.body, given, depth + 1);
  }

  private call(statement: Statement, keyword: 'Call' | 'Macro', depth: number): void {
    const name = unquoted(statement.words[1]);
    const body = this.definitions[keyword].get(name);
    if (!body)
      throw stilError(
        this.file,
        statement,
        `there is no ${keyword === 'Call' ? 'procedure' : 'macro'} ${name}`,
      );
    const given: Arguments = new Map();
    for (const parameter of statement.body) {
      const { members, data } = this.parse(parameter);
      if (data.length % members.length !== 0) throw this.wrongWidth(parameter, members, data);
      members.forEach((signal, place) => {
        let own = members.length === 1 ? data : '';
        for (let at = place; members.length > 1 && at < data.length; at += members.length) own += data[at];
        given.set(signal, { data: (given.get(signal)?.data ?? '') + own, used: 0 });
      });
    }
    const { frame } = this;
    // A procedure leaves its caller's state as it was. It takes over levels, but no pulse or strobe.
    if (keyword === 'Call') {
      const kept = frame.characters.map((character) => (/[01]/.test(character) ? character : ''));
      this.frame = { table: frame.table, characters: kept, fixed: new Set() };
    }
    this.run(body, given, depth + 1);
    this.frame = frame;
  }

  private parse(statement: Statement): { members: readonly number[]; data: string } {
    const { words } = statement;
    const equals = words.indexOf('=');
    if (equals < 1) throw stilError(this.file, statement, 'expected signals = data');
    let length = 0;
    const repeat = (_: string, times: string, part: string): string => {
      if ((length += Number(times) * part.length) <= MAX_DATA_LENGTH) return part.repeat(Number(times));
      throw stilError(this.file, statement, 'this data is repeated too often');
    };
    const text = words.slice(equals + 1).join(' ');
    const data = text.replace(/\\r(\d+) ([^\s\\]+)/g, repeat).replace(/\\w| /g, '');
    const escape = /\\./.exec(data);
    if (escape)
      throw stilError(this.file, statement, `data with ${escape[0]} is not read; write it as characters`);
    return { members: this.signals.resolve(statement, words.slice(0, equals)), data };
  }

  private wrongWidth(statement: Statement, members: readonly number[], data: string): InputError {
    const reason = `${statement.words[0]} has ${members.length} signals, and is given ${data.length} characters`;
    return stilError(this.file, statement, reason);
  }

  /** Applies a vector's assignments. True if one consumes scan data that `shift` has already read in full. */
  private assign({ body }: Statement, given: Arguments, fixes = false): boolean {
    const { characters, fixed } = this.frame;
    let takesScanData = false;
    for (const assignment of body) {
      const { members, data } = this.parse(assignment);
      if (data.length !== members.length) throw this.wrongWidth(assignment, members, data);
      members.forEach((signal, place) => {
        let character: string | undefined = data[place];
        if (character === '#' || character === '%') {
          const argument = given.get(signal);
          takesScanData ||= argument?.used === Infinity;
          character = argument?.data.at(character === '#' ? argument.used++ : 0);
        }
        if (character !== undefined && !fixed.has(signal)) characters[signal] = character;
        if (fixes) fixed.add(signal);
      });
    }
    return takesScanData;
  }

  private waveformOf(statement: Statement, signal: number, character = ''): Waveform {
    const waveform = character === '' ? UNSET : this.frame.table?.get(signal)?.get(character);
    if (waveform) return waveform;
    throw stilError(this.file, statement, `${this.signals.names[signal]} has no waveform ${character} here`);
  }

  private waveforms(statement: Statement): Waveform[] {
    return this.signals.names.map((_, signal) =>
      this.waveformOf(statement, signal, this.frame.characters[signal]),
    );
  }

  private cycle(statement: Statement, given: Arguments, isLoading: boolean): void {
    if (this.assign(statement, given) || isLoading) return;
    const waveforms = this.waveforms(statement);
    const before = this.levels;
    this.levels = waveforms.map(({ value }) => (value === '0' || value === '1' ? value : 'X'));
    const clocks = waveforms.filter(({ pulses }) => pulses > 0);
    const edge = Math.min(...clocks.map(({ time }) => time));
    const isLate = ({ time, pulses }: Waveform): boolean => pulses === 0 && time > edge;
    const { moments } = this.current ?? { moments: [] as Moment[] };
    const early = waveforms.map((waveform, signal) =>
      isLate(waveform) ? (before.at(signal) ?? 'X') : waveform.value,
    );
    moments.push(early.join(''));
    const later = (pulse: number, strobes: boolean): Moment =>
      waveforms
        .map((waveform, signal) => {
          if (waveform.pulses > pulse) return 'P';
          return strobes && isLate(waveform) ? waveform.value : this.levels[signal];
        })
        .join('');
    for (let pulse = 1; clocks.some(({ pulses }) => pulses > pulse); pulse++)
      moments.push(later(pulse, false));
    if (waveforms.some(isLate)) moments.push(later(Infinity, true));
  }

  private shift(statement: Statement, given: Arguments): void {
    let shift = '';
    for (const inner of statement.body) {
      if (/^(W|WaveformTable)$/.test(inner.words[0])) this.selectTable(inner);
      else {
        this.assign(inner, new Map());
        const values = this.waveforms(inner).map(({ value }) => value);
        if (shift === '' || values.includes('P')) shift = values.join('');
      }
    }
    const dataAt = (port: string | null): string | null => {
      const signal = this.signals.find(port);
      const argument = given.get(signal ?? -1);
      if (signal === undefined || !argument) return null;
      argument.used = Infinity;
      const valueOf = (character: string): string => this.waveformOf(statement, signal, character).value;
      return Array.from(argument.data, valueOf).join('');
    };
    const load = this.chains.map(({ scanIn }) => dataAt(scanIn));
    // Padding up to the longest chain is usual. Data of any other length is for another chain.
    const longest = Math.max(...this.chains.map(({ stages }) => stages.length));
    this.chains.forEach(({ scanIn, stages: { length } }, chain) => {
      const bits = load[chain]?.length ?? length;
      if (bits >= length && bits <= longest) return;
      const reason = `${scanIn ?? ''} is given ${bits} bits, and its chain has ${length} cells`;
      throw stilError(this.file, this.caller ?? statement, reason);
    });
    const unload = this.chains.map(({ scanOut }) => dataAt(scanOut));
    if (this.current) this.current.unload = unload;
    this.current = null;
    this.levels = Array.from(shift, (value) => (value === '0' || value === '1' ? value : 'X'));
    if (load.some((bits) => bits !== null)) this.begin(load, shift);
  }
}

export function playPatterns(
  file: StilFile,
  signals: Signals,
  chains: readonly StilChain[],
): PlayedPattern[] {
  const blocks = statementsOf(file.statements, 'Pattern');
  if (blocks.length === 0)
    throw new InputError('this STIL has no Pattern block; is it a protocol file?', { file: file.name });
  for (const { statement, scanIn } of chains) {
    if (signals.find(scanIn) === undefined)
      throw stilError(file, statement, 'this chain starts at no signal; compressed scan is not read');
  }
  const player = new Player(file, signals, chains);
  for (const { body } of blocks) player.run(body, new Map(), 0);
  if (player.patterns.length === 0 && chains.length > 0 && blocks.some(({ body }) => body.some(isCycle)))
    throw new InputError('this STIL never loads its chains with a Shift block', { file: file.name });
  return player.patterns;
}
