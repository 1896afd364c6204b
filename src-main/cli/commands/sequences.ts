import {
  DEFAULT_MAX_LENGTH,
  UNDELIVERED_REASONS,
  type EncodingComparison,
  type PathTransition,
  type SequenceCounts,
  type SequenceLimit,
} from '../../../src-core/analysis/sequences/result';
import { UsageError } from '../../../src-core/circuit/errors';
import { counted, formatCount } from '../../../src-core/exports/figures';
import { stepsOf } from '../../../src-core/exports/timing-words';
import {
  atLeast,
  criticalNoteOf,
  END_WORDS,
  hasUndecided,
  launchOf,
  LIMIT_WORDS,
  NOT_SHORTEST_NOTE,
  observationOf,
  obstacleLabels,
  obstacleSentences,
  paperShareOf,
  PATH_COLUMNS,
  REASON_WORDS,
  strictestOf,
  testedShareOf,
  verdictOf,
} from '../../../src-core/exports/scan-free-words';
import type { JobResult } from '../../../src-core/jobs/table';
import { saveFile } from '../../service/files';
import { repeated, wholeNumber } from '../arguments';
import type { CommandDefinition } from '../command';
import { formatOf, refuseToOverwriteInputs } from '../output-files';
import { formatTable } from '../terminal';

interface Flags {
  readonly maxLength?: number;
  readonly compareEncodings?: boolean;
  readonly list?: boolean;
  readonly out?: string[];
}

const FORMATS = { '.v': 'testbench', '.vcd': 'vcd' } as const;
const COLUMNS = ['N', 'xr', 'xf', 'zr', 'zf', 'xob', 'zob'] as const;
const LEGEND =
  'Tested: the share of all path faults with a test that is seen at a pin. The other columns count paths.\n' +
  'N: with a neighbouring pair. x: delivered from an input, z: from a flip-flop; r: the end rises, f: it falls, ob: both.';
const TESTS_SHOWN = 10;
const WAYS_ON: Readonly<Record<SequenceLimit, string>> = {
  time: 'A longer --time-limit goes further.',
  memory: 'A higher --memory-limit goes further.',
  work: 'With --time-limit it goes on for as long as you say.',
  size: 'Choose paths with --model critical, --longest or --paths.',
  unknowns: 'A --hold that keeps the clock out of the data logic settles them.',
};

function pathsIn(counts: SequenceCounts, column: (typeof COLUMNS)[number]): string {
  return atLeast(hasUndecided(counts)) + formatCount(counts[column]);
}

function pathTable(counts: SequenceCounts): string {
  const rows = [PATH_COLUMNS.slice(0, 3), PATH_COLUMNS.slice(3)].map((columns) => [
    `From ${columns[0].from}`,
    ...columns.map(({ symbol }) => `${pathsIn(counts, symbol)} (${symbol})`),
  ]);
  const share = hasUndecided(counts)
    ? ''
    : ` The paper's share, (xob + zob) / N, is ${paperShareOf(counts)}.`;
  return (
    `${formatTable(['Paths delivered', ...PATH_COLUMNS.slice(0, 3).map(({ label }) => label)], rows)}\n` +
    `Paths with a neighbouring pair: ${pathsIn(counts, 'N')} (N).${share}`
  );
}

function routeOf({ path, cells, to, endpoint }: PathTransition): string {
  return stepsOf({ path, cells }).join(',') + (to === 'flip-flop' ? ` → ${endpoint}` : '');
}

