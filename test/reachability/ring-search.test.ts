import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explore } from '../../src-core/reachability/explore';
import { RingSearch } from '../../src-core/reachability/ring-search';
import { Stages } from '../../src-core/reachability/stages';
import { bench, contextOf } from '../support/circuits';
import { arbitraryMachine, counter, collectAtEveryStep } from '../support/machines';
import { allVectors } from '../support/oracle';
import { reachableStates } from '../support/sequence-oracle';

/** Looks for each state among those whose first bit is 1. */
function expectDistances({ text, reset }, ringsInASpan) {
  const context = contextOf(bench(text), { reset });
  const { machine, rings } = explore(context, new Stages(context), { share: 1, keptRings: 1000 });
  const search = new RingSearch(machine, rings, ringsInASpan);
  const allowed = machine.bdds.literal(machine.stateVariable(0));
  const distances = reachableStates(context.circuit, reset);
  for (const bits of allVectors(reset.length)) {
    const state = bits.join('');
    const expected = state[0] === '1' ? distances.get(state) : undefined;
    expect(search.nearest(machine.stateCube(state), allowed)?.distance).toBe(expected);
  }
}

it('finds the distances of a plain search, whatever the span', () => {
  collectAtEveryStep();
  for (const span of [1, 3, 8]) expectDistances({ text: counter(5), reset: '00000' }, span);
  const machines = arbitraryMachine({ flipFlops: 4, minFlipFlops: 1, gates: 14 });
  fc.assert(fc.property(machines, fc.constantFrom(1, 2), expectDistances), { numRuns: 40, seed: 1 });
});
