/** Scan in the user's own netlist: which cells it takes, what it leaves as it was, and what it refuses. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { enhancementCells } from '../../src-core/circuit/scan-cells/enhancement-cells';
import { LIBRARY } from '../support/cell-library';
import { flopwise, scratch } from '../support/cli';
import { chainNames } from '../support/designs';
import { icarus } from '../support/icarus';
import { openNetlist, SCAN_LIBRARIES } from '../support/scan-library';

const top = (body, ports = '') => `module top (input ck, a, ${ports}output y);\n  ${body}\nendmodule\n`;
const TWO = 'DFF_X1 r0 (.CK(ck), .D(a), .Q(q));\n  DFF_X2 r1 (.CK(ck), .D(q), .Q(y));';

const WITH_OR = LIBRARY.replace(
  / *cell \(AND2\).*\n/,
  (and) => and + and.replace('AND2', 'OR2').replace('A B', 'A+B'),
);

async function inserted(verilog, settings = {}, library = SCAN_LIBRARIES.full, mode = {}) {
  const result = await (await openNetlist(verilog, library, mode)).run('insertScan', settings);
  const rows = result.changeList.split('\n').map((line) => line.split('\t'));
  const listed = (wanted) =>
    rows.filter(([action]) => action === wanted).map((row) => row.slice(1).join(' '));
  return { ...result, listed };
}

describe('a netlist with no scan', () => {
  test('changes only in its scan structure', async () => {
    const { verilog, addedArea } = await inserted(`// Kept.\n${top(`/* too */ ${TWO} // and this`)}`);
    expect(verilog).toBe(`// Kept.
module top (input ck, a, output y, input scan_enable, input scan_in, output scan_out);
  /* too */ SDFF_X1 r0 (.CK(ck), .D(a), .Q(q), .SE(scan_enable), .SI(scan_in));
  SDFF_X4 r1 (.CK(ck), .D(q), .Q(y), .SE(scan_enable), .SI(q)); // and this
  BUF flopwise_out_scan_out (.A(y), .Y(scan_out));
endmodule
`);
    expect(addedArea).toBe(9 - 6 + (12 - 7) + 1.5);
  });

  test.each([
    ['DFFR_X1 r (.CK(ck), .D(a), .RN(b), .Q(y));', ['r DFFR_X1 SDFFRS_X1'], ['TIE_HIGH']],
    ['DFFQN_X1 r (.CK(ck), .D(a), .QN(y));', ['r DFFQN_X1 SDFFRS_X1'], ['TIE_HIGH']],
    ['EDFF_X1 r (.CK(ck), .D(a), .E(b), .Q(y));', ['r EDFF_X1 SEDFF_X1'], []],
    ['DFFN_X1 r (.CKN(ck), .D(a), .Q(y));', [], ['MUX2']],
    ['CDFF_X1 r (.CK(ck), .D(a), .C(b), .Q(y));', [], ['MUX2', 'INV', 'MUX2']],
  ])('%s', async (body, swapped, added) => {
    const { listed } = await inserted(top(body, 'b, '));
    const cells = listed('add').filter((row) => !row.startsWith('flopwise_out_'));
    expect([listed('swap'), cells.map((row) => row.split(' ')[2])]).toEqual([swapped, added]);
  });

  test('gives added cells the supplies of their neighbours', async () => {
    const powered = TWO.replaceAll('(.CK', '(.VDD(vdd), .VSS(gnd), .CK');
    const { verilog } = await inserted(top(powered, 'vdd, gnd, '), { enhance: ['r1'] });
    expect(verilog.match(/\.VDD\(vdd\), \.VSS\(gnd\)/g)).toHaveLength(4);
  });

  test('takes no name that the netlist has', async () => {
    const { scanEnables, scanPorts } = await inserted(
      top(TWO.replaceAll('(q)', '(scan_in)'), 'scan_enable, '),
    );
    expect([scanEnables, scanPorts]).toEqual([
      ['scan_enable_2'],
      [{ scanIn: 'scan_in_2', scanOut: 'scan_out' }],
    ]);
  });

  test('unfolds an array, and parts a statement of several instances', async () => {
    const { verilog } = await inserted(
      top('wire [1:0] q;\n  DFF_X1 r [1:0] (.CK(ck), .D({a, y}), .Q(q)), last (ck, q[1], y);'),
    );
    expect(verilog).toContain('SDFF_X1 \\r[0]  (.CK(ck), .D(y), .Q(q[0]),');
    expect(verilog).toContain('SDFF_X1 \\r[1]  (.CK(ck), .D(a), .Q(q[1]),');
    expect(chainNames((await openNetlist(verilog)).circuit)).toEqual(['r[0] r[1] last']);
  });

  test('opens a clock gate in a shift through its free test pin, and warns of one that has none', async () => {
    const gate = (
      name,
      pins,
    ) => `cell (${name}) { pin (CK) { direction : input; clock_gate_clock_pin : true; }
      pin (${pins}) { direction : input; } pin (GCK) { direction : output; clock_gate_out_pin : true; } }`;
    const library = SCAN_LIBRARIES.full.replace(/}$/, `${gate('GATE', 'E')} ${gate('TEST_GATE', 'E, TE')} }`);
    const behind = (cell, more) =>
      inserted(
        top(`${cell} g (.CK(ck), .E(a)${more}, .GCK(gck));\n${TWO.replace('(ck)', '(gck)')}`),
        {},
        library,
      );
    const opened = await behind('TEST_GATE', ", .TE(1'b0)");
    expect(opened.listed('connect')).toContain("g/TE 1'b0 scan_enable");
    const rules = async (text) =>
      (await (await openNetlist(text, library)).run('check')).findings.map(({ rule }) => rule);
    expect(await rules(opened.verilog)).toEqual([]);
    const closed = await behind('GATE', '');
    expect(await rules(closed.verilog)).toEqual(['closed-clock-gate']);
    expect(closed.warnings).toContainEqual(expect.stringMatching(/clock gate/i));
  });

  test('connects scan cells that wait for their stitching', async () => {
    const idle = (name, data, out) =>
      `SDFF_X1 ${name} (.CK(ck), .D(${data}), .SE(1'b0), .SI(1'b0), .Q(${out}));`;
    const { verilog, listed } = await inserted(top(`${idle('r0', 'a', 'q')} ${idle('r1', 'q', 'y')}`));
    expect(listed('swap')).toEqual([]);
    expect(chainNames((await openNetlist(verilog)).circuit)).toEqual(['r0 r1']);
  });
});

