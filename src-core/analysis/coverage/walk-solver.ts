import { equalTo, not, TRUE, type Literal } from '../../engines/aig';
import type { GoalStack } from '../../engines/sat/goal-stack';
import { PathSolver, type StateCondition } from './path-solver';
import {
  buildWholeLogic,
  sharedWholeLogic,
  usesSteadiness,
  type LogicRequest,
  type WholeLogic,
} from './whole-logic';

/** Puts paths on a stack of goals. Faster than a `FaultSolver`, but it gives no pair. */
export class WalkSolver<Stack extends GoalStack & PathSolver['sat']> extends PathSolver {
  readonly sat: Stack;
  private readonly allowedStates: Literal;
  private readonly usesSteadiness: boolean;

  constructor(
    request: LogicRequest,
    createStack: (whole: WholeLogic) => Stack,
    stateCondition?: StateCondition,
  ) {
    const whole = (stateCondition ? buildWholeLogic : sharedWholeLogic)(request);
    super(whole.logic);
    this.allowedStates = stateCondition?.(this.logic) ?? TRUE;
    this.usesSteadiness = usesSteadiness(request.setup);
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
