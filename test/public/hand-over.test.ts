/** Scan in real netlists: other tools find the logic unchanged, and Flopwise reads back what it built. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chainNames, fileOf } from '../support/designs';
import { openFiles, openNetlist } from '../support/scan-library';
import { isEqualWithScanOff, linkInOpenSta, logicOf } from '../support/scan-off';
import { LIBRARIES, libraryFor, sharedFile } from '../support/shared-designs';

const textOf = (path) => new TextDecoder().decode(sharedFile(path).bytes);
const openroad = (name) => `verilog/openroad/${name}.v`;
const held = (port, value) => ({ hold: [{ port, value }] });

function open(path, verilog, mode) {
  const libraries = [sharedFile(libraryFor(path))];
  return openFiles({ netlists: [fileOf('in.v', verilog)], libraries, top: null, encoding: 'binary' }, mode);
}

/** Every seventh flip-flop is enhanced. A stitched chain has its two ends exchanged, so that its ports must follow. */
async function settingsFor({ run, circuit }, launch) {
  const { chains } = await run('info', { unknowns: 'x' });
  const turned = (chain) => (chain.length < 2 ? chain : [chain.at(-1), ...chain.slice(1, -1), chain[0]]);
  return {
    launch,
    unknowns: 'x',
    chains: circuit.stitchedChains.length > 0 ? chains.map(turned) : chains,
    enhance: chains.flat().filter((_, place) => place % 7 === 1),
  };
}

/** The larger ones are counted on their longest paths, beside their totals. */
const SMALL = [{ model: 'path' }, { model: 'transition' }];
const LARGE = [{ model: 'path', longest: 200 }];

test.each([
  [openroad('gcd_sky130hd'), 'los', SMALL],
  [openroad('gcd_ihp'), 'loc', [...LARGE, { model: 'transition' }]],
  [openroad('scan_architect_clock_mix_sky130'), 'loc', SMALL],
  [openroad('scan_architect_no_mix_sky130'), 'los', SMALL],
  [openroad('scan_inserted_design_sky130'), 'los', SMALL, held('selector1', 1)],
  [openroad('sub_modules_sky130'), 'loc', SMALL],
  ['designs/b15_2ig.v.gz', 'loc', LARGE],
  ['designs/aes_sky130hd.v.gz', 'los', LARGE],
])('%s under %s', async (path, launch, counted, mode = {}) => {
  const [verilog, liberty] = [textOf(path), textOf(libraryFor(path))];
  const given = await open(path, verilog, mode);
  const settings = await settingsFor(given, launch);
  const inserted = await given.run('insertScan', settings);
  const { module, scanEnables, launchControls } = inserted;
  expect(launchControls).toEqual(launch === 'loc' ? ['scan_launch'] : []);

  const off = Object.fromEntries([...scanEnables, ...launchControls].map((port) => [port, 0]));
  const [before, after] = [verilog, inserted.verilog].map((text) => logicOf(text, liberty, module));
  expect(isEqualWithScanOff(before, after, off)).toBe(true);
  if (libraryFor(path) !== LIBRARIES.b15)
    expect(linkInOpenSta(inserted.verilog, liberty, module)).toBe('linked');

  const written = await open(path, inserted.verilog, mode);
  const asBuilt = { launch, unknowns: 'x' };
  expect(chainNames(written.circuit).sort()).toEqual(settings.chains.map((chain) => chain.join(' ')).sort());
  const enhanced = written.circuit.flipFlops.filter(({ extraStage }) => extraStage).map(({ name }) => name);
  expect(enhanced.sort()).toEqual([...settings.enhance].sort());
  expect((await written.run('info')).paths).toBe((await given.run('info')).paths);
  for (const scope of counted) {
    const { faults, testable } = await given.run('coverage', { ...settings, ...scope });
    expect(await written.run('coverage', { ...asBuilt, ...scope })).toMatchObject({ faults, testable });
  }
});

test('the proof fails with scan on and for a wrong pin, and the link for a wrong cell', async () => {
  const path = openroad('gcd_sky130hd');
  const [verilog, liberty] = [textOf(path), textOf(libraryFor(path))];
  const written = (await (await open(path, verilog)).run('insertScan')).verilog;
  const given = logicOf(verilog, liberty, 'gcd');
  const isEqual = (text, value) =>
    isEqualWithScanOff(given, logicOf(text, liberty, 'gcd'), { scan_enable: value });
  expect(isEqual(written, 1)).toBe(false);
  expect(isEqual(written.replace('.CLK(clk)', '.CLK(reset)'), 0)).toBe(false);
  expect(linkInOpenSta(written.replace('sdfxtp_1', 'sdfxtp_9'), liberty, 'gcd')).not.toBe('linked');
});

test('a hierarchical netlist, with its chains turned round', async () => {
  const [verilog, liberty] = ['router.v', 'router-cells.lib'].map((name) =>
    readFileSync(new URL(`../../assets/examples/${name}`, import.meta.url), 'utf8'),
  );
  const given = await openNetlist(verilog, liberty);
  const settings = await settingsFor(given, 'loc');
  const chains = settings.chains.map((chain) => [...chain].reverse());
  const inserted = await given.run('insertScan', { ...settings, chains });
  const off = Object.fromEntries(
    [...inserted.scanEnables, ...inserted.launchControls].map((port) => [port, 0]),
  );
  const [before, after] = [verilog, inserted.verilog].map((text) => logicOf(text, liberty, inserted.module));
  expect(isEqualWithScanOff(before, after, off)).toBe(true);
  expect(linkInOpenSta(inserted.verilog, liberty, inserted.module)).toBe('linked');
  const { circuit } = await openNetlist(inserted.verilog, liberty);
  expect(chainNames(circuit).sort()).toEqual(chains.map((chain) => chain.join(' ')).sort());
});
