import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Simulator } from '../../src-core/engines/simulation/simulator';
import { reachableLiteral, reachableSet } from '../../src-core/reachability/reachable-set';
import { PairLogic, sourceOfTag } from '../../src-core/scan/pair-logic';
import { bench, contextOf } from '../support/circuits';
import { arbitraryMachine, counter } from '../support/machines';
import { allVectors } from '../support/oracle';
import { reachableStates } from '../support/sequence-oracle';

function membersOf({ circuit, setup }, set) {
  const logic = new PairLogic(circuit, setup);
  const literal = reachableLiteral(logic, structuredClone(set));
  const simulator = new Simulator(logic.aig, [literal]);
  const members = [...allVectors(circuit.flipFlops.length)].filter((state) => {
    simulator.tags.forEach((tag, place) =>
      simulator.set(place, 0, state[sourceOfTag(tag) - circuit.inputCount]),
    );
    simulator.run();
    return simulator.get(literal, 0) & 1;
  });
  return members.map((state) => state.join('')).sort();
}

it('holds the states that a plain search reaches', () => {
  fc.assert(
    fc.property(arbitraryMachine({ flipFlops: 6, minFlipFlops: 0, gates: 18 }), ({ text, reset }) => {
      const context = contextOf(bench(text), { reset });
      const set = reachableSet(context);
      expect(set.complete).toBe(true);
      expect(membersOf(context, set)).toEqual([...reachableStates(context.circuit, reset).keys()].sort());
    }),
    { numRuns: 150, seed: 1 },
  );
});

it('holds the reset state alone when no time is left', () => {
  const context = contextOf(bench(counter(4)), { reset: '0110' }, { deadline: 0 });
  const set = reachableSet(context);
  expect(set.complete).toBe(false);
  expect(membersOf(context, set)).toEqual(['0110']);
});
