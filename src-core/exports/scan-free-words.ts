/** How scan-free results are put for people, the same in the terminal and the window. */
import type { NamedCube } from '../analysis/pairs/result';
import type {
  EncodingRow,
  ScanFreeTest,
  SequenceCounts,
  SequenceLimit,
  UndeliveredReason,
} from '../analysis/sequences/result';
import { spellPortValue } from '../circuit/test-mode';
import type { CriticalProof } from '../faults/critical/list-proof';
import type { Settings } from '../scan/settings';
import { counted, formatCount, formatShare, type Count } from './figures';

export const REASON_WORDS: Readonly<
  Record<UndeliveredReason, { readonly label: string; readonly meaning: string }>
> = {
  'no-pair': {
    label: 'No neighbouring pair',
    meaning: 'No two vectors that differ at the start alone sensitise the path, whatever the state.',
  },
  'no-reachable-state': {
    label: 'No reachable state',
    meaning: 'The path has pairs, but reset leads to none of the states that they begin in.',
  },
  'no-self-loop': {
    label: 'No self-loop',
    meaning:
      'The state must stay put while the input changes, but under no fitting first vector that reset leads to does it.',
  },
  'no-single-change': {
    label: 'No lone change',
    meaning:
      'Under no fitting first vector that reset leads to does the clock edge change the starting flip-flop and nothing else.',
  },
  'too-long': {
    label: 'Too long',
    meaning: 'A test exists, but it launches later than the longest allowed length.',
  },
  undecided: { label: 'Undecided', meaning: 'A limit was reached first. A test may or may not exist.' },
};

export const TESTER_LIMITS_NOTE =
  'Scan-free tests change inputs and strobe outputs at speed: holding and masking do not apply to them.';

/** If true, the path counts are lower bounds. It can be false even when the reachability analysis did not finish. */
export function hasUndecided({ reasons }: SequenceCounts): boolean {
  return reasons.undecided !== '0';
}

/** Goes ahead of a figure that a limit may have kept low. */
export function atLeast(isLowerBound: boolean): string {
  return isLowerBound ? '≥ ' : '';
}

/** Two for each path, as in the other analyses. */
export function faultsOf({ paths }: SequenceCounts): string {
  return String(2n * BigInt(paths));
}

/** The path faults with a test that a pin shows, of all that were asked about. */
export function testedShareOf(counts: SequenceCounts): string {
  const { yes, undecided } = counts.observedTests;
  return atLeast(hasUndecided(counts) || undecided > 0) + formatShare(yes, faultsOf(counts));
}

/** The paper's (xob + zob) / N. With faults undecided both are lower bounds, so it would mean nothing. */
export function paperShareOf(counts: SequenceCounts): string {
  return hasUndecided(counts) ? '–' : formatShare(counts.xob + counts.zob, counts.N);
}

/** Counts path faults, and separates those observed at a pin from those whose test is only delivered. */
export function verdictOf(counts: SequenceCounts): string {
  const { yes, never, undecided } = counts.observedTests;
  const all = counted(faultsOf(counts), 'path fault');
  const share = (part: Count): string => formatShare(part, faultsOf(counts));
  const isOpen = hasUndecided(counts) || undecided > 0;
  const are = (count: Count): string => (String(count) === '1' ? 'is' : 'are');
  const more = yes > 0 ? ' more' : '';
  const left = counts.reasons.undecided;
  return [
    yes > 0
      ? `${isOpen ? 'At least ' : ''}${formatCount(yes)} of ${all} (${share(yes)}) can be tested from reset and seen at a pin.`
      : `None of ${all} ${isOpen ? 'is known to be testable' : 'can be tested'} from reset with a neighbouring pair.`,
    never > 0 && `${formatCount(never)}${more} can be delivered, but ${are(never)} never seen.`,
    undecided > 0 && `${formatCount(undecided)}${more} can be delivered, with no way to a pin found.`,
    hasUndecided(counts) && `${formatCount(left)} (${share(left)}) ${are(left)} undecided.`,
  ]
    .filter((sentence) => typeof sentence === 'string')
    .join(' ');
}

/** The columns of the paper's table 4, which count paths. */
export const PATH_COLUMNS = [
  { symbol: 'xr', from: 'an input', label: 'End rises' },
  { symbol: 'xf', from: 'an input', label: 'End falls' },
  { symbol: 'xob', from: 'an input', label: 'Both' },
  { symbol: 'zr', from: 'a flip-flop', label: 'End rises' },
  { symbol: 'zf', from: 'a flip-flop', label: 'End falls' },
  { symbol: 'zob', from: 'a flip-flop', label: 'Both' },
] as const;

export const END_WORDS = { rise: 'rises', fall: 'falls' } as const;

export const LIMIT_WORDS: Readonly<Record<SequenceLimit, string>> = {
  time: 'The time limit ended the search.',
  memory: 'The memory limit ended the search.',
  work: 'With no time limit the search gets a fixed amount of work, and that ran out.',
  size: 'One answer holds no more paths and tests than these.',
  unknowns: 'The tests that were found for the rest rely on the value of a clock, which is X.',
};

export const NOT_SHORTEST_NOTE = '* Not proved shortest: a test that launches sooner may exist.';

export function launchOf({ launch, shortest }: ScanFreeTest): string {
  return formatCount(launch) + (shortest ? '' : '*');
}

/** `paths` are those of the list. */
export function criticalNoteOf({ perEndpoint, proved, endpoints }: CriticalProof, paths: string): string {
  return (
    `This is about ${counted(paths, 'critical path')}, each in both directions: at each endpoint, those of the ` +
    `${formatCount(perEndpoint)} slowest faults that scan can test. That list is proved at ${formatCount(proved)} of ` +
    `${counted(endpoints, 'endpoint')}.`
  );
}

/** Where the reset state comes from when no bits are given. */
export function resetSourceOf({ resetPorts }: Pick<Settings, 'resetPorts'>): string {
  const own = "the netlist's, and 0 where it gives none";
  return resetPorts.length === 0
    ? own
    : `what ${resetPorts.map(spellPortValue).join(', ')} forces; else ${own}`;
}

export function obstacleSentences({ obstacles }: SequenceCounts): string[] {
  return [
    obstacles.noSelfLoops && 'No reachable state has a self-loop, so no path from an input can be delivered.',
    obstacles.noNeighbouringCodes
      ? 'No two reachable states have neighbouring codes, so no path from a flip-flop can be delivered.'
      : obstacles.noSingleChanges &&
        'No clock edge after reset changes one flip-flop alone, so no path from a flip-flop can be delivered.',
  ].filter((sentence) => typeof sentence === 'string');
}

export function obstacleLabels({ obstacles }: EncodingRow): string {
  return [obstacles.noSelfLoops && 'no self-loops', obstacles.noNeighbouringCodes && 'no neighbouring codes']
    .filter((label) => typeof label === 'string')
    .join(' and ');
}

export function observationOf({ observed, observedAt }: ScanFreeTest): string {
  return observedAt === null ? observed : `cycle ${formatCount(observedAt)}`;
}

/** Each criterion implies the later ones, so the first says it all. */
export function strictestOf(criteria: ScanFreeTest['criteria']): string {
  return criteria.at(0) ?? 'none';
}

/** "x ¬z1"; the empty product is 1. */
export function formatCube(cube: NamedCube): string {
  return (
    Object.entries(cube)
      .map(([net, value]) => (value ? net : `¬${net}`))
      .join(' · ') || '1'
  );
}
