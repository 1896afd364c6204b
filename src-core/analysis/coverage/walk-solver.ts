import type { Circuit } from '../../circuit/circuit';
import { equalTo, not, TRUE, type Literal } from '../../engines/aig';
import type { Poll } from '../../engines/interrupt';
import type { Theory } from '../../engines/sat/cone-solver';
import type { GoalStack } from '../../engines/sat/goal-stack';
import { PairLogic } from '../../scan/pair-logic';
import { keyOfSetup, type ScanSetup } from '../../scan/setup';
import type { TaskEnvironment } from '../task';
import { PathSolver, type StateCondition } from './path-solver';

interface WholeLogic extends Theory {
  readonly logic: PairLogic;
}

function usesSteadiness({ criterion }: ScanSetup): boolean {
  return criterion !== 'non-robust';
}

/** Built at once and not on demand, since a search follows the nodes' order, which must be the same on any thread. */
function buildWholeLogic(circuit: Circuit, setup: ScanSetup, poll: Poll): WholeLogic {
  const logic = new PairLogic(circuit, setup);
  logic.buildEveryNet(usesSteadiness(setup), poll);
  const implied = new Int32Array(2 * logic.aig.size);
  logic.forEachImplication(0, (premise, conclusion) => {
    if (premise > TRUE && premise >> 1 !== conclusion >> 1) implied[premise] ||= conclusion;
  });
  return { logic, aig: logic.aig, implied };
}

/** A walk comes back to each thread round after round. */
const lastLogic = new WeakMap<Circuit, { readonly key: string; readonly whole: WholeLogic }>();

function sharedWholeLogic(circuit: Circuit, setup: ScanSetup, poll: Poll): WholeLogic {
  const key = keyOfSetup(setup);
  const last = lastLogic.get(circuit);
  if (last?.key === key) return last.whole;
  lastLogic.delete(circuit);
  const whole = buildWholeLogic(circuit, setup, poll);
  lastLogic.set(circuit, { key, whole });
  return whole;
}

/** Puts paths on a stack of goals. Faster than a `FaultSolver`, but it gives no pair. */
export class WalkSolver<Stack extends GoalStack & PathSolver['sat']> extends PathSolver {
  readonly sat: Stack;
  private readonly allowedStates: Literal;
  private readonly usesSteadiness: boolean;

  constructor(
    { circuit, setup, poll }: Pick<TaskEnvironment, 'circuit' | 'setup' | 'poll'>,
    createStack: (whole: WholeLogic) => Stack,
    stateCondition?: StateCondition,
  ) {
    const whole = (stateCondition ? buildWholeLogic : sharedWholeLogic)(circuit, setup, poll);
    super(whole.logic);
    this.allowedStates = stateCondition?.(this.logic) ?? TRUE;
    this.usesSteadiness = usesSteadiness(setup);
    this.sat = createStack(whole);
  }

  /** For the paths of another start. */
  restart(): void {
    this.sat.turnToNewCones();
    this.assume(this.allowedStates);
  }

  assume(literal: Literal): void {
    this.sat.assume(literal);
  }

  override assumeStart(source: number, rising: boolean): void {
    super.assumeStart(source, rising);
    this.concludeOnPath(source, Number(rising));
  }

  override assumeStep(pin: number, endValue: number): number {
    const { faninStart } = this.circuit;
    const gate = this.gateOfPin[pin];
    const behind = super.assumeStep(pin, endValue);
    if (faninStart[gate + 1] - faninStart[gate] > 1) this.concludeOnPath(gate, behind);
    return behind;
  }

  /** No side input is steady at a controlling value, so the start's change leaves no net on the path steady. */
  private concludeOnPath(net: number, endValue: number): void {
    const { sat, logic } = this;
    if (endValue >= 0) sat.conclude(equalTo(logic.second(net), endValue));
    if (!this.usesSteadiness) return;
    sat.conclude(not(logic.steadyAt(net, 0)));
    sat.conclude(not(logic.steadyAt(net, 1)));
  }
}
