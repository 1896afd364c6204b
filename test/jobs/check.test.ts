import { expect, test } from 'vitest';
import { changedTestMode, NO_TEST_MODE } from '../../src-core/circuit/test-mode';
import { LIBRARY } from '../support/cell-library';
import { bench, runInline } from '../support/circuits';
import { read } from '../support/designs';

const PORTS = 'input ck, ck2, rn, se, si, u, v, a, b, test_mode, output y, z';
const DATA = 'assign z = a ^ b;';
const scan = (name, from, to, pins = {}) => {
  const { CK = 'ck', SE = 'se' } = pins;
  return `SDFF ${name} (.CK(${CK}), .SE(${SE}), .SI(${from}), .D(a), .Q(${to}));`;
};
const plain = (clock, name = 'r', to = 'y') => `DFF ${name} (.CK(${clock}), .D(a), .Q(${to}));`;
const reset = (net) => `DFFRS r (.CK(ck), .D(a), .RN(${net}), .SN(1'b1), .Q(y));`;
const muxed = (on, from, data, to) => `DFF r_${to} (.CK(ck), .D(${on} ? ${from} : ${data}), .Q(${to}));`;

async function check(lines, mode = NO_TEST_MODE, settings = {}) {
  const text = `module m(${PORTS});\n${DATA}\n${lines.join('\n')}\nendmodule\n`;
  const { result, warnings } = await runInline(
    'check',
    await read(text, { library: LIBRARY, mode }),
    settings,
  );
  return { ...result, warnings };
}

test.each([
  ['likely-scan-enable', '--scan-enable u', 'r_q', [muxed('u', 'v', 'a', 'q'), muxed('u', 'q', 'b', 'y')]],
  [
    'likely-scan-enable',
    '--scan-enable u=0',
    'r_q',
    [muxed('~u', 'v', 'a', 'q'), muxed('~u', 'q', 'b', 'y')],
  ],
  [
    'likely-scan-enable',
    '--scan-enable u --hold test_mode=1',
    'r_y',
    ['assign on = u & test_mode;', muxed('on', 'v', 'a', 'q'), muxed('on', 'q', 'b', 'y')],
  ],
  ['likely-mode-pin', '--hold u=1', 's', [scan('r', 'si', 'q'), scan('s', 'u ? q : v', 'y')]],
  ['scan-cell-as-multiplexer', '--scan-enable none', 'r', [scan('r', 'v', 'y', { SE: 'u' })]],
  ['closed-clock-gate', '--hold u=1', 'gate', ['GATE gate (.CK(ck), .E(u | b), .GCK(g));', plain('g')]],
  ['closed-clock-gate', '--hold u=0', 'r', [plain('ck & (b | ~u)')]],
  ['closed-clock-gate', '--hold u=1 --hold v=1', 'r', [plain('ck & (b | u & v)')]],
  ['closed-clock-gate', '--hold test_mode=1', 'r', [plain('test_mode ? ck2 : ck')]],
  ['closed-clock-gate', '--hold u=1', 'r', [plain('ck', 's', 'q'), plain('u ? ck : q')]],
  ['uncontrolled-reset', '--hold u=1', 'r', [plain('ck', 's', 'q'), reset('u ? rn : q')]],
  ['reset-as-data', '--hold b=1', 'r', [reset('b')]],
  [
    'gated-scan-enable',
    '--hold test_mode=1',
    'r',
    [scan('r', 'si', 'q', { SE: 'e' }), scan('s', 'q', 'y', { SE: 'e' }), 'assign e = test_mode & b;'],
  ],
  ['unscanned-flip-flop', '--unknowns x', 's', [scan('r', 'si', 'y'), plain('ck', 's', 'q')]],
  ['black-box', '--unknowns x', 'ram', ['RAM ram (.CK(ck), .D({a, b}), .Q(y));']],
])('finds %s, which %s settles', async (rule, fix, instance, lines) => {
  const { findings, warnings } = await check(lines);
  expect(findings).toMatchObject([
    { rule, fix: fix.split(' '), instances: expect.arrayContaining([instance]) },
  ]);
  const [{ message, change, places }] = findings;
  expect(message).not.toContain('--');
  expect(warnings).toContain(message);
  expect(places.length).toBeGreaterThan(0);
  const settled = await check(lines, changedTestMode(NO_TEST_MODE, change), { unknowns: change.unknowns });
  expect(settled.findings).toEqual([]);
});

