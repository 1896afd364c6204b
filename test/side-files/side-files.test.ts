import { describe, expect, test } from 'vitest';
import { readChainFile } from '../../src-core/side-files/chain-file';
import { readProbabilityTable } from '../../src-core/side-files/probability-table';
import { LIBRARY } from '../support/cell-library';
import { bench } from '../support/circuits';
import { flopwise, scratch } from '../support/cli';
import { fileOf, read } from '../support/designs';

const NETLIST = 'INPUT(a);INPUT(1);p = DFF(a);q = DFF(p);u/r[0] = DFF(q);s = DFF(1)';
const circuit = bench(NETLIST);

describe('chain files', () => {
  const chains = (text, of = circuit) => readChainFile(fileOf('chain', text), of);
  const def = (...entries) =>
    `VERSION 5.8 ;\nDESIGN m ;\nSCANCHAINS ${entries.length} ;\n${entries.join('\n')}\nEND SCANCHAINS\n`;

  test.each([
    'q\nu/r[0]\np',
    '\ufeff# order\r\n\r\n q \r\n\r\n\\u/r[0] \r\nP // last\r\n',
    'Flip-flop\n"q",\n"u/r[0]",\n"p",',
    'q, u/r[0]\tp',
  ])('takes %j as one chain', (text) =>
    expect(chains(text)).toEqual({ chains: [['q', 'u/r[0]', 'p']], warnings: [] }),
  );

  test('reads DEF, with its escapes, its ends and cells that are no flip-flops', () => {
    const file = chains(
      def(
        '- c0 + COMMONSCANPINS ( IN SI ) ( OUT Q ) # note\n + START PIN si + ORDERED u/r\\[0\\] ( IN SI ) lockup q + STOP PIN so ;',
        '- c1 + PARTITION one MAXBITS 9 + STOP p SI + START s Q ;',
      ),
    );
    expect(file.chains).toEqual([
      ['u/r[0]', 'q'],
      ['s', 'p'],
    ]);
    expect(file.warnings).toEqual([expect.stringMatching(/not flip-flops .*: lockup\.$/)]);
  });

  test("follows DEF's own signs, and takes all the bits of a multi-bit cell", async () => {
    const banked = await read(
      'module m (input c); BANK \\u/r[0] (.CK(c), .D0(c), .D1(c), .Q0(x), .Q1(y)); endmodule',
      { library: LIBRARY },
    );
    const text = `DIVIDERCHAR "|" ;\nBUSBITCHARS "<>" ;\n${def('- c + ORDERED u|r<0> ( BITS 2 ) ;')}`;
    expect(chains(text, banked)).toMatchObject({
      chains: [['u/r[0]/Q0', 'u/r[0]/Q1']],
      unchained: [],
      links: [],
      warnings: [],
    });
  });

  test('joins pieces that meet at a flip-flop', () => {
    expect(
      chains(def('- b + START q Q + STOP p SI ;', '- a + START PIN si + FLOATING s + STOP q SI ;')).chains,
    ).toEqual([['s', 'q', 'p']]);
  });

  test('orders a FLOATING list by the stitching, and else says that its order is assumed', async () => {
    const cell = (name, from) => `SDFF ${name} (.CK(c), .D(c), .SE(e), .SI(${from}), .Q(${name}_q));`;
    const stitched = await read(`module m (input c, e, i); ${cell('q', 'i')} ${cell('p', 'q_q')} endmodule`, {
      library: LIBRARY,
    });
    const floating = def('- c0 + START PIN i + FLOATING p q + STOP PIN o ;');
    expect(chains(floating, stitched)).toMatchObject({
      chains: [['q', 'p']],
      unchained: [],
      links: [],
      warnings: [],
    });
    expect(chains(floating)).toMatchObject({
      chains: [['p', 'q']],
      unchained: ['u/r[0]', 's'],
      links: [],
      warnings: [expect.stringContaining('The order of the list is assumed')],
    });
  });

  test.each([
    ['p\n\n  x\n', 'chain:3:3: inline has no flip-flop x'],
    ['p\na', 'chain:2:1: inline has no flip-flop a'],
    ['p\nq\np', 'chain:3:1: p is listed twice; first on line 1'],
    ['# none\n', 'chain:1:1: the file is empty, or holds only comments'],
    ['VERSION 5.8 ;', 'chain:1:1: this DEF file has no SCANCHAINS section'],
    ['SCANCHAINS 1 ;\n- c + FLOATING p', 'chain:1:1: the SCANCHAINS section never ends'],
    [def('- c + SORTED p ;'), 'chain:4:7: unknown part "SORTED" of a scan chain'],
    [def('- c + FLOATING bank ;'), 'chain:4:3: chain c holds no flip-flop of inline'],
  ])('refuses %j', (text, message) => expect(() => chains(text)).toThrow(message));
});

