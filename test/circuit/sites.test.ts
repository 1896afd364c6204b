import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { siteModules } from '../../src-core/circuit/site-modules';
import { describeSite, siteNamed } from '../../src-core/circuit/site-names';
import { NO_SITE, sitesOf } from '../../src-core/circuit/sites';
import { LIBRARY } from '../support/cell-library';
import { arbitraryBench, bench } from '../support/circuits';
import { read } from '../support/designs';

const mapped = (ports, body, more = '') =>
  read(`module m (${ports});\n${body}\nendmodule\n${more}`, { library: LIBRARY });
const nameOf = (circuit, site) => (site === NO_SITE ? null : describeSite(circuit, site).name);
const sorted = (names) => names.split(' ').sort();

/** All of them, sorted. Each must be found again by its name, and hang below its parent. */
function siteNames(circuit) {
  const { nets, parents } = sitesOf(circuit);
  return Array.from(nets, (net, site) => {
    expect(siteNamed(circuit, nameOf(circuit, site))).toBe(site);
    if (parents[site] !== NO_SITE) expect([parents[site] < site, nets[parents[site]]]).toEqual([true, net]);
    return nameOf(circuit, site);
  }).sort();
}

describe('the sites of', () => {
  test.each([
    [
      'gates, with a constant and an undriven net',
      'INPUT(a)\nINPUT(idle)\nOUTPUT(y)\none = vdd\ny = AND(a, a, one, open, q)\nq = DFF(y)\ndead = NOT(a)\n',
      'a one/out y/in1 y/in2 y/in3 y/in4 y/in5 y/out y q/D q/Q',
    ],
    ['an input that is an output', 'INPUT(a)\nOUTPUT(a)\n', 'a a~out'],
    ['a MUX', 'INPUT(s)\nINPUT(a)\nOUTPUT(y)\ny = MUX(s, a, s)\n', 's a y/in1 y/in2 y/in3 y/out y'],
    ['AIGER, with inverted edges', 'aag 3 2 0 2 1\n2\n4\n7\n1\n6 3 5\n', 'i0 i1 n3/in1 n3/in2 n3/out o0 o1'],
    [
      'BLIF covers',
      '.model m\n.inputs a b\n.outputs y\n.names a b a n\n10- 1\n-10 1\n.latch n q\n.names q $true y\n11 1\n.end\n',
      'a b n/in1 n/in2 n/in3 n/out q/D q/Q y/in1 y/in2 y/out y',
    ],
    [
      'a state table',
      '.i 1\n.o 1\n.ilb x\n.ob y\n- a b 0\n- b a 1\n',
      'z1/Q z1/D z1_n/in1 z1_n/out z1_next/in1 z1_next/out y/in1 y/out y',
    ],
    [
      'primitives',
      'module m (input a, output y, z); buf g (n, z, a); and (y, n, a); endmodule',
      'a g/in1 g/out g/out2 y/in1 y/in2 y/out y z',
    ],
    [
      'assignments',
      "module m (input s, a, b, output y, z, w); assign y = s ? a : ~b, z = y, w = 1'b0; endmodule",
      's a b y/in1 y/in2 y/in3 y/out y z w',
    ],
    [
      'an assignment that repeats a value',
      'module m (input a, b, output [1:0] y); assign y = {2{a & b}}; endmodule',
      'a b y/in1 y/in2 y/out y[0] y[1]',
    ],
    [
      'a model that drives a bidirectional port',
      'module m (input a, e, inout p); pad u (a, e, p); endmodule module pad (input A, E, inout P); bufif1 (P, A, E); endmodule',
      'a e u/A u/E u/P p',
    ],
    [
      'an always block',
      'module m (input ck, r, d, output reg q); always @(posedge ck, posedge r) if (r) q <= 0; else q <= d; endmodule',
      'd q/D q/Q q',
    ],
  ])('%s', async (_, text, expected) => {
    expect(siteNames(await read(text))).toEqual(sorted(expected));
  });

  test.each([
    ['a cell of several gates', 'MUX2 u (.A(a), .B(b), .S(a), .Y(y));', 'a b u/A u/B u/S u/Y y'],
    ['a cell with two outputs', 'HA u (.A(a), .B(b), .S(y), .C(n));', 'a b u/A u/B u/S y'],
    [
      'tied and open pins',
      "TIE t (.HI(n), .LO(l)); AOI21 u (.A1(n), .A2(1'b1), .Y(y));",
      't/HI u/A1 u/A2 u/B u/Y y',
    ],
    ['a flip-flop that only QN leaves', 'DFF r (.CK(b), .D(a), .Q(n), .QN(y));', 'a r/D r/QN y'],
    [
      'a flip-flop with an enable',
      'EDFF r (.CK(c), .D(a), .E(b), .Q(n)); BUF u (.A(a), .Y(y));',
      'a b r/D r/E u/A u/Y y',
    ],
    [
      'scan cells, behind clock and scan buffers',
      'BUF t (.A(c), .Y(k)); SDFF p (.CK(k), .D(a), .SI(b), .SE(e), .Q(n)); BUF h (.A(n), .Y(i)); SDFF q (.CK(k), .D(a), .SI(i), .SE(e), .Q(y));',
      'a p/D q/D q/Q y',
    ],
    [
      'a tri-state bus',
      'TBUF u (.A(a), .OFF(b), .Z(y)); TBUF v (.A(b), .OFF(a), .Z(y));',
      'a b u/A u/OFF u/Z v/A v/OFF v/Z y',
    ],
    ['a model with one net on two pins', 'pick u (.p(a), .q(a), .s(b), .z(y));', 'a b u/p u/q u/s u/z y'],
    ['a model with an open pin', 'pick u (.p(a), .s(b), .z(y));', 'a b u/p u/q u/s u/z y'],
  ])('%s', async (_, body, expected) => {
    const pick = 'module pick (input p, q, s, output z); assign z = s ? p : q; endmodule';
    const circuit = await mapped('input a, b, c, e, output y', body, body.includes('pick') ? pick : '');
    expect(siteNames(circuit)).toEqual(sorted(expected));
  });
});

