import type { Circuit } from '../../circuit/circuit';
import { netsOf, type Route } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import { PairSimulator } from '../../faults/pair-simulator';
import type { TestPair } from '../../faults/test-pair';
import { PairLogic } from '../../scan/pair-logic';
import { withAnyPair, type ScanSetup } from '../../scan/setup';
import type { FaultExplanation } from './result';

/** Under this pair: the route's nets, its side inputs, and the logic that feeds them. */
export function valuesAround(
  circuit: Circuit,
  setup: ScanSetup,
  route: Route,
  pair: TestPair,
): FaultExplanation['values'] {
  const logic = new PairLogic(circuit, withAnyPair(setup));
  const nets = [...faninCone(circuit, netsOf(circuit, route))];
  const literals = nets.map((net) => [logic.first(net), logic.second(net), logic.steady(net)]);
  const simulator = new PairSimulator(logic, literals.flat());
  simulator.load([pair], 0);
  return nets.map((net, at) => {
    const [v1, v2, steady] = literals[at].map((literal) => simulator.wordOf(literal) & 1);
    return { net: circuit.names[net], v1, v2, steady: steady === 1 };
  });
}
