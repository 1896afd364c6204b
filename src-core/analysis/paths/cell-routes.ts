/**
 * A path through cell pins is as testable as its best gate-level route. There may be very many, so SAT picks the route.
 */
import { crossingsOf, pinsOfCrossing } from '../../circuit/cell-paths';
import type { Fault, Path } from '../../circuit/path';
import { gateOfPin } from '../../circuit/structure';
import { FALSE, TRUE, type Literal } from '../../engines/aig';
import { untilLimit } from '../../engines/interrupt';
import { PairSolver } from '../../faults/pair-solver';
import { assumeStart } from '../../faults/path/conditions';
import { isIncomplete, stateConditionOf, type StateSpace } from '../../faults/state-space';
import type { AnalysisContext } from '../../runtime/context';
import { partsOf } from '../../scan/launches';
import { withAnyPair } from '../../scan/setup';
import { sideCondition } from '../../scan/side-conditions';

/** The on-path value is left to the pair. */
const EITHER_VALUE = -1;
/** A solver's graph is started afresh beyond this, since propagation runs over all of it. */
const MAX_NODES = 50_000;

/** `crossings` has the gate pins inside each cell that the path crosses. Null if no route has a test. */
function testableRoute(solver: PairSolver, fault: Fault, crossings: readonly number[][]): number[] | null {
  const { circuit, logic, sat } = solver;
  const gates = gateOfPin(circuit);
  if (logic.aig.size > MAX_NODES) solver.restart();
  const { height } = sat;
  assumeStart(logic, solver, fault.start, fault.rising);
  const passes = crossings.map((pins) => {
    const reached = new Map<number, Literal>();
    const literals = pins.map((pin) => {
      const before = reached.get(circuit.fanins[pin]) ?? TRUE;
      const holds = logic.aig.and(before, sideCondition(logic, pin, logic.setup.criterion, EITHER_VALUE));
      reached.set(gates[pin], logic.aig.or(reached.get(gates[pin]) ?? FALSE, holds));
      return holds;
    });
    solver.assume(reached.get(gates[pins[pins.length - 1]]) ?? FALSE);
    return literals;
  });
  const bitOf = sat.solve() ? solver.solution().bitOf : null;
  sat.retractTo(height);
  if (!bitOf) return null;
  return crossings.flatMap((pins, crossing) => {
    const route: number[] = [];
    for (let at = pins.length - 1, net = gates[pins[at]]; at >= 0; at--) {
      if (gates[pins[at]] !== net || !bitOf(passes[crossing][at])) continue;
      route.unshift(pins[at]);
      net = circuit.fanins[pins[at]];
    }
    return route;
  });
}

/** Gives a fault's best route; null where a limit came first. */
export function bestRouteFinder(context: AnalysisContext, states: StateSpace): (fault: Fault) => Path | null {
  const { circuit, setup, limits } = context;
  const anyPair = new PairSolver(circuit, withAnyPair(setup), limits.poll);
  const underLaunch = [
    ...partsOf(setup).map((part) => new PairSolver(circuit, part, limits.poll, stateConditionOf(states))),
    // With incomplete reachability, a route testable from any state is undecided, which ranks above untestable.
    ...(isIncomplete(states) ? [new PairSolver(circuit, setup, limits.poll)] : []),
  ];
  let isCutShort = false;
  return (fault) => {
    const { start, endpoint } = fault;
    const crossings = crossingsOf(circuit, fault).map((crossing) => pinsOfCrossing(circuit, crossing));
    let { pins } = fault;
    if (crossings.flat().length === pins.length) return { start, pins, endpoint };
    isCutShort ||=
      untilLimit(() => {
        const route = testableRoute(anyPair, fault, crossings);
        if (!route) return;
        let launched: number[] | null = null;
        for (const solver of underLaunch) launched ??= testableRoute(solver, fault, crossings);
        pins = launched ?? route;
      }) !== null;
    return isCutShort ? null : { start, pins, endpoint };
  };
}
