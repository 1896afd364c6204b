import { describe, expect, test } from 'vitest';
import { gateCount } from '../../src-core/circuit/circuit';
import { runInline } from '../support/circuits';
import { LIBRARY } from '../support/cell-library';
import { gatesOf, inputNames, read, refusal } from '../support/designs';

const module = (body) => `module m (input clk, a, b, c, output y);\n${body}\nendmodule`;
const mapped = (body) => read(module(body), { library: LIBRARY });
const refused = (body) => refusal(module(body), { library: LIBRARY });

describe('library cells', () => {
  test('keep their instance and pins round the gates they become', async () => {
    const circuit = await mapped(
      'AOI21 u1 (.Y(y), .B(c), .A1(a), .A2(b)); BUF idle (.A(a), .PWR(power)); DIODE d (.A(a));',
    );
    const [{ name, cell, pins }, ...others] = circuit.instances;
    expect([name, cell, others]).toEqual(['u1', 'AOI21', []]);
    expect(pins.map((pin) => `${pin.name}=${circuit.names[pin.net]}`)).toEqual([
      'A1=a',
      'A2=b',
      'B=c',
      'Y=y',
    ]);
    expect(circuit.names.filter((_, net) => circuit.instanceOf[net] === 0)).toEqual(['u1~1', 'y']);
    expect(circuit.warnings).toEqual([]);
  });

  test.each([
    ['HA u (.A(a), .B(b), .S(y));', 'y', 'XOR(a, b)'],
    ['TIE t (.HI(h)); NAND2 u (.A(h), .B(), .Y(y));', 'y', 'NAND(1, 0)'],
    ['DFF r (.CK(clk), .D(a), .QN(y));', 'y', 'NOT(r)'],
    ['EDFF r (.CK(clk), .D(a), .E(b), .Q(y));', 'r', 'OR(AND(NOT(b), r), AND(a, b))'],
    ['BANK r (.CK(clk), .D0(a), .D1(n), .Q0(n), .Q1(y));', 'r/Q1', 'r/Q0'],
  ])('%s', async (body, endpoint, gates) => expect(gatesOf(await mapped(body), endpoint)).toBe(gates));

  test("by position take a stub's order, or else the library's with a warning", async () => {
    const stub = 'module MUX2 (Y, S, A, B); output Y; input S, A, B; endmodule';
    const circuits = [
      await read(stub + ' ' + module('MUX2 u (y, c, a, b);'), { library: LIBRARY }),
      await mapped('MUX2 u (a, b, c, y);'),
    ];
    for (const circuit of circuits) expect(gatesOf(circuit, 'y')).toBe('OR(AND(a, NOT(c)), AND(b, c))');
    expect(circuits.map(({ warnings }) => warnings.length)).toEqual([0, 1]);
  });

  test('that are missing are listed, with the library that lacks them', async () => {
    expect(await refused('INV u (.A(a), .Y(n));\n  OR2 v (.A(n), .Y(y)); OR3 w (.A(n));')).toBe(
      'in:3:3: unknown cells OR2, OR3 (not in cells.lib): add the Liberty library that defines them (--lib)',
    );
  });

  test.each([
    [
      'cell (X) {\n pin (Y) { direction : output; function : "A &"; } pin (A) {} } }',
      '3:43: an operand is missing in the function "A &"',
    ],
    [
      'cell (X) {\n pin (Y) { direction : output; function : "B"; } } }',
      '3:43: B is no pin of the cell in the function "B"',
    ],
    ['cell (X) {\n pin (Y) { function : "Y"; } } }', '3:23: the functions of these pins refer to each other'],
    ['cell (X) { area 1; } }', '2:17: expected ":" or "(" after "area", not "1"'],
    ['cell (X) { pin (Y) { timing () {', '2:22: this timing group is never closed'],
    ['}', '1:1: this library holds no cell'],
  ])('locate the fault in %j', async (text, message) => {
    expect(await refusal(module('X u (.Y(y));'), { library: `library (l) {\n${text}` })).toBe(
      `cells.lib:${message}`,
    );
  });
});

describe('clocks and resets', () => {
  test('are no inputs, and their trees leave no gates', async () => {
    const circuit =
      await mapped(`BUF t1 (.A(clk), .Y(c1)); INV t2 (.A(c1), .Y(c2)); INV load (.A(c1), .Y(nowhere));
      TIE t (.HI(h)); INV t3 (.A(b), .Y(bn));
      DFFN p (.CK(c2), .D(a), .Q(n));
      DFFRS q (.CK(c1), .D(n), .RN(h), .SN(bn), .Q(k)); DFFRS r (.CK(c1), .D(k), .RN(bn), .SN(h), .Q(y));`);
    expect([inputNames(circuit), gateCount(circuit), circuit.warnings]).toEqual([['a', 'c'], 0, []]);
    expect(circuit.flipFlops.map(({ initial }) => initial)).toEqual([0, 1, 0]);
    expect(circuit.controlPorts).toEqual({ clocks: ['clk'], resets: ['b'], scanEnables: [], scanIns: [] });
  });

  test('where they drive data logic too, a reset stays an input and a clock is none', async () => {
    const circuit = await mapped(
      "AND2 g (.A(clk), .B(b), .Y(n)); DFFRS r (.CK(clk), .D(n), .RN(b), .SN(1'b1), .Q(y));",
    );
    expect(inputNames(circuit)).toEqual(['a', 'b', 'c']);
    expect(circuit.warnings).toEqual([
      expect.stringMatching(/^Clock clk drives data logic too/),
      'b drives data logic and is an input, but is treated as inactive at asynchronous pins.',
    ]);
  });
});

