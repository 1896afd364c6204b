import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { LIBRARY } from '../support/cell-library';
import { runInline } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';
import { fileOf, read } from '../support/designs';

/** The chain runs si, r0, an inverter, core/r1, so. */
const NETLIST = `
module half(input ck, se, si, d, output q); SDFF r1(.CK(ck), .SE(se), .SI(si), .D(d), .Q(q)); endmodule
module top(input ck, se, si, rn, input [1:0] a, output y, so);
  SDFF r0(.CK(ck), .SE(se), .SI(si), .D(a[0]), .Q(q0), .QN(n0));
  half core(.ck(ck), .se(se), .si(n0), .d(y), .q(so));
  AND2 g(.A(q0), .B(a[1]), .Y(y));
endmodule`;
const circuit = await read(NETLIST, { library: LIBRARY, mode: { hold: [{ port: 'rn', value: 1 }] } });

const CHAIN = `ScanStructures { ScanChain c {
  ScanLength 2; ScanIn si; ScanOut so; ScanInversion 1; ScanCells "top.r0.SI" ! "top.core.r1.SI"; } }`;
const HEAD = `// From another tool.
STIL 1.0 { Design 2005; }
Header { Title "a; b {"; History { Ann {* it's } no { trouble *} } }
Signals { ck In; se In; si In { ScanIn; } rn In; "a"[1..0] In; y Out; so Out { ScanOut; } }
SignalGroups { all = 'ck + se + si + rn + a[1..0]'; data = 'all - ck - se - si - rn'; outs = '"y" + "so"'; }
Timing { WaveformTable t { Period '50ns'; Waveforms {
  all { 01N { '0ns' D/U/N; } }
  ck { P { '0ns' D; '20ns' U; '30ns' D; } 2 { '0ns' D; '20ns' U; '22ns' D; '24ns' U; '26ns' D; } }
  rn { P { '0ns' U; '20ns' D; '30ns' U; } }
  outs { LHX { '0ns' X; '0.01us' L/H/X; } } } } }
${CHAIN}
Procedures {
  scan { W t; C { all = 011100; outs = XX; } Shift { V { ck = P; si = #; so = #; } } }
  cycle { W t; C { outs = XX; } V { all = \\r6 #; outs = ##; } }
}
`;
const stilOf = (...patterns) => `${HEAD}Pattern p {\n${patterns.join('\n')}\n}\n`;
const cycles = (...all) => all.map((inputs) => `Call cycle { all = ${inputs}; }`).join(' ');
/** r0 = 1 and r1 = 0; then r0 = 0 and r1 = 1; then r0 = 1 and r1 = 0. */
const BY_CAPTURE = `Call scan { si = 11; } ${cycles('P00110')} Call cycle { all = P00111; outs = LH; }`;
const BY_SHIFT = `Call scan { si = 11; } ${cycles('P10110', 'P00111')}`;

const readStil = async (contents, settings = { launch: 'loc' }, options = {}) => {
  const files = { 'in.stil': contents };
  const { result, warnings } = await runInline(
    'readPatterns',
    circuit,
    settings,
    { file: 'in.stil', ...options },
    undefined,
    files,
  );
  const pairs = result.pairs.map(({ v1, v2 }) => `${v1.inputs} ${v1.state} ${v2.inputs} ${v2.state}`);
  return { ...result, pairs, warnings };
};