function describe(result: JobResult<'sequences'>, listAll: boolean): string {
  const { tests, undelivered, reasons, observedTests, programme, limit, critical, resetState } = result;
  const bound = result.reachabilityComplete ? '' : 'at least ';
  const reset =
    resetState.cycles > 0 ? ` It must be active for ${counted(resetState.cycles, 'clock edge')}.` : '';
  const parts = [
    [
      verdictOf(result),
      ...(critical ? [criticalNoteOf(critical, result.paths)] : []),
      ...(limit ? [`${LIMIT_WORDS[limit]} ${WAYS_ON[limit]}`] : []),
      ...obstacleSentences(result),
    ].join('\n'),
    pathTable(result),
    `Reset leads to ${bound}${counted(result.reachableStates, 'state')}, at a depth of ${bound}${formatCount(result.depth)}.${reset}`,
    formatTable(
      ['Path faults', 'Count'],
      [
        ['Delivered, and seen at a pin', observedTests.yes],
        ['Delivered, but never seen', observedTests.never],
        ['Delivered, observation undecided', observedTests.undecided],
        ...UNDELIVERED_REASONS.map((reason) => [REASON_WORDS[reason].label, reasons[reason]]),
      ]
        .filter(([, count]) => Number(count) > 0)
        .map(([label, count]) => [String(label), formatCount(count)]),
    ),
  ];
  if (tests.length > 0) {
    const shown = listAll ? tests : tests.slice(0, TESTS_SHOWN);
    const rows = shown.map((test) => [
      END_WORDS[test.end],
      launchOf(test),
      observationOf(test),
      strictestOf(test.criteria),
      routeOf(test),
      ...(listAll ? [test.inputs.join(' ')] : []),
    ]);
    const table = formatTable(
      ['End', 'Launch', 'Seen', 'Criterion', 'Path', ...(listAll ? ['Inputs'] : [])],
      rows,
    );
    const joined = `${counted(programme.fragments.length, 'fragment')} of ${counted(programme.cycles, 'cycle')} in all`;
    parts.push(
      shown.every(({ shortest }) => shortest) ? table : `${table}\n${NOT_SHORTEST_NOTE}`,
      `The programme holds ${counted(tests.length, 'test')} in ${joined}.${listAll ? '' : ' --list shows every test with its inputs.'}`,
    );
  }
  if (listAll && undelivered.length > 0) {
    const rows = undelivered.map((entry) => [
      END_WORDS[entry.end],
      REASON_WORDS[entry.reason].label,
      routeOf(entry),
    ]);
    parts.push(formatTable(['End', 'Not delivered', 'Path'], rows));
  }
  return parts.join('\n\n');
}

function describeEncodings({ encodings }: EncodingComparison): string {
  const rows = encodings.map((row) => [
    row.encoding,
    formatCount(row.flipFlops),
    formatCount(row.gates),
    testedShareOf(row),
    ...COLUMNS.map((column) => pathsIn(row, column)),
    paperShareOf(row),
    obstacleLabels(row),
  ]);
  return `${formatTable(['Encoding', 'Flip-flops', 'Gates', 'Tested', ...COLUMNS, '(xob+zob)/N', 'Obstacles'], rows)}\n${LEGEND}`;
}

export const command: CommandDefinition<Flags> = {
  name: 'sequences',
  order: 70,
  summary: 'find the path-delay tests that can be applied from reset, with no scan',
  addOptions(command) {
    command
      .option(
        '--max-length <n>',
        `the latest cycle for a launch; ${DEFAULT_MAX_LENGTH} by default`,
        wholeNumber(1),
      )
      .option('--list', 'list every test with its inputs, and why the other paths have none')
      .option('--out <file>', 'write the programme as a .v testbench or as .vcd; may be repeated', repeated)
      .option('--compare-encodings', 'for a KISS2 machine: give the counts under each state encoding');
  },
  async run(session, { maxLength, compareEncodings, list = false, out = [] }) {
    const files = out.map((path) => ({ path, format: formatOf(path, FORMATS) }));
    refuseToOverwriteInputs(session.design, out);
    if (compareEncodings) {
      if (out.length > 0) throw new UsageError('--out writes one programme, so it needs one --encoding');
      const comparison = await session.run('encodings', { maxLength });
      if (comparison.encodings.length === 0)
        throw new UsageError('--compare-encodings needs a KISS2 state machine');
      return { json: comparison, text: () => describeEncodings(comparison), partial: comparison.partial };
    }
    const result = await session.run('sequences', { maxLength });
    for (const { path, format } of files) {
      saveFile(path, (await session.run('exportSequences', { programme: result.programme, format })).text);
    }
    const text = (): string => [describe(result, list), ...out.map((path) => `Wrote ${path}.`)].join('\n');
    return { json: result, text, partial: result.partial };
  },
};
