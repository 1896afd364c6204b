import { expect, test } from 'vitest';
import { flipFlopLabels } from '../../src-core/circuit/flip-flop-labels';
import { FlipFlopNames } from '../../src-core/exports/flip-flop-words';
import { bench } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';

const FLIP_FLOPS = [
  ['_416_', '\\dpath.a$in1[2] '],
  ['_417_', '\\dpath.a$in1[3] '],
  ['_418_', '\\u0.w_reg[2][13].qi '],
  ['_419_', 'net7'],
  ['_420_', '_003_'],
  ['count_reg_1_', 'n5'],
  ['count_reg_2_', 'n6'],
];
const NETS = FLIP_FLOPS.map(([, net]) => net);
const NETLIST = `module DFF_X1(CK, D, Q); input CK, D; output reg Q; always @(posedge CK) Q <= D; endmodule
module top(clk, d, ready, y); input clk, d; output ready, y; wire ${NETS.join(', ')};
${FLIP_FLOPS.map(([name, net]) => `DFF_X1 ${name}(.CK(clk), .D(d), .Q(${net}));`).join('\n')}
buf b(ready, net7); and g(y, ${NETS.join(', ')}); endmodule`;

test('a numbered flip-flop is shown with its net, and a selection by module and register', () => {
  const path = scratch({ 'top.v': NETLIST });
  const keep = [
    '--keep',
    FLIP_FLOPS.map(([name]) => name)
      .slice(0, 6)
      .join(),
    '--budget',
    6,
  ];
  const { json } = flopwise('report', path('top.v'), ...keep, '--no-plan', '--json', '--out', path('r.html'));
  expect(json.labels.map(Object.values)).toEqual([
    ['_416_', 'dpath.a$in1[2]', 'dpath', 'a$in1'],
    ['_417_', 'dpath.a$in1[3]', 'dpath', 'a$in1'],
    ['_418_', 'u0.w_reg[2][13].qi', 'u0', 'w_reg[2]'],
    ['_419_', 'ready', '', 'ready'],
    ['_420_', null, '', '_420_'],
    ['count_reg_1_', null, '', 'count_reg'],
    ['count_reg_2_', null, '', 'count_reg'],
  ]);
  const { stdout } = flopwise('select', path('top.v'), ...keep);
  expect(stdout).toContain('_416_ (dpath.a$in1[2])');
  expect(stdout).toMatch(/dpath +a\$in1 +2 of 2/);
  expect(stdout).toMatch(/\(top\) +count_reg +1 of 2/);
}, 60_000);

test('prose names the net once, and leaves a pin as it is', () => {
  const names = new FlipFlopNames([{ name: '_1_', net: 'a[0]', module: '', register: 'a' }]);
  expect(names.annotated('_1_/D and _11_ need _1_. Enhance _1_.')).toBe(
    '_1_/D and _11_ need _1_ (a[0]). Enhance _1_.',
  );
});

test('a flip-flop that is named after its net gets no second name', () => {
  const names = new FlipFlopNames(flipFlopLabels(bench('INPUT(x); OUTPUT(y); G5 = DFF(x); y = BUF(G5)')));
  expect([names.hasNets, names.labelled('G5')]).toEqual([false, 'G5']);
});
