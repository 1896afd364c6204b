import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { timed } from '../support/timing';

const NETLIST = `module part (i, s, o); input i, s; output o; XOR2 \\x[0] (.A(i), .B(s), .Y(o)); endmodule
module top (ck, a, b, y); input ck, b; input [1:0] a; output y;
  part p (.i(a[1]), .s(b), .o(n)); DFF \\r.q (.CK(ck), .RN(a[0]), .D(n), .Q(y));
endmodule`;

const cell = (instance, delays, more = '') =>
  `(CELL (CELLTYPE "c") (INSTANCE ${instance}) (DELAY (ABSOLUTE ${delays})) ${more})`;
const XOR = cell('p/x\\[0\\]', '(IOPATH A Y (1::2) (3:3:4)) (IOPATH B Y (0))');
const FLIP_FLOP = cell(
  'r\\.q',
  '(IOPATH (posedge CK) Q (5) (6)) (IOPATH RN Q () (99))',
  '(TIMINGCHECK (HOLD D (posedge CK) (9)) (SETUP (posedge D) (posedge CK) (1)) (SETUPHOLD (COND RN (negedge D)) CK (-2) (9)))',
);
const sdfOf = (cells, header = '(DIVIDER /) (TIMESCALE 1ns)') =>
  `(DELAYFILE (SDFVERSION "3.0") // a comment\n${header}\n${cells})`;
const WHOLE = sdfOf(
  XOR + FLIP_FLOP + cell('', '(INTERCONNECT a[1] p/x\\[0\\]/A (.5) (.25)) (INTERCONNECT r\\.q/Q y (1))'),
);

test('cells, wires and set-up times take their maximum', async () => {
  const { arrivals, required, warnings, delaysFrom } = await timed(NETLIST, {
    sdf: WHOLE,
    sdc: 'set_units -time ns; create_clock -period 10 ck',
  });
  expect(arrivals).toEqual({ y: [7, 6], 'r.q': [4.5, 2.5] });
  expect(required['r.q']).toEqual([12, 9]);
  expect([delaysFrom, warnings]).toEqual(['sdf', []]);
});

test.each([
  ['gzip', gzipSync(WHOLE)],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${WHOLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['dots', WHOLE.replaceAll(/(?<!\/)\/(?!\/)/g, '.')],
  ['lower case', WHOLE.replaceAll(/\([A-Z]+/g, (word) => word.toLowerCase())],
])('it reads the same with %s', async (_, sdf) => {
  expect((await timed(NETLIST, { sdf })).arrivals).toEqual({ y: [7, 6], 'r.q': [4.5, 2.5] });
});

const SLOW_RISE = '(INTERCONNECT a[1] p/x\\[0\\]/A (10) (0))';
test.each([
  [
    'conditions settle the sense',
    `(COND B==1'b0 (IOPATH A Y (1) (2))) (COND "inverting" (B == 1) (IOPATH A Y (3) (4)))`,
    [14, 11],
  ],
  ['edges do', '(IOPATH (posedge A) Y (1) (2)) (IOPATH (negedge A) Y (30) (4))', [12, 30]],
  ['an unknown condition may hold', '(COND flag_1 (IOPATH A Y (5))) (CONDELSE (IOPATH A Y (1)))', [15, 15]],
  [
    'CONDELSE is for the other values',
    `(COND B==1'b0 (IOPATH A Y (1) (2))) (CONDELSE (IOPATH A Y (3) (4)))`,
    [14, 11],
  ],
  ['a later entry replaces an earlier', '(IOPATH A Y (5) (5)) (IOPATH A Y (1) ())', [15, 11]],
  ['increments add', '(IOPATH A Y (1))) (INCREMENT (IOPATH A Y (2) (3))', [14, 13]],
  ['limits and retain times are passed over', '(IOPATH A Y (RETAIN (9)) ((1) (7)) ((2) (7)))', [12, 11]],
  ['a device delay is for every input', '(DEVICE (1) (2))', [12, 11]],
])('%s', async (_, delays, expected) => {
  const sdf = sdfOf(cell('p/x\\[0\\]', `(IOPATH B Y (0)) ${delays}`) + FLIP_FLOP + cell('', SLOW_RISE));
  expect((await timed(NETLIST, { sdf })).arrivals['r.q']).toEqual(expected);
});

test('the time scale applies, and a wildcard names every instance of a cell', async () => {
  const every =
    '(CELL (CELLTYPE "XOR2") (INSTANCE *) (DELAY (ABSOLUTE (PORT A (10)) (IOPATH A Y (20)) (IOPATH B Y (0)))))';
  const { arrivals } = await timed(NETLIST, { sdf: sdfOf(every + FLIP_FLOP, '(TIMESCALE 100 ps)') });
  expect(arrivals).toEqual({ y: [0.6, 0.5], 'r.q': [3, 3] });
});

test('what only one of the two files has is named', async () => {
  const { warnings, arrivals } = await timed(NETLIST, {
    sdf: sdfOf(`${XOR}\n${cell('gone', '(IOPATH A Y (1))')}`),
  });
  expect(warnings).toEqual([
    'top.sdf:4: the netlist has no gone. Those delays are left out.',
    "The SDF file lacks delays of r.q; the library's tables are used there.",
  ]);
  expect(arrivals.y).toEqual([6, 5]);
});

test.each([
  ['', 'top.sdf:1:1: the file is empty'],
  ['module top;', 'top.sdf:1:1: this is not SDF'],
  [WHOLE.slice(0, -9), /top.sdf:3:\d+: this bracket is never closed/],
  [WHOLE.replace('3:3:4', '3:3:x'), /top.sdf:3:\d+: expected a number, not "x"/],
  [WHOLE.replace('1ns', '1 day'), /top.sdf:2:\d+: "1day" is no time scale/],
  [sdfOf(cell('other', '(IOPATH A Y (1))')), /is for another netlist: top has no other/],
  [sdfOf(cell('', '('.repeat(5000))), /nested more than/],
])('a broken file is refused: %#', async (sdf, message) => {
  await expect(timed(NETLIST, { sdf })).rejects.toThrow(message);
});

test("a Verilog model's reset is no launch, and a wire that ends at a module's port is named", async () => {
  const library = `module FLOP (CK, RN, D, Q); input CK, RN, D; output reg Q; wire edge_; buf (edge_, CK);
    always @(posedge edge_ or negedge RN) if (!RN) Q <= 0; else Q <= D; endmodule`;
  const netlist = `module part (ck, rn, i, o); input ck, rn, i; output o; FLOP r (.CK(ck), .RN(rn), .D(i), .Q(o)); endmodule
    module top (ck, rn, a, y); input ck, rn, a; output y; part p (ck, rn, a, y); endmodule`;
  const sdf = sdfOf(
    cell('p/r', '(IOPATH CK Q (1)) (IOPATH RN Q (9))') + cell('', '(INTERCONNECT a p/i (1))'),
  );
  const { arrivals, warnings } = await timed(netlist, { library, sdf });
  expect(arrivals.y).toEqual([1, 1]);
  expect(warnings).toEqual(['top.sdf: wire delays count from cell to cell only, and not up to p/i.']);
});
