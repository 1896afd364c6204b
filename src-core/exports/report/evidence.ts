/** The sections that back the first page. Each gives `null` where it has nothing to say. */
import { rankingChart } from '../charts/ranking-chart';
import {
  bounded,
  counted,
  formatChange,
  formatCount,
  formatObservability,
  formatProbability,
  formatShare,
  percentOf,
} from '../figures';
import { isBetterOrder, outcomeOf, reorderSentence, showsRanking, testerName } from './findings';
import { definitions, figure, html, meter, table, type Column, type Markup } from './markup';
import type { ReportedFlipFlop, SelectionReport, TesterFigures } from './model';
import { namesIn, registerTable } from './parts';

const RANKING_SIZE = { width: 716, height: 290, fontSize: 12 };
const MAX_CURVE_ROWS = 21;
/** Beyond this the ranking would fill dozens of pages; the CSV and JSON files always hold all of it. */
const MAX_RANKING_ROWS = 2000;

const OBSERVABILITY: Column<ReportedFlipFlop> = {
  title: 'Observability',
  kind: 'figure',
  cell: formatObservability,
};

function nameColumns(report: SelectionReport): Column<ReportedFlipFlop>[] {
  const names = namesIn(report);
  return [
    { title: 'Flip-flop', kind: 'name', cell: ({ name }) => name },
    ...(names.hasNets
      ? [{ title: 'Net', kind: 'name', cell: ({ name }: ReportedFlipFlop) => names.netOf(name) } as const]
      : []),
  ];
}

/** An even spread of the curve up to its top, with the report's own budget among them. */
function curveRows({ curve, budget }: SelectionReport): SelectionReport['curve'] {
  const top = curve.findIndex(({ testable }) => testable === curve.at(-1)?.testable);
  const stride = Math.ceil((top + 1) / MAX_CURVE_ROWS);
  return curve.filter(
    (point, index) => point.budget === budget || index === top || (index < top && index % stride === 0),
  );
}

export function curveSection(report: SelectionReport): Markup | null {
  const { curve, rankingCurve, faults, strategy, testableBefore } = report;
  if (curve.length < 2) return null;
  const partial = outcomeOf(report).partial;
  const isRankingPartial = report.cutShort.includes('rankingCurve');
  const columns: Column<(typeof curve)[number]>[] = [
    { title: 'Budget', kind: 'figure', cell: (point) => formatCount(point.budget) },
    {
      title: 'Testable faults',
      kind: 'figure',
      cell: (point) => bounded(formatCount(point.testable), partial),
    },
    {
      title: 'Coverage',
      kind: 'figure',
      cell: (point) => bounded(formatShare(point.testable, faults), partial),
    },
    {
      title: 'Gain',
      kind: 'figure',
      cell: (point) => (partial ? '–' : formatChange(point.testable, testableBefore)),
    },
  ];
  if (strategy === 'coverage')
    columns.push({ title: 'Proved best', cell: (point) => (point.optimal ? 'yes' : 'no') });
  if (rankingCurve) {
    const counts = new Map(rankingCurve.map((point) => [point.budget, point.testable]));
    columns.push({
      title: 'By ranking instead',
      kind: 'figure',
      cell: ({ budget }) => {
        const count = counts.get(budget);
        return count === undefined ? '–' : bounded(formatShare(count, faults), isRankingPartial);
      },
    });
  }
  return html`<section id="curve">
    <h2>What each budget buys</h2>
    <p>The budget is the number of flip-flops that may be enhanced.</p>
    ${table(columns, curveRows(report), (point) => point.budget === report.budget)}
  </section>`;
}

function placeOf({ chain, position }: ReportedFlipFlop, { circuit }: SelectionReport): string {
  return circuit.chains.length > 1 ? `${chain} : ${position}` : String(position);
}

function placeTitle({ circuit }: SelectionReport): string {
  return circuit.chains.length > 1 ? 'Chain : place' : 'Place in chain';
}

export function gainsSection(report: SelectionReport): Markup | null {
  const largestFirst = (a: ReportedFlipFlop, b: ReportedFlipFlop): number =>
    Number(BigInt(b.gain ?? 0) - BigInt(a.gain ?? 0));
  const rows = report.flipFlops.filter(({ selected }) => selected).sort(largestFirst);
  if (rows.length === 0) return null;
  const mark = outcomeOf(report).partial ? '≈ ' : '';
  const columns: Column<ReportedFlipFlop>[] = [
    ...nameColumns(report),
    { title: placeTitle(report), kind: 'figure', cell: (row) => placeOf(row, report) },
    ...(showsRanking(report) ? [OBSERVABILITY] : []),
    {
      title: 'Own gain',
      kind: 'figure',
      cell: ({ gain }) => (gain === null ? '–' : mark + formatCount(gain)),
    },
    { title: 'Against the largest', cell: ({ gain }) => meter(percentOf(gain ?? 0, rows[0].gain ?? 0)) },
  ];
  return html`<section id="gains">
    <h2>The flip-flops of the selection</h2>
    ${registerTable(report, report.selected)}
    <p>
      A flip-flop's own gain is the number of faults that are lost if it alone stays plain. Some faults need
      several flip-flops and some need any one of them, so the gains do not add up to the total.
    </p>
    ${table(columns, rows)}
  </section>`;
}