describe('probability tables', () => {
  const table = (text) => readProbabilityTable(fileOf('table', text), circuit);

  test.each([
    'a,0.25\nq,1',
    'a=0.25\nq = 1\n',
    'a   0,25\nq 1',
    'net\tp\na\t2.5E-01\nq\t1\n',
    'sep=;\r\nSignal probabilities, run 2;;\r\n;;\r\nNetz;Wahrscheinlichkeit;Notiz\r\na;0,25;"slow; see 4"\r\n;;\r\nq;1;\r\n',
    '"name","probability"\n"a","0,25"\n"p",\n"q","100%"',
    ',Name,Probability (%)\n,a,25\n,q,100',
    'row,toggles,probability,net\n1,7,0.25,a\n2,9,1,q',
    '# comment\nA , .25\nq , 1.0\na, 25 %',
  ])('reads %j', (text) => {
    expect(table(text)).toEqual([
      { name: 'a', probability: 0.25 },
      { name: 'q', probability: 1 },
    ]);
  });

  test('takes a number for a name', () => expect(table('1;0,5')).toEqual([{ name: '1', probability: 0.5 }]));

  test.each([
    ['a,0.5\nx,0.5', 'table:2:1: "x" is neither an input nor a flip-flop of inline'],
    ['x,0.5\na,0.5', 'table:1:1: "x" is neither an input nor a flip-flop of inline'],
    ['a,half\nq,0.5', 'table:1:3: the probability of a must be from 0 to 1, not "half"'],
    ['name;p\na; 25', 'table:2:4: the probability of a must be from 0 to 1, not "25"'],
    ['a,0.5\na,0.6', 'table:2:1: a has another probability on line 1'],
    ['a,0,25', 'table:1:5: more than one column could be the probability'],
    ['name,probability\nq,1\na,0,25', 'table:3:5: more than one column could be the probability'],
    ['a\nq', 'table:1:2: no row gives a probability'],
    [
      'name,probability',
      'table:1:1: expected rows with the name of an input or a flip-flop and a probability',
    ],
  ])('refuses %j', (text, message) => expect(() => table(text)).toThrow(message));
});

test('the command line takes both kinds of file', () => {
  const path = scratch({
    'c.bench': `${NETLIST};y = AND(a, q);OUTPUT(y)`.replaceAll(';', '\n'),
    order: 's\nq\n',
    'p.csv': 'a;0,9\n',
    'bad.csv': 'a;9',
  });
  const chains = ['--chain', `@${path('order')}`, '--chain', 'p,u/r[0]'];
  expect(flopwise('info', path('c.bench'), ...chains, '--json').json.chains).toEqual([
    ['s', 'q'],
    ['p', 'u/r[0]'],
  ]);
  const observe = (...flags) => flopwise('observe', path('c.bench'), '--json', ...flags);
  expect(observe('--probability', `@${path('p.csv')}`).json.flipFlops).toEqual(
    observe('--probability', 'a=0.9').json.flipFlops,
  );
  expect(observe('--probability', `@${path('bad.csv')}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.csv:1:3: '),
  });
});
