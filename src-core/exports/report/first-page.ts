/** The recommendation or the proposal, with its options, its price and its conditions: all that is needed to decide. */
import { cureChart, CURE_ASPECT } from '../charts/cure-chart';
import { bounded, formatCount, formatShare } from '../figures';
import { areaText, demandsText, wireText } from '../plan-words';
import {
  askConditions,
  askHeadline,
  askReason,
  blockedSentence,
  costLines,
  curedSentence,
  faultTitle,
  optionRows,
  optionsNote,
  splitShare,
  type Ask,
  type OptionRow,
} from '../proposal-words';
import { alerts } from './alerts';
import { outcomeOf } from './findings';
import { definitions, figure, html, table, type Column, type Content, type Markup } from './markup';
import type { SelectionReport } from './model';
import { bullets, coverageCards, nameChips, namesIn, registerTable, termsNote } from './parts';

const CURE_SIZE = { width: CURE_ASPECT.width * 12, height: CURE_ASPECT.height * 12, fontSize: 12 };

function stacked(text: string): Content {
  const [cost, share] = splitShare(text);
  return [cost, share !== null && html`<br /><span class="note">${share}</span>`];
}

function optionsTable({ plan, proposal }: SelectionReport, ask: Ask): Content {
  if (!plan) return null;
  const tag = (text: string): Markup => html` <span class="tag">${text}</span>`;
  const columns: Column<OptionRow>[] = [
    {
      title: 'Option',
      cell: (row) => [
        row.title,
        row.isRecommended && tag('recommended'),
        row.isProposed && tag('proposed'),
        row.isRuledOut && tag('ruled out'),
      ],
    },
    {
      title: 'Coverage',
      kind: 'figure',
      cell: (row) => bounded(formatShare(row.testable, row.faults), row.partial),
    },
    { title: 'Testable', kind: 'figure', cell: (row) => bounded(formatCount(row.testable), row.partial) },
    { title: 'Added area', kind: 'figure', cell: (row) => stacked(areaText(row)) },
    { title: 'Wire', kind: 'figure', cell: (row) => stacked(wireText(row)) },
    { title: 'Demands', cell: demandsText },
  ];
  const isAsked = (row: OptionRow): boolean => (ask.source === 'plan' ? row.isRecommended : row.isProposed);
  return html`<div id="options">
    ${table(columns, optionRows(plan, proposal), isAsked)}
    <p class="note">${optionsNote(plan)}</p>
  </div>`;
}

export function firstPage(report: SelectionReport, ask: Ask): Markup {
  const { circuit, settings, plan } = report;
  const ceiling = plan ?? outcomeOf(report);
  // Behind a scan-enable from logic, another launch can pass the ceiling of the one as built. Its own is then not known.
  const isAbove = BigInt(ask.testable) > BigInt(ceiling.testableCeiling);
  const outcome = {
    ...ask,
    testableCeiling: isAbove ? ask.testable : ceiling.testableCeiling,
    partial: ask.partial || ceiling.partial || isAbove,
  };
  return html`<section id="recommendation">
    <h1>${askHeadline(ask, settings)}</h1>
    <p class="lead">${askReason(ask, plan)}</p>
    ${alerts(report)}
    ${coverageCards(report, outcome, ask.source === 'plan' ? 'As recommended' : 'As proposed')}
    ${optionsTable(report, ask)}
    ${definitions([
      ['Cost', bullets(costLines(ask, circuit.chains, settings))],
      ...(ask.selected.length > 0 ? [['Flip-flops', nameChips(report, ask.selected, 'asked')] as const] : []),
      ['Conditions', askConditions(ask, settings, circuit).join(' ')],
    ])}
    ${termsNote(report)}
  </section>`;
}

export function cureSection(report: SelectionReport): Content {
  const { cure } = report;
  if (!cure) return null;
  const names = namesIn(report);
  return html`<section id="cure" class="together">
    <h2>One fault that this cures</h2>
    <p>The fault is <strong>${faultTitle(cure, names)}</strong>. ${blockedSentence(cure, names)}</p>
    ${figure(cureChart(cure, 'built', names, CURE_SIZE))}
    ${figure(cureChart(cure, 'cured', names, CURE_SIZE))}
    <p>${curedSentence(cure, names)}</p>
  </section>`;
}

export function askedSection(report: SelectionReport, { selected, source }: Ask): Content {
  if (selected.length === 0) return null;
  const names = namesIn(report);
  return html`<section id="asked">
    <h2>The flip-flops of the ${source === 'plan' ? 'recommendation' : 'proposal'}</h2>
    ${registerTable(report, selected)}
    <p class="chips">${selected.map((name) => html`<code>${names.labelled(name)}</code> `)}</p>
  </section>`;
}
