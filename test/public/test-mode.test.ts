import { expect, test } from 'vitest';
import { fixWords } from '../../src-core/circuit/finding';
import { changedTestMode, NO_TEST_MODE } from '../../src-core/circuit/test-mode';
import { flopwise } from '../support/cli';
import { sharedPath } from '../support/shared';
import { sharedDesign } from '../support/shared-designs';

test.each([
  ['spm_mux_scan', '--scan-enable shift --hold test=1', [{ scanIn: 'sin', scanOut: 'sout' }], [471]],
  ['ibex_sky130hd', '--hold test_en_i=1', [], []],
])('%s needs %s, and nothing more', async (name, options, chainPorts, lengths) => {
  const path = `designs/${name}.v.gz`;
  const fixes = (await sharedDesign(path)).findings.map(({ fix }) => fix);
  expect(fixes.flatMap(fixWords).join(' ')).toBe(options);
  const circuit = await sharedDesign(path, fixes.reduce(changedTestMode, NO_TEST_MODE));
  expect([circuit.findings, circuit.chainPorts]).toEqual([[], chainPorts]);
  expect(circuit.stitchedChains.map((chain) => chain.length)).toEqual(lengths);
});

test.each([
  ['clock-as-data', '', 2, 4],
  ['gated-scan-enable', '--launch loc', 0, 8],
  ['mode-mux-inverting-link', '--hold mode=0', 7, 8],
  ['mode-mux-inverting-link', '--chain r0,r1', 7, 8],
  ['mux-scan', '--scan-enable shift --launch loc', 4, 10],
  ['scan-cell-as-mux-flop', '--launch enhanced --criterion non-robust', 20, 20],
  ['scan-in-is-data', '--inputs hold', 2, 8],
  ['supply-as-data', '', 4, 4],
  ['supply-as-tie', '', 4, 4],
  ['unlabelled-scan-cell', '--scan-enable se --launch loc', 2, 12],
])('%s %s: %i of %i faults', (name, options, testable, faults) => {
  const files = [sharedPath('cases', name, 'top.v'), '--lib', sharedPath('cases', name, 'cells.lib')];
  const { json } = flopwise('coverage', ...files, ...options.split(' ').filter(Boolean), '--json');
  expect([json.testable, json.faults]).toEqual([testable, faults].map(String));
});
