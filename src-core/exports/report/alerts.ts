/** What a reader must know before acting on the first page. */
import { SHORTENED_LIST } from '../critical-words';
import { counted } from '../figures';
import { describeFix, RULE_TITLES } from '../test-mode-words';
import { html, type Content } from './markup';
import type { SelectionReport } from './model';
import { cutShortSentence } from './settings-list';

/** The most characters of warnings that fit without overflowing the first page. */
const ROOM_FOR_WARNINGS = 560;

/** The gravest in full, and the others by their titles. */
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

function warningsAlert({ warnings, findings }: SelectionReport): Content {
  const own = warnings.filter((text) => !findings.some(({ message }) => message === text));
  if (own.length === 0) return null;
  let room = ROOM_FOR_WARNINGS;
  const shown = own.filter((text, index) => (room -= text.length) >= 0 || index === 0);
  const rest = own.length - shown.length;
  return html`<div class="alert">
    ${shown.map((text) => html`<p><strong>Warning.</strong> ${text}</p>`)}
    ${rest > 0 && html`<p>Read <a href="#warnings">${counted(rest, 'more warning')}</a> before you act.</p>`}
  </div>`;
}

export function alerts(report: SelectionReport): Content {
  return [
    report.cutShort.length > 0 &&
      html`<p class="alert">
        <strong>This report is partial.</strong> ${cutShortSentence(report)}
        ${report.critical?.partial ? SHORTENED_LIST : 'A figure marked ≥ is a lower bound.'}
      </p>`,
    findingsAlert(report),
    warningsAlert(report),
  ];
}
