import { describe, expect, test } from 'vitest';
import { flipFlopNamed } from '../../src-core/circuit/structure';
import { supplyLevel } from '../../src-core/design/cell';
import { CellLibrary } from '../../src-core/formats/cells/library';
import { detectFormat } from '../../src-core/formats/detect';
import { runInline } from '../support/circuits';
import { chainNames, fileOf, forEveryVector, gatesOf, inputNames, read, refusal } from '../support/designs';

const inputs = (names) => `pin (${names}) { direction : input; }`;
const output = (name, more) => `pin (${name}) { direction : output; ${more} }`;
const shows = (name, text) => output(name, `function : "${text}";`);
const labels = (more = '') =>
  `pin (TI) { signal_type : test_scan_in; } pin (TE) { signal_type : test_scan_enable; } ${more}`;
const libraryOf = (body) =>
  `library (l) { type (three) { bit_width : 3; bit_from : 2; bit_to : 0; }\ncell (X) {\n${body} } }`;
const moduleOf = (body) => `module m (input c, a, b, e, i, n, output y, z); ${body} endmodule`;
const withCell = (cell, body) => read(moduleOf(body), { library: libraryOf(cell) });
const inverting = ({ flipFlops }) => flipFlops.filter((one) => one.shiftInverted).map(({ name }) => name);

describe('supply pins', () => {
  test.each([
    ['HIGH', 'primary_power', 1],
    ['KEEP', 'backup_power', 1],
    ['LOW', 'primary_ground', 0],
    ['VDD', 'internal_ground', 0],
    ['VNB', 'nwell', 0],
    ['VPB', 'pwell', 1],
    ['BIAS', 'nwell', null],
  ])('%s of type %s is at %s', (name, type, level) => {
    const text = `library (l) { cell (X) { pg_pin (${name}) { pg_type : ${type}; } pin (VSS) {} } }`;
    const { pins } = new CellLibrary([detectFormat(fileOf('l.lib', text))]).find('X');
    expect(pins.map(supplyLevel)).toEqual([level, null]);
  });
});

describe('include_file', () => {
  const NETLIST = moduleOf('X u (.A(a), .Y(y));');
  const CELL = `cell (X) { ${inputs('A')} include_file ("y.inc"); }`;
  const files = (included) => ({ library: 'library (l) { cell (FILL) {} include_file (x.inc); }', included });

  test('adds cells and pins, for Verilog and BLIF', async () => {
    for (const netlist of [NETLIST, '.model m\n.inputs a\n.outputs y\n.gate X A=a Y=y\n.end']) {
      const circuit = await read(netlist, files({ 'x.inc': CELL, 'y.inc': shows('Y', '!A') }));
      expect([gatesOf(circuit, 'y'), circuit.warnings.join()]).toEqual([
        'NOT(a)',
        expect.not.stringContaining('includes'),
      ]);
    }
  });

  test.each([
    [{}, /unknown cell X .*; include_file names x\.inc, which cannot be found$/],
    [{ 'x.inc': '\ninclude_file (x.inc);' }, /^x\.inc:2:1: x\.inc includes itself$/],
    [{ 'x.inc': CELL, 'y.inc': `\n${shows('Y', 'B')}` }, /^y\.inc:2:42: B is no pin/],
  ])('locates the fault in %j', async (included, message) =>
    expect(await refusal(NETLIST, files(included))).toMatch(message),
  );

  test('says where a cell lacks a part', async () => {
    const { warnings } = await withCell(
      `${inputs('A')} ${shows('Y', 'A')} include_file (t.inc);`,
      'X u (a, y);',
    );
    expect(warnings).toContain('Cell X is read without t.inc, which it includes and which cannot be found.');
  });
});

