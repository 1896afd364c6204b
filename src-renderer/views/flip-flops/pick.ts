/** The `observability` strategy on a ranking that is at hand, so that the table follows the slider at once. */
import type { RankedFlipFlop } from '../../../src-core/analysis/observability/result';
import { DEFAULT_BUDGET, type SelectionOptions } from '../../../src-core/analysis/selection/options';
import { percentOf } from '../../../src-core/analysis/selection/request';

export interface Pick {
  readonly selected: readonly string[];
  /** How few and how many could be selected. */
  readonly least: number;
  readonly most: number;
  /** A short threshold that selects the same, or where observabilities tie, the fewest more. */
  readonly threshold: number;
}

const MAX_DIGITS = 17;

/** The shortest decimal that is at least `low` and below `next`. */
function shortestFrom(low: number, next: number): number {
  for (let digits = 2; low > 0 && digits <= MAX_DIGITS; digits++) {
    const unit = 10 ** (Math.floor(Math.log10(low)) + 1 - digits);
    const rounded = Number((Math.ceil(low / unit) * unit).toPrecision(digits));
    if (rounded >= low && rounded < next) return rounded;
  }
  return low;
}

export function pickLowest(
  ranking: readonly RankedFlipFlop[],
  { budget, threshold, keep, avoid }: SelectionOptions,
  enhanced: ReadonlySet<string>,
): Pick {
  const kept = [...new Set(keep)].filter((name) => !enhanced.has(name));
  const excluded = new Set([...keep, ...avoid]);
  const candidates = ranking.filter(({ name }) => !excluded.has(name) && !enhanced.has(name));
  const given = budget ?? DEFAULT_BUDGET;
  const allowed = typeof given === 'number' ? given : percentOf(ranking.length, parseFloat(given));
  const taken =
    threshold === null
      ? candidates.slice(0, Math.max(allowed - kept.length, 0))
      : candidates.filter(({ observability }) => observability <= threshold);
  const highest = taken.at(-1)?.observability ?? 0;
  const next = candidates.find(({ observability }) => observability > highest)?.observability ?? Infinity;
  return {
    selected: [...kept, ...taken.map(({ name }) => name)],
    least: kept.length,
    most: kept.length + candidates.length,
    threshold: shortestFrom(highest, next),
  };
}
