import { renderCsv } from './csv';
import { renderHtml } from './html';
import type { SelectionReport } from './model';

export type ReportFileType = 'html' | 'csv' | 'json';

/** Only the page shows a `date`. */
export function renderReport(report: SelectionReport, type: ReportFileType, date?: string): string {
  if (type === 'json') return `${JSON.stringify(report, null, 2)}\n`;
  return type === 'html' ? renderHtml(report, date) : renderCsv(report);
}
