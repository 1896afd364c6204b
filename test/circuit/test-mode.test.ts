import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { UsageError } from '../../src-core/circuit/errors';
import { pathCount } from '../../src-core/circuit/path-counts';
import { readBench } from '../../src-core/formats/bench';
import { arbitraryCase, bench, contextOf, runInline } from '../support/circuits';
import { gatesOf, inputNames, refusal } from '../support/designs';
import { checkWellFormed } from '../support/mutation';
import { allPairs, allPaths, simulate, testableFaults, UNKNOWN } from '../support/oracle';
import { cells, counts, siteNames, values, verdicts, verilog } from '../support/test-modes';

describe('held ports', () => {
  test('leave the faults that brute force finds on the whole circuit with those ports constant', async () => {
    const held = fc.array(fc.constantFrom(0, 1, null), { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(
      arbitraryCase({ inputs: 3, flipFlops: 3, gates: 9 }),
      fc.noBias(held),
      async ({ text, settings }, bits) => {
        const whole = bench(text);
        const fixed = bits.slice(0, whole.inputCount);
        const hold = fixed.flatMap((value, input) => (value === null ? [] : { port: `i${input}`, value }));
        const sources = [...fixed, ...whole.flipFlops.map(() => null)].map((bit) => bit ?? UNKNOWN);
        const constants = simulate(whole, sources);
        const paths = allPaths(whole).filter(({ nets }) => nets.every((net) => constants[net] === UNKNOWN));
        const { setup } = contextOf(whole, settings);
        const pairs = [...allPairs(whole, setup)].filter(({ v1, v2 }) =>
          fixed.every((bit, input) => bit === null || (v1[input] === bit && v2[input] === bit)),
        );
        const sites = new Set(
          paths.flatMap(({ nets, pins, endpoint }) => [
            ...nets.map((net) => `net ${net}`),
            ...pins.map((pin) => `pin ${pin}`),
            `end ${endpoint}`,
          ]),
        );

        const circuit = circuitOf(readBench(text, 'in'), { hold, scanEnables: [] });
        checkWellFormed(circuit);
        expect(inputNames(circuit)).toEqual(inputNames(whole).filter((_, input) => fixed[input] === null));
        expect(await counts(circuit, settings)).toEqual([
          2 * paths.length,
          testableFaults(whole, setup, paths, pairs).length,
        ]);
        expect((await counts(circuit, { ...settings, model: 'transition' }))[0]).toBe(2 * sites.size);
      },
    );
    await fc.assert(property, { seed: 13, numRuns: 150 });
  });

  const BYPASS = verilog(
    'input ck, pick, a, b, output y, z, w',
    'INV far (.A(b), .Y(nb));',
    'MUX2 m (.A(a), .B(nb), .S(pick), .Y(y));',
    'AND2 g (.A(pick), .B(q), .Y(k));',
    'assign z = k;',
    'DFF r (.CK(ck), .D(k), .Q(q));',
    "AND2 tied (.A(a), .B(1'b0), .Y(w));",
  );

  test('take blocked and constant pins out, and leave those that the netlist ties', async () => {
    const circuit = await cells(BYPASS, { hold: values({ pick: 0 }) });
    expect(inputNames(circuit)).toEqual(['a', 'b']);
    expect(circuit.instances.map(({ name }) => name)).toEqual(['m', 'r', 'tied']);
    expect([gatesOf(circuit, 'z'), gatesOf(circuit, 'r')]).toEqual(['0', '0']);
    expect(siteNames(circuit).sort()).toEqual(['a', 'm/A', 'm/Y', 'tied/A', 'tied/B', 'tied/Y', 'w', 'y']);
  });

  test('are named for what they are where an input is wanted', async () => {
    const circuit = await cells(BYPASS, { hold: values({ pick: 0 }) });
    const failure = (job, settings, options) =>
      runInline(job, circuit, settings, options).catch(({ message }) => message);
    expect(await failure('explain', {}, { path: ['pick', 'y'], rising: true })).toMatch(
      /pick is a port held at 0/,
    );
    expect(await failure('explain', {}, { path: ['ck', 'y'], rising: true })).toMatch(/ck is a clock/);
    for (const pin of ['z', 'r/D', 'm/B'])
      expect(await failure('explainPin', {}, { pin, rising: true })).toMatch(/no fault site: .*test mode/);
    expect(await failure('info', { probabilities: [{ name: 'pick', probability: 1 }] }, {})).toMatch(
      /held at 0/,
    );
  });

  test('leave a blocked data input an input, also ahead of a scan cell', async () => {
    const cell = 'SDFF r (.CK(ck), .SE(se), .SI(si), .D(pick ? a : b), .Q(y));';
    const circuit = await cells(verilog('input ck, se, si, pick, a, b, output y', cell), {
      hold: values({ pick: 1 }),
    });
    expect([inputNames(circuit), pathCount(circuit)]).toEqual([['a', 'b'], 2n]);
  });

  test('keep the reset state that a held set gives', async () => {
    const text = verilog('input ck, sn, a, output y', "DFFRS r (.CK(ck), .D(a), .RN(1'b1), .SN(sn), .Q(y));");
    const circuit = await cells(text, { hold: values({ sn: 1 }) });
    expect([circuit.flipFlops[0].initial, circuit.warnings]).toEqual([1, []]);
  });

  test.each([
    ['y', 'it is an output'],
    ['opt', 'it is a bus; name each of its bits, opt[1], opt[0]'],
    ['inner', "it is a net inside m, and only a port is in a tester's reach"],
    ['OP', 'm has no port of that name; it has opt[1], opt[0]'],
  ])('cannot be %s', async (port, reason) => {
    const text = verilog('input [1:0] opt, output y', 'wire inner = opt[0] & opt[1];', 'assign y = ~inner;');
    expect(await refusal(text, { mode: { hold: [{ port, value: 1 }] } })).toBe(
      `cannot hold ${port}: ${reason}`,
    );
  });

  test('have one value and one part', async () => {
    const [low, high] = [values({ pick: 0 }), values({ pick: 1 })];
    await expect(cells(BYPASS, { hold: [...low, ...high] })).rejects.toThrow(UsageError);
    await expect(cells(BYPASS, { hold: low, scanEnables: high })).rejects.toThrow(
      /both held and a scan-enable/,
    );
  });
});

describe('with no option', () => {
  test.each([
    ['an input', 'input a, rail, output y', ''],
    ['a bidirectional port', 'input a, inout rail, output y', ''],
    ['a wire without a driver', 'input a, output y', 'wire rail;'],
    ['a port behind an assignment', 'input a, pad, output y', 'wire rail = pad;'],
  ])('a supply that is %s is a constant', async (_, ports, line) => {
    const text = verilog(
      ports,
      line,
      'BUF b (.PWR(rail), .A(a), .Y(n));',
      'AND2 g (.A(n), .B(rail), .Y(y));',
    );
    const circuit = await cells(text);
    expect([inputNames(circuit), gatesOf(circuit, 'y'), circuit.warnings]).toEqual([
      ['a'],
      'AND(BUF(a), 1)',
      [],
    ]);
  });

  test('a supply pin that the library leaves out goes by its name', async () => {
    const lines = ['INV i (.VPWR(hi), .VPW(lo), .A(a), .Y(n));', 'MUX2 m (.A(hi), .B(lo), .S(n), .Y(y));'];
    const { constantPorts } = await cells(verilog('input a, hi, lo, output y', ...lines));
    expect(constantPorts.supplies).toEqual(values({ hi: 1, lo: 0 }));
  });

  test('a net on both rails is no supply', async () => {
    const circuit = await cells(verilog('input a, output y', 'BUF b (.PWR(a), .VSS(a), .A(a), .Y(y));'));
    expect([inputNames(circuit), circuit.warnings]).toEqual([
      ['a'],
      [expect.stringMatching(/^Both power and/)],
    ]);
  });

  test.each([
    ['directly', 'DFF r (.CK(ck), .D(a), .Q(q));'],
    [
      'through a gate',
      'LATCH l (.G(~ck), .D(a), .Q(e)); AND2 c (.A(ck), .B(e), .Y(g)); DFF r (.CK(g), .D(a), .Q(q));',
    ],
  ])('a port that clocks %s is X in the data logic', async (_, line) => {
    const circuit = await cells(verilog('input ck, a, output y', line, 'assign y = (ck & a) | q;'));
    expect(inputNames(circuit)).toEqual(['a']);
    expect(circuit.warnings).toContainEqual(expect.stringMatching(/^Clock ck drives data logic too/));
    expect(await verdicts(circuit, { inputs: 'hold' })).toMatchObject({ 'q,y>y': '11' });
    expect(Object.entries(await verdicts(circuit)).find(([path]) => /^a,.*>y/.test(path))[1]).toBe('00');
  });

  test.each([
    ['a', '10'],
    ['~a', '01'],
  ])('a head whose scan-in is %s takes that data input', async (source, verdict) => {
    const lines = [
      `SDFF r (.CK(ck), .SE(se), .SI(${source}), .D(a), .Q(q));`,
      'AND2 g (.A(q), .B(a), .Y(y));',
    ];
    const circuit = await cells(verilog('input ck, se, a, output y', ...lines));
    expect(await verdicts(circuit, { inputs: 'hold' })).toMatchObject({ 'q,y>y': verdict });
  });

  const gated = (enable, ...more) =>
    verilog(
      'input ck, se, si, u, v, a, output y, z',
      `assign on = ${enable};`,
      'SDFF r (.CK(ck), .SE(on), .SI(si), .D(a), .Q(q));',
      'SDFF s (.CK(ck), .SE(on), .SI(q), .D(q), .Q(y));',
      'BUF b (.A(a), .Y(z));',
      ...more,
    );

  test('a scan-enable from a data input is right for the launch and inactive at the capture', async () => {
    const circuit = await cells(gated('a | u'));
    expect(await verdicts(circuit, { launch: 'los' })).toMatchObject({ 'a,z>z': '01' });
    expect(await verdicts(circuit, { launch: 'loc' })).toMatchObject({ 'a,z>z': '00' });
  });

  test('one from ports of its own asks nothing of a test', async () => {
    const circuit = await cells(gated('u & v'));
    expect(inputNames(circuit)).toEqual(['se', 'a']);
    expect(await verdicts(circuit, { inputs: 'hold' })).toMatchObject({ 'y>y': '11' });
  });

  test.each([
    ['se & a', '01', '11'],
    ['se | a', '01', '00'],
  ])('in %s, the scan-enable port is active in the shift alone', async (enable, onShift, onCapture) => {
    const circuit = await cells(gated(enable, 'SDFF t (.CK(ck), .SE(se), .SI(y), .D(u), .Q(w));'));
    expect(await verdicts(circuit, { launch: 'los' })).toMatchObject({ 'a,z>z': onShift });
    expect(await verdicts(circuit, { launch: 'loc' })).toMatchObject({ 'a,z>z': onCapture });
  });

  test('a given link through a mode pin inverts as the netlist does, or is said to be in doubt', async () => {
    const linked = (link) =>
      verilog(
        'input ck, se, si, other, pick, a, output y',
        'SDFF r (.CK(ck), .SE(se), .SI(si), .D(a), .Q(q), .QN(n));',
        `SDFF s (.CK(ck), .SE(se), .SI(${link}), .D(a), .Q(p));`,
        'AND2 g (.A(q), .B(p), .Y(y));',
      );
    const chains = [['r', 's']];
    const circuit = await cells(linked('pick ? other : n'));
    expect(await verdicts(circuit, { chains })).toEqual(await verdicts(await cells(linked('n'))));
    expect((await runInline('info', circuit, { chains })).warnings).toEqual([
      expect.stringMatching(/^The given link into s passes logic/),
    ]);
    expect((await runInline('info', await cells(linked('pick ^ q')), { chains })).warnings).toContainEqual(
      expect.stringMatching(/^It is not known whether these given links invert.*r to s/),
    );
  });
});