describe('lock-up latches', () => {
  const across = (first, second) => top(`${first}, .D(a), .Q(q));\n  ${second}, .D(q), .Q(y));`, 'ck2, ');
  const [rising, falling] = [
    (name, clock) => `DFF_X1 ${name} (.CK(${clock})`,
    (name, clock) => `DFFN_X1 ${name} (.CKN(${clock})`,
  ];
  const chains = [['r0', 'r1']];

  test.each([
    ['another clock', across(rising('r0', 'ck'), rising('r1', 'ck2')), ['LATCH_LOW']],
    ['another clock, from a falling edge', across(falling('r0', 'ck'), falling('r1', 'ck2')), ['LATCH_HIGH']],
    ['the later edge', across(rising('r0', 'ck'), falling('r1', 'ck')), ['LATCH_LOW', 'LATCH_HIGH']],
    ['the earlier edge', across(falling('r0', 'ck'), rising('r1', 'ck')), []],
  ])('to %s', async (_, verilog, latches) => {
    expect((await inserted(verilog, { chains })).verilog.match(/LATCH_\w+/g) ?? []).toEqual(latches);
  });

  test('go with the link that needed them', async () => {
    const { verilog } = await inserted(across(rising('r0', 'ck'), rising('r1', 'ck2')), { chains });
    const { listed } = await inserted(verilog, { chains: [['r0'], ['r1']] });
    expect(listed('remove')).toEqual(['flopwise_lockup_r0 LATCH_LOW -']);
  });

  test('are missed aloud where the library has none', async () => {
    const library = SCAN_LIBRARIES['no latch'];
    const { warnings } = await inserted(across(rising('r0', 'ck'), rising('r1', 'ck2')), { chains }, library);
    expect(warnings).toContainEqual(expect.stringContaining('no lock-up ahead of r1'));
    await expect(
      inserted(across(rising('r0', 'ck'), falling('r1', 'ck')), { chains }, library),
    ).rejects.toThrow(/a latch/);
  });
});

