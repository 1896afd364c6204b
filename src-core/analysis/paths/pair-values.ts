import type { Circuit } from '../../circuit/circuit';
import { netsOf, type Route } from '../../circuit/path';
import { faninCone } from '../../circuit/structure';
import { waveformLiterals, waveformOf } from '../../faults/net-values';
import { PairSimulator } from '../../faults/pair-simulator';
import type { TestPair } from '../../faults/test-pair';
import { isMixed, rulesOf } from '../../scan/launches';
import { PairLogic } from '../../scan/pair-logic';
import { withAnyPair, type ScanSetup } from '../../scan/setup';
import type { FaultExplanation } from './result';

function withFreeState(setup: ScanSetup, state: string): ScanSetup {
  if (!state.includes('X') || rulesOf(setup).takes === 'any') return withAnyPair(setup);
  if (isMixed(setup)) return { ...withAnyPair(setup), openBits: true };
  const enhanced = Uint8Array.from(state, (bit) => Number(bit !== 'X'));
  return { ...setup, launch: rulesOf(setup).fromAnyState, inputs: 'free', enhanced };
}

/** Under this pair: the route's nets, its side inputs, and the logic that feeds them. */
export function valuesAround(
  circuit: Circuit,
  setup: ScanSetup,
  route: Route,
  pair: TestPair,
): FaultExplanation['values'] {
  // A flip-flop that captures X is X in the pair's v2, and simulation reproduces that only through the launch.
  const logic = new PairLogic(circuit, withFreeState(setup, pair.v2.state));
  const nets = [...faninCone(circuit, netsOf(circuit, route))];
  const literals = nets.map((net) => waveformLiterals(logic, net));
  const simulator = new PairSimulator(logic, literals.flat(2));
  simulator.load([pair], 0);
  return nets.map((net, at) => ({
    net: circuit.names[net],
    ...waveformOf(literals[at], (literal) => simulator.wordOf(literal) & 1),
  }));
}
