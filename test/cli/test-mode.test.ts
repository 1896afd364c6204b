import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { designSourceSchema } from '../../src-core/project/design-source';
import { formatProject, newCircuit, projectOf } from '../../src-core/project/project-file';
import { loadDesign } from '../../src-main/service/load-design';
import { flopwise, scratch } from '../support/cli';

const NETLIST = `module pair(input clk, tck, shift, sin, a, input [1:0] mode, output y);
  reg p, y;
  wire clock = mode[0] ? tck : clk;
  always @(posedge clock) p <= shift ? sin : a & mode[1];
  always @(posedge clock) y <= shift ? ~p : p ^ a;
endmodule
`;
const testMode = { hold: [{ port: 'mode[0]', value: 1 }], scanEnables: [{ port: 'shift', value: 1 }] };

test('check suggests options that trace the chain, and other commands name them', () => {
  const netlist = scratch({ 'pair.v': NETLIST })('pair.v');
  const check = flopwise('check', netlist, '--json');
  const options = check.json.findings.flatMap(({ fix }) => fix);
  expect([check.status, options]).toEqual([0, ['--scan-enable', 'shift', '--hold', 'mode[0]=1']]);
  expect(check.stderr).not.toContain('scan-enable');
  expect(flopwise('coverage', netlist).stderr).toMatch(
    /\nwarning: Port shift .* Fix: --scan-enable shift\nwarning: .* Fix: --hold 'mode\[0\]=1'\n/,
  );
  expect(flopwise('check', netlist, ...options).stdout).toMatch(
    /Held +mode\[0\]=1\nChain 1 +sin → y, 2 flip-flops, 1 inverting link\n\nNo findings/,
  );
});

test('a project keeps the test mode, and options change it port by port', () => {
  const project = formatProject(projectOf([newCircuit('pair', { netlists: ['pair.v'], testMode })]));
  const path = scratch({ 'pair.v': NETLIST, 'pair.flopwise': project })('pair.flopwise');
  expect(flopwise('check', path, '--hold', 'mode[0]=0,mode[1]=1', '--json').json).toMatchObject({
    clocks: ['clk'],
    scanEnables: ['shift'],
    held: [{ value: 0 }, { value: 1 }],
  });
});

test('a report states a finding on its first page, and the test mode among its settings', () => {
  const path = scratch({ 'pair.v': NETLIST });
  flopwise('report', path('pair.v'), '--hold', 'mode[0]=1', '--out', path('report.html'));
  const page = readFileSync(path('report.html'), 'utf8').replace(/\s+/g, ' ');
  const [first] = page.slice(page.indexOf('<section id="recommendation">')).split('</section>');
  expect(first).toMatch(/in doubt.*Port shift looks like a scan-enable.*Take shift as scan-enable/);
  expect(page).toMatch(/Held ports<\/dt> ?<dd>mode\[0\]=1/);
});

test.each([
  [['--hold', 'shift'], 2, 'Expected PORT=0 or PORT=1'],
  [['--scan-enable', 'shift', '--scan-enable', 'none'], 2, 'either ports or none'],
  [['--hold', 'mode=1'], 1, 'cannot hold mode: it is a bus'],
])('refuses %j', (options, status, message) => {
  const run = flopwise('info', scratch({ 'pair.v': NETLIST })('pair.v'), ...options);
  expect([run.status, run.stderr]).toEqual([status, expect.stringContaining(message)]);
});

test('another test mode makes another circuit without reading the design again', async () => {
  const source = designSourceSchema.parse({ netlists: [scratch({ 'pair.v': NETLIST })('pair.v')] });
  const [plain, held] = [await loadDesign(source), await loadDesign({ ...source, testMode })];
  expect(held.design).toBe(plain.design);
  expect([plain, held].map(({ circuit }) => circuit.stitchedChains.length)).toEqual([0, 1]);
  expect(await loadDesign({ ...source, testMode: structuredClone(testMode) })).toBe(held);
});