describe('a module that is used twice', () => {
  const verilog = `${top(TWO).replace('top', 'pair')}${top('pair u (ck, a, m);\n  pair v (.ck, .a(m), .y);')}`;
  const modules = (text) => text.match(/^module \w+/gm).join(', ');

  test('stays one while its instances get the same scan', async () => {
    expect(modules((await inserted(verilog)).verilog)).toBe('module pair, module top');
  });

  test('is copied where they differ', async () => {
    const result = await inserted(verilog, { enhance: ['v/r1'] });
    expect(modules(result.verilog)).toBe('module pair, module pair_1, module top');
    expect(result.listed('copy')).toEqual(['v pair pair_1']);
  });

  test('keeps its text for an instance that needs no change', async () => {
    const result = await inserted(verilog, { nonScan: ['v/r0', 'v/r1'] });
    expect(result.verilog).toContain(top(TWO).replace('top', 'pair'));
    expect(result.listed('copy')).toEqual(['u pair pair_1']);
  });
});

describe('a stitched netlist', () => {
  const stage = (name, data, from, to) =>
    `SDFF_X1 ${name} (.CK(ck), .D(${data}), .SE(se), .SI(${from}), .Q(${to}));`;
  const stages = [
    stage('r0', 'a', 'si', 'q0'),
    stage('r1', 'q0', 'q0', 'q1'),
    stage('r2', 'q1', 'n1', 'q2'),
    stage('r3', 'q2', 'q2', 'y'),
  ];
  const verilog = top([...stages, 'INV hold (.A(q1), .Y(n1));'].join('\n  '), 'se, si, ');

  test('is handed over as it is', async () => {
    expect(await inserted(verilog)).toMatchObject({ verilog, isChanged: false, changes: [] });
  });

  test('is restitched only where the order changed', async () => {
    const { listed } = await inserted(verilog, { chains: [['r1', 'r2', 'r0', 'r3']] });
    expect(listed('connect')).toEqual(['r1/SI q0 si', 'r0/SI si q2', 'r3/SI q2 q0']);
    expect([listed('add'), listed('port')]).toEqual([[], []]);
  });

  test('reaches its old scan-out from a new tail through a multiplexer', async () => {
    const result = await inserted(verilog, { chains: [['r0', 'r3', 'r1', 'r2']] });
    expect(result.verilog).toContain('MUX2 flopwise_mux_y (.A(flopwise_y), .B(q2), .S(se), .Y(y));');
    expect(result.scanPorts).toEqual([{ scanIn: 'si', scanOut: 'y' }]);
  });

  test('enhanced for a launch by shift is plain in a launch by capture, until it gets a launch control', async () => {
    const byShift = await inserted(verilog, { enhance: ['r2'] });
    const stageOf = async (text) => (await openNetlist(text)).circuit.flipFlops[2].extraStage;
    expect([byShift.launchControls, await stageOf(byShift.verilog)]).toEqual([[], 'shift']);
    const count = async (text) =>
      (await (await openNetlist(text)).run('coverage', { launch: 'loc' })).testable;
    expect(await count(byShift.verilog)).toBe(await count(verilog));
    const { warnings } = await (await openNetlist(byShift.verilog)).run('coverage', { launch: 'both' });
    expect(warnings).toContainEqual(expect.stringMatching(/^The extra stages of r2 have no launch control/));
    const byCapture = await inserted(byShift.verilog, { launch: 'loc', enhance: ['r2'] });
    expect(byCapture.listed('connect')).toEqual(['r2/SE se scan_launch']);
    expect(await stageOf(byCapture.verilog)).toBe('any');
  });

  test.each(['los', 'loc'])(
    'enhanced for a launch by shift has true counts in a plan from %s',
    async (launch) => {
      const [uart, library] = ['uart.v', 'uart-cells.lib'].map((name) =>
        readFileSync(`assets/examples/${name}`, 'utf8'),
      );
      const design = await openNetlist(
        (await inserted(uart, { enhance: ['baud_reg0'] }, library)).verilog,
        library,
      );
      const { options } = await design.run('plan', { launch }, { budget: 1, ruleOut: ['restitching'] });
      for (const { launch, chains, selected, testable } of options)
        expect((await design.run('coverage', { launch, chains, enhance: selected })).testable).toBe(testable);
    },
  );

  test('pays for an enhanced flip-flop what the price says', async () => {
    const { circuit } = await openNetlist(verilog);
    expect(enhancementCells(circuit, 1).map(({ name }) => name)).toEqual(['SDFF_X1']);
    expect((await inserted(verilog, { enhance: ['r1'], launch: 'loc' })).addedArea).toBe(9);
  });

  test('gets its files from the command line, and the SCANDEF reads back', () => {
    const path = scratch({ 'top.v': verilog, 'cells.lib': SCAN_LIBRARIES.full });
    const run = (command, file, ...flags) =>
      flopwise(command, path(file), '--lib', path('cells.lib'), '--json', ...flags);
    const made = run('insert', 'top.v', '--for', 'design', '--enhance', 'r2', '--out', path('new.v'));
    expect(made.json).toMatchObject({ module: 'top', chainLengths: [5], swap: ['r2'] });
    expect(readFileSync(path('new.changes.txt'), 'utf8')).toContain('add\tflopwise_extra_r2\t-\tSDFF_X1\n');
    expect(readFileSync(path('new.scandef'), 'utf8')).toContain(`  + START PIN si
  + ORDERED
    r0 ( IN SI ) ( OUT Q )
    r1 ( IN SI ) ( OUT Q )
    hold ( IN A ) ( OUT Y ) ( BITS 0 )
    flopwise_extra_r2 ( IN SI ) ( OUT Q )
    r2 ( IN SI ) ( OUT Q )
    r3 ( IN SI ) ( OUT Q )
  + STOP PIN y ;`);
    const again = run('insert', 'new.v', '--for', 'design', '--chain', `@${path('new.scandef')}`);
    expect(again.json.isChanged).toBe(false);
    expect(run('info', 'new.v').json.enhanced).toEqual(['r2']);
    expect(run('insert', 'top.v', '--scandef', path('a.def')).status).toBe(2);
  });
});

