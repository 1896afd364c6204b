import { controllingValue, inversionOf, isParity } from '../../circuit/circuit';
import { netsOf } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import { TRUE, type Literal } from '../../engines/aig';
import { waveformLiterals, waveformOf } from '../../faults/net-values';
import { PairSolver } from '../../faults/pair-solver';
import { assumeFault, AT_START } from '../../faults/path/conditions';
import type { StateCondition } from '../../faults/state-space';
import { pairOf } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import type { ScanSetup } from '../../scan/setup';
import { sideInputCondition } from '../../scan/side-conditions';
import { directionsOf, type DirectedFault } from './directed-fault';
import type { BlockingInput, FaultExplanation } from './result';

interface Condition {
  readonly holds: Literal;
}

/** A solver for one fault under one set-up, in which any subset of the side conditions can be tried. */
export class Trial {
  readonly solver: PairSolver;
  readonly sides: (BlockingInput & Condition)[] = [];
  private readonly floor: number;

  constructor(
    context: AnalysisContext,
    private readonly fault: DirectedFault,
    setup: ScanSetup,
    states?: StateCondition,
  ) {
    this.solver = new PairSolver(context.circuit, setup, context.limits.poll, states);
    const assume = (holds: Literal, pin: number, sidePin: number): void =>
      pin === AT_START ? this.solver.assume(holds) : this.addSide(holds, pin, sidePin);
    assumeFault(this.solver.logic, { assume }, fault);
    const directions = directionsOf(context.circuit, fault);
    for (const pin of fault.pins) this.direct(pin, directions);
    this.floor = this.solver.sat.height;
  }

  /** Constrains an XOR's side input, so that its output takes the fault's direction. */
  private direct(pin: number, directions: ReadonlyMap<number, number>): void {
    const { logic, circuit } = this.solver;
    const { names, kinds, fanins, faninStart } = circuit;
    const gate = logic.gateOfPin[pin];
    const [input, output] = [directions.get(fanins[pin]), directions.get(gate)];
    if (!isParity(kinds[gate]) || output === undefined) return;
    if (input === undefined || faninStart[gate + 1] - faninStart[gate] !== 2) {
      this.solver.assume(logic.secondAt(gate, output));
      return;
    }
    const side = fanins[2 * faninStart[gate] + 1 - pin];
    const value = input ^ output ^ inversionOf(kinds[gate]);
    this.sides.push({
      gate: names[gate],
      net: names[side],
      holds: logic.secondAt(side, value),
      needs: value ? '1' : '0',
    });
  }

  private addSide(holds: Literal, pin: number, sidePin: number): void {
    const { logic, circuit } = this.solver;
    const { names, kinds, fanins } = circuit;
    const gate = logic.gateOfPin[pin];
    const where = { gate: names[gate], net: names[fanins[sidePin]] };
    const weakest = sideInputCondition(logic, pin, sidePin, 'non-robust', -1);
    const value = controllingValue(kinds[gate]) === 0 ? '1' : '0';
    // Steadiness is listed first, so that core minimisation drops it if the final value alone is in conflict.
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
