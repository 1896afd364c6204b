import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resetStateOf } from '../../src-core/scan/reset-state';
import { arbitraryBench, bench } from '../support/circuits';
import { read } from '../support/designs';
import { allVectors } from '../support/oracle';
import { inputVectors, step } from '../support/sequence-oracle';

it('gives only bits that the port forces from every state under any other inputs', () => {
  let forced = 0;
  fc.assert(
    fc.property(arbitraryBench({ flipFlops: 4, gates: 8 }), fc.constantFrom(0, 1), (text, value) => {
      const circuit = bench(text);
      fc.pre(circuit.inputCount > 0);
      const resetPorts = [{ port: circuit.names[0], value }];
      const { bits, assumed, cycles } = resetStateOf(circuit, { reset: null, resetPorts });
      const inputs = inputVectors(circuit).filter((vector) => vector.startsWith(String(value)));
      let states = [...allVectors(bits.length)].map((state) => state.join(''));
      for (let cycle = 0; cycle < cycles; cycle++)
        states = [
          ...new Set(states.flatMap((state) => inputs.map((vector) => step(circuit, state, vector).next))),
        ];
      bits.forEach((bit, flipFlop) => {
        const values = assumed.includes(flipFlop) ? ['0'] : states.map((state) => state[flipFlop]);
        expect(new Set(values)).toEqual(new Set([String(bit)]));
      });
      forced += bits.length - assumed.length;
    }),
    { numRuns: 200, seed: 3 },
  );
  expect(forced).toBeGreaterThan(50);
});

it('assumes nothing where the netlist states a value, be it 0', async () => {
  const latches = [0, 1, 2, 3].map((value) => `.latch a q${value} ${value}`);
  const text = ['.model m', '.inputs a', '.outputs q0 q1 q2 q3', ...latches, '.end'].join('\n');
  const { bits, assumed } = resetStateOf(await read({ 'm.blif': text }), { reset: null, resetPorts: [] });
  expect([bits.join(''), assumed]).toEqual(['0100', [2, 3]]);
});
