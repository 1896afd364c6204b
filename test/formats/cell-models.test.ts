import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../support/cell-library';
import { MODELS } from '../support/cell-models';
import { forEveryVector, gatesOf, inputNames, read, refusal } from '../support/designs';

const top = (body) => `module top (input ck, rn, a, b, c, VDD, output y);\n${body}\nendmodule`;
const summary = (circuit) => ({
  inputs: inputNames(circuit),
  controls: circuit.controlPorts,
  flipFlops: circuit.flipFlops.map(({ name, initial }) => [name, initial, gatesOf(circuit, name)]),
  y: gatesOf(circuit, 'y'),
  warnings: circuit.warnings,
});

describe('Verilog models', () => {
  test.each([
    'MUX2 m (.A(a), .B(b), .S(c), .Y(n)); AOI21 g (.A1(n), .A2(b), .B(c), .Y(y));',
    'AOI21 g (.A1(a), .A2(b), .B(c), .Y(y), .VDD(VDD));',
    'TIE t (.HI(one)); DFFRS r (.CK(ck), .D(a), .RN(rn), .SN(one), .Q(y));',
    "DFFRS r (.CK(ck), .D(a), .RN(1'b1), .SN(rn), .Q(y));",
    'LATCH l (.D(a), .G(b), .Q(n)); EDFF r (.CK(ck), .D(n), .E(b), .Q(y));',
    'EDFF r (.CK(ck), .D(a), .E(b), .Q(y));',
    'DFF r (.CK(ck), .D(a), .QN(y));',
  ])('give the circuit that Liberty gives: %s', async (body) => {
    const [fromModels, fromLiberty] = await Promise.all(
      [MODELS, LIBRARY].map((library) => read(top(body), { library })),
    );
    expect(summary(fromModels)).toEqual(summary(fromLiberty));
  });

  test('connect by position in their own order, and may stand in the netlist', async () => {
    const circuit = await read(`${MODELS.replace(/module BROKEN.*/, '')}\n${top('MUX2 m (y, a, b, c);')}`);
    expect([gatesOf(circuit, 'y'), circuit.warnings]).toEqual(['OR(AND(a, NOT(c)), AND(b, c))', []]);
  });

  test('have one flip-flop where Q and QN each have a primitive', async () => {
    const circuit = await read(top('TWIN r (q, y, ck, a);'), { library: MODELS });
    expect([circuit.flipFlops.length, gatesOf(circuit, 'r'), gatesOf(circuit, 'y')]).toEqual([
      1,
      'a',
      'NOT(r)',
    ]);
  });

  test('show a clock gate by its latch', async () => {
    const circuit = await read(top('GATE g (gated, ck, b); DFF r (y, , gated, a);'), { library: MODELS });
    expect(circuit.controlPorts.clocks).toEqual(['ck']);
    expect(circuit.warnings).toContainEqual(expect.stringMatching(/^Clock gates .*: g\./));
  });

  test('serve a BLIF netlist', async () => {
    const blif = `.model top\n.inputs ck a b c\n.outputs y\n.gate AOI21 A1=a A2=b B=c Y=n\n.subckt DFF CK=ck D=n Q=y\n.end`;
    expect(gatesOf(await read(blif, { library: MODELS }), 'y')).toBe('NOR(AND(a, b), c)');
  });

  test('with a flaw stop only a design that uses them', async () => {
    expect(await refusal(top('BROKEN g (y);'), { library: MODELS })).toMatch(
      /^cells.lib:\d+:\d+: expected the name of a net, not "1"/,
    );
  });

  test('name a primitive that is missing', async () => {
    const library = 'module G (Y, A); output Y; input A; gone (Y, A); endmodule';
    expect(await refusal(top('G g (y, a);'), { library })).toMatch(/unknown cell gone/);
  });
});

describe('a user-defined primitive in a netlist', () => {
  const withTable = (inputs, table, initial = '') =>
    `primitive p (q, ${inputs}); output q; reg q; input ${inputs}; ${initial}\ntable\n${table}\nendtable endprimitive\n` +
    top(`p r (y, ${inputs}); buf (unused, c);`);

  test('may be a JK flip-flop on the falling edge, with an initial value', async () => {
    const table = `f 0 0 : ? : -; f 1 0 : ? : 1; f 0 1 : ? : 0; f 1 1 : 0 : 1; f 1 1 : 1 : 0;
      r ? ? : ? : -; ? * ? : ? : -; ? ? * : ? : -;`;
    const circuit = await read(withTable('ck, a, b', table, "initial q = 1'b1;"));
    expect(circuit.flipFlops).toMatchObject([{ name: 'r', initial: 1 }]);
    forEveryVector(circuit, ({ a, b, r }, _, next) => expect(next.r).toBe(r ? 1 - b : a));
  });

  test('may state its reset by an edge', async () => {
    const table = `r 0 1 : ? : 0; r 1 1 : ? : 1; ? ? f : ? : 0; r ? 0 : ? : 0; f ? ? : ? : -; ? * ? : ? : -; ? ? r : ? : -;`;
    const circuit = await read(withTable('ck, a, rn', table));
    expect([circuit.controlPorts.resets, gatesOf(circuit, 'r')]).toEqual([['rn'], 'a']);
  });

  test('is a flip-flop even if its table forgets changes of the data', async () => {
    const circuit = await read(withTable('ck, a', 'r 0 : ? : 0; r 1 : ? : 1; f ? : ? : -;'));
    expect(gatesOf(circuit, 'r')).toBe('a');
  });

  test.each([
    ['* 0 : ? : 0; * 1 : ? : 1; ? * : ? : -;', /cell p stores on more than one clock edge/],
    ['1 ? : ? : 1; 0 1 : ? : 0; 0 0 : ? : -;', /cell p has no clock/],
    ['r 0 : ? : 0;\nr 1 1 : ? : 1;', /^in:4:1: a row of this table needs 2 inputs/],
    ['r f : ? : 0;', /at most one of them an edge/],
  ])('is refused with %s', async (table, message) => {
    expect(await refusal(withTable('ck, a', table))).toMatch(message);
  });

  test('is refused if it leaves an output open', async () => {
    const table =
      'primitive p (output q, input a, b); table 0 0 : 0; 0 1 : 1; 1 0 : 1; 1 1 : x; endtable endprimitive';
    expect(await refusal(`${table}\n${top('p g (y, a, b);')}`)).toMatch(/gives x for some inputs/);
  });
});
