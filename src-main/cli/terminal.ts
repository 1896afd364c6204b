import type * as stringWidth from 'string-width';
import type { Progress } from '../../src-core/runtime/host';

const BAR_WIDTH = 24;
/** A job that ends sooner needs no bar. */
const QUIET_MS = 250;

/** Names come from netlists, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

function widthOf(cell: string): number {
  if (/^[ -~≈≥−]*$/.test(cell)) return cell.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it takes 12 ms, and few tables need it
  return (require('string-width') as typeof stringWidth).default(cell);
}

/** Columns of figures are set to the right. An empty `header` gives a table without one. */
export function formatTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const all = header.length > 0 ? [header, ...rows] : rows;
  const columns = (all.at(0) ?? []).map((_, column) => ({
    width: all.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0),
    isFigure: rows.every((row) => /^[≈≥<>+−-]?\s?[\d.,e−-]*( ?%)?$/.test(row[column])),
  }));
  const setCell = (cell: string, column: number): string => {
    const padding = ' '.repeat(columns[column].width - widthOf(cell));
    return columns[column].isFigure ? padding + cell : cell + padding;
  };
  return all.map((row) => row.map(setCell).join('  ').trimEnd()).join('\n');
}

/** One line on standard error, and only on a terminal. */
export class ProgressBar {
  private readonly visibleFrom = Date.now() + QUIET_MS;
  private isShown = false;

  show({ stage, done, total, bddNodes, soFar }: Progress): void {
    if (!process.stderr.isTTY || Date.now() < this.visibleFrom) return;
    const filled = Math.round(BAR_WIDTH * Math.min(done / total, 1));
    const bar = total > 0 ? ` [${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${done}/${total}` : '…';
    const nodes = bddNodes === undefined ? '' : `, ${bddNodes} BDD nodes`;
    const line = printable(stage + bar + nodes + (soFar ? `; so far ${soFar}` : '')).slice(
      0,
      (process.stderr.columns || 80) - 1,
    );
    process.stderr.write(`\r\x1b[K${line}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