export function testersSection({ testers, critical }: SelectionReport): Markup {
  const column = (
    title: string,
    key: 'testableBefore' | 'testable' | 'testableCeiling',
  ): Column<TesterFigures> => ({
    title,
    kind: 'figure',
    cell: (row) =>
      html`${bounded(formatShare(row[key], row.faults), row.partial)}<br /><span class="note"
          >${bounded(formatCount(row[key]), row.partial)}</span
        >`,
  });
  const columns = [
    {
      title: 'Tester',
      cell: (row: TesterFigures, index: number) => testerName(row) + (index === 0 ? ' (this report)' : ''),
    },
    column('Before', 'testableBefore'),
    column('After', 'testable'),
    column('Ceiling', 'testableCeiling'),
  ];
  return html`<section id="testers" class="together">
    <h2>What the tester changes</h2>
    <p>
      Many testers are too slow to change an input or to strobe an output within one clock cycle. Each row is
      for the same set, which was chosen for the first row.
      ${critical ? 'Each tester has its own critical list.' : ''}
    </p>
    ${table(columns, testers, (row) => row === testers[0])}
  </section>`;
}

export function chainList(report: SelectionReport, chains: SelectionReport['circuit']['chains']): Markup {
  const names = namesIn(report);
  return html`${chains.map(
    (chain, index) =>
      html`<p>
        <strong>Chain ${index + 1}</strong>, ${counted(chain.length, 'flip-flop')} from scan-in:
        <code>${chain.map((name) => names.labelled(name)).join(', ')}</code>
      </p>`,
  )}`;
}

export function reorderSection(report: SelectionReport): Markup | null {
  const { reorder } = report;
  if (!reorder || !isBetterOrder(reorder)) return null;
  const count = (testable: string, partial: boolean): string =>
    `${bounded(formatShare(testable, report.faults), partial)} (${counted(testable, 'fault')})`;
  const partial = outcomeOf(report).partial;
  return html`<section id="reorder" class="compact together">
    <h2>Reordering the chain instead</h2>
    <p>${reorderSentence(reorder, { ...report, partial })} Each flip-flop stays in its chain.</p>
    ${definitions([
      ['Present order', count(report.testableBefore, partial)],
      ['Suggested order', count(reorder.testable, reorder.partial)],
      ['Largest move', counted(reorder.largestMove, 'place')],
    ])}
    <p class="note">The suggested order is listed <a href="#chains">under the scan chains</a>.</p>
  </section>`;
}

export function rankingSection(report: SelectionReport): Markup | null {
  const { flipFlops, method } = report;
  if (flipFlops.length === 0 || !showsRanking(report)) return null;
  const names = namesIn(report);
  const inexact = flipFlops.filter(({ exact }) => !exact).length;
  const interval: Column<ReportedFlipFlop> = {
    title: 'Interval',
    kind: 'figure',
    cell: (row) => row.interval?.map(formatProbability).join(' to ') ?? null,
  };
  const columns: Column<ReportedFlipFlop>[] = [
    { title: 'Rank', kind: 'figure', cell: (_, index) => index + 1 },
    ...nameColumns(report),
    OBSERVABILITY,
    ...(inexact > 0 ? [interval] : []),
    { title: placeTitle(report), kind: 'figure', cell: (row) => placeOf(row, report) },
    { title: 'Enhance', cell: ({ selected, enhanced }) => (selected ? 'yes' : enhanced && 'already') },
  ];
  const rest = flipFlops.length - MAX_RANKING_ROWS;
  return html`<section id="ranking">
    <div class="together">
      <h2>Flip-flops by observability</h2>
      <p>
        Observability is the chance that a random test pair carries a flip-flop's change to an endpoint with
        no glitch, averaged over the endpoints. These figures are by the ${method} method.
        ${inexact > 0 && html`<strong>${formatCount(inexact)} of them, marked ≈, ${inexact === 1 ? 'is' : 'are'} not exact:</strong> an estimate has its 95 % interval, and a figure that a limit cut short has its known bounds.`}
      </p>
      ${figure(
        rankingChart(
          flipFlops.map((row) => ({ ...row, name: names.shortLabel(row.name) })),
          RANKING_SIZE,
        ),
      )}
    </div>
    ${table(columns, flipFlops.slice(0, MAX_RANKING_ROWS), ({ selected }) => selected)}
    ${rest > 0 && html`<p class="note">The CSV and JSON reports list the other ${counted(rest, 'flip-flop')} too.</p>`}
  </section>`;
}
