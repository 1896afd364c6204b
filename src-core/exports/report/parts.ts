/** What the first page and the selection's page both show. */
import { listSentence } from '../critical-words';
import { countsPaths, MODEL_WORDS } from '../fault-words';
import { bounded, counted, formatCount, formatShare, percentOf } from '../figures';
import { FlipFlopNames, isWorthGrouping, moduleTitle, registerShare } from '../flip-flop-words';
import { testCoverage, type Outcome } from './findings';
import { html, meter, table, type Content, type Markup } from './markup';
import type { SelectionReport } from './model';

/** The most characters of names that fit without overflowing the page. */
const ROOM_FOR_NAMES = 260;
const GAP_BETWEEN_NAMES = 3;

export function namesIn({ labels }: SelectionReport): FlipFlopNames {
  return new FlipFlopNames(labels);
}

export function coverageCards(
  { settings, circuit, critical }: SelectionReport,
  outcome: Omit<Outcome, 'selected'>,
  afterTitle: string,
): Markup {
  const { faults, partial } = outcome;
  const card = (kind: string, title: string, count: string): Markup =>
    html`<div class="card ${kind}">
      ${title} <b>${critical?.partial ? '–' : bounded(formatShare(count, faults), partial)}</b>
      <span class="note">${bounded(formatCount(count), partial)} of ${counted(faults, 'fault')}</span>
      ${meter(percentOf(count, faults))}
      ${!countsPaths(settings) && html`<span class="note">Test coverage ${testCoverage(count, outcome)}</span>`}
    </div>`;
  return html`<div class="cards">
    ${card('before', 'Before', outcome.testableBefore)} ${card('after', afterTitle, outcome.testable)}
    ${card('ceiling', `Ceiling: all ${formatCount(circuit.chains.flat().length)} enhanced`, outcome.testableCeiling)}
  </div>`;
}

/** The first few, with a link to the section that lists them all. */
export function nameChips(report: SelectionReport, selected: readonly string[], section: string): Markup {
  const names = namesIn(report);
  let room = ROOM_FOR_NAMES;
  const shown = selected
    .map((name) => names.labelled(name))
    .filter((name, index) => (room -= name.length + GAP_BETWEEN_NAMES) >= 0 || index === 0);
  const rest = selected.length - shown.length;
  return html`<span class="chips">${shown.map((name) => html`<code>${name}</code> `)}</span>
    ${rest > 0 && html`and <a href="#${section}">${formatCount(rest)} more</a>`}`;
}

/** Nothing where the names show neither a module nor a register. */
export function registerTable(report: SelectionReport, selected: readonly string[]): Content {
  const groups = namesIn(report).byRegister(selected);
  return (
    isWorthGrouping(groups) &&
    table(
      [
        { title: 'Module', kind: 'name', cell: moduleTitle },
        { title: 'Register', kind: 'name', cell: ({ register }) => register },
        { title: 'Bits', kind: 'figure', cell: registerShare },
      ],
      groups,
    )
  );
}

export function bullets(lines: readonly string[]): Content {
  return lines.length === 1
    ? lines[0]
    : html`<ul>
        ${lines.map((line) => html`<li>${line}</li>`)}
      </ul>`;
}

export function termsNote({ settings, critical }: SelectionReport): Markup {
  return html`<p class="note">
    A <strong>fault</strong> is a ${MODEL_WORDS[settings.model].site} that is too slow for a rising or a
    falling signal. ${critical !== undefined && listSentence(critical)} <strong>Coverage</strong> is the share
    of faults that have a test.
    ${!countsPaths(settings) && html`<strong>Test coverage</strong> leaves out the faults that no scan can test.`}
    A test needs two vectors, and plain scan cannot choose the second freely; an
    <strong>enhanced</strong> flip-flop can, because one more shift stage holds its second bit.
  </p>`;
}