describe('patterns', () => {
  const WHOLE = stilOf(BY_CAPTURE, 'Call scan { so = LL; }');

  test('the load follows the inversions, and the unload and the outputs are compared', async () => {
    expect(await readStil(WHOLE)).toMatchObject({
      pairs: ['10 10 11 01'],
      rejected: [],
      expected: { agreed: 4, unknown: 0, wrong: 0 },
      warnings: [],
    });
    const { expected, warnings } = await readStil(WHOLE.replace('so = LL', 'so = LH'));
    expect(expected).toMatchObject({ agreed: 3, mismatches: [{ pattern: 1, name: 'r0', expected: 1 }] });
    expect(warnings[0]).toContain('1 expected value contradicts the simulation, first r0');
  });

  test.each([
    ['CRLF and a byte-order mark', `\ufeff${WHOLE.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${WHOLE}`, 'utf16le')],
    ['gzip', gzipSync(WHOLE)],
    ['data over several lines, with a comment', WHOLE.replace('si = 11', 'si = 1 /* r1 */\n1')],
    ['a chain test first', stilOf('Call scan { si = 01; }', BY_CAPTURE.replace('{', '{ so = HL;'))],
    ['macros', WHOLE.replace('Procedures', 'MacroDefs').replaceAll('Call', 'Macro')],
    ['a chain that lists no cells', WHOLE.replace(/ScanCells.*?;/, '')],
  ])('%s', async (_, contents) => {
    expect(await readStil(contents)).toMatchObject({ pairs: ['10 10 11 01'], expected: { wrong: 0 } });
  });

  test('two pulses in one cycle, or from a loop, are a pair', async () => {
    const loop = 'W t; Loop 2 { V { all = P00110; } }';
    const { pairs } = await readStil(
      stilOf(...[cycles('200110'), loop].map((it) => `Call scan { si = 11; } ${it}`)),
    );
    expect(pairs).toEqual(['10 10 10 01', '10 10 10 01']);
  });

  test('the file tells its launch, and a pattern of the other is refused', async () => {
    const shifted = await readStil(stilOf(BY_SHIFT), { launch: 'loc' });
    expect(shifted).toMatchObject({
      pairs: ['10 10 11 00'],
      rejected: [{ pattern: 1, reason: 'it launches on shift' }],
      implied: { launch: { launch: 'los' }, outputs: { outputs: 'mask' } },
    });
    expect(await readStil(stilOf(BY_SHIFT), { launch: 'loc' }, { adopts: ['launch'] })).toMatchObject({
      rejected: [],
      adopted: { launch: 'los' },
    });
  });

  test.each([
    [cycles('000110'), 'it has no clock pulse'],
    [cycles('000110', 'P00111'), 'it has one clock pulse after its load, so no flip-flop launches at speed'],
    [cycles('P00110', 'P00110', 'P00110'), 'it has 3 clock pulses after its load, and a pair has two'],
    [cycles('000P10', 'P00110'), 'it pulses rn, which is no clock'],
    [cycles('P10110', 'P10110'), 'se is still active at the capture'],
    [cycles('P00010', 'P00110'), 'it does not hold rn at 1'],
    [cycles('PN0110', 'P00110'), 'it leaves the scan-enable se open'],
  ])('what is no launch is reported by its number: %s', async (body, reason) => {
    const { rejected } = await readStil(stilOf(BY_CAPTURE, `second: Call scan { si = 00; } ${body}`));
    expect(rejected).toEqual([{ pattern: 2, reason: `${reason} (the file calls it "second")` }]);
  });

  test('open bits are unknown, or filled at the pins', async () => {
    const open = stilOf(`Call scan { si = N1; } ${cycles('P001N0', 'P0011N')}`);
    const pairsWith = async (fill, more) =>
      (await readStil(open, { launch: 'loc', ...more }, { fill })).pairs;
    expect(await pairsWith(null)).toEqual(['X0 1X 1X 0X']);
    expect(await pairsWith('0')).toEqual(['00 11 10 00']);
    expect(await pairsWith('1')).toEqual(['10 10 11 01']);
    expect(await pairsWith('1', { inputs: 'hold' })).toEqual(['10 10 10 01']);
    const drawn = await Promise.all(
      [1, 1, 2, 3, 4].map(async (seed) => (await pairsWith('random', { seed }))[0]),
    );
    expect(drawn[0]).toBe(drawn[1]);
    expect(new Set(drawn).size).toBeGreaterThan(1);
    for (const pair of drawn) expect(pair).toMatch(/^[01]0 1[01] 1[01] 0[01]$/);
  });

  test.each([
    [WHOLE.slice(0, -20), 'in.stil:19:1: the file ends before this statement does; was it cut short?'],
    [HEAD, 'in.stil: this STIL has no Pattern block; is it a protocol file?'],
    [
      WHOLE.replace('core.r1', 'core.r9'),
      'in.stil:12:82: top has no flip-flop for the scan cell top.core.r9.SI',
    ],
    [WHOLE.replace('Length 2', 'Length 3'), 'in.stil:11:18: the ScanLength is 3, and the chain has 2 cells'],
    [WHOLE.replaceAll('a"[', 'b"[').replace('a[1', 'b[1'), 'they have no signal for its input a[1], a[0]'],
    [WHOLE.replace('P00110', 'P0011'), 'in.stil:18:37: all has 6 signals, and is given 5 characters'],
    [WHOLE.replace('si = 11', 'si = 111'), 'in.stil:18:1: si is given 3 bits, and its chain has 2 cells'],
    [WHOLE.replace('P00110', 'Q00110'), 'ck has no waveform Q here'],
    [
      WHOLE.replace('si = 11', 'si = \\h 3'),
      'in.stil:18:13: data with \\h is not read; write it as characters',
    ],
    [stilOf('Call lost;'), 'in.stil:18:1: there is no procedure lost'],
    [stilOf('W t; V { all = P10000; }'), 'in.stil: this STIL never loads its chains with a Shift block'],
    [WHOLE.replace('cycle { W t;', 'cycle { Call cycle;'), 'the calls and loops here do not end'],
  ])('bad input %#', async (contents, message) => {
    await expect(readStil(contents)).rejects.toThrow(message);
  });

  test('the command line takes the launch from the file, unless a flag gives it', () => {
    const path = scratch({ 'top.v': NETLIST, 'cells.lib': LIBRARY, 'in.stil': WHOLE });
    const run = (...words) => flopwise(...words, path('top.v'), '--lib', path('cells.lib'), '--json');
    const graded = run('grade', '--patterns', path('in.stil')).json;
    expect(graded).toMatchObject({ launch: 'loc', detected: '4', rejected: [], expected: { agreed: 4 } });
    expect(run('grade', '--patterns', path('in.stil'), '--launch', 'los')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('pattern 1 cannot be applied: it launches on capture.'),
    });
    expect(run('patterns', '--top-up', path('in.stil')).json.topUp).toEqual({
      patterns: 1,
      rejected: 0,
      detected: graded.detected,
    });
    expect(run('patterns', '--top-up', path('in.stil'), '--out', path('in.stil')).status).toBe(2);
  });
});

