/** What a library says of a cell's delays, in nanoseconds and picofarads. Pins are called by name. */

/** Indexed by the value after the transition. */
export type ByDirection<Value> = readonly [fall: Value, rise: Value];

/** A delay or a slew by input slew and load, or a set-up time by clock slew and data slew. */
export interface DelayTable {
  /** Each axis is ascending, and has a single entry if the value does not depend on it. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

export interface TableArc {
  readonly from: string;
  readonly to: string;
  /** A clock edge starts it, not data. */
  readonly isClocked: boolean;
  /** Bit 0 for positive unate and bit 1 for negative unate; both for non-unate. */
  readonly senses: number;
  /** A function of the cell's pins; empty for an arc that always holds. */
  readonly when: string;
  /** By the output's direction. */
  readonly delays: ByDirection<DelayTable | null>;
  readonly slews: ByDirection<DelayTable | null>;
}

export interface SetupCheck {
  readonly pin: string;
  readonly clock: string;
  readonly when: string;
  readonly times: ByDirection<DelayTable | null>;
}

/** What one of a library's units is worth. */
export interface TimingUnits {
  readonly nanoseconds: number;
  readonly picofarads: number;
}

export interface CellTiming {
  readonly capacitances: ReadonlyMap<string, ByDirection<number>>;
  readonly arcs: readonly TableArc[];
  readonly setups: readonly SetupCheck[];
}

const PREFIXES: Partial<Record<string, number>> = { '': 1e9, m: 1e6, u: 1e3, n: 1, p: 1e-3, f: 1e-6 };

/** `100ps` in nanoseconds, or `1ff` in picofarads. NaN for anything else. */
export function parseUnit(text: string, base: 's' | 'f'): number {
  const [, count = '', prefix = '', symbol = ''] =
    /^([\d.]*(?:e[-+]?\d+)?)[\s,]*([munpf]?)([sf])$/.exec(text.trim().toLowerCase()) ?? [];
  const value = Number(count || 1) * (PREFIXES[prefix] ?? NaN) * (base === 's' ? 1 : 1000);
  return symbol === base && value > 0 ? value : NaN;
}

/** The lower of the two entries between which, or beyond which, the value lies. */
function segmentOf(axis: readonly number[], value: number): number {
  let low = 0;
  while (low < axis.length - 2 && value >= axis[low + 1]) low++;
  return low;
}

/** Bilinear, and extrapolated beyond the table's edges. */
export function lookUp({ rows, columns, values }: DelayTable, rowValue: number, columnValue: number): number {
  const [row, column] = [segmentOf(rows, rowValue), segmentOf(columns, columnValue)];
  const along = (first: number): number => {
    const low = values[first + column];
    if (columns.length === 1) return low;
    const share = (columnValue - columns[column]) / (columns[column + 1] - columns[column]);
    return low + share * (values[first + column + 1] - low);
  };
  const low = along(row * columns.length);
  if (rows.length === 1) return low;
  return (
    low + ((rowValue - rows[row]) / (rows[row + 1] - rows[row])) * (along((row + 1) * columns.length) - low)
  );
}
