import { csvFormatRows } from 'd3-dsv';

export type CsvCell = string | number | bigint | boolean | null;

const BYTE_ORDER_MARK = '\ufeff';

/** A spreadsheet would run text that starts like a formula; after an apostrophe it stays text. */
export function inertText(text: string): string {
  return /^[\t\r]|^\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/** Pass figures as numbers or big integers: only strings are guarded. */
export function formatCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? inertText(cell) : String(cell ?? ''))),
  );
  const text = `${csvFormatRows(cells)}\n`;
  // Excel needs the BOM to read UTF-8. Plain ASCII goes without, since a BOM trips up scripts.
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}
