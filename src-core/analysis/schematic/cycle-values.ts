import type { Circuit } from '../../circuit/circuit';
import { InputError } from '../../circuit/errors';
import { noSuchNet } from '../../circuit/left-out';
import { netsByName } from '../../circuit/structure';
import { settledValues } from '../../circuit/settled-values';
import { shownValue, X, type TestVector } from '../../faults/test-pair';

/** The values that the named nets settle to under one vector, as a string of 0, 1 and X in the same order. */
export function cycleValues(
  circuit: Circuit,
  { inputs, state }: TestVector,
  nets: readonly string[],
): string {
  if (inputs.length !== circuit.inputCount || state.length !== circuit.flipFlops.length) {
    throw new InputError(`the vector does not fit the inputs and flip-flops of ${circuit.name}`);
  }
  const values = settledValues(
    circuit,
    Uint8Array.from(inputs + state, (bit) => (bit === 'X' ? X : Number(bit))),
  );
  const bits = nets.map((name) => {
    const net = netsByName(circuit).get(name);
    if (net === undefined) throw noSuchNet(circuit, name);
    return shownValue(values[net]);
  });
  return bits.join('');
}
