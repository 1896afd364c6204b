import { expect, test } from 'vitest';
import { LIBRARY } from '../support/cell-library';
import { MODELS } from '../support/cell-models';
import { flopwise, scratch } from '../support/cli';

const COUNTER = `\`include "width.vh"
module counter #(parameter W = 1) (input clk, rst_n, step, output reg [W-1:0] count);
  always @(posedge clk or negedge rst_n) if (!rst_n) count <= 1; else if (step) count <= count + 1;
endmodule
module top (input clk, rst_n, go, output done);
  wire [\`WIDTH-1:0] value;
  counter #(\`WIDTH) timer (.clk(clk), .rst_n(rst_n), .step(go), .count(value));
  DFF last (.CK(clk), .D(value > 4), .QN(done));
endmodule`;

test("behavioural Verilog is synthesised, with the registers' names and the library's cells kept", () => {
  const path = scratch({ 'top.v': COUNTER, 'width.vh': '`define WIDTH 3', 'cells.lib': LIBRARY });
  const { json } = flopwise('info', path('top.v'), '--lib', path('cells.lib'), '--json');
  expect(json).toMatchObject({
    name: 'top',
    inputs: ['go'],
    outputs: ['done'],
    flipFlops: ['timer/count[0]', 'timer/count[1]', 'timer/count[2]', 'last'],
  });
  expect(json.warnings[0]).toMatch(
    /^The design is behavioural .* The paths are those of a generic synthesis/,
  );
  expect(json.files.map(({ name }) => name)).toContain('width.vh');
});

test("an error of Yosys points into the user's file", () => {
  const path = scratch({
    'bad.v': 'module m (input [1:0] a, output [1:0] y);\nassign y = a + 1;\n  assign y[0] = a[1];\nendmodule',
  });
  const { status, stderr } = flopwise('info', path('bad.v'));
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*bad\.v:[23]:\d+: net \S+ has two drivers\n$/),
  ]);
});

test('Yosys gets the top, the memories, the arrays and the cells as a simulator would', () => {
  const path = scratch({
    'top.v': `module part (input ck, d, output q); not (n, d); not (m, n); not (k, m); DFF r (q, , ck, k); endmodule
module top #(parameter FILE = "table.mem") (input ck, probe, input [1:0] a, b, output [1:0] q, n, output y, z, w);
  part u (.ck(ck), .d(a > b), .q(z));
  reg words [0:3];
  initial $readmemb(FILE, words);
  assign y = words[a];
  DFF r [0:1] (.CK(ck), .D(b), .Q(q));
  nand g [1:0] (n, {a[0], a[1]}, b[0]);
  FILL f [9:0] (.VDD(vdd));
  assign w = a[0] /* cadence translate_off */ ^ probe /* cadence translate_on */;
  always @(posedge ck) $display("\\" /* ");
endmodule`,
    'table.mem': '0 0 1 1',
    'cells.v': MODELS,
  });
  const { json } = flopwise('paths', path('top.v'), '--lib', path('cells.v'), '--longest', 1000, '--json');
  const starts = (endpoint) =>
    json.paths
      .filter((each) => each.endpoint === endpoint)
      .map(({ path }) => path[0])
      .sort();
  expect(['y', 'w', 'r[0]', 'r[1]', 'n[1]'].map(starts)).toEqual([
    ['a[1]'],
    ['a[0]'],
    ['b[1]'],
    ['b[0]'],
    ['a[0]', 'b[0]'],
  ]);
  expect(starts('u/r')).toContain('b[1]');
});

test('a constant is a driver too', () => {
  const path = scratch({
    'bad.v': "module m (input [1:0] a, output y);\nassign y = 1'b1;\nassign y = a < 2;\nendmodule",
  });
  expect(flopwise('info', path('bad.v')).stderr).toMatch(/bad\.v:3:\d+: net y has two drivers/);
});
