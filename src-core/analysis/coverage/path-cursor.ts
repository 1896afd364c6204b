import type { Route } from '../../circuit/path';
import type { PathSolver } from './path-solver';

/** The head of a path, with the direction at its start. */
export interface Prefix extends Route {
  readonly rising: boolean;
}

/** Keeps the solver's assumptions equal to one path's head, so that paths share the work on what they share. */
export class PathCursor implements Prefix {
  start = -1;
  rising = false;
  readonly pins: number[] = [];
  /** By depth: the solver's height and the on-path value under v2. */
  private readonly heights: number[] = [];
  private readonly endValues: number[] = [];
  private readonly floor: number;

  /** What the solver has assumed so far stays beneath every path. */
  constructor(readonly solver: PathSolver) {
    this.floor = solver.sat.height;
  }

  enter(pin: number): void {
    const depth = this.pins.push(pin);
    this.endValues[depth] = this.solver.assumeStep(pin, this.endValues[depth - 1]);
    this.heights[depth] = this.solver.sat.height;
  }

  /** Also drops whatever else was assumed on top. */
  leaveTo(depth: number): void {
    while (this.pins.length > depth) this.pins.pop();
    this.solver.sat.retractTo(this.heights[depth]);
  }

  /** False when a quick look shows that no pair gets this far; the cursor then stops where it did. */
  moveTo({ start, rising, pins }: Prefix): boolean {
    const { sat } = this.solver;
    if (start !== this.start || rising !== this.rising) {
      sat.retractTo(this.floor);
      this.solver.assumeStart(start, rising);
      this.start = start;
      this.rising = rising;
      this.pins.length = 0;
      this.heights[0] = sat.height;
      this.endValues[0] = Number(rising);
    }
    let shared = 0;
    while (shared < pins.length && this.pins[shared] === pins[shared]) shared++;
    this.leaveTo(shared);
    while (sat.isPlausible()) {
      if (this.pins.length === pins.length) return true;
      this.enter(pins[this.pins.length]);
    }
    return false;
  }
}
