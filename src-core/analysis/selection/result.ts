import type { FaultTotal } from '../../faults/model';
import type { RankedFlipFlop } from '../observability/result';
import type { SelectionOptions } from './options';

export interface CurvePoint {
  readonly budget: number;
  /** The true count for `selected`. */
  readonly testable: string;
  /** At most `budget` flip-flops. */
  readonly selected: readonly string[];
  /** Proved: no other set within the budget does better. */
  readonly optimal: boolean;
}

export interface SelectionResult extends FaultTotal {
  readonly strategy: SelectionOptions['strategy'];
  /** How many flip-flops could be spent. */
  readonly budget: number;
  /** Beyond those that the set-up has as enhanced already. */
  readonly selected: readonly string[];
  readonly testable: string;
  readonly testableBefore: string;
  /** With every flip-flop enhanced. */
  readonly testableCeiling: string;
  readonly optimal: boolean;
  /** By rising budget: every budget on a small circuit, a spread of them on a large one. */
  readonly curve: readonly CurvePoint[];
  /** For each selected flip-flop, the faults that are lost if it alone stays plain. Largest first. */
  readonly gains: readonly { readonly name: string; readonly gain: string }[];
  /** With a target: false when avoided flip-flops put it out of reach, and the set only gets as near as it can. */
  readonly reachesTarget?: boolean;
  /** The ranking that the `observability` strategy chose from. */
  readonly ranking?: readonly RankedFlipFlop[];
  /** A limit was reached: the testable counts are then lower bounds. */
  readonly partial: boolean;
}

/** The true testable count for each of some enhanced sets. */
export interface SetScores {
  readonly faults: string;
  readonly testable: readonly string[];
  readonly partial: boolean;
}
