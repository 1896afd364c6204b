import { controllingValue, inversionOf, isParity, Kind, type Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { netsByName } from '../../circuit/structure';
import type { TestVector } from '../../faults/test-pair';
import { faninsOf } from './cells';

/** The values that the named nets settle to under one vector, as a bit string in the same order. */
export function cycleValues(
  circuit: Circuit,
  { inputs, state }: TestVector,
  nets: readonly string[],
): string {
  if (inputs.length !== circuit.inputCount || state.length !== circuit.flipFlops.length) {
    throw new InputError(`the vector does not fit the inputs and flip-flops of ${circuit.name}`);
  }
  const values = new Uint8Array(circuit.kinds.length);
  values.set(Array.from(inputs + state, Number));
  circuit.kinds.forEach((kind, net) => {
    if (kind === Kind.Const1) values[net] = 1;
    if (kind < Kind.Buf) return;
    const fanins = faninsOf(circuit, net);
    const controlling = controllingValue(kind);
    const value = isParity(kind)
      ? fanins.reduce((parity, fanin) => parity ^ values[fanin], 0)
      : controlling ^ (fanins.some((fanin) => values[fanin] === controlling) ? 0 : 1);
    values[net] = value ^ inversionOf(kind);
  });
  const bits = nets.map((name) => {
    const net = netsByName(circuit).get(name);
    if (net === undefined) throw new InputError(`there is no net ${name}`);
    return values[net];
  });
  return bits.join('');
}
