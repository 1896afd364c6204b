import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readPlacement } from '../../src-core/side-files/placement-def';
import { LIBRARY } from '../support/cell-library';
import { bench } from '../support/circuits';
import { fileOf, read } from '../support/designs';
import { defOf } from '../support/placement';

const PAIR = bench('INPUT(d);OUTPUT(q);p=DFF(d);q=DFF(p)');
const CLEAN = defOf({ p: [1, 2], q: [30, 4.5] });
const originsIn = (contents, circuit = PAIR) => {
  const { x, y } = readPlacement(fileOf('a.def', contents), circuit);
  return circuit.flipFlops.map(({ name }, at) => `${name} ${x[at]} ${y[at]}`);
};

test.each([
  ['as it is', CLEAN],
  ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['packed', gzipSync(CLEAN)],
  ['on one line', CLEAN.replaceAll('\n', ' ')],
  ['with tight brackets', CLEAN.replaceAll('( ', '(').replaceAll(' )', ')').replaceAll(' ;', ';')],
])('a DEF is read %s', (_, contents) => {
  expect(originsIn(contents)).toEqual(['p 1 2', 'q 30 4.5']);
});

test('origins are found among comments, properties and other cells, under any signs', async () => {
  const circuit = await read(
    `module part (input c, d, output q); DFF \\r[0] (.CK(c), .D(d), .Q(q)); endmodule
     module top (input c, d, output z); wire n, w; part u (c, d, n); DFF s (.CK(c), .D(n), .Q(w)); INV g (.A(w), .Y(z)); endmodule`,
    { library: LIBRARY },
  );
  const text = `DIVIDERCHAR "|" ; # COMPONENTS 9 ;
    BUSBITCHARS "<>" ;
    UNITS DISTANCE MICRONS 2000 ;
    DIEAREA ( -2000 0 ) ( 8000 0 ) ( 8000 6000 ) ( 4000 6000 ) ( 4000 9000 ) ( -2000 9000 ) ;
    COMPONENTS 4 ;
      - g INV + UNPLACED ;
      - w INV + PLACED ( 1 1 ) N ; # a gate that has the name of a flip-flop's net
      - u|r<0> DFF + SOURCE NETLIST + PROPERTY note "a ; + PLACED ( 9 9 ) N"
        # + PLACED ( 7 7 ) N
        + FIXED ( -1000 3000 ) FS + HALO 1 1 1 1 ;
      - s DFF + COVER ( 4000 0 ) N ;
    END COMPONENTS`;
  expect(originsIn(text, circuit).sort()).toEqual(['s 2 0', 'u/r[0] -0.5 1.5']);
  expect(readPlacement(fileOf('a.def', text), circuit).die).toEqual({
    left: -1,
    bottom: 0,
    right: 4,
    top: 4.5,
  });
});

test.each([
  ['', /the file is empty/],
  ['module top; endmodule', /a\.def:1.*this is no placement/],
  [CLEAN.replace(/UNITS.*/, ''), /no UNITS DISTANCE MICRONS/],
  [CLEAN.replace('MICRONS 1000', 'MICRONS 0'), /a\.def:3.*not "0"/],
  [CLEAN.replace('30000', '3o000'), /a\.def:7.*a coordinate, not "3o000"/],
  [CLEAN.replace('( 30000 4500 )', '( 30000 )'), /a\.def:7.*expected a point/],
  [CLEAN.replace('PLACED ( 30000 4500 ) N', 'UNPLACED'), /a\.def:7.*does not place q: every flip-flop/],
  [CLEAN.replace('- q', '- p'), /a\.def:7.*p is listed twice; first on line 6/],
  [CLEAN.replace('N ;', 'N'), /a\.def:6.*the entry of p lacks its ";"/],
  [CLEAN.slice(0, CLEAN.indexOf('4500')), /a\.def:7.*never ends/],
  [defOf({ other: [0, 0] }), /does not place p.*q: is it the placement of/],
])('a faulty DEF is refused with its place and cause: %#', (text, message) => {
  expect(() => originsIn(text)).toThrow(message);
});