test.each([
  ['library cell', 'EDFF r (.CK(c), .D(y), .E(e), .Q(y));', ''],
  [
    'model',
    'hold r (.CK(c), .D(y), .E(e), .Q(y));',
    'module hold (input CK, D, E, output reg Q); always @(posedge CK) if (E) Q <= D; endmodule',
  ],
])("a %s's feedback passes no site, but a wire from its Q to its D passes both", async (_, body, more) => {
  const circuit = await mapped('input c, e, output y', body, more);
  const { ofPin, ofEndpoint, parents } = sitesOf(circuit);
  const readers = [...circuit.fanins.keys()].filter(
    (pin) => circuit.fanins[pin] === circuit.flipFlops[0].net,
  );
  expect(readers.map((pin) => nameOf(circuit, ofPin[pin])).sort()).toEqual([null, 'r/D']);
  expect(nameOf(circuit, parents[siteNamed(circuit, 'r/D')])).toBe('r/Q');
  expect([...ofEndpoint].map((site) => nameOf(circuit, site))).toEqual(['y', null]);
});

test('a .bench circuit has a site for each endpoint, and for each net and gate input that reaches one', () => {
  fc.assert(
    fc.property(arbitraryBench(), (text) => {
      const gates = new Map(
        [...text.matchAll(/^(g\d+) = \w+\((.*)\)/gm)].map(([, net, pins]) => [net, pins.split(', ')]),
      );
      const outputs = new Set(text.match(/(?<=OUTPUT\()\w+/g));
      const ends = [...outputs, ...text.match(/(?<=DFF\()\w+/g)];
      const live = new Set(ends);
      for (const net of live) for (const fanin of gates.get(net) ?? []) live.add(fanin);
      const pins = [...live].flatMap((net) => gates.get(net) ?? []);
      expect(new Set(siteNames(bench(text))).size).toBe(ends.length + live.size + pins.length);
    }),
    { seed: 12, numRuns: 60 },
  );
});

describe('a name', () => {
  const design = () =>
    mapped(
      'input ck, a, output y',
      'block b (.i(a), .o(n)); assign also = n; BUF t (.A(ck), .Y(k), .PWR(vdd)); DFF r (.CK(k), .D(also), .Q(y));',
      "module block (input i, output o); AOI21 u (.A1(i), .A2(i), .B(1'b0), .Y(o)); endmodule",
    );

  test('leads to a description in the words of the netlist', async () => {
    const circuit = await design();
    expect(
      ['b/u/A2', 'also', 'r', 'a', 'y'].map((name) => describeSite(circuit, siteNamed(circuit, name))),
    ).toEqual([
      {
        name: 'b/u/A2',
        kind: 'cell-input',
        instance: 'b/u',
        cell: 'AOI21',
        pin: 'A2',
        net: 'a',
        module: 'b',
      },
      { name: 'b/u/Y', kind: 'cell-output', instance: 'b/u', cell: 'AOI21', pin: 'Y', net: 'n', module: 'b' },
      { name: 'r/Q', kind: 'cell-output', instance: 'r', cell: 'DFF', pin: 'Q', net: 'y', module: 'm' },
      { name: 'a', kind: 'input', instance: null, cell: null, pin: null, net: 'a', module: 'm' },
      { name: 'y', kind: 'output', instance: null, cell: null, pin: null, net: 'y', module: 'm' },
    ]);
  });

  test.each([
    ['r/CK', 'pin r/CK is no fault site: it is a clock, set, reset or scan pin'],
    ['t/A', 'pin t/A is no fault site: no data path leads from it'],
    ['r/QN', 'pin r/QN is no fault site: no data path leads from it'],
    ['t/PWR', 'it is a supply pin'],
    ['b/i', 'it is a port of a module'],
    ['ck', 'port ck is no fault site'],
    ['k', 'net k has no fault site'],
    ['b/u~1', 'net b/u~1 is inside a cell'],
    ["1'b0", "no single port or cell pin drives net 1'b0"],
    ['b/u', 'b/u is an instance: name one of its pins, A1, A2, B, Y'],
    ['r/E', 'r has no pin E; it has CK, D, Q, QN'],
    ['nothing', 'there is no pin, port or net nothing'],
  ])('such as %s is refused with the true reason', async (name, reason) => {
    const circuit = await design();
    expect(() => siteNamed(circuit, name)).toThrow(reason);
  });
});

describe('the block of a site', () => {
  const blocksOf = (circuit, names) =>
    names.split(' ').map((name) => describeSite(circuit, siteNamed(circuit, name)).module);

  test('is its module instance, or the path in its instance name', async () => {
    const circuit = await mapped(
      'input a, output y',
      'outer o (a, n); INV \\flat/part/u (.A(n), .Y(y));',
      `module outer (input i, output o); inner p (i, n); INV u (.A(n), .Y(o)); endmodule
       module inner (input i, output o); INV u (.A(i), .Y(o)); endmodule`,
    );
    expect(blocksOf(circuit, 'a o/p/u/A o/u/Y flat/part/u/Y')).toEqual(['m', 'o/p', 'o', 'flat/part']);
    expect(siteModules(circuit).isInferred).toBe(false);
  });

  test('is inferred where the instances are numbers', async () => {
    const circuit = await mapped(
      'input ck, a, output y',
      `DFF _1_ (.CK(ck), .D(a), .Q(\\fetch.pc[0] )); INV _2_ (.A(\\fetch.pc[0] ), .Y(_10_));
       AND2 _3_ (.A(_10_), .B(a), .Y(_11_)); DFF _4_ (.CK(ck), .D(_11_), .Q(\\ex.alu.sum_reg[1].qi ));
       AND2 _5_ (.A(a), .B(\\ex.alu.sum_reg[1].qi ), .Y(y)); DFF _6_ (.CK(ck), .D(_11_), .Q(ready));`,
    );
    expect(blocksOf(circuit, '_1_/D _2_/Y _3_/A _4_/Q _5_/Y _6_/D y')).toEqual(
      'fetch fetch ex.alu ex.alu ex.alu m m'.split(' '),
    );
    expect(siteModules(circuit)).toMatchObject({ names: ['m', 'fetch', 'ex.alu'], isInferred: true });
  });

  test('is the top where a dot only sets off an index', () => {
    const circuit = bench('INPUT(a);OUTPUT(X.2);X.1 = NOT(a);X.2 = NOT(X.1)');
    expect(siteModules(circuit)).toMatchObject({ names: ['inline'], isInferred: false });
  });
});
