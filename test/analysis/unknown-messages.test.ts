/** What the analyses say where an X or a gated scan-enable is in the way. */
import { expect, test } from 'vitest';
import { explainFault } from '../../src-core/analysis/paths/explain';
import { parseRoute } from '../../src-core/circuit/path';
import { bench, contextOf, runInline } from '../support/circuits';

const CIRCUIT = bench(
  'INPUT(a); INPUT(b); OUTPUT(y); OUTPUT(z); p = DFF(u); u = DFF(a); y = AND(a, u); z = XOR(p, b); on = AND(a, b)',
);
const GATED = { ...CIRCUIT, gatedScanEnables: [{ net: CIRCUIT.names.indexOf('on'), shiftValue: 1 }] };
const NON_SCAN = { nonScan: ['u'] };

test.each([
  [
    CIRCUIT,
    NON_SCAN,
    'a,y',
    0,
    'no-pair',
    /^No robust test holds with the unknown value \(X\) of u: .* u ends at 1/,
  ],
  [CIRCUIT, NON_SCAN, 'u,y', 0, 'no-pair', /^The path starts at u, which is unknown/],
  [CIRCUIT, NON_SCAN, 'a', 3, 'masked', /^The path ends at u, which is in no scan chain/],
  [
    CIRCUIT,
    { ...NON_SCAN, launch: 'loc', criterion: 'non-robust' },
    'b,z',
    1,
    'launch',
    /loads u into p, .* p is known .* Enhancing p cures it\. The unknown value \(X\) of u/,
  ],
  [
    GATED,
    {},
    'b,z',
    1,
    'launch',
    /^The scan-enable on must be active at the launch and inactive at the capture/,
  ],
])('explains case %#', (circuit, settings, path, endpoint, verdict, reason) => {
  const fault = { ...parseRoute(circuit, path.split(',')), endpoint, rising: true };
  expect(explainFault(contextOf(circuit, settings), fault)).toMatchObject({
    verdict,
    reason: expect.stringMatching(reason),
  });
});

test('blames the scan-enable where a test would make the capture a shift', () => {
  const plain = bench('INPUT(a); INPUT(b); OUTPUT(y); y = NAND(a, b)');
  const circuit = { ...plain, gatedScanEnables: [{ net: 2, shiftValue: 0 }] };
  const fault = { ...parseRoute(circuit, ['a', 'y']), endpoint: 0, rising: true };
  expect(explainFault(contextOf(circuit, { launch: 'loc' }), fault).reason).toMatch(
    /^The scan-enable y must be inactive at the capture/,
  );
});

test.each([
  ['coverage', { ...NON_SCAN, enhance: ['u'] }, {}, 'cannot enhance u: it is in no scan chain'],
  ['coverage', { ...NON_SCAN, chains: [['p', 'u']] }, {}, 'u is named both as non-scan and in a chain'],
  ['coverage', { chains: [['p']] }, {}, 'the chains must name every flip-flop, and leave out u'],
  ['select', NON_SCAN, { keep: ['u'] }, 'cannot keep u: it is in no scan chain'],
  [
    'observe',
    NON_SCAN,
    { method: 'published' },
    'The published method is not defined with unknown values, and these are X: u',
  ],
])('%s refuses %j', (job, settings, options, message) =>
  expect(runInline(job, CIRCUIT, settings, options)).rejects.toThrow(message),
);

test('a run from reset knows its non-scan flip-flops, but not a black box', async () => {
  const [free, nonScan] = [
    await runInline('sequences', CIRCUIT),
    await runInline('sequences', CIRCUIT, NON_SCAN),
  ];
  expect(nonScan).toEqual({
    result: free.result,
    warnings: [...free.warnings, expect.stringContaining('uses no chains')],
  });
  const boxed = { ...CIRCUIT, blackBoxes: { names: ['box'], inputs: [1], outputs: [] } };
  await expect(runInline('sequences', boxed, { unknowns: 'x' })).rejects.toThrow('these are X: b');
  expect((await runInline('sequences', GATED)).warnings).toContainEqual(
    expect.stringContaining('scan-enable on'),
  );
});

test('flip-flops that a chain file leaves out are scanned with a warning, or unknown', async () => {
  const settings = { chains: [['p']], unchained: ['u'] };
  expect(await runInline('info', CIRCUIT, settings)).toMatchObject({
    result: { chains: [['p'], ['u']] },
    warnings: [expect.stringContaining('in no given chain: u')],
  });
  expect((await runInline('info', CIRCUIT, { ...settings, unknowns: 'x' })).result.chains).toEqual([['p']]);
});

test('grading says that a bit which no tester can set counts as X', async () => {
  const pairs = [{ v1: { inputs: '00', state: '01' }, v2: { inputs: '10', state: '01' } }];
  const { result, warnings } = await runInline('grade', CIRCUIT, NON_SCAN, { pairs });
  expect([result.detected, result.rejected]).toEqual(['0', []]);
  expect(warnings).toContain(
    'The patterns give values to u, which a tester cannot set. They are graded as X.',
  );
});

test('the report leaves non-scan flip-flops out of its ranking and its ceiling', async () => {
  const { result } = await runInline('report', CIRCUIT, { ...NON_SCAN, launch: 'loc' }, { budget: '100%' });
  expect([result.selected, result.flipFlops.map(({ name }) => name), result.testable]).toEqual([
    ['p'],
    ['p'],
    result.testableCeiling,
  ]);
});
