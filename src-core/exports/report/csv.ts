import type { PlanOption } from '../../analysis/plan/result';
import { formatCsv, type CsvCell } from '../csv';
import { demandsText } from '../plan-words';
import { askHeadline, costLines } from '../proposal-words';
import { costSentence, headline, outcomeOf } from './findings';
import type { SelectionReport } from './model';
import { cutShortSentence, settingsList } from './settings-list';

const COLUMNS = [
  'section',
  'name',
  'value',
  'selected',
  'gain',
  'rank',
  'observability',
  'exact',
  'low',
  'high',
  'chain',
  'position',
] as const;

const COUNTS = ['faults', 'testableBefore', 'testable', 'testableCeiling'] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], CsvCell>>;

function namedValues(section: string, entries: readonly (readonly [name: CsvCell, value: CsvCell])[]): Row[] {
  return entries.map(([name, value]) => ({ section, name, value }));
}

function recommendation(report: SelectionReport): Row[] {
  const { circuit, settings, selected } = report;
  const outcome = outcomeOf(report);
  return namedValues('recommendation', [
    ['summary', headline(outcome, circuit.flipFlops, settings)],
    ['cost', costSentence(outcome, circuit.chains, settings)],
    ...selected.map((name) => ['enhance', name] as const),
    ...COUNTS.map((key) => [key, BigInt(report[key])] as const),
    ['optimal', report.optimal],
    ['partial', report.partial],
    ...(['faultCoverage', 'testCoverage'] as const).flatMap((key) => [
      [`${key}Before`, report[key]?.before ?? null] as const,
      [key, report[key]?.after ?? null] as const,
    ]),
  ]);
}

function reordering({ reorder }: SelectionReport): Row[] {
  if (!reorder) return [];
  return [
    ...namedValues('reorder', [
      ['testable', BigInt(reorder.testable)],
      ['largestMove', reorder.largestMove],
    ]),
    ...reorder.chains.flatMap((names, chain) =>
      names.map((name, place) => ({
        section: 'suggested order',
        name,
        chain: chain + 1,
        position: place + 1,
      })),
    ),
  ];
}

function option(section: string, one: PlanOption): Row[] {
  const { launch, testable, area, wire, selected, chains, demands } = one;
  const order = chains.flatMap((names, chain) =>
    names.map((name, place) => ({
      section: `${section} order`,
      name,
      chain: chain + 1,
      position: place + 1,
    })),
  );
  return [
    ...namedValues(section, [
      ['launch', launch],
      ['testable', BigInt(testable)],
      ['area', area],
      ['wire', wire],
      ['demands', demandsText(one)],
      ...selected.map((name) => ['enhance', name] as const),
    ]),
    ...(demands.includes('restitching') ? order : []),
  ];
}

function advice({ plan, proposal, circuit, settings, labels }: SelectionReport): Row[] {
  const proposed = proposal && [
    ...namedValues('proposal', [
      ['summary', askHeadline(proposal, settings)],
      ['cost', costLines(proposal, circuit.chains, settings).join(' ')],
    ]),
    ...option('proposal', proposal),
  ];
  return [
    ...(proposed ?? []),
    ...namedValues('plan', plan ? [['recommended', `option ${plan.recommended}`]] : []),
    ...(plan?.options ?? []).flatMap((one, index) => option(`option ${index}`, one)),
    ...namedValues(
      'net',
      labels.flatMap(({ name, net }) => (net === null ? [] : [[name, net] as const])),
    ),
  ];
}

/** One rectangular table, so that a script can parse it and a spreadsheet can filter it by `section`. */
export function renderCsv(report: SelectionReport): string {
  const { circuit, flipFlops, curve, rankingCurve, testers, warnings } = report;
  const rows: Row[] = [
    ...recommendation(report),
    ...flipFlops.map(({ interval, gain, enhanced, ...flipFlop }, index) => ({
      ...flipFlop,
      section: 'flip-flop',
      value: enhanced ? 'enhanced already' : null,
      rank: index + 1,
      gain: gain === null ? null : BigInt(gain),
      low: interval?.[0],
      high: interval?.[1],
    })),
    ...namedValues(
      'curve',
      curve.map(({ budget, testable }) => [budget, BigInt(testable)]),
    ),
    ...namedValues(
      'ranking curve',
      (rankingCurve ?? []).map(({ budget, testable }) => [budget, BigInt(testable)]),
    ),
    ...testers.flatMap((tester) =>
      namedValues(
        `inputs ${tester.inputs} outputs ${tester.outputs}`,
        (['testableBefore', 'testable', 'testableCeiling', 'faults'] as const).map((key) => [
          key,
          BigInt(tester[key]),
        ]),
      ),
    ),
    ...COUNTS.flatMap((key) =>
      namedValues(
        `module ${key}`,
        (report.byModule ?? []).map((row) => [row.name, BigInt(row[key])]),
      ),
    ),
    ...reordering(report),
    ...advice(report),
    ...namedValues('setting', settingsList(report)),
    ...namedValues('report', [
      ['circuit', circuit.name],
      ['generator', report.generator],
    ]),
    ...namedValues(
      'sha256',
      circuit.files.map(({ name, sha256 }) => [name, sha256]),
    ),
    ...namedValues(
      'warning',
      [...(report.cutShort.length > 0 ? [cutShortSentence(report)] : []), ...warnings].map((text, index) => [
        index + 1,
        text,
      ]),
    ),
  ];
  return formatCsv([COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column] ?? null))]);
}
