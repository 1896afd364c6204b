import { Kind, type Circuit, type FlipFlop } from '../../circuit/circuit';
import { flipFlopLabels } from '../../circuit/flip-flop-labels';
import { flipFlopsByName, netsByName } from '../../circuit/structure';
import type { Pin, Place } from './sheet';

export function flipFlopAt(circuit: Circuit, net: number): FlipFlop | undefined {
  return circuit.kinds[net] === Kind.FlipFlop ? circuit.flipFlops[net - circuit.inputCount] : undefined;
}

export function endpointOfFlipFlop(circuit: Circuit, { net }: FlipFlop): number {
  return circuit.outputs.length + net - circuit.inputCount;
}

/** A flip-flop's output net stands for the flip-flop, so that the tables can follow a click on it. */
export function placeOf(circuit: Circuit, net: number): Place {
  const flipFlop = flipFlopAt(circuit, net);
  return flipFlop ? { kind: 'flip-flop', name: flipFlop.name } : { kind: 'net', name: circuit.names[net] };
}

export function pinOn(circuit: Circuit, net: number, name = ''): Pin {
  return { net: circuit.names[net], place: placeOf(circuit, net), name };
}

export function netAt(circuit: Circuit, { kind, name }: Place): number | undefined {
  const index = kind === 'flip-flop' ? flipFlopsByName(circuit).get(name) : undefined;
  if (index !== undefined) return circuit.flipFlops[index].net;
  return netsByName(circuit).get(name) ?? circuit.outputs.find((output) => output.name === name)?.net;
}

/** The net that the flip-flop on this net is known by, where its name is only a number. */
export function knownAs(circuit: Circuit, net: number): string | undefined {
  return flipFlopAt(circuit, net) && (flipFlopLabels(circuit)[net - circuit.inputCount].net ?? undefined);
}
