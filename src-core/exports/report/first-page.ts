import { curveChart } from '../charts/curve-chart';
import { countsPaths, MODEL_WORDS } from '../fault-words';
import { bounded, counted, formatCount, formatShare, percentOf } from '../figures';
import { describeFix, RULE_TITLES } from '../test-mode-words';
import {
  afterTitle,
  conditionsOf,
  costSentence,
  curveOf,
  gainSentence,
  headline,
  isUnanswered,
  otherTester,
  outcomeOf,
  proofSentence,
  reorderSentence,
  testCoverage,
  unbroken,
} from './findings';
import { definitions, figure, html, meter, type Content, type Markup } from './markup';
import type { SelectionReport } from './model';
import { cutShortSentence } from './settings-list';

const CURVE_SIZE = { width: 716, height: 240, fontSize: 12 };
/** So many letters of names leave the first page one page long. */
const ROOM_FOR_NAMES = 300;
const GAP_BETWEEN_NAMES = 3;

function selectedNames(report: SelectionReport): Content {
  const { selected, flipFlops, gains } = report;
  if (isUnanswered(outcomeOf(report))) return 'Not known. Run it again with a higher limit.';
  if (selected.length === 0) return flipFlops.length === 0 ? 'There are none.' : 'None.';
  let room = ROOM_FOR_NAMES;
  const names = gains.length === selected.length ? gains.map(({ name }) => name) : selected;
  const shown = names.filter((name, index) => (room -= name.length + GAP_BETWEEN_NAMES) >= 0 || index === 0);
  const rest = names.length - shown.length;
  return html`<span class="chips">${shown.map((name) => html`<code>${name}</code> `)}</span>
    ${rest > 0 && html`and <a href="#gains">${formatCount(rest)} more</a>`}`;
}

/** The gravest in full, and the others by their titles, which keeps the page one page long. */
function findingsAlert({ findings }: SelectionReport): Content {
  if (findings.length === 0) return null;
  const [first, ...others] = findings;
  const lead =
    first.severity === 'info'
      ? 'The design limits these figures.'
      : 'The design-rule check puts these figures in doubt.';
  const titles = [...new Set(others.map(({ rule }) => RULE_TITLES[rule].toLowerCase()))];
  return html`<p class="alert">
    <strong>${lead}</strong> ${first.message} ${first.change && `Fix: ${describeFix(first.change)}.`}
    ${titles.length > 0 && `It also found: ${titles.join('; ')}.`}
  </p>`;
}

/** The recommendation, its price and its conditions: all that is needed to decide. */
export function firstPage(report: SelectionReport): Markup {
  const { circuit, settings, options, faults, reorder, warnings } = report;
  const outcome = outcomeOf(report);
  const card = (kind: string, title: string, count: string): Markup =>
    html`<div class="card ${kind}">
      ${title} <b>${bounded(formatShare(count, faults), outcome.partial)}</b>
      <span class="note">${bounded(formatCount(count), outcome.partial)} of ${counted(faults, 'fault')}</span>
      ${meter(percentOf(count, faults))}
      ${!countsPaths(settings) && html`<span class="note">Test coverage ${testCoverage(count, outcome)}</span>`}
    </div>`;
  const conditions = conditionsOf(settings, circuit.chainOrder === 'assumed', circuit.pathsAnalysed);
  const facts: (readonly [string, Content])[] = [
    ['Flip-flops', selectedNames(report)],
    ['Area cost', costSentence(outcome, circuit.chains, settings)],
    ['How sure', proofSentence(outcome, options)],
    [
      'Conditions',
      html`<ul>
        ${conditions.map((condition) => html`<li>${condition}</li>`)}
      </ul>`,
    ],
    ...otherTester(report),
  ];
  if (reorder) facts.push(['Alternative', reorderSentence(reorder, outcome)]);
  if (warnings.length > 0) {
    facts.push([
      'Warnings',
      html`Read
        <a href="#warnings">the ${warnings.length === 1 ? 'warning' : counted(warnings.length, 'warning')}</a>
        before you act.`,
    ]);
  }
  return html`<section id="recommendation">
    <h1>${unbroken(headline(outcome, circuit.flipFlops, settings))}</h1>
    <p class="lead">${gainSentence(outcome)}</p>
    ${report.partial && html`<p class="alert"><strong>This report is partial.</strong> ${cutShortSentence(report)} A figure marked ≥ is a lower bound.</p>`}
    ${findingsAlert(report)}
    <div class="cards">
      ${card('before', 'Before', report.testableBefore)}
      ${card('after', afterTitle(outcome), report.testable)}
      ${card('ceiling', `Ceiling: all ${formatCount(circuit.chains.flat().length)} enhanced`, report.testableCeiling)}
    </div>
    ${definitions(facts)} ${report.curve.length > 1 && figure(curveChart(curveOf(report), CURVE_SIZE))}
    <p class="note">
      A <strong>fault</strong> is a ${MODEL_WORDS[settings.model].site} that is too slow for a rising or a
      falling signal. <strong>Coverage</strong> is the share of faults that have a test.
      ${!countsPaths(settings) && html`<strong>Test coverage</strong> leaves out the faults that no scan can test.`}
      A test needs two vectors, and plain scan cannot choose the second freely; an
      <strong>enhanced</strong> flip-flop can, because one more shift stage holds its second bit.
    </p>
  </section>`;
}
