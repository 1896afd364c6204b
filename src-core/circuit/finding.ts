/** Findings of the scan design rule check. */
import { namedScanEnables, spellPortValue, type TestMode } from './test-mode';

/**
 * - `error`: the counts are those of another circuit, or the chip cannot be tested as it is set up.
 * - `warning`: the counts rest on an assumption.
 * - `info`: it is modelled truly, and costs coverage or may be a surprise.
 */
export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export type Rule =
  | 'likely-scan-enable'
  | 'idle-scan-enable'
  | 'scan-cell-as-multiplexer'
  | 'gated-scan-enable'
  | 'scan-enable-as-data'
  | 'scan-override'
  | 'likely-mode-pin'
  | 'broken-chain'
  | 'shared-scan-in'
  | 'scan-in-as-data'
  | 'unscanned-flip-flop'
  | 'closed-clock-gate'
  | 'uncontrolled-clock'
  | 'mixed-clocks'
  | 'mixed-edges'
  | 'clock-as-data'
  | 'uncontrolled-reset'
  | 'reset-as-data'
  | 'black-box';

/** The change of settings that resolves a finding. */
export interface Fix extends Partial<TestMode> {
  readonly unknowns?: 'x';
}

export interface Finding {
  readonly rule: Rule;
  readonly severity: Severity;
  /** Mentions no command-line flag, so that the window can show it too. */
  readonly message: string;
  /** The offending cells, then the affected flip-flops. */
  readonly instances: readonly string[];
  readonly fix: Fix | null;
  /** No count depends on it, so only the check and the report state it. */
  readonly isQuiet?: boolean;
}

export function warningLines(findings: readonly Finding[]): string[] {
  return findings.flatMap(({ message, isQuiet }) => (isQuiet ? [] : message));
}

/** As words of the command line. */
export function fixWords(fix: Fix): string[] {
  const enables = namedScanEnables(fix).map((enable) =>
    enable.value ? enable.port : spellPortValue(enable),
  );
  return [
    ...(fix.scanEnables === 'none' ? ['none'] : enables).flatMap((word) => ['--scan-enable', word]),
    ...(fix.hold ?? []).flatMap((held) => ['--hold', spellPortValue(held)]),
    ...(fix.unknowns ? ['--unknowns', fix.unknowns] : []),
  ];
}

export interface ReportedFinding extends Omit<Finding, 'fix' | 'isQuiet'> {
  /** As words of the command line. */
  readonly fix: string[] | null;
  /** The same as a change of settings. */
  readonly change: Fix | null;
}

export function reported({ rule, severity, message, instances, fix }: Finding): ReportedFinding {
  return { rule, severity, message, instances, fix: fix && fixWords(fix), change: fix };
}
