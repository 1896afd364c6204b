import type { Launch } from '../../scan/settings';
import type { WirePoint } from '../reorder/result';
import type { Lever } from './options';

export interface PlanOption {
  readonly launch: Launch;
  readonly chains: readonly (readonly string[])[];
  /** The flip-flops to enhance besides those that are enhanced already. */
  readonly selected: readonly string[];
  /** The true count for this launch, order and selection. */
  readonly testable: string;
  /** What the selection adds, in the library's unit; null where the library does not tell. */
  readonly area: number | null;
  /** `area` as a fraction of the design's. */
  readonly areaShare: number | null;
  /** Of `chains`, in µm; null without a placement. */
  readonly wire: number | null;
  /** The change in wire length, as a fraction of the current length. Negative for a shorter order. */
  readonly wireShare: number | null;
  /** The levers that it needs. The design as given may have the at-speed scan-enable already. */
  readonly demands: readonly Lever[];
  /** The selection needs a control signal, to launch from its extra stages in a capture. */
  readonly usesLaunchControl: boolean;
  /** It needs a lever that is ruled out, so it is never recommended. Only the design as given can. */
  readonly isRuledOut: boolean;
}

export interface PlanResult {
  readonly faults: string;
  /** With every flip-flop enhanced. */
  readonly testableCeiling: string;
  /** The design as given, and then the others from the cheapest up. */
  readonly options: readonly PlanOption[];
  /** The cheapest option that reaches `goal`. */
  readonly recommended: number;
  /** The cheapest of the options that test most. */
  readonly best: number;
  /** In per cent. */
  readonly target: number;
  /** That share of the best option's count. */
  readonly goal: string;
  readonly ruledOut: readonly Lever[];
  /** The total area of the netlist's cells, in the library's unit. */
  readonly designArea: number | null;
  /** With a placement: coverage against wire, for each launch under which orders were searched. */
  readonly wireCurves: readonly { readonly launch: Launch; readonly curve: readonly WirePoint[] }[];
  /** A limit was reached: counts are then lower bounds, and options may be missing. */
  readonly partial: boolean;
}
