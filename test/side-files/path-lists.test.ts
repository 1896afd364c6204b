import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { endpointName } from '../../src-core/circuit/circuit';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { routeNames } from '../../src-core/circuit/path';
import { readPathList } from '../../src-core/side-files/path-lists/path-list';
import { readDesign } from '../../src-core/formats/read-design';
import { resolveScope } from '../../src-core/jobs/scope';
import { settingsSchema } from '../../src-core/scan/settings';
import { arbitraryBench, bench } from '../support/circuits';
import { allPaths } from '../support/oracle';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const design = (name, text) =>
  readDesign({ netlists: [file(name, text)], libraries: [], top: null, encoding: 'binary' }).then(circuitOf);

/** Each entry as its routes, or as its problem. */
function read(circuit, text) {
  return readPathList(file('list', text), circuit).map(({ paths, problem }) => [
    ...paths.map(
      (path) => `${routeNames(circuit, path).join(' ')} > ${endpointName(circuit, path.endpoint)}`,
    ),
    ...(problem ? [`${problem.line}: ${problem.reason}`] : []),
  ]);
}

const NETLIST = `module PICK(A, B, S, Y); input A, B, S; output Y; wire n, p, r;
     not (n, S); and (p, A, n); and (r, B, S); or (Y, p, r); endmodule
   module NAND2(A, B, Y); input A, B; output Y; nand (Y, A, B); endmodule
   module FF(CK, D, Q, QN); input CK, D; output reg Q; output QN; assign QN = ~Q;
     always @(posedge CK) Q <= D; endmodule
   module top(clk, d, s, z); input clk, s; input [1:0] d; output z; wire m, w, q, qn;
     PICK u1(.A(d[0]), .B(d[1]), .S(s), .Y(m));
     NAND2 u2(.A(m), .B(qn), .Y(w));
     FF r1(.CK(clk), .D(w), .Q(q), .QN(qn));
     assign z = w;
   endmodule`;
const cells = await design(
  'top.v',
  `\`celldefine\n${NETLIST.replace('module top', '`endcelldefine\nmodule top')}`,
);
const gateCounts = (text) =>
  readPathList(file('list', text), cells).map(({ paths }) => paths.map(({ pins }) => pins.length));

