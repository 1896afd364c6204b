import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../support/cell-library';
import { forEveryVector, gatesOf, inputNames, read, refusal } from '../support/designs';

const options = { library: LIBRARY };
const top = (body) => `module top (input ck, s, input [3:0] a, output [3:0] y);\n${body}\nendmodule`;
const outputs = (circuit) => [3, 2, 1, 0].map((bit) => gatesOf(circuit, `y[${bit}]`));
const single = (body) => `module top (input ck, s, a, b, output y);\n${body}\nendmodule`;

describe('an array of instances', () => {
  test.each([
    ['[3:0]', ['r[3]', 'r[2]', 'r[1]', 'r[0]']],
    ['[0:3]', ['r[0]', 'r[1]', 'r[2]', 'r[3]']],
    ['[5:8]', ['r[5]', 'r[6]', 'r[7]', 'r[8]']],
  ])('%s gives its left instance the highest bit', async (range, names) => {
    const circuit = await read(top(`DFF r ${range} (.CK(ck), .D(a), .Q(y));`), options);
    expect(outputs(circuit)).toEqual(names);
    expect(names.map((name) => gatesOf(circuit, name))).toEqual(['a[3]', 'a[2]', 'a[1]', 'a[0]']);
    expect(circuit.warnings).toEqual([]);
  });

  test('may be of primitives, with shared nets, concatenations and constants', async () => {
    const circuit = await read(
      top("nand #1 g [1:0] (y[3:2], {a[0], a[1]}, s); xor h [0:1] (y[1:0], a[3:2], 2'b10);"),
    );
    expect(outputs(circuit)).toEqual(['NAND(a[0], s)', 'NAND(a[1], s)', 'XOR(a[3], 1)', 'XOR(a[2], 0)']);
  });

  test('may be of modules with buses, which are then not the top', async () => {
    const swap =
      'module swap (input [1:0] i, output [1:0] o); not (o[0], i[1]); not (o[1], i[0]); endmodule\n';
    const circuit = await read(swap + top('swap u [1:0] (a, y);'));
    expect(outputs(circuit)).toEqual(['NOT(a[2])', 'NOT(a[3])', 'NOT(a[0])', 'NOT(a[1])']);
  });

  test('of fill cells needs no definition', async () => {
    const circuit = await read(single('FILL f [999:0] (.VDD(vdd), .VSS(vss)); not (y, a);'));
    expect([gatesOf(circuit, 'y'), circuit.warnings]).toEqual(['NOT(a)', []]);
  });

  test('is refused if a connection fits neither one instance nor all', async () => {
    expect(await refusal(top('INV g [3:0] (.A(a[2:0]), .Y(y));'), options)).toBe(
      'in:2:1: instance array g: connection A has 3 bits, and must have 1 or 4',
    );
  });
});

test.each([
  ['module part (input a, b, output y); and (y, a, b); endmodule', 'part u (.*, .b(s));', 'AND(a, s)'],
  ['module part (a, , y); input a; output y; not (y, a); endmodule', 'part u (b, s, y);', 'NOT(b)'],
  ['', 'wire A = b, Y; INV g (.*); assign y = Y;', 'NOT(b)'],
  ['', "assign y = s==1'd1?a:1'b0;", 'AND(a, s)'],
  ['', 'tri1 up; tri0 down; xor (y, up, down, a);', 'XOR(1, 0, a)'],
  ['', 'pullup (up); and (y, up, a);', 'AND(1, a)'],
  ['', 'tri1 up = b; and (y, up, a);', 'AND(b, a)'],
  [
    'module part (input tri1 e, input a, output y); and (y, e, a), (z, e, e); endmodule',
    'part u (.a, .y);',
    'AND(1, a)',
  ],
])('%s %s is read as written', async (before, body, gates) => {
  const circuit = await read(`${before}\n${single(body)}`, options);
  expect([circuit.name, gatesOf(circuit, 'y'), circuit.warnings]).toEqual(['top', gates, []]);
});

test('a pulled-up bus reads 1 while it floats', async () => {
  const circuit = await read(single('tri1 y; bufif1 (y, a, s); bufif1 (y, b, ck);'));
  forEveryVector(circuit, ({ a, b, s, ck }, { y }) =>
    expect(y).toBe(Number((!s || a === 1) && (!ck || b === 1))),
  );
});

describe('drivers in parallel', () => {
  test('count once if they are copies, with the trees behind them', async () => {
    const mesh = ['1', '2']
      .map((n) => `INV t${n} (.A(ck), .Y(n${n})); INV l${n} (.A(n${n}), .Y(mesh));`)
      .join('');
    const circuit = await read(
      single(`${mesh} DFF r (.CK(mesh), .D(d), .Q(y)); and (d, a, b), (d, a, b);`),
      options,
    );
    expect([inputNames(circuit), gatesOf(circuit, 'r')]).toEqual([['s', 'a', 'b'], 'AND(a, b)']);
    expect(circuit.warnings).toEqual([expect.stringMatching(/^Copies of one gate .* l2, d, t2 left out/)]);
  });

  test.each([
    'buf (y, a), (y, b);',
    'buf (y, a); not (y, a);',
    'buf (y, a), (y, a), (y, b);',
    'buf (a, b), (a, b);',
  ])('are refused in %s', async (body) =>
    expect(await refusal(single(body))).toMatch(/^in:2:\d+: net [ay] has two drivers/),
  );
});
