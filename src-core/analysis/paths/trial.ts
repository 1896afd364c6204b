import { controllingValue, isParity } from '../../circuit/circuit';
import { netsOf, type Fault } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import { TRUE, type Literal } from '../../engines/aig';
import { waveformLiterals, waveformOf } from '../../faults/net-values';
import { PairSolver } from '../../faults/pair-solver';
import { assumeFault, AT_START } from '../../faults/path/conditions';
import type { StateCondition } from '../../faults/state-space';
import { pairOf } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import type { ScanSetup } from '../../scan/setup';
import type { BlockingInput, FaultExplanation } from './result';

interface Condition {
  readonly holds: Literal;
}

/** A fault's conditions under one set-up, which can be tried in any selection. */
export class Trial {
  readonly solver: PairSolver;
  readonly sides: (BlockingInput & Condition)[] = [];
  private readonly floor: number;

  constructor(
    context: AnalysisContext,
    private readonly fault: Fault,
    setup: ScanSetup,
    states?: StateCondition,
  ) {
    this.solver = new PairSolver(context.circuit, setup, context.limits.poll, states);
    const assume = (holds: Literal, pin: number, sidePin: number): void =>
      pin === AT_START ? this.solver.assume(holds) : this.addSide(holds, pin, sidePin);
    assumeFault(this.solver.logic, { assume }, fault);
    this.floor = this.solver.sat.height;
  }

  private addSide(holds: Literal, pin: number, sidePin: number): void {
    const { logic, circuit } = this.solver;
    const { names, kinds, fanins } = circuit;
    const gate = logic.gateOfPin[pin];
    const where = { gate: names[gate], net: names[fanins[sidePin]] };
    const weakest = logic.sideInputCondition(pin, sidePin, 'non-robust', -1);
    const value = controllingValue(kinds[gate]) === 0 ? '1' : '0';
    // The steadiness comes first, so that it is the first to be dropped where the value alone is to blame.
    if (holds !== weakest) {
      this.sides.push({ ...where, holds, needs: isParity(kinds[gate]) ? 'steady' : `steady ${value}` });
    }
    if (!isParity(kinds[gate])) this.sides.push({ ...where, holds: weakest, needs: value });
    else if (weakest !== TRUE) this.sides.push({ ...where, holds: weakest, needs: 'known' });
  }

  allows(conditions: readonly Condition[]): boolean {
    this.solver.sat.retractTo(this.floor);
    for (const { holds } of conditions) this.solver.assume(holds);
    return this.solver.sat.solve();
  }

  /** A minimal set of `suspects` that contradicts `given`. */
  contradiction<Suspect extends Condition>(
    given: readonly Condition[],
    suspects: readonly Suspect[],
  ): Suspect[] {
    let needed = [...suspects];
    for (const suspect of suspects) {
      const others = needed.filter((other) => other !== suspect);
      if (!this.allows([...given, ...others])) needed = others;
    }
    return needed;
  }

  blocking(given: readonly Condition[]): BlockingInput[] {
    return this.contradiction(given, this.sides).map(({ gate, net, needs }) => ({ gate, net, needs }));
  }

  /** After a true `allows`. */
  test(): Pick<FaultExplanation, 'pair' | 'values'> {
    const { circuit, logic } = this.solver;
    const nets = [...faninCone(circuit, netsOf(circuit, this.fault))];
    const literals = nets.map((net) => waveformLiterals(logic, net));
    const { vectors, bitOf } = this.solver.solution();
    return {
      pair: pairOf(circuit, vectors),
      values: nets.map((net, at) => ({ net: circuit.names[net], ...waveformOf(literals[at], bitOf) })),
    };
  }
}
