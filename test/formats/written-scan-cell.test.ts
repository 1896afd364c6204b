import { expect, test } from 'vitest';
import { scanModuleOf, writeScanNetlist } from '../../src-core/exports/scan-netlist';
import { settingsSchema } from '../../src-core/scan/settings';
import { resolveSetup } from '../../src-core/scan/setup';
import { chainNames, gatesOf, inputNames, read } from '../support/designs';

async function written(settings) {
  const circuit = await read('INPUT(a)\nOUTPUT(r)\np = DFF(x)\nq = DFF(p)\nr = DFF(q)\nx = NAND(a, r)\n');
  return writeScanNetlist(scanModuleOf(circuit, resolveSetup(circuit, settingsSchema.parse(settings))));
}

test('a netlist from insert is read back with its chains, and without its scan multiplexers', async () => {
  const circuit = await read(await written({ chains: [['r', 'p'], ['q']] }));
  expect(chainNames(circuit)).toEqual(['r_reg p_reg', 'q_reg']);
  expect([inputNames(circuit), gatesOf(circuit, 'p_reg'), circuit.warnings]).toEqual([
    ['a'],
    'NAND(a, r_reg)',
    [],
  ]);
});

test('with an enhanced flip-flop, or an edited model, the cells are logic', async () => {
  const edited = (await written({})).replace('SE ? SI : D', 'SE ? D : SI');
  for (const text of [await written({ enhance: ['q'] }), edited]) {
    const circuit = await read(text);
    expect(chainNames(circuit)).toEqual([]);
    expect(inputNames(circuit)).toContain('scan_enable');
  }
});
