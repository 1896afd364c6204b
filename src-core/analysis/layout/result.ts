import type { Die } from '../../circuit/placement';

/** Where to draw each flip-flop. */
export interface Floorplan {
  /** False where there is no placement: the flip-flops then stand in rows, in shift order, one unit apart. */
  readonly isPlaced: boolean;
  readonly die: Die;
  /** What pictures frame: the die, or where the cells fill little of it, the box around nearly all of them. */
  readonly used: Die;
  /** `x` and `y` are in the same order. */
  readonly names: readonly string[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** As built. */
  readonly chains: readonly (readonly string[])[];
}

/** The faults that full enhanced scan tests and this chip does not, on a grid over the floorplan's `used` box. */
export interface HeatMap {
  readonly columns: number;
  readonly rows: number;
  /** Row by row, from the bottom left. */
  readonly counts: readonly number[];
  /** Includes the faults that lie in no square, such as those of paths that start at an input. */
  readonly total: number;
  /** A limit was reached, and what it left undecided is not counted. */
  readonly partial: boolean;
}