test.each([
  ['a pad that carries data in operation', 'BUF z (.A(pad), .Y(out));', 'scan_enable'],
  ['a port of its own', 'BUF z (.A(a), .Y(out));', 'pad'],
])(
  'behind a mode pin, with %s as the scan-enable, a new scan cell takes the right port',
  async (_, more, port) => {
    const verilog = top(
      `AND2 g (.A(test), .B(pad), .Y(on)); ${more}
     SDFF r0 (.CK(ck), .SE(on), .SI(si), .D(a), .Q(q)); SDFF r1 (.CK(ck), .SE(on), .SI(q), .D(q), .Q(p));
     DFF r2 (.CK(ck), .D(p), .Q(y));`,
      'test, pad, si, output out, ',
    );
    const mode = { hold: [{ port: 'test', value: 1 }] };
    const written = await inserted(verilog, { chains: [['r0', 'r2', 'r1']] }, LIBRARY, mode);
    expect(written.verilog).toMatch(new RegExp(`SDFF r2 \\(.*\\.SE\\(${port}\\)`));
  },
);

describe('it refuses', () => {
  test.each([
    [
      'a flip-flop that is no cell',
      top('reg q; always @(posedge ck) q <= a; assign y = q;'),
      {},
      /in\.v:2.*no cell of a library/,
    ],
    ['a ring', top(TWO), { head: 'ring' }, /never closed into a ring/],
    [
      'an instance with a macro in it',
      `\`define NET a\n${top(TWO.replace('(a)', '(`NET)'))}`,
      {},
      /in\.v:3.*preprocess/,
    ],
  ])('%s', async (_, verilog, settings, message) => {
    await expect(inserted(verilog, settings)).rejects.toThrow(message);
  });

  test('to change a cell that logic can make shift in operation', async () => {
    const gatedBy = (gate) =>
      top(
        `SDFF r0 (.CK(ck), .SE(se), .SI(si), .D(a), .Q(q)); ${gate} g (.A(se), .B(a), .Y(on));
         SDFF r1 (.CK(ck), .SE(on), .SI(q), .D(a), .Q(y));`,
        'se, si, ',
      );
    for (const settings of [
      { launch: 'loc', enhance: ['r1'] },
      { enhance: ['r1'] },
      { chains: [['r1', 'r0']] },
    ]) {
      await expect(inserted(gatedBy('OR2'), settings, WITH_OR)).rejects.toThrow(
        /in\.v:3.*scan of r1 cannot be changed: logic \(on\)/,
      );
    }
    expect((await inserted(gatedBy('OR2'), { enhance: ['r0'] }, WITH_OR)).isChanged).toBe(true);
    expect((await inserted(gatedBy('AND2'), { enhance: ['r1'] }, WITH_OR)).isChanged).toBe(true);
  });

  test('to move a bit of a multi-bit scan cell', async () => {
    const bank = top('SCAN_BANK b (.CK(ck), .SE(se), .SI(si), .D({a, y}), .Q({y, q}));', 'se, si, ');
    const [chain] = chainNames((await openNetlist(bank, LIBRARY)).circuit);
    await expect(inserted(bank, { chains: [chain.split(' ').reverse()] }, LIBRARY)).rejects.toThrow(
      /shifts from inside its cell/,
    );
  });

  test('to build a second scan on one that has not been named, and restitches it once it is', async () => {
    const stage = (n, data, from, to) =>
      `MUX2 m${n} (.A(${data}), .B(${from}), .S(shift), .Y(d${n})); DFF_X1 r${n} (.CK(ck), .D(d${n}), .Q(${to}));`;
    const verilog = top(
      [stage(0, 'a', 'si', 'q0'), stage(1, 'a', 'q0', 'q1'), stage(2, 'a', 'q1', 'y')].join('\n'),
      'shift, si, ',
    );
    await expect(inserted(verilog)).rejects.toThrow(/--scan-enable shift/);
    const mode = { scanEnables: [{ port: 'shift', value: 1 }] };
    const settings = { chains: [['r1', 'r0', 'r2']], enhance: ['r0'], launch: 'loc' };
    const written = await inserted(verilog, settings, undefined, mode);
    const { circuit } = await openNetlist(written.verilog, undefined, mode);
    expect([chainNames(circuit), circuit.flipFlops[0].extraStage]).toEqual([['r1 r0 r2'], 'any']);
  });
});

test('the simulation model keeps the inverters at the ends of a chain, and says that its ports are its own', async () => {
  const { run } = await openNetlist(
    top(
      'INV i (.A(si), .Y(n)); SDFF_X1 r (.CK(ck), .SE(se), .SI(n), .D(a), .Q(q)); INV o (.A(q), .Y(y));',
      'se, si, ',
    ),
  );
  const { verilog, warnings } = await run('insert');
  expect(verilog).toMatch(/\.SI\(~scan_in\)[^]*assign scan_out = ~q;/);
  expect(warnings).toContainEqual(expect.stringMatching(/not for the netlist's se, si.*--for design/));
  const { patterns: pairs } = await run('patterns');
  const textOf = async (format) => (await run('exportPatterns', {}, { pairs, format })).text;
  expect(icarus(await textOf('testbench')).stdout).toMatch(/^PASS/);
  expect(await textOf('stil')).toMatch(/ScanInversion 0;\s+ScanCells ! "top_scan\.r\.Q" !;/);
});