describe('a line of nets for each path', () => {
  const circuit = bench(
    'INPUT(a); INPUT(b); OUTPUT(z); n = NOT(a); z = AND(n, n, b); q = DFF(z); y = NOT(q)',
  );

  test('every path comes back as it is printed', () => {
    fc.assert(
      fc.property(arbitraryBench(), (text) => {
        const random = bench(text);
        const paths = allPaths(random);
        const list = paths.map((path) => routeNames(random, path).join(',')).join('\n');
        expect(readPathList(file('list', list), random).map((entry) => entry.paths)).toEqual(
          paths.map((path) =>
            paths
              .filter(({ start, pins }) => start === path.start && `${pins}` === `${path.pins}`)
              .map(({ start, pins, endpoint }) => ({ start, pins, endpoint })),
          ),
        );
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('takes any separator, comments, a second pin, and a flip-flop as the end', () => {
    expect(read(circuit, '# slowest first\n\na -> n -> z@2 -> q // by hand\r\n"b";"z";;')).toEqual([
      ['a n z@2 > q'],
      ['b z > z', 'b z > q'],
    ]);
  });

  test('names the line and the first point that fails, and keeps the rest', () => {
    expect(read(circuit, 'a z\nb z q\na nn z\nn z\nq y\na n z@3')).toEqual([
      ['1: path a to z fails at z: a does not lead to it'],
      ['b z > q'],
      ['3: path a to z fails at nn: the netlist has no net or port of that name'],
      ['4: path n to z fails at n: a path starts at an input or a flip-flop'],
      ['5: path q to y fails at y: a path ends at an output or at the D pin of a flip-flop'],
      ['6: path a to z@3 fails at z@3: n does not lead to it'],
    ]);
  });

  test('a file in which nothing fits is an error', () => {
    expect(() => read(circuit, '\na z\nb n')).toThrow(/^list:2: path a to z fails at z.*none of the 2 paths/);
    expect(() => read(circuit, '# nothing yet')).toThrow('list: it lists no path');
  });

  test('needs no inner nets of a cell or a cover', async () => {
    expect(gateCounts('s m z r1')).toEqual([[4, 3]]);
    const cover = await design(
      'c.blif',
      '.model c\n.inputs a b c\n.outputs z\n.names a b c z\n01- 1\n1-1 1\n.end',
    );
    const fromA = allPaths(cover).filter(({ start }) => start === 0);
    expect(fromA.every(({ pins }) => pins.length > 1)).toBe(true);
    expect(readPathList(file('list', 'a z'), cover)[0].paths).toHaveLength(fromA.length);
  });

  test('the scope holds each path once, longest first, and --longest cuts it', () => {
    const loaded = { circuit, pathsFile: file('list', 'b z q\na n z q\nb z q\nb n') };
    const warnings = [];
    const lengths = (settings) =>
      resolveScope(loaded, settingsSchema.parse(settings), (text) => warnings.push(text)).map(
        ({ pins }) => pins.length,
      );
    expect(lengths({})).toEqual([2, 1]);
    expect(warnings).toEqual(['list:4: path b to n fails at n: b does not lead to it. It is left out.']);
    expect(lengths({ longest: 1 })).toEqual([2]);
  });
});

describe('TetraMAX', () => {
  const path = (points) =>
    `$path { $name "p" ; $cycle 2.0;\n$transition {\n${points}\n} $condition { s 00; } }`;

  test('the directions choose among the routes through a cell', () => {
    expect(gateCounts(path('s ^; u1/Y ^; u2/Y v; z v;'))).toEqual([[3]]);
    expect(gateCounts(path('s ^; u1/Y v; u2/Y ^; z ^;'))).toEqual([[4]]);
    expect(gateCounts(path('s; u1/Y; u2/Y; z;'))).toEqual([[4, 3]]);
  });

  test('finds its way through a module that was flattened', async () => {
    const flattened = await design('top.v', NETLIST);
    expect(flattened.instances.map(({ name }) => name)).not.toContain('u1');
    expect(read(flattened, path('s ^; u1/S ^; u1/Y v; u2/Y ^; z ^;'))).toEqual([['s u1/n u1/p m w > z']]);
  });

  test.each([
    ['input pins alone', '"u1/B" v; // (PICK)\n "u2/A" v; /* then */ "r1/D" ^;'],
    ['another letter case, and escapes', 'D\\[1\\] v; U1/y v; U2/Y ^; R1/d ^'],
    ["a test library's inner cells", 'd[1] v; u1/U3/A v; u1/U4/Z v; u2/U1/Z ^; r1/D ^;'],
  ])('reads %s', (_, points) => {
    const [entry] = readPathList(file('list', path(points)), cells);
    expect(entry).toMatchObject({
      name: 'p',
      line: 1,
      problem: null,
      paths: [{ endpoint: 1, pins: { length: 3 } }],
    });
    expect([cells.names[entry.paths[0].start], entry.rising]).toEqual(['d[1]', false]);
  });

  test('reads the pins of gates that a .bench file knows by their nets', () => {
    const circuit = bench('INPUT(a); OUTPUT(z); z = NAND(a, q); q = DFF(z)');
    expect(read(circuit, path('q/CK ^; q/Q v; z/Y ^; q/D ^;'))).toEqual([['q z > q']]);
  });

  test('reports a wrong pin, and keeps a path whose direction is wrong', () => {
    const [wrongPin, wrongWay] = read(
      cells,
      `${path('s ^;\nu1/Q ^; z v;')}\n${path('d[0] ^; u1/Y ^;\nu2/Y ^; z ^;')}`,
    );
    expect(wrongPin).toEqual(['4: path p fails at u1/Q: u1 (PICK) has no connected pin Q']);
    expect(wrongWay).toEqual([
      expect.stringMatching(/> z$/),
      '9: path p cannot rise at u2/Y, given the points before it',
    ]);
  });

  test.each([
    ['$path {\n$transition { s ^;\n', 'list:2: this $transition is never closed'],
    ['$path { $transition { s ^; }\n$path { }', 'list:1: this $path is never closed'],
    ['$path { $transition {\ns ^\nu1/Y v; } }', 'list:2: expected ";" after s'],
    ['$path { }\n}', 'list:2: this "}" closes nothing'],
  ])('refuses %j', (text, message) => {
    expect(() => read(cells, text)).toThrow(message);
  });
});

describe('OpenSTA', () => {
  const report = `Warning: something before the report
Startpoint: r1
            (rising edge-triggered flip-flop clocked by clk)
Endpoint: z (output port clocked by clk)

Fanout   Delay    Time   Description
---------------------------------------
          0.00    0.00   clock clk (rise edge)
          0.00    0.00 ^ clk (in)
          0.10    0.10 ^ tree/X (CLKBUF)
          0.00    0.10 ^ r1/CK (FF)
          0.30    0.40 v r1/QN (FF)
     1                   qn (net)
          0.00    0.40 v u2/B (NAND2)
          0.10    0.50 ^ u2/Y (NAND2)
          0.00    0.50 ^ z (out)
                  0.50   data arrival time

Startpoint: d[0] (input port clocked by clk)
Endpoint: r1 (rising edge-triggered flip-flop clocked by clk)
   0.10    0.10 ^ input external delay
   0.00    0.10 ^ d[0] (in)
   0.20    0.30 ^ u1/Y (PICK)
   0.10    0.40 v u2/Y (NAND2)
   0.00    0.40 v r1/D (FF)
           0.40   data arrival time
           2.00 ^ r1/CK (FF)

Startpoint: s (input port clocked by clk)
Endpoint: r1 (rising edge-triggered flip-flop clocked by clk)
`;

  test('leaves out the clock tree, follows an inverted output, and says when the pins are missing', () => {
    const [toOutput, toFlipFlop, short] = readPathList(file('list', report), cells);
    expect(toOutput).toMatchObject({ name: 'r1 to z', line: 2, rising: true, problem: null });
    expect(toOutput.paths).toMatchObject([
      { start: cells.flipFlops[0].net, pins: { length: 2 }, endpoint: 0 },
    ]);
    expect(toFlipFlop).toMatchObject({
      rising: true,
      problem: null,
      paths: [{ pins: { length: 3 }, endpoint: 1 }],
    });
    expect(short.problem).toEqual({
      line: 29,
      reason: 'path s to r1 has no pins in the report; use -format full',
    });
  });

  test('reads a report with the colours of a terminal', () => {
    expect(read(cells, report.replace(/^.+$/gm, '\x1b[32m$&\x1b[0m'))).toEqual(read(cells, report));
  });

  test('an input pin that the path does not reach is a misfit', () => {
    expect(read(cells, report.replace('u2/B', 'u2/A'))[0]).toEqual([
      '14: path r1 to z fails at u2/A: r1/QN does not lead to it',
    ]);
  });
});

describe('PrimeTime and Design Compiler', () => {
  const report = `Report : timing
  Startpoint: r1 (rising edge-triggered flip-flop clocked by clk)
  Endpoint: r1 (rising edge-triggered flip-flop clocked by clk)

  Point                Fanout   Incr     Path     Voltage
  -------------------------------------------------------
  clock clk (rise edge)         0.00     0.00
  clk (in)                      0.00 &   0.00 r
  tree/X (CLKBUF)               0.10 &   0.10 r   0.90
  r1/CK (FF)                    0.00     0.10 r   0.90
  r1/QN (FF) <-                 0.30 *   0.40 f   0.90
  qn (net)               1      0.00     0.40 f
  u2/Y (NAND2)
                                0.10 H   0.50 r   0.90
  r1/D (FF)                     0.00     0.50 r   0.90
  data arrival time                      0.50
  r1/CK (FF)                             2.00 r
`;

  test('reads wrapped rows, marks and further columns, and leaves out nets and the clock tree', () => {
    expect(readPathList(file('list', report), cells)).toMatchObject([
      {
        name: 'r1 to r1',
        line: 2,
        rising: true,
        problem: null,
        paths: [{ pins: { length: 2 }, endpoint: 1 }],
      },
    ]);
    expect(read(cells, report.replace('H   0.50 r', 'H   0.50 f'))[0].at(-1)).toMatch(
      /^13: path r1 to r1 cannot fall at u2\/Y/,
    );
  });

  test('names the option that a short report lacks', () => {
    expect(() => read(cells, report.replace(/ +qn \(net\)[^]*?H.*/, '  ...'))).toThrow(
      'has only its ends in the report; use -path_type full',
    );
  });

  test('passes over the ports of modules', async () => {
    const nested = await design(
      'top.v',
      `\`celldefine\nmodule INV(A, Y); input A; output Y; not (Y, A); endmodule\n\`endcelldefine
       module pair(i, o); input i; output o; wire n; INV g1(.A(i), .Y(n)); INV g2(.A(n), .Y(o)); endmodule
       module top(a, y); input a; output y; pair p(.i(a), .o(y)); endmodule`,
    );
    const rows = ['a (in) 0 0 r', 'p/i (pair) 0 0 r', 'p/g1/Y (INV) 1 1 f', 'p/g2/Y (INV) 1 2 r'];
    const text = ['Startpoint: a', 'Endpoint: y', ...rows, 'p/o (pair) 0 2 r', 'y (out) 0 2 r'].join('\n');
    expect(read(nested, `${text}\ndata arrival time 2`)).toEqual([['a p/n y > y']]);
  });
});

describe("OpenSTA's JSON", () => {
  const report = String.raw`{"checks": [
{ "startpoint": "d\[0\]", "endpoint": "r1/D",
  "source_clock_path": [{ "pin": "clk" }],
  "source_path": [
    { "pin": "d\[0\]", "arrival": 0.000e+00 },
    { "pin": "u1/A" }, { "pin": "u1/Y" },
    { "pin": "u2/A" }, { "pin": "u2/Y" },
    { "pin": "r1/D" } ] }
]}`;

  test('reads every report of a log, with the lines of its pins', () => {
    const log = `OpenSTA 2.6\n${report}\n% report_checks\n${report.replace('u2/A', 'u2/B')}\nexit\n`;
    const [fits, misfit] = readPathList(file('list', log), cells);
    expect(fits).toMatchObject({ line: 3, rising: null, paths: [{ pins: { length: 3 }, endpoint: 1 }] });
    expect(misfit.problem).toMatchObject({ line: 18, reason: expect.stringContaining('fails at u2/B') });
  });

  test('refuses one that is cut short', () => {
    expect(() => read(cells, report.slice(0, -10))).toThrow('damaged or cut short');
  });
});

test.each([
  ['Path 1: MET Setup Check\nEndpoint: r1/D (^)\nBeginpoint: r1/Q (v)', 'a Cadence timing report'],
  ['Path 1: MET (5 ps)\n  Startpoint: (R) r1/CK\n  Endpoint: (F) r1/D', 'a Cadence timing report'],
  ['Slack (MET) :  1.2ns\n  Source: r1/C\n  Destination: r1/D', 'a Vivado or ISE timing report'],
  ['PATH "slow" =\n  PIN /r1/Q + ;\nEND ;', 'a FastScan or Tessent path file'],
  ['(DELAYFILE (SDFVERSION "3.0"))', 'an SDF file'],
  ['{ "paths": [] }', "JSON, but not OpenSTA's report"],
])('names a format that is not read: %#', (text, name) => {
  expect(() => read(cells, text)).toThrow(`this is ${name}, which is not read`);
});
