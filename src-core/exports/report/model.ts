import type { Closeness } from '../../analysis/critical/result';
import type { ObservabilityMethod, RankedFlipFlop } from '../../analysis/observability/result';
import type { PlanResult } from '../../analysis/plan/result';
import type { CuredFault, PricedProposal } from '../../analysis/proposal/result';
import type { ReorderResult } from '../../analysis/reorder/result';
import type { SelectionOptions } from '../../analysis/selection/options';
import type { SelectionResult } from '../../analysis/selection/result';
import type { ReportedFinding } from '../../circuit/finding';
import type { FlipFlopLabel } from '../../circuit/flip-flop-labels';
import type { TestMode } from '../../circuit/test-mode';
import type { Settings } from '../../scan/settings';
import type { BudgetPoint } from '../charts/curve-chart';

export const REPORT_FORMAT = 'flopwise-report';
export const REPORT_VERSION = 1;

export interface ReportedCircuit {
  readonly name: string;
  readonly inputs: number;
  readonly outputs: number;
  readonly flipFlops: number;
  readonly gates: number;
  readonly paths: string;
  /** How many paths were analysed; null for all of them. */
  readonly pathsAnalysed: number | null;
  /** Each from scan-in to scan-out. */
  readonly chains: readonly (readonly string[])[];
  readonly chainOrder: 'given' | 'stitched' | 'assumed';
  /** The netlists, then the libraries, then the list of paths. */
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly top: string | null;
  /** Null unless the design is a state machine. */
  readonly encoding: string | null;
  readonly testMode: TestMode;
}

export interface ReportedFlipFlop extends RankedFlipFlop {
  readonly selected: boolean;
  /** Enhanced in the set-up already. */
  readonly enhanced: boolean;
  /** For a selected one: the faults that are lost if it alone stays plain. */
  readonly gain: string | null;
  /** Both count from 1, and the position from scan-in. */
  readonly chain: number;
  readonly position: number;
}

/** What the selected set gives on one kind of tester. Under the critical model each has its own list of faults. */
export interface TesterFigures
  extends
    Pick<Settings, 'inputs' | 'outputs'>,
    Pick<SelectionResult, 'faults' | 'testableBefore' | 'testable' | 'testableCeiling' | 'partial'> {}

export interface ModuleFigures extends Pick<
  SelectionResult,
  'faults' | 'testableBefore' | 'testable' | 'testableCeiling'
> {
  readonly name: string;
}

/** In percent, before and after the selection. */
export interface CoverageChange {
  readonly before: number;
  readonly after: number;
}

/** What the first page leads with. Each is null where it was not asked for. */
export interface Advice {
  readonly plan: PlanResult | null;
  readonly proposal: PricedProposal | null;
  /** Cured by the proposal, or else by the plan's recommendation. */
  readonly cure: CuredFault | null;
}

/** All that the report says, as plain JSON. The selection is for the design as built. `partial` is true if any stage was cut short. */
export interface SelectionReport extends Omit<SelectionResult, 'ranking'>, Advice {
  readonly format: typeof REPORT_FORMAT;
  readonly version: typeof REPORT_VERSION;
  /** The program and its version. */
  readonly generator: string;
  readonly circuit: ReportedCircuit;
  /** Of all faults. */
  readonly faultCoverage: CoverageChange;
  /** Of the faults that full enhanced scan tests; null if the selection was cut short. */
  readonly testCoverage: CoverageChange | null;
  /** Null for path faults, which cross modules. */
  readonly byModule: readonly ModuleFigures[] | null;
  /** Only under the critical model. */
  readonly closeness: Closeness | null;
  /** The netlist is flat, so some cells were put in a module by their nets. */
  readonly modulesInferred: boolean;
  /** The set-up's own tester first, then the free and the restricted one where they differ from it. */
  readonly testers: readonly TesterFigures[];
  /** A better chain order with no flip-flop added; null where it was not searched for. */
  readonly reorder: (ReorderResult & { readonly maxMove: number | null }) | null;
  /** In percent: how much more wire a new order was allowed, here and in the plan. Null for any. */
  readonly maxWire: number | null;
  /** Under the `coverage` strategy: what taking the lowest observability first gives at the curve's budgets. */
  readonly rankingCurve: readonly BudgetPoint[] | null;
  readonly method: ObservabilityMethod;
  /** Lowest observability first. */
  readonly flipFlops: readonly ReportedFlipFlop[];
  /** In declaration order. */
  readonly labels: readonly FlipFlopLabel[];
  readonly settings: Settings;
  readonly options: SelectionOptions;
  /** The stages that a limit cut short. */
  readonly cutShort: readonly ReportStage[];
  /** Of the design-rule check, the gravest first. */
  readonly findings: readonly ReportedFinding[];
  readonly warnings: readonly string[];
}

export type ReportStage =
  | 'selection'
  | 'modules'
  | 'closeness'
  | 'ranking'
  | 'rankingCurve'
  | 'testers'
  | 'reorder'
  | 'plan'
  | 'proposal';

export function withAdvice(report: SelectionReport, advice: Advice): SelectionReport {
  const cutShort = [
    ...report.cutShort,
    ...(['plan', 'proposal'] as const).filter((stage) => advice[stage]?.partial),
  ];
  // Scripts rely on `partial`, so a partial plan does not set it; the plan has its own flag.
  return { ...report, ...advice, cutShort, partial: report.partial || advice.proposal?.partial === true };
}
