import type { Circuit } from '../../circuit/circuit';
import { gateOfPin } from '../../circuit/structure';
import { equalTo, type Literal } from '../../engines/aig';
import type { Solver } from '../../engines/sat/solver';
import { endValueBehind, type PairLogic } from '../../scan/pair-logic';
import type { ScanSetup } from '../../scan/setup';

/** Restricts v1 to some states, as `functional` does. */
export type StateCondition = (logic: PairLogic) => Literal;

/** Feeds a solver with what a path asks of a pair, a gate at a time. */
export abstract class PathSolver {
  abstract readonly sat: Pick<Solver, 'height' | 'retractTo' | 'isPlausible'>;
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  protected readonly gateOfPin: Int32Array;

  constructor(readonly logic: PairLogic) {
    this.circuit = logic.circuit;
    this.setup = logic.setup;
    this.gateOfPin = gateOfPin(logic.circuit);
  }

  abstract assume(literal: Literal): void;

  assumeStart(source: number, rising: boolean): void {
    this.assume(equalTo(this.logic.first(source), Number(!rising)));
    this.assume(equalTo(this.logic.second(source), Number(rising)));
  }

  /** Assumes the side conditions of entering a gate by `pin`. Takes and gives the on-path value under v2, or −1. */
  assumeStep(pin: number, endValue: number): number {
    const { faninStart, kinds } = this.circuit;
    const gate = this.gateOfPin[pin];
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
      if (side !== pin) this.assume(this.logic.sideInputCondition(pin, side, this.setup.criterion, endValue));
    }
    return endValueBehind(kinds[gate], endValue);
  }
}
