/** One fault: a test for it, or the smallest reason why there is none. */
import { controllingValue, endpointName, isParity, type Circuit } from '../../circuit/circuit';
import { netsOf, routeNames, type Fault } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import type { Literal } from '../../engines/aig';
import { untilLimit } from '../../engines/interrupt';
import { conflictOf, linksIn, type Link } from '../../faults/links';
import { PairSolver } from '../../faults/pair-solver';
import { assumeFault, AT_START } from '../../faults/path/conditions';
import { isIncomplete, stateConditionOf, stateSpaceOf, type StateCondition } from '../../faults/state-space';
import { pairOf } from '../../faults/test-pair';
import type { AnalysisContext } from '../../runtime/context';
import { rulesOf } from '../../scan/launches';
import {
  observedEndpoints,
  flipFlopNames,
  fullyEnhanced,
  withAnyPair,
  type ScanSetup,
} from '../../scan/setup';
import { reasonFor, type Cause } from './reasons';
import type { BlockingInput, FaultExplanation, Verdict } from './result';

interface Condition {
  readonly holds: Literal;
}

type Findings = Partial<Omit<FaultExplanation, 'verdict' | 'reason'>> & { readonly cause: Cause };

const VERDICT_OF: Record<Cause, Verdict> = {
  testable: 'testable',
  masked: 'masked',
  limit: 'undecided',
  'no-pair': 'no-pair',
  'inputs-held': 'launch',
  links: 'launch',
  unreachable: 'launch',
};

/** A fault's conditions under one set-up, which can be tried in any selection. */
class Trial {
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
    const literals = nets.map((net) => [logic.first(net), logic.second(net), logic.steady(net)]);
    const { vectors, bitOf } = this.solver.solution();
    return {
      pair: pairOf(circuit, vectors),
      values: literals.map(([first, second, steady], at) => ({
        net: circuit.names[nets[at]],
        v1: bitOf(first),
        v2: bitOf(second),
        steady: bitOf(steady) === 1,
      })),
    };
  }
}

function blameLaunch(context: AnalysisContext, fault: Fault): Findings {
  const { circuit, setup } = context;
  const { canEnhance, fromAnyState } = rulesOf(setup);
  const trial = new Trial(context, fault, fullyEnhanced({ ...setup, launch: fromAnyState }));
  if (!trial.allows(trial.sides)) return { cause: 'inputs-held', blocking: trial.blocking([]) };
  const links = linksIn(
    trial.solver.logic,
    canEnhance ? setup.enhanced : new Uint8Array(setup.enhanced.length),
  );
  if (trial.allows([...trial.sides, ...links])) return { cause: 'unreachable' };
  const conflict = trial.contradiction(trial.sides, links);
  const conflicts = conflict.map((link) => conflictOf(circuit, setup, link.flipFlop));
  const blocking = trial.blocking(conflict);
  if (!canEnhance) return { cause: 'links', conflicts, blocking };
  const allowsWithout = (cure: readonly Link[]): boolean =>
    trial.allows([...trial.sides, ...links.filter((link) => !cure.includes(link))]);
  const singleCures = conflict.filter((link) => allowsWithout([link]));
  let cure = singleCures.length > 0 ? singleCures.slice(0, 1) : links;
  for (const link of cure) {
    const smaller = cure.filter((other) => other !== link);
    if (allowsWithout(smaller)) cure = smaller;
  }
  const indices = (some: readonly Link[]): number[] =>
    some.map(({ flipFlop }) => flipFlop).sort((a, b) => a - b);
  const enhanced = setup.enhanced.slice();
  for (const flipFlop of indices(cure)) enhanced[flipFlop] = 1;
  const cured = new Trial(context, fault, { ...setup, enhanced });
  cured.allows(cured.sides);
  return {
    cause: 'links',
    conflicts,
    blocking,
    cure: flipFlopNames(circuit, indices(cure)),
    singleCures: flipFlopNames(circuit, indices(singleCures)),
    ...cured.test(),
  };
}

function investigate(context: AnalysisContext, fault: Fault): Findings {
  const { circuit, setup } = context;
  if (observedEndpoints(circuit, setup)[fault.endpoint] === 0) return { cause: 'masked' };
  const anyPair = new Trial(context, fault, withAnyPair(setup));
  if (!anyPair.allows(anyPair.sides)) return { cause: 'no-pair', blocking: anyPair.blocking([]) };
  const states = stateSpaceOf(context);
  const launched = new Trial(context, fault, setup, stateConditionOf(states));
  if (launched.allows(launched.sides)) return { cause: 'testable', ...launched.test() };
  const findings = blameLaunch(context, fault);
  return findings.cause === 'unreachable' && isIncomplete(states) ? { cause: 'limit' } : findings;
}

export function explainFault(context: AnalysisContext, fault: Fault): FaultExplanation {
  const { circuit, setup } = context;
  let findings: Findings = { cause: 'limit' };
  untilLimit(() => (findings = investigate(context, fault)));
  const { cause, ...found } = findings;
  const evidence = {
    path: routeNames(circuit, fault),
    endpoint: endpointName(circuit, fault.endpoint),
    rising: fault.rising,
    verdict: VERDICT_OF[cause],
    ...{ pair: null, values: [], blocking: [], conflicts: [], cure: [], singleCures: [] },
    ...found,
  };
  return { ...evidence, reason: reasonFor(cause, evidence, setup) };
}
