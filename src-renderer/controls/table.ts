/** What `DataTable` does to its rows, apart from drawing them. */
import type { Snippet } from 'svelte';
import type { TermId } from './glossary';

export type CellValue = string | number | bigint | null;

export interface Column<Row> {
  readonly id: string;
  readonly title: string;
  /** Sorted by, and copied. Give a decimal-string count as a `bigint`. Null sorts last. */
  readonly value: (row: Row) => CellValue;
  /** What is shown; by default the value. The filter looks at this, in columns that are not `numeric`. */
  readonly text?: (row: Row) => string;
  /** What is copied, where the bare value would mislead. */
  readonly copied?: (row: Row) => string | undefined;
  /** Draws the cell in place of its text. */
  readonly cell?: Snippet<[Row]>;
  /** A CSS grid track; `minmax(80px, 1fr)` by default. */
  readonly width?: string;
  /** Right-aligned, in figures of equal width. */
  readonly numeric?: boolean;
  /** For names from the netlist. */
  readonly mono?: boolean;
  /** A long text loses its beginning, since the end of a hierarchical name tells it from its neighbours. */
  readonly keepsEnd?: boolean;
  /** Explains the title. */
  readonly term?: TermId;
}

export interface Sort {
  readonly column: string;
  readonly descending: boolean;
}

/** G2 comes before G10. */
const collator = new Intl.Collator('en', { numeric: true });

export function cellText<Row>(column: Column<Row>, row: Row): string {
  return column.text?.(row) ?? String(column.value(row) ?? '');
}

/** Keeps the rows that hold every word of `filter`, in any case. */
export function filterRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  filter: string,
): readonly Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  const searched = columns.filter(({ numeric }) => !numeric);
  return rows.filter((row) => {
    const line = searched.map((column) => cellText(column, row).toLowerCase()).join('\n');
    return words.every((word) => line.includes(word));
  });
}

/** Stable. */
export function sortRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  sort: Sort | null,
): readonly Row[] {
  const column = columns.find(({ id }) => id === sort?.column);
  if (!sort || !column) return rows;
  const sign = sort.descending ? -1 : 1;
  const keyed = rows.map((row) => ({ row, key: column.value(row) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (typeof a === 'string' && typeof b === 'string') return sign * collator.compare(a, b);
    return sign * (Number(a > b) - Number(a < b));
  });
  return keyed.map(({ row }) => row);
}

/** A spreadsheet would run text that starts like a formula, and read an opening quote as quoting. */
function clipboardCell(value: CellValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  return value.replace(/[\t\r\n]/g, ' ').replace(/^(?=\s*[=+\-@"])/, "'");
}

export function rowsAsText<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string[] {
  return rows.map((row) =>
    columns.map(({ value, copied }) => clipboardCell(copied?.(row) ?? value(row))).join('\t'),
  );
}
