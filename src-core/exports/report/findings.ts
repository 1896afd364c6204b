/** What a selection means, in the same words for the report, the window and the presentation. */
import type { ReorderResult } from '../../analysis/reorder/result';
import type { SelectionOptions } from '../../analysis/selection/options';
import { percentOf } from '../../analysis/selection/request';
import type { SelectionResult } from '../../analysis/selection/result';
import { rulesOf } from '../../scan/launches';
import { unknownsOf, type Launch, type Settings } from '../../scan/settings';
import type { Curve, CurveChartData } from '../charts/curve-chart';
import { countsAllPaths, MODEL_WORDS, testKind } from '../fault-words';
import { bounded, counted, formatCount, formatShare, type Count } from '../figures';
import { formatWire } from '../plan-words';
import type { ReportStage, SelectionReport } from './model';

export type Outcome = Pick<
  SelectionResult,
  'selected' | 'faults' | 'testable' | 'testableBefore' | 'testableCeiling' | 'partial' | 'critical'
>;

type Chains = readonly (readonly string[])[];

export const LAUNCH_NAMES: Record<Launch, string> = {
  los: 'launch-on-shift',
  loc: 'launch-on-capture',
  both: 'both launches',
  functional: 'functional launch',
  enhanced: 'full enhanced scan',
};

const LAUNCH_DEMANDS: Partial<Record<Launch, string>> = {
  los: ', which needs a scan-enable that switches at speed',
  both: ', which needs a scan-enable that switches at speed',
};

export function launchTitle(launch: Launch): string {
  return LAUNCH_NAMES[launch].replace(/^./, (first) => first.toUpperCase());
}

/** The report's selection, which is exact if only a later stage was cut short. */
export function outcomeOf(report: SelectionReport): SelectionResult {
  return { ...report, partial: report.cutShort.includes('selection') };
}

/** Too small to show as a share. */
function isTiny(count: string, faults: string): boolean {
  return formatShare(count, faults).startsWith('<');
}

export const NOTHING_SELECTED = 'A limit was reached before any flip-flop was selected';

/** A share of a shortened critical list is no bound on that of the whole list, so none may lead a page. */
export const LIST_CUT_SHORT = 'A limit cut the critical list short, so its coverage is not known';

/** True if a limit left the selection empty, which must not read as advice to enhance nothing. */
export function isUnanswered({ selected, partial }: Pick<Outcome, 'selected' | 'partial'>): boolean {
  return partial && selected.length === 0;
}

/** The title of the figure after the selection. */
export function afterTitle(outcome: Pick<Outcome, 'selected' | 'partial'>): string {
  return isUnanswered(outcome) ? 'No selection yet' : `With ${formatCount(outcome.selected.length)} enhanced`;
}

/** Against the faults that full enhanced scan tests. A ratio of two lower bounds says nothing. */
export function testCoverage(
  count: Count,
  { testableCeiling, partial }: Pick<Outcome, 'testableCeiling' | 'partial'>,
): string {
  return partial ? '–' : formatShare(count, testableCeiling);
}

export function headline(outcome: Outcome, flipFlops: number, settings: Settings): string {
  const { selected, faults, testable, testableBefore, testableCeiling, partial } = outcome;
  const kind = testKind(settings);
  const before = formatShare(testableBefore, faults);
  const after = formatShare(testable, faults);
  const set = `${formatCount(selected.length)} of ${counted(flipFlops, 'flip-flop')}`;
  if (flipFlops === 0) return 'This circuit has no flip-flop to enhance';
  if (outcome.critical?.partial) return LIST_CUT_SHORT;
  if (BigInt(faults) === 0n) return `There is no ${MODEL_WORDS[settings.model].site} to test`;
  if (partial) {
    if (selected.length === 0) return NOTHING_SELECTED;
    return isTiny(testable, faults)
      ? `Enhancing ${set} makes at least ${counted(testable, 'fault')} testable`
      : `Enhancing ${set} gives ${kind} coverage of at least ${after.replace('> ', '')}`;
  }
  if (testableBefore === testableCeiling) {
    return `No enhanced flip-flop can raise ${kind} coverage: it is at its ceiling of ${before}`;
  }
  if (selected.length === 0) return `No flip-flop is selected: ${kind} coverage stays at ${before}`;
  if (testable === testableBefore)
    return `Enhancing ${set} gains nothing: ${kind} coverage stays at ${before}`;
  // On a circuit with very many untestable paths the shares round to the same figure, and only counts tell.
  return before === after
    ? `Enhance ${set} to test ${counted(BigInt(testable) - BigInt(testableBefore), 'more fault')}`
    : `Enhance ${set} to raise ${kind} coverage from ${before} to ${after}`;
}

