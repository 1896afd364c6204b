import type { Route } from '../../circuit/path';
import { not, type Literal } from '../../engines/aig';
import type { Solver } from '../../engines/sat/solver';
import type { PairLogic } from '../../scan/pair-logic';
import { assumeStart, assumeStep, type ConditionSink } from './conditions';
import { usesSteadiness } from './whole-logic';

/** The beginning of a path, with the direction at its start. */
export interface Prefix extends Route {
  readonly rising: boolean;
}

interface Goals extends ConditionSink {
  /** Tells the solver of a literal that its goals imply, if it can use that. */
  conclude?(consequence: Literal): void;
}

/**
 * Keeps the solver's assumptions equal to one prefix's conditions, so that paths with a common prefix share the work on
 * it.
 */
export class PathCursor implements Prefix {
  start = -1;
  rising = false;
  readonly pins: number[] = [];
  /** For each depth, the solver's height and the on-path value under v2. */
  private readonly heights: number[] = [];
  private readonly endValues: number[] = [];
  private readonly floor: number;
  private readonly usesSteadiness: boolean;

  /** The solver's existing assumptions stay in place for every path. */
  constructor(
    private readonly logic: PairLogic,
    private readonly sat: Pick<Solver, 'height' | 'retractTo' | 'isPlausible'>,
    private readonly goals: Goals,
  ) {
    this.floor = sat.height;
    this.usesSteadiness = usesSteadiness(logic.setup);
  }

  enter(pin: number): void {
    const { logic } = this;
    const { faninStart } = logic.circuit;
    const gate = logic.gateOfPin[pin];
    const depth = this.pins.push(pin);
    this.endValues[depth] = assumeStep(logic, this.goals, pin, this.endValues[depth - 1]);
    if (faninStart[gate + 1] - faninStart[gate] > 1) this.concludeOnPath(gate, this.endValues[depth]);
    this.heights[depth] = this.sat.height;
  }

  /** Also retracts any assumptions that the caller added on top. */
  leaveTo(depth: number): void {
    while (this.pins.length > depth) this.pins.pop();
    this.sat.retractTo(this.heights[depth]);
  }

  /**
   * Returns false when the solver's cheap checks show the prefix to be unsensitisable. The cursor then stays where they
   * failed.
   */
  moveTo({ start, rising, pins }: Prefix): boolean {
    const { sat } = this;
    if (start !== this.start || rising !== this.rising) {
      sat.retractTo(this.floor);
      this.endValues[0] = assumeStart(this.logic, this.goals, start, rising);
      this.concludeOnPath(start, this.endValues[0]);
      this.start = start;
      this.rising = rising;
      this.pins.length = 0;
      this.heights[0] = sat.height;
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

  /**
   * Tells the solver what sensitisation implies for a net on the path: its value under v2, and that it is not steady.
   */
  private concludeOnPath(net: number, endValue: number): void {
    const { goals, logic } = this;
    if (!goals.conclude) return;
    if (endValue >= 0) goals.conclude(logic.secondAt(net, endValue));
    if (!this.usesSteadiness) return;
    goals.conclude(not(logic.steadyAt(net, 0)));
    goals.conclude(not(logic.steadyAt(net, 1)));
  }
}