test.each([
  ['closed-clock-gate', 'gate', ['GATE gate (.CK(ck), .E(b), .GCK(g));', plain('g')]],
  ['closed-clock-gate', 'r', [plain('ck & b')]],
  ['uncontrolled-clock', 'r', [plain('ck', 's', 'q'), plain('q')]],
  ['uncontrolled-clock', 'r', [plain("1'b0")]],
  ['uncontrolled-reset', 'r', [plain('ck', 's', 'q'), reset('rn & q')]],
  ['mixed-clocks', 't', [plain('ck'), plain('ck', 's', 'q'), plain('ck2', 't', 'p')]],
  ['mixed-edges', 's', [plain('ck'), plain('~ck', 's', 'q')]],
  ['broken-chain', 'r', [scan('r', 'a & b', 'q'), scan('s', 'q', 'y')]],
  ['broken-chain', 's', [scan('r', 'si', 'y'), scan('s', 'y', 'q')]],
  ['broken-chain', 'r', [scan('r', "1'b0", 'y')]],
])('finds %s at %s, which no option settles', async (rule, instance, lines) => {
  const { findings } = await check(lines);
  expect(findings).toMatchObject([{ rule, fix: null, instances: expect.arrayContaining([instance]) }]);
});

test.each([
  ['a stitched chain', [scan('r', 'si', 'q'), scan('s', 'q', 'y')]],
  [
    'a clock gate that scan-enable opens',
    ['GATE c (.CK(ck), .E(b | se), .GCK(g));', scan('r', 'si', 'y', { CK: 'g' })],
  ],
  ['an AND that scan-enable opens', [scan('r', 'si', 'y', { CK: 'ck & (b | se)' })]],
  ['a shift register with an enable', [muxed('se', 'si', 'q', 'q'), muxed('se', 'q', 'y', 'y')]],
  ['a shift register with a reset', [muxed('u', 'v', "1'b0", 'q'), muxed('u', 'q', "1'b0", 'y')]],
  ['a multiplexer of inputs', [muxed('u', 'a', 'b', 'q'), muxed('u', 'b', 'a', 'y')]],
])('finds nothing in %s', async (_, lines) => {
  expect((await check(lines)).findings).toEqual([]);
});

test('says where the test mode itself is wrong', async () => {
  const rules = async (lines, mode) =>
    (await check(lines, { ...NO_TEST_MODE, ...mode })).findings.map(({ rule, fix }) => [rule, fix]);
  const held = (port, value) => ({ hold: [{ port, value }] });
  const muxes = [muxed('u', 'v', 'a & b', 'q'), muxed('u', 'q', 'a | b', 'y')];
  expect(await rules([scan('r', 'si', 'y')], held('se', 0))).toEqual([['idle-scan-enable', null]]);
  expect(await rules([plain('ck')], held('ck', 1))).toEqual([['uncontrolled-clock', null]]);
  expect(await rules([reset('rn')], held('rn', 0))).toEqual([['uncontrolled-reset', null]]);
  expect(await rules(muxes, { scanEnables: [{ port: 'u', value: 0 }] })).toContainEqual([
    'idle-scan-enable',
    ['--scan-enable', 'u'],
  ]);
});

test('finds scan in a format without clocks', async () => {
  const stage = (to, from, data) =>
    `${to}1 = AND(e, ${from}); ${to}0 = AND(ne, ${data}); ${to}d = OR(${to}0, ${to}1); ${to} = DFF(${to}d)`;
  const circuit = bench(
    `INPUT(e); INPUT(i); INPUT(a); OUTPUT(q); ne = NOT(e); ${stage('p', 'i', 'a')}; ${stage('q', 'p', 'a')}`,
  );
  expect((await runInline('check', circuit)).result.findings).toMatchObject([
    { fix: ['--scan-enable', 'e'] },
  ]);
});