export function gainSentence({ testable, testableBefore, testableCeiling, partial }: Outcome): string {
  if (partial)
    return 'A limit cut the analysis short, so the counts are lower bounds and the gain is not known.';
  const gained = BigInt(testable) - BigInt(testableBefore);
  const possible = BigInt(testableCeiling) - BigInt(testableBefore);
  if (possible === 0n) return 'Enhancing every flip-flop would test no further fault.';
  if (gained === 0n) return `Enhancing every flip-flop would test ${counted(possible, 'more fault')}.`;
  const share = gained === possible ? 'all' : formatShare(gained, possible);
  return `${counted(gained, 'more fault')} can be tested: ${share} of what enhancing every flip-flop would gain.`;
}

/** States the cost in flip-flops, not area, so that it needs no library. */
export function costSentence(
  { selected, partial }: Pick<Outcome, 'selected' | 'partial'>,
  chains: Chains,
  settings: Pick<Settings, 'launch' | 'enhance'>,
): string {
  if (isUnanswered({ selected, partial })) return `${NOTHING_SELECTED}, so the cost is not known.`;
  if (selected.length === 0) return 'Nothing is added.';
  const longest = (enhanced: ReadonlySet<string>): number =>
    chains.reduce(
      (most, chain) => Math.max(most, chain.length + chain.filter((name) => enhanced.has(name)).length),
      0,
    );
  const before = longest(new Set(settings.enhance));
  const after = longest(new Set([...settings.enhance, ...selected]));
  const total = chains.reduce((sum, chain) => sum + chain.length, 0);
  const stages = counted(selected.length, 'extra shift stage');
  const select = rulesOf(settings).usesLaunchControl ? ' and one launch control signal' : '';
  const chain = chains.length > 1 ? 'The longest chain' : 'The chain';
  const growth =
    after === before
      ? `${chain} stays at ${counted(before, 'stage')}.`
      : `${chain} grows from ${formatCount(before)} to ${counted(after, 'stage')}.`;
  return `${stages}${select}: ${formatShare(selected.length, total)} more flip-flops. ${growth}`;
}

export function proofSentence(
  { strategy, optimal, partial, selected, testable, testableCeiling }: SelectionResult,
  { keep, avoid, target }: Pick<SelectionOptions, 'keep' | 'avoid' | 'target'>,
): string {
  const counts = partial ? 'The counts are lower bounds.' : 'The counts are exact.';
  if (selected.length === 0) return counts;
  if (strategy === 'observability') {
    return `${counts} The set has the lowest observability; the coverage strategy may find one that tests more.`;
  }
  if (target !== null && !partial && Number(testable) < percentOf(Number(testableCeiling), target)) {
    return `${counts} The target, ${target} % of the ceiling, cannot be reached without the avoided flip-flops.`;
  }
  const lists = keep.length + avoid.length > 0 ? ' that obeys the keep and avoid lists' : '';
  const claim =
    target === null
      ? `no other set of ${counted(selected.length, 'flip-flop')}${lists} tests more`
      : `no smaller set${lists} reaches ${target} % of the ceiling`;
  return optimal
    ? `${counts} It is proved that ${claim}.`
    : `${counts} This is the best set that was found; it is not proved that ${claim}.`;
}

export function testerName({ inputs, outputs }: Pick<Settings, 'inputs' | 'outputs'>): string {
  return `Inputs ${inputs === 'hold' ? 'held' : 'free'}, outputs ${outputs === 'mask' ? 'masked' : 'strobed'}`;
}

