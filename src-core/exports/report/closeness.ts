/** Under the critical model: how close the tests come to the clock. */
import type { Closeness, EndpointSlack, Reach } from '../../analysis/critical/result';
import { slackChart } from '../charts/slack-chart';
import { periodSentence, listSentence, slowestOf, tiesSentence, timeWithUnit } from '../critical-words';
import { bounded, counted, formatCount } from '../figures';
import { FlipFlopNames } from '../flip-flop-words';
import { formatTime } from '../timing-words';
import { launchTitle } from './findings';
import { figure, html, table, type Column, type Markup } from './markup';
import type { SelectionReport } from './model';

/** Limits the HTML table only; the JSON report lists every endpoint. */
const MAX_ENDPOINTS = 12;
const CHART_SIZE = { width: 716, height: 230, fontSize: 12 };

type Row = Reach & { readonly title: string };

function reachTable(closeness: Closeness, selected: number): Markup {
  const { unit, launches, selection, endpoints, staticBound } = closeness;
  const testable = slowestOf(endpoints, 'delay');
  const rows: Row[] = launches.map((row, place) => ({
    ...row,
    title: launchTitle(row.launch) + (place === 0 ? ', as built' : ''),
  }));
  const withSelection = { ...selection, title: `With the selection of ${counted(selected, 'flip-flop')}` };
  const columns: Column<Row>[] = [
    { title: 'Tests', cell: ({ title }) => title },
    {
      title: `Slowest tested, ${unit}`,
      kind: 'figure',
      cell: ({ slowest, partial }) => bounded(formatTime(slowest, unit), partial && slowest !== null),
    },
    {
      title: 'With unlisted paths',
      kind: 'figure',
      cell: ({ slowestOfAll, proved }) =>
        bounded(formatTime(slowestOfAll, unit), !proved && slowestOfAll !== null),
    },
    { title: 'Slowest testable', kind: 'figure', cell: () => formatTime(testable, unit) },
    { title: 'Static bound', kind: 'figure', cell: () => formatTime(staticBound, unit) },
    {
      title: 'Endpoints tested at their slowest',
      kind: 'figure',
      cell: ({ atSlowest, partial }) =>
        bounded(`${formatCount(atSlowest)} of ${formatCount(endpoints.length)}`, partial),
    },
  ];
  return table(
    columns,
    selected > 0 ? [rows[0], withSelection, ...rows.slice(1)] : rows,
    (row) => row === withSelection,
  );
}

function endpointTable({ unit, endpoints }: Closeness, names: FlipFlopNames): Markup {
  const time = (
    title: string,
    key: 'slack' | 'arrival' | 'delay' | 'before' | 'after',
  ): Column<EndpointSlack> => ({
    title,
    kind: 'figure',
    cell: (row) => formatTime(row[key], unit),
  });
  const remark = ({ isTied, proved, bound, delay }: EndpointSlack): string => {
    const doubt = bound > delay ? `Not proved; at most ${formatTime(bound, unit)}.` : 'Not all proved.';
    return [isTied ? 'Plain scan tests an equally slow path.' : '', proved ? '' : doubt].join(' ').trim();
  };
  const shown = endpoints.slice(0, MAX_ENDPOINTS);
  const columns: Column<EndpointSlack>[] = [
    { title: 'Endpoint', kind: 'name', cell: ({ name }) => names.labelled(name) },
    time(`Slack, ${unit}`, 'slack'),
    time('Static', 'arrival'),
    time('Testable', 'delay'),
    time('Tested as built', 'before'),
    time('With the selection', 'after'),
    ...(shown.some(remark) ? [{ title: 'Remark', cell: remark }] : []),
  ];
  return table(columns, shown);
}

function beyondSentence({ slowest, slowestOfAll }: Reach, unit: Closeness['unit']): string {
  if (slowestOfAll === null || slowestOfAll === slowest) return '';
  return `Beyond the list, the design as built can test a path of ${timeWithUnit(slowestOfAll, unit)}.`;
}

export function closenessSection({ closeness, selected, labels }: SelectionReport): Markup | null {
  if (!closeness) return null;
  const { unit, endpoints, launches, selection, staticBound, critical } = closeness;
  const testable = slowestOf(endpoints, 'delay');
  if (testable === null)
    return html`<section id="closeness">
      <h2>How close the tests come to the clock</h2>
      <p>No testable path was found. ${listSentence(critical)}</p>
    </section>`;
  const reached = ({ slowest }: Reach): string =>
    slowest === null ? 'no listed path' : `listed paths of up to ${timeWithUnit(slowest, unit)}`;
  return html`<section id="closeness">
    <h2>How close the tests come to the clock</h2>
    <p>
      ${periodSentence(closeness)} Static timing bounds every path at ${timeWithUnit(staticBound, unit)}, and
      the slowest that was found to have a test takes ${timeWithUnit(testable, unit)}. The design as built
      tests
      <strong>${reached(launches[0])}</strong
      >${selected.length > 0 && html`, and with the selection <strong>${reached(selection)}</strong>`}.
      ${beyondSentence(launches[0], unit)} ${tiesSentence(endpoints)}
    </p>
    ${reachTable(closeness, selected.length)} ${figure(slackChart(closeness, 'the selection', CHART_SIZE))}
    <h3>The endpoints with the least slack</h3>
    ${endpointTable(closeness, new FlipFlopNames(labels))}
    <p class="note">
      Times are arrivals at the endpoint. A dash means that no listed path is tested; a faster one may be. The
      critical-path patterns aim at the listed paths alone. ${listSentence(critical)}
    </p>
  </section>`;
}
