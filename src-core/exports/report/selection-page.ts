import { curveChart } from '../charts/curve-chart';
import { alerts } from './alerts';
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
} from './findings';
import { definitions, figure, html, type Content, type Markup } from './markup';
import type { SelectionReport } from './model';
import { bullets, coverageCards, nameChips, termsNote } from './parts';

const CURVE_SIZE = { width: 716, height: 240, fontSize: 12 };

function selectedNames(report: SelectionReport): Content {
  const { selected, flipFlops, gains } = report;
  if (isUnanswered(outcomeOf(report))) return 'Not known. Run it again with a higher limit.';
  if (selected.length === 0) return flipFlops.length === 0 ? 'There are none.' : 'None.';
  return nameChips(
    report,
    gains.length === selected.length ? gains.map(({ name }) => name) : selected,
    'gains',
  );
}

/** The best set for the design as built, its price and its conditions. It leads where there is no plan or proposal. */
export function selectionPage(report: SelectionReport, leads: boolean): Markup {
  const { circuit, settings, options, reorder } = report;
  const outcome = outcomeOf(report);
  const title = headline(outcome, circuit.flipFlops, settings);
  const facts: (readonly [string, Content])[] = [
    ['Flip-flops', selectedNames(report)],
    ['Area cost', costSentence(outcome, circuit.chains, settings)],
    ['How sure', proofSentence(outcome, options)],
    ['Conditions', bullets(conditionsOf(settings, circuit.chainOrder === 'assumed', circuit.pathsAnalysed))],
    ...otherTester(report),
  ];
  if (reorder) facts.push(['Alternative', reorderSentence(reorder, outcome)]);
  const body = html`${coverageCards(report, outcome, afterTitle(outcome))} ${definitions(facts)}
  ${report.curve.length > 1 && figure(curveChart(curveOf(report), CURVE_SIZE))}`;
  return leads
    ? html`<section id="recommendation">
        <h1>${title}</h1>
        <p class="lead">${gainSentence(outcome)}</p>
        ${alerts(report)} ${body} ${termsNote(report)}
      </section>`
    : html`<section id="selection">
        <h2>The flip-flop selection</h2>
        <p>From here on, the launch and the chain order are those of the design as built.</p>
        <p class="lead"><strong>${title}.</strong> ${gainSentence(outcome)}</p>
        ${body}
      </section>`;
}
