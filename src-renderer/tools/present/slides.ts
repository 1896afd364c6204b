import type { HeatMap } from '../../../src-core/analysis/layout/result';
import type { SequenceCounts } from '../../../src-core/analysis/sequences/result';
import { MODEL_WORDS } from '../../../src-core/exports/fault-words';
import { bounded, counted, formatCount, formatShare } from '../../../src-core/exports/figures';
import {
  askHeadline,
  askOf,
  curedSentence,
  faultTitle,
  proposalTitle,
  recommendationOf,
} from '../../../src-core/exports/proposal-words';
import {
  headline,
  isBetterOrder,
  isUnanswered,
  launchTitle,
  LIST_CUT_SHORT,
  outcomeOf,
} from '../../../src-core/exports/report/findings';
import type { ModuleFigures, SelectionReport } from '../../../src-core/exports/report/model';
import { namesIn } from '../../../src-core/exports/report/parts';

export interface Slide {
  readonly kind:
    | 'circuit'
    | 'missed'
    | 'layout'
    | 'blocked'
    | 'cure'
    | 'options'
    | 'ask'
    | 'outcome'
    | 'modules'
    | 'curve'
    | 'gains'
    | 'conditions'
    | 'reorder'
    | 'scan-free';
  /** The question that it answers, in small type. */
  readonly topic: string;
  /** The answer. */
  readonly title: string;
}

function curveTitle(report: SelectionReport): string {
  const { curve, testableCeiling } = report;
  const full = curve.find(({ testable }) => testable === testableCeiling);
  if (!full || outcomeOf(report).partial) return 'Coverage against the number of enhanced flip-flops';
  return `${counted(full.selected.length, 'enhanced flip-flop')} would reach the ceiling`;
}

/** The largest gain first. None where the netlist shows no hierarchy, or the gains are not known. */
export function gainingModules({ byModule, cutShort }: SelectionReport): ModuleFigures[] {
  if (!byModule || byModule.length < 2 || cutShort.includes('modules')) return [];
  const gain = ({ testable, testableBefore }: ModuleFigures): number =>
    Number(testable) - Number(testableBefore);
  return byModule.filter((row) => gain(row) > 0).sort((a, b) => gain(b) - gain(a));
}

type Slides = (Slide | false | null | undefined)[];

/** From the circuit to the ask. */
function adviceSlides(report: SelectionReport, heat: HeatMap | undefined): Slides {
  const { plan, proposal, cure, settings, circuit } = report;
  const [ask, advice, names] = [askOf(plan, proposal), recommendationOf(plan), namesIn(report)];
  return [
    heat &&
      circuit.flipFlops > 0 && {
        kind: 'layout',
        topic: 'Where are they lost?',
        title: `The launch loses ${bounded(counted(heat.total, 'fault'), heat.partial)}`,
      },
    cure && {
      kind: 'blocked',
      topic: 'What blocks a fault?',
      title: `No test for ${faultTitle(cure, names)}`,
    },
    cure && { kind: 'cure', topic: 'What cures it?', title: curedSentence(cure, names).slice(0, -1) },
    advice && {
      kind: 'options',
      topic: 'What are the options?',
      title: `The cheapest that does the job: ${proposalTitle(advice.changes).toLowerCase()}`,
    },
    ask && { kind: 'ask', topic: 'What do we ask for?', title: askHeadline(ask, settings) },
  ];
}

/** The findings in the order of a design review, with the selection in reserve after the ask. One that has nothing to say gets no slide. */
export function slidesOf(
  report: SelectionReport,
  heat: HeatMap | undefined,
  scanFree: SequenceCounts | undefined,
): Slide[] {
  const { circuit, settings, faults, testableBefore, testableCeiling, selected, gains, reorder } = report;
  const outcome = outcomeOf(report);
  const share = (count: string, partial: boolean): string => bounded(formatShare(count, faults), partial);
  const helped = gainingModules(report).at(0);
  const hasAsk = askOf(report.plan, report.proposal) !== null;
  const slides: Slides = [
    { kind: 'circuit', topic: `${MODEL_WORDS[settings.model].title} test review`, title: circuit.name },
    {
      kind: 'missed',
      topic: 'What can we test today?',
      title: report.critical?.partial
        ? LIST_CUT_SHORT
        : `${launchTitle(settings.launch)} tests ${share(testableBefore, outcome.partial)} of ${counted(faults, 'fault')}`,
    },
    ...adviceSlides(report, heat),
    {
      kind: 'outcome',
      topic: hasAsk ? 'And with enhanced flip-flops alone?' : 'What do we recommend?',
      title: headline(outcome, circuit.flipFlops, settings),
    },
    helped && {
      kind: 'modules',
      topic: 'Which blocks gain?',
      title: `${helped.name} goes from ${formatShare(helped.testableBefore, helped.faults)} to ${formatShare(helped.testable, helped.faults)}`,
    },
    testableBefore !== testableCeiling && {
      kind: 'curve',
      topic: 'What would another budget buy?',
      title: curveTitle(report),
    },
    gains.length > 0 && {
      kind: 'gains',
      topic: 'Which flip-flops?',
      title: outcome.partial
        ? 'The flip-flops to enhance'
        : `${counted(gains[0].gain, 'fault')} would be lost without ${namesIn(report).labelled(gains[0].name)}`,
    },
    !hasAsk && {
      kind: 'conditions',
      topic: 'What does it cost, and when does it hold?',
      title:
        selected.length > 0
          ? `The price is ${counted(selected.length, 'extra shift stage')}`
          : isUnanswered(outcome)
            ? 'The price is not known yet'
            : 'Nothing is added',
    },
    !report.plan &&
      reorder &&
      isBetterOrder(reorder) && {
        kind: 'reorder',
        topic: 'Is there another way?',
        title: `Reordering the chain alone gives ${share(reorder.testable, reorder.partial)}`,
      },
    scanFree?.partial === false && {
      kind: 'scan-free',
      topic: 'And with no scan at all?',
      title: `${formatCount(scanFree.observedPaths)} of ${counted(scanFree.paths, 'path')} can be tested from reset`,
    },
  ];
  return slides.filter((slide) => typeof slide === 'object' && slide !== null);
}
