/** How the chip is put into test mode, in the names of its ports. */

export interface PortValue {
  readonly port: string;
  readonly value: 0 | 1;
}

export interface TestMode {
  /** Constant during shift, launch and capture. */
  readonly hold: PortValue[];
  /** Beside those that the library labels, each with its value while shifting. `none`: no cell is a scan cell. */
  readonly scanEnables: PortValue[] | 'none';
}

export const NO_TEST_MODE: TestMode = { hold: [], scanEnables: [] };

export function namedScanEnables({ scanEnables = [] }: Partial<TestMode>): PortValue[] {
  return scanEnables === 'none' ? [] : scanEnables;
}

export function isTestModeGiven({ hold, scanEnables }: TestMode): boolean {
  return hold.length > 0 || scanEnables === 'none' || scanEnables.length > 0;
}

/** Applies a change. A port that it names loses its earlier role. */
export function changedTestMode(mode: TestMode, change: Partial<TestMode>): TestMode {
  const { hold = [], scanEnables } = change;
  const named = new Set([...hold, ...namedScanEnables(change)].map(({ port }) => port));
  const others = (ports: readonly PortValue[]): PortValue[] => ports.filter(({ port }) => !named.has(port));
  const isNone = (scanEnables ?? mode.scanEnables) === 'none';
  return {
    hold: [...others(mode.hold), ...hold],
    scanEnables: isNone ? 'none' : [...others(namedScanEnables(mode)), ...namedScanEnables(change)],
  };
}

export function spellPortValue({ port, value }: PortValue): string {
  return `${port}=${value}`;
}
