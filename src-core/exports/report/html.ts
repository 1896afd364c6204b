import type { Criterion, Launch } from '../../scan/settings';
import { countsPaths, MODEL_WORDS } from '../fault-words';
import { counted } from '../figures';
import { askOf, type Ask } from '../proposal-words';
import { closenessSection } from './closeness';
import {
  chainList,
  curveSection,
  gainsSection,
  rankingSection,
  reorderSection,
  testersSection,
} from './evidence';
import { isBetterOrder, showsRanking } from './findings';
import { askedSection, cureSection, firstPage } from './first-page';
import { definitions, html, Markup } from './markup';
import type { SelectionReport } from './model';
import { modulesSection } from './modules';
import { selectionPage } from './selection-page';
import { settingsList } from './settings-list';
import { REPORT_STYLE } from './style';

const LAUNCH_RULES: Record<Launch, string> = {
  los: 'The second vector is the first, shifted one place along the chain. An enhanced flip-flop is free.',
  loc: "The second vector is the circuit's own answer to the first. An enhanced flip-flop is free.",
  both: 'Each test launches on shift or on capture, as suits it. An enhanced flip-flop is free.',
  functional:
    "The second vector is the circuit's own answer to the first, which must be reachable from reset.",
  enhanced: 'Both vectors are free.',
};

const CRITERION_RULES: Record<Criterion, string> = {
  'hazard-free':
    'A hazard-free test keeps every other input of the gates on the path steady, so nothing on the path can glitch.',
  robust: 'A robust test finds the slow path whatever the delays elsewhere in the circuit.',
  'non-robust': 'A non-robust test finds the slow path provided that the rest of the circuit is on time.',
};

const TRANSITION_RULE =
  'A pair detects a fault when it makes the pin change, and the old value at that pin would change a strobed output or a captured bit.';

const OBSERVABILITY_METHODS: Record<SelectionReport['method'], string> = {
  exact:
    'Computed with binary decision diagrams, with the inputs held and every endpoint counted. Where a diagram grows too large, seeded simulation gives an estimate.',
  published:
    "By A. V. Melnikov's published procedure (2012), which takes the chains as one ring of plain flip-flops and misses some valid tests.",
};

function methodSection(report: SelectionReport): Markup {
  const { settings, strategy, method } = report;
  return html`<section id="method" class="together">
    <h2>Method</h2>
    ${definitions([
      ['Faults', MODEL_WORDS[settings.model].counting],
      ['Launch', LAUNCH_RULES[settings.launch]],
      countsPaths(settings)
        ? ['Criterion', CRITERION_RULES[settings.criterion]]
        : ['Detection', TRANSITION_RULE],
      [
        'Counts',
        'A fault counts as testable only when a test is proved to exist. Faults above the ceiling have no test however many flip-flops are enhanced.',
      ],
      [
        'Selection',
        strategy === 'coverage'
          ? 'The search looks for the set that makes most faults testable, and spends no flip-flop that gains nothing. The figure for the set is its true count.'
          : 'Flip-flops are taken from the lowest observability up, with ties in chain order. The figure for the set is its true count.',
      ],
      ...(showsRanking(report) ? [['Observability', OBSERVABILITY_METHODS[method]] as const] : []),
    ])}
  </section>`;
}

function recordSections(report: SelectionReport, ask: Ask | null): Markup {
  const { circuit, warnings, reorder } = report;
  const asked = ask?.changes.chains ?? null;
  const size = [
    counted(circuit.inputs, 'input'),
    counted(circuit.outputs, 'output'),
    counted(circuit.flipFlops, 'flip-flop'),
    counted(circuit.gates, 'gate'),
    countsPaths(report.settings)
      ? counted(circuit.paths, 'path')
      : counted(BigInt(report.faults) / 2n, 'fault site'),
  ];
  return html`<section id="netlist" class="compact together">
      <h2>Netlist</h2>
      ${definitions([
        [circuit.name, size.join(', ')],
        ...circuit.files.map(
          ({ name, sha256 }) =>
            [name, html`<span class="note">SHA-256 <code>${sha256}</code></span>`] as const,
        ),
      ])}
    </section>
    <section id="warnings">
      <h2>Warnings</h2>
      ${
        warnings.length > 0
          ? html`<ul>
              ${warnings.map((warning) => html`<li>${warning}</li>`)}
            </ul>`
          : html`<p>None.</p>`
      }
    </section>
    <section id="settings" class="compact">
      <h2>Settings</h2>
      ${definitions(settingsList(report))}
    </section>
    ${
      circuit.chains.length > 0 &&
      html`<section id="chains">
        <h2>Scan chains</h2>
        <h3>As built (${circuit.chainOrder} order)</h3>
        ${chainList(report, circuit.chains)}
        ${
          asked &&
          html`<h3>The new order of the first page</h3>
            ${chainList(report, asked)}`
        }
        ${
          reorder !== null &&
          isBetterOrder(reorder) &&
          String(reorder.chains) !== String(asked) &&
          html`<h3>Suggested order</h3>
            ${chainList(report, reorder.chains)}`
        }
      </section>`
    }`;
}

/** One page with no script and nothing to fetch. Without a `date`, equal reports give equal bytes. */
export function renderHtml(report: SelectionReport, date?: string): string {
  const { circuit, generator } = report;
  const ask = circuit.flipFlops > 0 ? askOf(report.plan, report.proposal) : null;
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${circuit.name}: flip-flop selection report</title>
        ${new Markup(`<style>${REPORT_STYLE}</style>`)}
      </head>
      <body>
        <main>
          <header>
            <span>Flip-flop selection report${date !== undefined && ` · ${date}`}</span
            ><strong>${circuit.name}</strong>
          </header>
          ${ask && [firstPage(report, ask), cureSection(report), askedSection(report, ask)]}
          ${selectionPage(report, ask === null)}
          ${[closenessSection, modulesSection, curveSection, gainsSection, testersSection, reorderSection, rankingSection, methodSection].map((section) => section(report))}
          ${recordSections(report, ask)}
          <footer>Made by ${generator}.</footer>
        </main>
      </body>
    </html>`;
  return `${page.source}\n`;
}