describe('special structures', () => {
  const flipFlop = (clock) => `DFF r (.CK(${clock}), .D(a), .Q(y));`;
  test.each([
    [`${flipFlop('clk')} DFF s (.CK(b), .D(a));`, /^There are 2 clocks: clk, b\. They are treated as one/],
    [`${flipFlop('clk')} DFFN s (.CK(clk), .D(a));`, /^Both clock edges are used.*treated as rising: s\.$/],
    [
      `AND2 g (.A(clk), .B(b), .Y(k)); ${flipFlop('k')}`,
      /^Flip-flops with a gated or derived clock .* every cycle: r\./,
    ],
    [`GATE g (.CK(clk), .E(b), .GCK(k)); ${flipFlop('k')}`, /^Clock gates are treated as always open.*: g\./],
    [
      `DFF s (.CK(clk), .D(a)); ${flipFlop("1'b0")}`,
      /^Flip-flops with a constant or open clock pin .*: r\.$/,
    ],
    [
      "DFF s (.CK(clk), .D(b), .Q(n)); DFFRS r (.CK(clk), .D(a), .RN(n), .SN(1'b1), .Q(y));",
      /^Logic drives the asynchronous set or reset of r\./,
    ],
    [
      "DFFRS r (.CK(clk), .D(a), .RN(1'b0), .SN(1'b1), .Q(y));",
      /^An asynchronous set or reset is tied active .* on r\./,
    ],
    ['DFFRS r (.CK(clk), .D(a), .RN(b), .Q(y));', /^An asynchronous set or reset pin is left open.* on r\.$/],
  ])('%s', async (body, warning) => {
    const circuit = await mapped(body);
    expect(circuit.warnings).toEqual([expect.stringMatching(warning)]);
    expect(gatesOf(circuit, 'r')).toBe('a');
    expect(inputNames(circuit)).not.toContain('clk');
  });

  test.each([
    [
      'LATCH l (.D(a), .G(clk), .Q(y));',
      'BUF(a)',
      /^Level-sensitive latches are treated as always transparent: l\.$/,
    ],
    [
      'TBUF t (.A(a), .OFF(c), .Z(y)); bufif1 u (y, b, c);',
      'OR(AND(a, NOT(c)), AND(b, c))',
      /^Tri-state drivers .*: t, u\./,
    ],
    ["assign y = c ? 1'bz : a;", 'AND(a, NOT(c))', /^Tri-state drivers .*: y\./],
    ["assign y = 1'bx;", '0', /^The values x and z are read as 0, at y\.$/],
  ])('%s', async (body, gates, warning) => {
    const circuit = await mapped(body);
    expect([gatesOf(circuit, 'y'), circuit.warnings]).toEqual([gates, [expect.stringMatching(warning)]]);
  });

  test('a black box is cut out, but its clock stays a clock', async () => {
    const circuit = await mapped('RAM ram (.CK(clk), .D({a, y}), .Q(n)); DFF r (.CK(clk), .D(n), .Q(y));');
    expect(inputNames(circuit)).toEqual(['a', 'b', 'c', 'n']);
    expect([gatesOf(circuit, 'ram/D[1]'), gatesOf(circuit, 'ram/D[0]')]).toEqual(['a', 'r']);
    expect(circuit.blackBoxes).toEqual({ names: ['ram'], inputs: [3], outputs: [1, 2] });
    expect((await runInline('info', circuit)).warnings).toEqual([
      expect.stringMatching(/^Black boxes are cut out: ram\./),
    ]);
  });

  test('a bidirectional port is an input and an output', async () => {
    const circuit = await read(
      'module m (input a, e, inout pad, VSS, output y); PAD p (.A(a), .OFF(e), .P(pad), .Y(y)); endmodule',
      { library: LIBRARY },
    );
    expect([inputNames(circuit), gatesOf(circuit, 'pad'), gatesOf(circuit, 'y')]).toEqual([
      ['a', 'e', 'pad'],
      'AND(a, NOT(e))',
      'BUF(pad)',
    ]);
  });

  test.each([
    [
      'INV g (.A(y), .Y(n)); LATCH l (.D(n), .G(clk), .Q(y));',
      'in:2:23: level-sensitive latch l holds state in a loop; only edge-triggered flip-flops can be analysed',
    ],
    [
      'SR l (.S(a), .R(b), .Q(y));',
      'in:2:1: instance l: cell SR is a set-reset or two-phase latch, which cannot be analysed',
    ],
    [
      'TABLE t (.A(a), .Q(y));',
      'in:2:1: instance t: cell TABLE has a state table that cannot be analysed (cells.lib:70:18: pin Q names no internal_node)',
    ],
  ])('%s is refused by name', async (body, message) => expect(await refused(body)).toBe(message));
});
