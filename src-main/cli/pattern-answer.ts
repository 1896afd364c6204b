/** What `patterns` and `grade` share. */
import type { Command } from 'commander';
import { FILLS } from '../../src-core/analysis/patterns/fill';
import type { DetectionList, PatternSet, RejectedPair } from '../../src-core/analysis/patterns/result';
import { countsPaths, faultNoun } from '../../src-core/exports/fault-words';
import { counted, formatCount, formatShare } from '../../src-core/exports/figures';
import { stepsOf } from '../../src-core/exports/timing-words';
import type { Settings } from '../../src-core/scan/settings';
import { wholeNumber } from './arguments';
import type { Answer, Session } from './command';
import { choice } from './common-options';
import { formatTable } from './terminal';

export interface DetectionFlags {
  readonly faults?: number | true;
}

const DEFAULT_LISTED_FAULTS = 100_000;
/** Wider pairs would wrap in a terminal; `--json` and `--out` have them. */
const WIDEST_SHOWN_VECTOR = 48;
const SHOWN_PATTERNS = 50;

export function addDetectionOption(command: Command): void {
  command.option(
    '--faults [most]',
    `list the detected faults, each with its first pattern; ${DEFAULT_LISTED_FAULTS} at most by default`,
    wholeNumber(1),
  );
}

export function addFillOption(command: Command): void {
  command.addOption(
    choice('--fill <bit>', "what to put in a STIL file's open bits; they are unknown otherwise", FILLS),
  );
}

function patternTable({ patterns }: PatternSet): string {
  const shown = patterns.slice(0, SHOWN_PATTERNS);
  const fits = shown.every(({ v1 }) => v1.inputs.length + v1.state.length <= WIDEST_SHOWN_VECTOR);
  const hasLaunches = shown.some(({ launch }) => launch !== undefined);
  const rows = shown.map(({ v1, v2, launch = '', detects, firstDetects }, index) => [
    String(index + 1),
    ...(hasLaunches ? [launch] : []),
    ...(fits ? [v1, v2].map(({ inputs, state }) => `${inputs}|${state}`) : []),
    formatCount(detects),
    formatCount(firstDetects),
  ]);
  const header = [
    'Pattern',
    ...(hasLaunches ? ['Launch'] : []),
    ...(fits ? ['v1 inputs|state', 'v2 inputs|state'] : []),
    'Detects',
    'New',
  ];
  const rest = patterns.length - shown.length;
  return (
    formatTable(header, rows) + (rest > 0 ? `\n… and ${formatCount(rest)} more; --json has them all.` : '')
  );
}

function detectionTable({ detections, more }: DetectionList, settings: Settings): string {
  const rows = detections.map((fault) => [
    String(fault.pattern),
    formatCount(fault.times),
    ...('pin' in fault
      ? [fault.direction, fault.pin, fault.net]
      : [fault.start, fault.endpoint, stepsOf(fault).join(' ')]),
  ]);
  const titles = countsPaths(settings) ? ['Start', 'Endpoint', 'Path'] : ['Slow to', 'Pin', 'Net'];
  const table = formatTable(['Pattern', 'Times', ...titles], rows);
  return more ? `${table}\n… and more; raise --faults.` : table;
}

/** The answer for a set of patterns. `notes` are further lines of the summary. */
export async function patternAnswer(
  session: Session,
  set: PatternSet & { readonly rejected?: readonly RejectedPair[] },
  { faults, selected, notes }: DetectionFlags & { selected: readonly string[]; notes: readonly string[] },
): Promise<Answer> {
  const limit = faults === true ? DEFAULT_LISTED_FAULTS : faults;
  const { patterns: pairs, rejected } = set;
  const listed =
    limit === undefined ? null : await session.run('detections', { pairs, rejected, limit, selected });
  const share = (detected: string): string =>
    `${formatCount(detected)} of ${counted(set.faults, faultNoun(session.settings))} (${formatShare(detected, set.faults)})`;
  const detect = (count: number): string => counted(count, 'pattern detects', 'patterns detect');
  const summary = set.topUp
    ? `Your ${detect(set.topUp.patterns)} ${share(set.topUp.detected)}.\n` +
      `With ${formatCount(pairs.length)} more, they detect ${share(set.detected)}.`
    : `${detect(pairs.length)} ${share(set.detected)}.`;
  const tables = (): string[] =>
    pairs.length === 0 ? [] : ['', listed ? detectionTable(listed, session.settings) : patternTable(set)];
  const json = selected.length > 0 ? { ...set, selected } : set;
  return {
    json: listed ? { ...json, detections: listed.detections, moreDetections: listed.more } : json,
    text: () => [summary, ...notes, ...tables()].join('\n'),
    partial: set.partial,
  };
}
