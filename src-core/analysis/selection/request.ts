/** `SelectionOptions`, checked against each other and resolved against the circuit. */
import { listNames, UsageError } from '../../circuit/errors';
import { range } from '../../engines/arrays';
import type { AnalysisContext } from '../../runtime/context';
import { flipFlopNames, nonScanMask, resolveFlipFlops, resolveScanned } from '../../scan/setup';
import { ascending } from './cores';
import { DEFAULT_BUDGET, type SelectionOptions } from './options';

export interface SelectionRequest {
  /** Counts the kept flip-flops too. */
  readonly budget: number;
  /** Without those that are enhanced already. */
  readonly keep: readonly number[];
  /** With the non-scan flip-flops. */
  readonly avoid: readonly number[];
  /** How many scanned flip-flops are plain. */
  readonly plain: number;
}

/** Up to this many flip-flops the curve has every budget. */
const FULL_CURVE_UP_TO = 64;
/** Else it has these percentages, closer where the choice is usually made. */
const CURVE_PERCENTAGES = [
  0, 1, 2, 3.5, 5, 7.5, 10, 12.5, 15, 17.5, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100,
];

/** Rounded up, ignoring floating-point error: 10 % of 30 is 3. */
export function percentOf(whole: number, percent: number): number {
  return Math.max(Math.ceil((whole * percent) / 100 - 1e-9), 0);
}

function checkCombination({ strategy, budget, threshold, target }: SelectionOptions): void {
  if ([budget, threshold, target].filter((goal) => goal !== null).length > 1) {
    throw new UsageError('give only one of --budget, --threshold and --target');
  }
  if (threshold !== null && strategy !== 'observability')
    throw new UsageError('--threshold needs --strategy observability');
  if (target !== null && strategy !== 'coverage') throw new UsageError('--target needs --strategy coverage');
}

export function resolveRequest(
  { circuit, setup }: AnalysisContext,
  options: SelectionOptions,
): SelectionRequest {
  checkCombination(options);
  const named = ascending(new Set(resolveScanned(circuit, setup, options.keep, 'keep')));
  const avoid = resolveFlipFlops(circuit, options.avoid, 'avoid');
  const both = named.filter((flipFlop) => avoid.includes(flipFlop));
  if (both.length > 0)
    throw new UsageError(`${listNames(flipFlopNames(circuit, both))} cannot be both kept and avoided`);
  const isNonScan = nonScanMask(setup);
  const keep = named.filter((flipFlop) => setup.enhanced[flipFlop] === 0);
  const nonScan = range(circuit.flipFlops.length).filter((flipFlop) => isNonScan[flipFlop] === 1);
  const scanned = circuit.flipFlops.length - nonScan.length;
  const plain = scanned - setup.enhanced.filter((isEnhanced) => isEnhanced === 1).length;
  const given = options.budget ?? DEFAULT_BUDGET;
  const budget = typeof given === 'number' ? given : percentOf(scanned, parseFloat(given));
  if (options.budget !== null && budget < keep.length) {
    const noun = keep.length === 1 ? 'flip-flop' : 'flip-flops';
    throw new UsageError(`--keep names ${keep.length} ${noun}, but the budget is ${budget}`);
  }
  return {
    budget: Math.min(Math.max(budget, keep.length), plain),
    keep,
    avoid: [...avoid, ...nonScan],
    plain,
  };
}

export function hasFullCurve({ plain }: SelectionRequest): boolean {
  return plain <= FULL_CURVE_UP_TO;
}

/** The budgets of the curve, in ascending order. Budgets too small for the kept flip-flops are left out, except 0. */
export function curveBudgets(request: SelectionRequest, ...also: number[]): number[] {
  const { plain, keep } = request;
  const spread = hasFullCurve(request)
    ? range(plain + 1)
    : CURVE_PERCENTAGES.map((share) => percentOf(plain, share));
  return ascending(new Set([...spread, keep.length, ...also])).filter(
    (budget) => budget === 0 || budget >= keep.length,
  );
}