/** What must be true of the chip and the tester for the figures to hold. */
export function conditionsOf(
  settings: Settings,
  isOrderAssumed: boolean,
  pathsAnalysed: Count | null,
  isReordered = false,
): string[] {
  const { launch, inputs, outputs, enhance } = settings;
  const abilities = [
    inputs === 'free' ? 'changes the inputs at speed' : 'holds the inputs',
    outputs === 'observe' ? 'strobes the outputs at speed' : 'masks the outputs',
  ];
  const order =
    [
      ...(isReordered ? ['The chain is stitched in the new order.'] : []),
      ...(isOrderAssumed
        ? ['The present chain order is an assumption: the real one may give very different figures.']
        : []),
    ].join(' ') || 'The chain order stays as it is built.';
  return [
    `Tests use ${LAUNCH_NAMES[launch]}${LAUNCH_DEMANDS[launch] ?? ''}.`,
    `The tester ${abilities.join(' and ')}.`,
    ...(rulesOf({ launch }).dependsOnOrder ? [order] : []),
    ...(unknownsOf(settings) === 'x'
      ? [
          'Black boxes and flip-flops outside the chains are unknown (X) and are not observed. Their faults count as untestable.',
        ]
      : []),
    ...(enhance.length > 0
      ? [`Every figure includes ${counted(enhance.length, 'flip-flop')} enhanced already.`]
      : []),
    ...(pathsAnalysed === null ? [] : [`Only ${counted(pathsAnalysed, 'path')} of the circuit are counted.`]),
  ];
}

export function isBetterOrder({ testable, testableBefore }: ReorderResult): boolean {
  return BigInt(testable) > BigInt(testableBefore);
}

export function reorderSentence(reorder: ReorderResult, outcome: Outcome | null): string {
  const { testable, faults, partial } = reorder;
  if (!isBetterOrder(reorder)) {
    return partial
      ? 'A limit was reached before a better chain order was found.'
      : 'No better chain order was found.';
  }
  const share = formatShare(testable, faults);
  const gives = `Reordering the chain, with no flip-flop added, gives ${bounded(share, partial)}`;
  const { wire, wireBefore } = reorder;
  const cost =
    wire === undefined || wireBefore === undefined
      ? 'It costs wire instead of area, and takes no account of placement.'
      : `Its wire is ${formatWire(wire)}, against ${formatWire(wireBefore)} as built.`;
  if (partial || !outcome || outcome.partial || outcome.selected.length === 0) return `${gives}. ${cost}`;
  const lead = BigInt(testable) - BigInt(outcome.testable);
  const against =
    lead === 0n
      ? 'the same as the selection'
      : `${counted(lead < 0n ? -lead : lead, 'fault')} ${lead < 0n ? 'fewer' : 'more'} than the selection`;
  return `${gives}: ${against}. ${cost}`;
}

/** A term and its sentence for the tester that differs most from the set-up's own. */
export function otherTester({ testers, selected }: SelectionReport): [string, string][] {
  const other = testers.slice(1).at(-1);
  if (!other) return [];
  const { faults } = other;
  const share = (count: string): string =>
    bounded(
      isTiny(other.testableCeiling, faults) ? counted(count, 'fault') : formatShare(count, faults),
      other.partial,
    );
  const [term, tester] =
    other.inputs === 'hold'
      ? ['On a slow tester', 'With inputs held and outputs masked']
      : ['On a fast tester', 'With inputs free and outputs strobed'];
  const change =
    selected.length > 0
      ? `the same set takes coverage from ${share(other.testableBefore)} to ${share(other.testable)}`
      : `coverage is ${share(other.testableBefore)}`;
  return [[term, `${tester}, ${change}, of a ceiling of ${share(other.testableCeiling)}.`]];
}

/** Observability is about paths, so a report on other faults shows it only where it chose the set. */
export function showsRanking({ settings, strategy }: SelectionReport): boolean {
  return countsAllPaths(settings) || strategy === 'observability';
}

export function curveOf(report: SelectionReport): CurveChartData {
  const { curve, rankingCurve, faults, strategy, method, selected, testable, cutShort } = report;
  const note = (stage: ReportStage): string | undefined =>
    cutShort.includes(stage) ? 'lower bound' : undefined;
  const curves: Curve[] = [
    { kind: strategy === 'coverage' ? strategy : method, points: curve, note: note('selection') },
  ];
  if (rankingCurve) curves.push({ kind: method, points: rankingCurve, note: note('rankingCurve') });
  const marker = isUnanswered(outcomeOf(report)) ? null : { budget: selected.length, testable };
  return { faults, ceiling: report.testableCeiling, curves, marker, partial: cutShort.includes('selection') };
}
