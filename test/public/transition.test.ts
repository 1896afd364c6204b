import { expect, test } from 'vitest';
import { runInline } from '../support/circuits';
import { expectedRows } from '../support/shared';
import { circuitNamed } from '../support/shared-designs';

const circuits = new Map();
const circuitOf = (name) => circuits.get(name) ?? circuits.set(name, circuitNamed(name)).get(name);

/** The benchmark has every row. */
const isLong = ({ circuit, launch, inputs }) =>
  (/ibex|nangate/.test(circuit) && launch !== 'los') || (circuit.startsWith('designs/') && inputs === 'hold');

test.each(expectedRows('transition').filter((row) => !isLong(row)))(
  '$circuit under $launch, inputs $inputs, outputs $outputs',
  async ({ circuit, launch, inputs, outputs, faults, testable }) => {
    const settings = { model: 'transition', launch, inputs, outputs };
    const { result } = await runInline('coverage', await circuitOf(circuit), settings);
    expect(result).toMatchObject({ faults, testable, undecided: '0' });
    expect(result.byModule.reduce((total, block) => total + Number(block.testable), 0)).toBe(
      Number(testable),
    );
  },
);

test.each(expectedRows('transition-selection').filter(({ circuit }) => /s(1423|5378|9234)$/.test(circuit)))(
  '$circuit under $launch reaches the known count with $budget flip-flops',
  async ({ circuit: name, launch, budget, testable }) => {
    const [circuit, settings] = [await circuitOf(name), { model: 'transition', launch }];
    const { result } = await runInline('select', circuit, settings, { budget: Number(budget) });
    expect(Number(result.testable)).toBeGreaterThanOrEqual(Number(testable));
    expect(result.selected.length).toBeLessThanOrEqual(Number(budget));
    const { result: counted } = await runInline('coverage', circuit, {
      ...settings,
      enhance: result.selected,
    });
    expect(counted.testable).toBe(result.testable);
  },
);
