import { expect, test } from 'vitest';
import { sitesOf } from '../../src-core/circuit/sites';
import { expectedRows, sharedCircuit } from '../support/shared';
import { sharedDesign } from '../support/shared-designs';

const faultsByCircuit = new Map(
  expectedRows('transition').map(({ circuit, faults }) => [circuit, Number(faults)]),
);

const circuitNamed = async (name) =>
  name.startsWith('designs/')
    ? sharedDesign(`${name}.v.gz`)
    : name.startsWith('verilog/')
      ? sharedDesign(`${name}.v`)
      : sharedCircuit(name);

test.each([...faultsByCircuit])(
  '%s has a site for every two of its %i transition faults',
  async (name, faults) => {
    // A clone is what a pool thread gets.
    expect(2 * sitesOf(structuredClone(await circuitNamed(name))).nets.length).toBe(faults);
  },
);