describe('chains', () => {
  const chainsOf = (text) => readChainFile(fileOf('scan.spf', `STIL 1.0;\n${text}`), circuit);
  const cells = (list) => `ScanStructures { ScanChain c { ScanCells ${list}; } }`;

  test('cells with or without the top module and a pin, and an inversion that the netlist lacks', () => {
    expect(chainsOf(CHAIN)).toEqual({ chains: [['r0', 'core/r1']], unchained: [], links: [], warnings: [] });
    expect(chainsOf(cells('"core/r1" ! r0'))).toMatchObject({
      chains: [['core/r1', 'r0']],
      links: [{ from: 'core/r1', to: 'r0', inverted: true }],
    });
    expect(chainsOf(cells('"top.r0"')).unchained).toEqual(['core/r1']);
  });

  test("a protocol file's plain scan mode, which names only ports", () => {
    const mode = (name, port) =>
      `ScanStructures ${name} { ScanChain "1" { ScanLength 2; ScanIn "${port}"; } }\n`;
    expect(chainsOf(mode('Compressed', 'x') + mode('Internal_scan', 'si')).chains).toEqual([
      ['r0', 'core/r1'],
    ]);
    expect(() => chainsOf(mode('', 'x'))).toThrow(
      'lists no ScanCells, and no chain of the netlist starts at x',
    );
    expect(() => chainsOf('Signals { a In; }')).toThrow('scan.spf: this STIL has no ScanChain');
    expect(() => chainsOf(cells('r0 r0'))).toThrow('scan.spf:2:18: the chains name r0 twice');
  });
});
