import { expect, test } from 'vitest';
import { sitesOf } from '../../src-core/circuit/sites';
import { expectedRows } from '../support/shared';
import { circuitNamed } from '../support/shared-designs';

const faultsByCircuit = new Map(
  expectedRows('transition').map(({ circuit, faults }) => [circuit, Number(faults)]),
);

test.each([...faultsByCircuit])(
  '%s has a site for every two of its %i transition faults',
  async (name, faults) => {
    // A clone is what a pool thread gets.
    expect(2 * sitesOf(structuredClone(await circuitNamed(name))).nets.length).toBe(faults);
  },
);
