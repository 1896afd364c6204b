/** The test mode in words, for the command line, the report and the window. */
import type { ChainPorts } from '../circuit/circuit';
import { joined } from '../circuit/errors';
import type { Fix, Rule } from '../circuit/finding';
import { namedScanEnables, spellPortValue, type PortValue, type TestMode } from '../circuit/test-mode';

export const RULE_TITLES: Record<Rule, string> = {
  'likely-scan-enable': 'Likely scan-enable',
  'idle-scan-enable': 'Scan-enable that shifts nothing',
  'scan-cell-as-multiplexer': 'Scan cells as multiplexers',
  'gated-scan-enable': 'Scan-enable from logic',
  'scan-enable-as-data': 'Scan-enable in data logic',
  'likely-mode-pin': 'Likely mode pin',
  'broken-chain': 'Broken chain',
  'shared-scan-in': 'Shared scan-in',
  'scan-in-as-data': 'Scan-in in data logic',
  'unscanned-flip-flop': 'Unscanned flip-flops',
  'closed-clock-gate': 'Gated or multiplexed clock',
  'uncontrolled-clock': 'Clock that no port controls',
  'mixed-clocks': 'Several clocks',
  'mixed-edges': 'Both clock edges',
  'clock-as-data': 'Clock in data logic',
  'uncontrolled-reset': 'Reset that no port controls',
  'scan-override': 'Pin that overrides scan',
  'reset-as-data': 'Reset in data logic',
  'black-box': 'Black boxes',
};

export function listPortValues(values: readonly PortValue[]): string {
  return values.map(spellPortValue).join(', ');
}

export function describeScanEnables({ scanEnables }: TestMode): string {
  if (scanEnables === 'none') return 'none: scan cells are multiplexers';
  return listPortValues(scanEnables) || "the library's";
}

export function summariseTestMode(mode: TestMode): string {
  const enables = mode.scanEnables === 'none' ? ['No scan'] : mode.scanEnables.map(({ port }) => port);
  return [...enables, ...mode.hold.map(spellPortValue)].join(', ') || 'Nothing held';
}

export function describeEnds({ scanIn, scanOut }: ChainPorts): string {
  return `${scanIn ?? 'no port'} → ${scanOut ?? 'no port'}`;
}

/** In the imperative, such as "Hold test at 1". */
export function describeFix(fix: Fix): string {
  const text = joined([
    ...(fix.scanEnables === 'none' ? ['take scan cells as multiplexers'] : []),
    ...namedScanEnables(fix).map(
      ({ port, value }) => `take ${port} as ${value ? '' : 'active-low '}scan-enable`,
    ),
    ...(fix.hold ?? []).map(({ port, value }) => `hold ${port} at ${value}`),
    ...(fix.unknowns ? ['treat them as unknown (X)'] : []),
  ]);
  return text[0].toUpperCase() + text.slice(1);
}