describe('state tables', () => {
  const table = (columns, nodes, ...rows) =>
    `statetable ("${columns}", "${nodes}") { table : "${rows.join(', \\\n')}"; }`;
  const node = (name, of, map) =>
    output(name, `internal_node : "${of}"; ${map ? `input_map : "${map}";` : ''}`);
  const PINS = `${inputs('CK, D, E, RN, SN')} ${node('Q', 'S')}`;
  const cellOf = (body) => new CellLibrary([detectFormat(fileOf('l.lib', libraryOf(body)))]).find('X');
  const behaviour = ({ stores, outputs }) => ({ stores, outputs });

  test.each([
    [
      'ff (S, SB) { clocked_on : "!CK"; next_state : "D"; }',
      table('D CK', 'S', 'L/H F : - : L/H', '- ~F : - : N'),
    ],
    [
      'ff (S, SB) { clocked_on : "CK"; next_state : "D E + S !E"; preset : "!SN"; }',
      table('SN E D CK', 'S', 'L - - - : - : H', 'H H H/L R : - : H/L', 'H - - - : L/H : L/H'),
    ],
    [
      'ff (S, SB) { clocked_on : "CK"; next_state : "D ^ S"; clear : "!RN"; preset : "!SN"; }',
      table(
        'D CK RN SN',
        'S SB',
        '- - L L : - - : L L',
        '- - L H : - - : L H',
        '- - H L : - - : H L',
        'H R H H : - L/H : L/H H/L',
        '- - H H : - - : N N',
      ),
    ],
    [
      'latch (S, SB) { enable : "!CK"; data_in : "!D"; clear : "!RN"; }',
      table('D CK RN', 'S', '- - L : - : L', 'L/H L H : - : H/L', '- H H : - : N'),
    ],
    [
      'ff (S, SB) { clocked_on : "CK"; next_state : "D"; }',
      table('D CK', 'M S', 'L/H L : - - : L/H N', '- H : L/H - : N L/H'),
    ],
  ])('mean the same as %s', (group, statetable) => {
    expect(behaviour(cellOf(`${statetable} ${PINS}`))).toEqual(
      behaviour(cellOf(`${group} ${inputs('CK, D, E, RN, SN')} ${shows('Q', 'S')}`)),
    );
  });

  test('give Q and QN one flip-flop, also through internal pins', async () => {
    const circuit = await withCell(
      `${table('D CK', 'S SB', 'L/H R : - - : L/H H/L', '- ~R : - - : N N')} ${inputs('CK, D')}
      pin (P) { direction : internal; internal_node : S; } ${output('Q', 'state_function : "P";')} ${node('QN', 'SB')}`,
      'X r (.CK(c), .D(a), .Q(y), .QN(z));',
    );
    expect(['r', 'y', 'z'].map((end) => gatesOf(circuit, end))).toEqual(['a', 'r', 'NOT(r)']);
  });

  test('shift as input_map says, with its inversions', async () => {
    const rows = ['R L L/H - : - - : L/H H/L', 'R H - L/H : - - : L/H H/L', '~R - - - : - - : N N'];
    const circuit = await withCell(
      `${table('CK TE D TI', 'S SB', ...rows)} ${inputs('CK, TE, TI, D0, D1, D2')} test_cell () { ${labels()} }
      ${node('Q0', 'S', 'CK TE D0 QN2')} ${node('Q1', 'S', '- - D1 Q0')} ${node('Q2', 'S', 'CK TE D2')}
      ${node('QN2', 'SB', 'CK TE D2 TI')}`,
      'X r (.CK(c), .TE(e), .TI(i), .D0(a), .D1(b), .D2(n), .Q0(y), .Q1(z));',
    );
    expect([chainNames(circuit), inverting(circuit)]).toEqual([['r/Q2 r/Q0 r/Q1'], ['r/Q0']]);
    expect(['r/Q0', 'r/Q1', 'r/Q2'].map((end) => gatesOf(circuit, end))).toEqual(['a', 'b', 'n']);
    expect(circuit.warnings).toEqual([]);
  });

  test.each([
    [table('D CK', 'S', 'L R : - : L', 'H R : H'), 'row 2 ends early'],
    [table('D CK', 'S', 'L Z : - : L'), 'row 1 has "Z" out of place'],
    [table('D CK', 'S', 'L R : - : L'), 'S has no value after some clock edges'],
    [table('D CK', 'S', 'L/H R : - : L/H', 'L/H F : - : L/H'), 'S does not store on exactly one clock edge'],
    [table('D CK E', 'S', 'L/H R - : - : L/H', 'L/H - R : - : H/L'), 'S has several clocks'],
    [
      table('RN SN', 'S', 'L - : - : L', 'H L : - : H', 'H H : - : N'),
      'S is neither a flip-flop nor a data latch',
    ],
    [table('DATA CK', 'S', 'L/H R : - : L/H'), 'its input DATA is no pin of the cell'],
    [table('D CK', 'T', 'L/H R : - : L/H'), 'it has no internal node S'],
  ])('refuse %s', async (statetable, reason) => {
    const message = await refusal(moduleOf('X r (.Q(y));'), { library: libraryOf(`${statetable} ${PINS}`) });
    expect(message).toMatch(/^in:1:\d+: instance r: cell X has a state table .* \(cells\.lib:\d+:\d+: /);
    expect(message).toContain(reason);
  });
});

describe('multi-bit scan cells', () => {
  const bus = (name, more) => `bus (${name}) { bus_type : three; ${more} }`;
  const bank = ({ own = '', onQ = '', onTestQ = '' }) =>
    `${own} ${inputs('CK, TE, TI')} ${bus('D', 'direction : input;')} ${bus('Q', `direction : output; ${onQ}`)}
    ${output('SO', '')} test_cell () { ff_bank (S, SB, 3) { clocked_on : "CK"; next_state : "D"; }
    ${bus('Q', `function : "S"; ${onTestQ}`)} ${labels('pin (SO) { signal_type : test_scan_out; }')} }`;
  const NETLIST =
    'wire [2:0] q; X r (.CK(c), .TE(e), .TI(i), .D({a, b, n}), .Q(q), .SO(y)); assign z = q[1];';
  const OWN = 'ff_bank (S, SB, 3) { clocked_on : "CK"; next_state : "D !TE + TI TE"; }';

  test.each([
    [{ onQ: 'scan_start_pin : "Q[2]";' }, [2, 1, 0], [], []],
    [{ onQ: 'scan_start_pin : Q[0];' }, [0, 1, 2], [], []],
    [{ own: OWN, onQ: 'function : "S"; scan_start_pin : "Q[2]";' }, [2, 1, 0], [], []],
    [{ onTestQ: 'pin (Q[0]) { signal_type : test_scan_out; }' }, [2, 1, 0], [], []],
    [{ onQ: 'scan_start_pin : "Q[2]"; scan_pin_inverted : true;' }, [2, 1, 0], [0, 1], [/invert every link/]],
    [{}, [0, 1, 2], [], [/^Cell X does not say in which order its bits shift.*--chain/]],
  ])('%j shifts %j', async (parts, order, inverted, warnings) => {
    const circuit = await withCell(bank(parts), NETLIST);
    const named = (bits) => bits.map((bit) => `r/Q[${bit}]`);
    expect([chainNames(circuit), inverting(circuit)]).toEqual([[named(order).join(' ')], named(inverted)]);
    expect(gatesOf(circuit, 'y')).toBe(`BUF(r/Q[${order[2]}])`);
    expect(circuit.warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  });
});

describe('scan cells', () => {
  const scanCell = (next, testCell = labels()) =>
    `ff (S, SB) { clocked_on : "CK"; next_state : "${next}"; } ${inputs('CK, D, TE, TI, R')} ${shows('Q', 'S')}
    test_cell () { ${testCell} }`;
  const PAIR = `X q (.CK(c), .TE(e), .TI(y), .R(n), .D(b), .Q(z)); X p (.CK(c), .TE(e), .TI(i), .R(n), .D(a), .Q(y));`;

  test.each([
    ['R (TE TI + !TE D)', ({ n, b }) => n & b, []],
    ['R + TE TI + !TE D', ({ n, b }) => n | b, []],
    ['!R (!TE !TI + TE D)', ({ n, b }) => (n ^ 1) & b, ['q']],
    ['R (TE TI + !TE D) + !R S', ({ n, b, q }) => (n ? b : q), []],
  ])('shift although a pin overrides scan: %s', async (next, captured, inverted) => {
    const circuit = await withCell(scanCell(next), PAIR);
    expect([chainNames(circuit), inverting(circuit), inputNames(circuit)]).toEqual([
      ['p q'],
      inverted,
      ['a', 'b', 'n'],
    ]);
    forEveryVector(circuit, (sources, _, stored) => expect(stored.q).toBe(captured(sources)));
  });

  test.each([
    ['R (TE TI + !TE D)', 1],
    ['R + TE TI + !TE D', 0],
  ])('a launch by shift keeps that pin inactive: %s', async (next, idle) => {
    const circuit = await withCell(scanCell(next), PAIR);
    const verdict = async (launch, rising) =>
      (await runInline('explainPin', circuit, { launch }, { pin: 'n', rising })).result.class;
    expect(circuit.findings).toMatchObject([
      { rule: 'scan-override', instances: ['q', 'p'], fix: { hold: [{ port: 'n', value: idle }] } },
    ]);
    expect([await verdict('los', idle === 1), await verdict('los', idle === 0)]).toEqual([
      'launch',
      'testable',
    ]);
    expect(await verdict('loc', idle === 1)).toBe('testable');
    const counts = [];
    for (const launch of ['los', 'loc']) {
      const { paths } = (await runInline('listPaths', circuit, { launch })).result;
      counts.push(
        paths.filter(({ path, rise, fall }) => path[0] === 'n' && (idle ? rise : fall) === 'testable').length,
      );
    }
    expect(counts).toEqual([0, 2]);
  });

  test('take inverted pins from the labels, where the next state leaves scan out', async () => {
    const inverted = labels().replace(/(test_scan_\w+)/g, '$1_inverted');
    const circuit = await withCell(
      scanCell('D', inverted),
      PAIR.replaceAll('.TE(e)', '.TE(f)') + 'not (f, e);',
    );
    expect([chainNames(circuit), inverting(circuit), gatesOf(circuit, 'q')]).toEqual([['p q'], ['q'], 'b']);
  });

  test('are named where their labels and their next state disagree', async () => {
    const circuit = await withCell(scanCell('D ^ TI ^ TE'), PAIR);
    expect(chainNames(circuit)).toEqual([]);
    expect(circuit.warnings).toEqual([expect.stringMatching(/^Cell X labels scan pins, but/)]);
  });
});

describe('two latches in a cell', () => {
  const latch = (name, enable, data, more = '') =>
    `latch (${name}, ${name}B) { enable : "${enable}"; data_in : "${data}"; ${more} }`;
  const PINS = `${inputs('CK, D, TE, TI, R')} ${shows('Q', 'S')}`;

  test('are a flip-flop, with its inversion, set and scan', async () => {
    const circuit = await withCell(
      `${latch('S', 'CK', 'MB')} ${latch('M', '!CK', '!(D !TE + TI TE)', 'clear : "R";')} ${PINS} test_cell () { ${labels()} }`,
      'X p (.CK(c), .TE(e), .TI(i), .R(n), .D(a), .Q(y)); X q (.CK(c), .TE(e), .TI(y), .R(n), .D(z), .Q(z));',
    );
    expect([chainNames(circuit), inverting(circuit), gatesOf(circuit, 'p')]).toEqual([['p q'], [], 'a']);
    expect([circuit.flipFlops.map(({ initial }) => initial), circuit.warnings]).toEqual([[1, 1], []]);
  });

  test('stay latches where both are open together', async () => {
    const circuit = await withCell(
      `${latch('M', 'CK', 'D')} ${latch('S', 'CK', 'M')} ${PINS}`,
      'X r (.CK(c), .D(a), .Q(y));',
    );
    expect(circuit.flipFlops).toEqual([]);
    expect(circuit.warnings).toContain(
      'Level-sensitive latches are treated as always transparent: r/M, r/Q.',
    );
  });
});

describe('retention cells', () => {
  const SHADOW = 'latch (K, KB) { enable : "SAVE"; data_in : "S"; }';
  const PLAIN = inputs('SAVE, BACK');
  const LABELLED = 'pin (SAVE) { retention_pin (save, "0"); } pin (BACK) { retention_pin (restore, 1); }';
  const RESTORING = 'next_state : "D"; clear : "!RN + !BACK KB"; preset : "!BACK K";';

  test.each([
    [RESTORING, `${SHADOW} ${PLAIN}`],
    [RESTORING, `ff (K, KB) { clocked_on : "SAVE"; next_state : "S"; } ${PLAIN}`],
    [RESTORING, `${SHADOW} ${LABELLED}`],
    ['next_state : "BACK D + !BACK K"; clear : "!RN";', `${SHADOW} ${LABELLED}`],
  ])('are one flip-flop, and do not restore: %s %s', async (behaviour, rest) => {
    const circuit = await withCell(
      `ff (S, SB) { clocked_on : "CK"; ${behaviour} } ${rest} ${inputs('CK, D, RN')} ${shows('Q', 'S')}`,
      'X r (.CK(c), .D(a), .RN(n), .SAVE(e), .BACK(b), .Q(y)); assign z = i;',
    );
    expect([circuit.flipFlops.map(({ name }) => name), gatesOf(circuit, 'r')]).toEqual([['r'], 'a']);
    expect(flipFlopNamed(circuit, 'r/Q', 'enhance')).toBe(0);
    expect([inputNames(circuit), circuit.controlPorts.resets, circuit.warnings]).toEqual([
      ['a', 'i'],
      ['n', 'b'],
      [],
    ]);
  });
});

describe('Verilog models of latches', () => {
  const netlist = (body) =>
    `module L (input G, D, R, output reg Q); ${body} endmodule ${moduleOf('L l (c, a, n, y); assign z = b;')}`;

  test.each([
    'always @(G or D) if (G) Q <= D;',
    'always @(*) begin if (!G) Q = D; end',
    'always @* if (G) Q = D;',
    "always @(G, D, R) if (R) Q <= 1'b0; else if (G) Q <= D;",
    'always_latch if (G) Q <= D;',
  ])('need no synthesis: %s', async (body) => {
    const circuit = await read(netlist(body));
    expect([gatesOf(circuit, 'y'), circuit.warnings]).toEqual([
      'BUF(a)',
      ['Level-sensitive latches are treated as always transparent: l.'],
    ]);
    expect(inputNames(circuit)).not.toContain('c');
  });

  test.each(['always @* if (G) Q = D; else Q = R;', 'always @(G or posedge R) if (G) Q = D;'])(
    'are not found in %s',
    async (body) => expect(await refusal(netlist(body))).toContain('an always block without a clock edge'),
  );
});
