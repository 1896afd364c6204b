import { describe, expect, test } from 'vitest';
import { gateCount } from '../../src-core/circuit/circuit';
import { InputError } from '../../src-core/circuit/errors';
import { pathCount } from '../../src-core/circuit/path-counts';
import { range } from '../../src-core/engines/arrays';
import { Random } from '../../src-core/engines/random';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { readProbabilityTable } from '../../src-core/side-files/probability-table';
import { LIBRARY } from '../support/cell-library';
import { bench } from '../support/circuits';
import { fileOf, read, refusal } from '../support/designs';
import { checkWellFormed, mutated } from '../support/mutation';

const MAPPED = `(* top *) module m (clk, se, si, a, y, pad);
  input clk, se, si; input [1:0] a; output [1:0] y; inout pad; wire [3:0] w;
  SDFF p (.CK(clk), .D(w[0]), .SI(si), .SE(se), .Q(w[1]), .QN(\\n//1 ));
  SCAN_BANK q (.CK(gated), .D(a), .SI(\\n//1 ), .SE(se), .Q(w[3:2]));
  GATE g (.CK(clk), .E(a[0]), .GCK(gated)); BANK b (.CK(clk), .D0(pad), .D1(s), .Q0(k));
  HA h (.A(w[1]), .B(k), .C(w[0]), .S(s)); TBUF t (s, a[1], pad); RAM ram (.CK(clk), .D(w[1:0]), .Q(r));
  LATCH l (.D(r), .G(clk), .Q(y[0])); DFFRS f (.CK(clk), .D(w[3]), .RN(a[0]), .SN(1'b1), .Q(y[1]));
endmodule`;
const GATES = `\`define W 2\n\`ifdef W\nmodule dff (C, Q, D); input C, D; output Q;
  pmos (m, D, C); not (n, m); nmos (s, n, C); not (Q, s); endmodule \`endif
module leaf #(parameter N = 2 - 1) (input [N:0] i, output o); assign o = i[0] ? ^i : {i} == 2'b1x; endmodule
module m (input c, r, input [\`W:0] a, output reg [1:0] q = 2'd1, output y);
  leaf u (.i({a[0], q[1]}), .o(n)); nand #1 g (k, n, a[2]); dff f (c, y, k); bufif0 (z, n, k);
  always @(posedge c or negedge r) if (!r) q <= 0; else begin if (k) q <= {2{z}} & ~a[1:0]; end
endmodule`;
const BLIF = `.model m\n.inputs a b \\\n c\n.outputs y\n.latch n q re c 1\n.names a q n\n1- 1\n-0 1\n.subckt s i=n o=k
.cname u\n.gate $_MUX_ A=a B=k S=b Y=t\n.conn t y\n.end\n.model s\n.inputs i\n.outputs o\n.latch i o ah i\n.end`;
const SMALL = bench('INPUT(a);p = DFF(a);q = DFF(p)');

describe('a damaged file gives a sound circuit or a located error', () => {
  test.each([
    ['.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y) # c\nn = LUT 0x6 (a, q)\ny = NAND(n, b)', read],
    ['mapped Verilog', MAPPED, (bytes) => read(bytes, { library: LIBRARY })],
    ['Liberty', LIBRARY, (library) => read(MAPPED, { library })],
    ['gate-level Verilog', GATES, read],
    ['BLIF', BLIF, read],
    ['AIGER', 'aag 4 2 1 1 1 1\n2\n4\n6 9 1\n8\n3\n8 7 2\ni0 a\nc\nnote', read],
    ['binary AIGER', 'aig 5 2 1 1 2\n11\n8\n\x01\x05\x02\x03l0 q\n', read],
    [
      'DEF',
      'SCANCHAINS 1 ;\n- c + START PIN i + FLOATING p ( IN SI ) + ORDERED q + STOP q Q ;\nEND SCANCHAINS',
      (bytes) => void readChainFile(fileOf('in', bytes), SMALL),
    ],
    [
      'a probability table',
      'Title;\nnet;p\na;0,5\n"q";10%\n',
      (bytes) => void readProbabilityTable(fileOf('in', bytes), SMALL),
    ],
  ])('%s', async (_, text, reader) => {
    await reader(text);
    const random = new Random(5);
    const outcomes = new Set();
    for (let round = 0; round < Number(process.env.FLOPWISE_MUTATIONS ?? 300); round++) {
      const bytes = mutated(text, random);
      try {
        const circuit = await reader(bytes);
        if (circuit) checkWellFormed(circuit);
        outcomes.add('read');
      } catch (error) {
        const isLocated = error instanceof InputError && error.at?.line >= 1;
        if (!isLocated) throw new Error(`On this file:\n${Buffer.from(bytes)}`, { cause: error });
        outcomes.add('refused');
      }
    }
    expect(outcomes.size).toBe(2);
  });
});

describe('a chain of 200,000 gates, written from its end', () => {
  const LENGTH = 200_000;
  const lines = (line) =>
    range(LENGTH)
      .map((index) => line(LENGTH - index))
      .join('\n');
  test.each([
    ['.bench', () => `INPUT(n0)\nOUTPUT(n${LENGTH})\n${lines((n) => `n${n} = NOT(n${n - 1})`)}`],
    [
      'Verilog',
      () => `module m (input n0, output n${LENGTH});\n${lines((n) => `not (n${n}, n${n - 1});`)}\nendmodule`,
    ],
    ['BLIF', () => `.inputs n0\n.outputs n${LENGTH}\n${lines((n) => `.names n${n - 1} n${n}\n0 1`)}`],
    [
      'AIGER',
      () =>
        `aag ${LENGTH + 1} 1 0 1 ${LENGTH}\n2\n${2 * LENGTH + 2}\n${lines((n) => `${2 * n + 2} ${2 * n} 1`)}`,
    ],
  ])('is read from %s', async (_, text) => {
    const circuit = await read(text());
    expect([gateCount(circuit), pathCount(circuit)]).toEqual([LENGTH, 1n]);
  });
});

describe('limits', () => {
  const module = (body) => `module m (input a, output y); ${body} endmodule`;
  const tower = (height, copies) =>
    range(height)
      .map((level) => `module t${level} (input a); ${`t${level + 1} u (a);`.repeat(copies)} endmodule\n`)
      .join('') + `module t${height} (input a); buf (n, a); endmodule`;
  test.each([
    ['brackets', module(`assign y = ${'('.repeat(1e5)}a;`), 'nested more than 200 deep'],
    ['inverters', module(`assign y = ${'~ '.repeat(1e5)}a;`), 'nested more than 200 deep'],
    ['comparisons', module(`assign y = a${' == a'.repeat(1e5)};`), 'nested more than 200 deep'],
    ['blocks', module(`always @(posedge a) ${'begin '.repeat(1e5)}`), 'nested more than 200 deep'],
    ['a macro in itself', `\`define X \`X\n${module('`X')}`, 'nested more than 200 deep'],
    ['modules', tower(300, 1), 'modules are nested more than 200 deep'],
    ['modules that double', tower(60, 2), 'more than the limit of 3 million gates and nets'],
    ['a bus', module('wire [999999999:0] w;'), 'a bus may have at most 65536 bits'],
    ['a replication', module('assign y = {9999{{9999{a}}}};'), 'an expression may have at most 65536 bits'],
  ])('stop %s', async (_, text, message) => expect(await refusal(text)).toContain(message));

  test('leave room for one operator over 100,000 operands', async () => {
    expect(pathCount(await read(module(`assign y = a${' & a'.repeat(99_999)};`)))).toBe(100_000n);
  });
});
