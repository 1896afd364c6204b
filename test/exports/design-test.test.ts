/** The patterns for the user's own netlist, run on it in Icarus: as a testbench, and as STIL through a tester of the tests' own. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LIBRARY } from '../support/cell-library';
import { flopwise, scratch } from '../support/cli';
import { compiled, icarus } from '../support/icarus';
import { runStil, stilPlayer } from '../support/stil';

const scanCell = (name, clock, more = '', pins = '') => `cell (${name}) {
  ff (IQ, IQN) { next_state : "(D&!SE) | (SI&SE)"; clocked_on : "${clock}"; ${more} }
  pin (CK, D${pins}) { direction : input; } pin (Q) { direction : output; function : "IQ"; }
  pin (SI) { direction : input; nextstate_type : scan_in; } pin (SE) { direction : input; nextstate_type : scan_enable; }
}`;
const CELLS = LIBRARY.replace(
  /}\s*$/,
  `${scanCell('SDFFN', '!CK')} ${scanCell('SDFFR', 'CK', 'clear : "!RN";', ', RN')}
  cell (TEST_GATE) { clock_gating_integrated_cell : latch_posedge_precontrol;
    pin (CK) { direction : input; clock_gate_clock_pin : true; } pin (E) { direction : input; clock_gate_enable_pin : true; }
    pin (TE) { direction : input; clock_gate_test_pin : true; } pin (GCK) { direction : output; clock_gate_out_pin : true; } }
  }`,
);

const MODELS = `\`timescale 1ns / 1ps
module BUF(input A, output Y); assign Y = A; endmodule
module INV(input A, output Y); assign Y = ~A; endmodule
module AND2(input A, B, output Y); assign Y = A & B; endmodule
module NAND2(input A, B, output Y); nand (Y, A, B); specify (A => Y) = 0; (B => Y) = 0; endspecify endmodule
module MUX2(input A, B, S, output Y); assign Y = S ? B : A; endmodule
module TBUF(input A, OFF, output Z); bufif0 (Z, A, OFF); endmodule
module DFF(input CK, D, output reg Q, output QN); assign QN = ~Q; always @(posedge CK) Q <= D; endmodule
module SDFF(input CK, D, SI, SE, output reg Q, output QN); assign QN = ~Q; always @(posedge CK) Q <= SE ? SI : D; endmodule
module SDFFN(input CK, D, SI, SE, output reg Q); always @(negedge CK) Q <= SE ? SI : D; endmodule
module SDFFR(input CK, D, SI, SE, RN, output reg Q); always @(posedge CK, negedge RN) Q <= RN & (SE ? SI : D); endmodule
module SDFF_LOW_INVERTING(input CK, D, SI, SEN, output reg Q); always @(posedge CK) Q <= SEN ? D : ~SI; endmodule
module SCAN_BANK(input CK, SI, SE, input [1:0] D, output reg [1:0] Q); always @(posedge CK) Q <= SE ? {Q[0], SI} : D; endmodule
module LATCH(input D, G, output reg Q); always @* if (G) Q <= D; endmodule
module TEST_GATE(input CK, E, TE, output GCK); reg open; always @* if (!CK) open <= E | TE; assign GCK = CK & open; endmodule
`;

const top = (ports, body) => `\`timescale 1ns / 1ps
module top(input ck, se, si, a, b, ${ports}output y, so);
  NAND2 g(.A(q0), .B(q1), .Y(n));
  NAND2 h(.A(n), .B(b), .Y(y));
  ${body}
endmodule\n`;
const stage = (cell, name, clock, data, from, to, more = '') =>
  `${cell} ${name}(.CK(${clock}), .SE(se), .SI(${from}), .D(${data}), .Q(${to})${more});`;
const twoStages = (first, second, clock = 'ck', more = '') =>
  `${stage(first, 'r0', 'ck', 'a', 'si', 'q0')} ${stage(second, 'r1', clock, 'n', 'q0', 'q1', more)} assign so = q1;`;

const NETLISTS = {
  'inverters at both ends and inside, a reset and a second, shorter chain': top(
    'rn, si2, output so2, ',
    `INV head(.A(si), .Y(sn)); ${stage('SDFFR', 'r0', 'ck', 'a', 'sn', 'q0', ', .RN(rn)')}
    INV low(.A(se), .Y(sen)); SDFF_LOW_INVERTING r1(.CK(ck), .SEN(sen), .SI(q0), .D(n), .Q(q1));
    ${stage('SDFF', 'r2', 'ck', 'y', 'q1', 'q2', ', .QN(n2)')} ${stage('SDFF', 'r3', 'ck', 'q2', 'n2', 'q3')}
    INV tail(.A(q3), .Y(so)); ${stage('SDFF', 'r4', 'ck', 'q3', 'si2', 'so2')}`,
  ),
  'a multi-bit cell and a flip-flop outside the chain': top(
    '',
    `SCAN_BANK bank(.CK(ck), .SE(se), .SI(si), .D({n, a}), .Q({q1, q0}));
    DFF lone(.CK(ck), .D(a), .Q(u)); AND2 k(.A(u), .B(q0), .Y(m)); ${stage('SDFF', 'r2', 'ck', 'm', 'q1', 'so')}`,
  ),
  'a second clock on the falling edge': top('ck2, ', twoStages('SDFF', 'SDFFN', 'ck2')),
  'both edges of one clock': top('', twoStages('SDFFN', 'SDFF')),
  'a scan-in that is a data input': top('', twoStages('SDFF', 'SDFF').replace('.D(a)', '.D(si)')),
};

const MASKED = {
  'a clock gate may be closed outside a shift: r1': top(
    '',
    `TEST_GATE gate(.CK(ck), .E(a), .TE(se), .GCK(gck)); ${twoStages('SDFF', 'SDFF', 'gck')}`,
  ),
  'the earlier one have just launched: r0': top('', twoStages('SDFFN', 'SDFF').replace('.D(a)', '.D(n)')),
  'a bidirectional port feeds them: z': top(
    'output z, ',
    `TBUF t(.A(n), .OFF(a), .Z(z)); ${twoStages('SDFF', 'SDFF')}`,
  ),
};

function patternsFor(netlist, ...flags) {
  const path = scratch({ 'top.v': netlist, 'cells.lib': CELLS });
  const run = (command, ...more) => flopwise(command, path('top.v'), '--lib', path('cells.lib'), ...more);
  const outs = ['--out', path('p.stil'), '--out', path('tb.v')];
  const made = run(
    'patterns',
    '--for',
    'design',
    '--model',
    'transition',
    '--period',
    10,
    '--json',
    ...outs,
    ...flags,
  );
  const text = (name) => readFileSync(path(name), 'utf8');
  return { made, path, run, text };
}

function expectToPass(netlist, { made, text }) {
  const passed = `PASS: ${made.json.patterns.length} of`;
  expect(made.json.patterns.length).toBeGreaterThan(0);
  for (const flags of [[], ['-DFLOPWISE_PARALLEL']])
    expect(compiled(flags, text('tb.v'), netlist, MODELS)().stdout).toContain(passed);
  expect(icarus(stilPlayer(runStil(text('p.stil')), 'top'), netlist, MODELS).stdout).toMatch(
    /compared [1-9]\d* wrong 0/,
  );
}

describe.each(['los', 'loc'])('under %s', (launch) => {
  test.each(Object.keys(NETLISTS))('%s', (name) => {
    const files = patternsFor(NETLISTS[name], '--launch', launch);
    expectToPass(NETLISTS[name], files);
    const flags = ['--model', 'transition', '--json'];
    expect(files.run('grade', '--patterns', files.path('p.stil'), ...flags).json).toMatchObject({
      detected: files.made.json.detected,
      patterns: files.made.json.patterns,
      rejected: [],
      expected: { unknown: 0, wrong: 0 },
    });
  });

  test.each(Object.keys(MASKED))('masked, since %s', (cause) => {
    const files = patternsFor(MASKED[cause], '--launch', launch);
    expect(files.made.stderr).toContain(cause);
    expectToPass(MASKED[cause], files);
    const { testable } = files.run('coverage', '--model', 'transition', '--launch', launch, '--json').json;
    expect(Number(files.made.json.detected)).toBeLessThan(Number(testable));
  });
});

test('under both, each pattern has its own launch, and the STIL says which', () => {
  const netlist = top(
    '',
    twoStages('SDFF', 'SDFF')
      .replace('.D(a)', '.D(q1)')
      .replace('.A(q0)', '.A(a)')
      .replace('.B(b)', '.B(q0)'),
  );
  const files = patternsFor(netlist, '--launch', 'both');
  const { patterns } = files.made.json;
  expect(new Set(patterns.map(({ launch }) => launch))).toEqual(new Set(['los', 'loc']));
  expectToPass(netlist, files);
  expect(
    files.run('grade', '--patterns', files.path('p.stil'), '--model', 'transition', '--json').json,
  ).toMatchObject({
    launch: 'both',
    patterns,
    rejected: [],
  });
});

test('a slow cell fails a pattern, by its SDF, and a broken chain fails the chain test', () => {
  const netlist = top('', twoStages('SDFF', 'SDFF'));
  const { text } = patternsFor(netlist);
  const withDelay = (delay, ...flags) => {
    const sdf = `(DELAYFILE (SDFVERSION "3.0") (TIMESCALE 1ns) (CELL (CELLTYPE "NAND2") (INSTANCE g)
      (DELAY (ABSOLUTE (IOPATH A Y (${delay})) (IOPATH B Y (${delay}))))))`;
    const define = `-DFLOPWISE_SDF="${scratch({ 'top.sdf': sdf })('top.sdf')}"`;
    return compiled(['-gspecify', define, ...flags], text('tb.v'), netlist, MODELS)();
  };
  expect(withDelay(9)).toMatchObject({ status: 0, stdout: expect.stringContaining('PASS') });
  for (const flags of [[], ['-DFLOPWISE_PARALLEL']]) {
    const stdout = expect.stringMatching(/pattern \d: the unload of r1 is [01], expected [01]\n[^]*FAIL/);
    expect(withDelay(11, ...flags)).toMatchObject({ status: 1, stdout });
  }
  const broken = netlist.replace('.SI(q0)', '.SI(~q0)');
  const run = (...plusargs) => compiled([], text('tb.v'), broken, MODELS)(...plusargs).stdout;
  expect(run('+patterns=0')).toMatch(/^chain test: the unload of r1/);
  expect(run('+patterns=0', '+no_chain_test')).toMatch(/^PASS: 0 of/);
});

test('the period comes from the SDC, and a path that is slower gets a warning', () => {
  const path = scratch({
    'top.v': top('', twoStages('SDFF', 'SDFF')),
    'cells.lib': CELLS,
    'top.sdc': 'create_clock -period 4 [get_ports ck]',
    'top.sdf': `(DELAYFILE (TIMESCALE 1ns) (CELL (CELLTYPE "NAND2") (INSTANCE g)
      (DELAY (ABSOLUTE (IOPATH A Y (5)) (IOPATH B Y (5))))))`,
  });
  const files = ['lib cells.lib', 'sdc top.sdc', 'sdf top.sdf', 'out tb.v'].map((text) => text.split(' '));
  const flags = files.flatMap(([flag, name]) => [`--${flag}`, path(name)]);
  const { stderr } = flopwise('patterns', path('top.v'), '--for', 'design', '--model', 'critical', ...flags);
  expect(stderr).toContain('Paths of up to 5.00 ns end at 2 endpoints, and the period is 4 ns.');
  const testbench = readFileSync(path('tb.v'), 'utf8');
  expect(testbench).toContain('PERIOD = 4;');
  expect(icarus(testbench, readFileSync(path('top.v'), 'utf8'), MODELS).stdout).toMatch(/^PASS: [1-9]/);
});

test.each([
  [
    'a gate on a clock that rests at 1',
    `TEST_GATE gate(.CK(ck), .E(a), .TE(se), .GCK(gck)); ${twoStages('SDFFN', 'SDFFN', 'gck')}`,
    /the clock of r1 rests at 1/,
  ],
  [
    'a lock-up latch that is shut when the bit is due',
    `${stage('SDFFN', 'r0', 'ck', 'a', 'si', 'q0')} LATCH lock(.G(ck), .D(q0), .Q(held));
     ${stage('SDFF', 'r1', 'ck', 'n', 'held', 'q1')} assign so = q1;`,
    /lock-up latch behind r0/,
  ],
])('it refuses %s', (_, body, message) => {
  expect(patternsFor(top('', body)).made).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  [
    'closed-clock-gate',
    `TEST_GATE gate(.CK(ck), .E(a), .TE(p), .GCK(gck)); ${twoStages('SDFF', 'SDFF', 'gck')}`,
    'p=1',
  ],
  ['reset-as-data', twoStages('SDFF', 'SDFFR', 'ck', ', .RN(p)').replace('.D(a)', '.D(p)'), 'p=1'],
  ['uncontrolled-reset', twoStages('SDFF', 'SDFFR', 'ck', ', .RN(n)'), null],
  ['mixed-edges', twoStages('SDFF', 'SDFFN'), null],
])('it refuses, and names %s', (rule, body, hold) => {
  const netlist = top('p, ', body);
  const { made, run } = patternsFor(netlist);
  expect(made).toMatchObject({ status: 1, stderr: expect.stringContaining(`for the finding ${rule}.`) });
  expect(run('check', '--json').json.findings.map((finding) => finding.rule)).toContain(rule);
  if (hold === null) return;
  expect(made.stderr).toContain(`Fix: --hold ${hold}`);
  expectToPass(netlist, patternsFor(netlist, '--hold', hold));
});
