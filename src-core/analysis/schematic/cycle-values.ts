import { controllingValue, inversionOf, isParity, Kind, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { noSuchNet } from '../../circuit/left-out';
import { netsByName } from '../../circuit/structure';
import { shownValue, X, type TestVector } from '../../faults/test-pair';
import { faninsOf } from './cells';

function gateValue(kind: number, inputs: readonly number[]): number {
  if (kind < Kind.Buf) return kind === Kind.Unknown ? X : kind - Kind.Const0;
  const controlling = controllingValue(kind);
  if (!isParity(kind) && inputs.includes(controlling)) return controlling ^ inversionOf(kind);
  if (inputs.includes(X)) return X;
  return (isParity(kind) ? inputs.reduce((a, b) => a ^ b) : controlling ^ 1) ^ inversionOf(kind);
}

/** The values that the named nets settle to under one vector, as a string of 0, 1 and X in the same order. */
export function cycleValues(
  circuit: Circuit,
  { inputs, state }: TestVector,
  nets: readonly string[],
): string {
  if (inputs.length !== circuit.inputCount || state.length !== circuit.flipFlops.length) {
    throw new InputError(`the vector does not fit the inputs and flip-flops of ${circuit.name}`);
  }
  const values = new Uint8Array(circuit.kinds.length);
  values.set(Array.from(inputs + state, (bit) => (bit === 'X' ? X : Number(bit))));
  circuit.kinds.forEach((kind, net) => {
    if (kind >= Kind.Const0)
      values[net] = gateValue(
        kind,
        Array.from(faninsOf(circuit, net), (fanin) => values[fanin]),
      );
  });
  const bits = nets.map((name) => {
    const net = netsByName(circuit).get(name);
    if (net === undefined) throw noSuchNet(circuit, name);
    return shownValue(values[net]);
  });
  return bits.join('');
}
