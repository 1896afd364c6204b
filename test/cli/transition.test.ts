import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, flopwise, scratch } from '../support/cli';

/** The shift moves a into b, so a cannot rise while b ends at 1. `never` is 0, and `=y` looks like a formula. */
const NETLIST = `module both(input p, input q, output r); and g(r, p, q); endmodule
module block(input p, input q, output r); both c(p, q, r); endmodule
module top(input clk, input x, output y, output never);
  reg a, b;
  wire nx, \\=y ;
  always @(posedge clk) a <= x;
  always @(posedge clk) b <= x;
  block u(.p(a), .q(b), .r(\\=y ));
  not \\=inv (y, \\=y );
  not n(nx, x);
  and zero(never, x, nx);
endmodule
`;
const TRANSITION = ['--model', 'transition'];

function files(settings = { model: 'transition' }) {
  const circuits = [{ name: 'top', design: { netlists: ['top.v'] }, settings }];
  const project = JSON.stringify({ format: 'flopwise-project', version: 2, circuits });
  return scratch({ 'top.v': NETLIST, 'p.flopwise': project });
}

test('coverage, faults, explain and select tell one story', () => {
  const netlist = files()('top.v');
  const coverage = flopwise('coverage', netlist, ...TRANSITION, '--json').json;
  const list = flopwise('faults', netlist, '--json').json;
  expect(list.faults).toHaveLength(Number(coverage.faults));
  expect(list.counts.testable).toBe(Number(coverage.testable));
  expect(list.counts.redundant).toBeGreaterThan(0);
  expect(flopwise('coverage', netlist, ...TRANSITION, '--by', 'module').stdout).toMatch(/^u +6 +5 +83.3 %/m);

  const [blocked] = flopwise('faults', netlist, '--class', 'launch', '--module', 'u', '--json').json.faults;
  const question = ['explain', netlist, '--pin', blocked.name, '--direction', blocked.direction];
  expect(flopwise(...question).stdout).toMatch(/slow to rise: blocked by the launch\n.*Enhancing b cures it/);
  expect(flopwise(...question, '--enhance', 'b', '--json').json.faults).toMatchObject([
    { class: 'testable' },
  ]);

  const selection = flopwise('select', netlist, ...TRANSITION, '--budget', 1, '--json').json;
  expect(selection.selected).toEqual(['b']);
  expect(Number(selection.testable)).toBe(list.counts.testable + list.counts.launch);
});

test('the CSV holds every fault that fits the filter, with names as text', () => {
  const path = files();
  const { json } = flopwise(
    'faults',
    path('top.v'),
    '--name',
    '=INV',
    '--limit',
    1,
    '--out',
    path('f.csv'),
    '--json',
  );
  const rows = csvParse(readFileSync(path('f.csv'), 'utf8'));
  expect([json.faults.length, json.matching]).toEqual([1, 4]);
  expect(rows.map(({ instance, direction }) => `${instance} ${direction}`)).toEqual(
    ['rise', 'fall', 'rise', 'fall'].map((direction) => `'=inv ${direction}`),
  );
});

test('no answer or file, the reader’s warnings apart, speaks of paths or robust tests', () => {
  const path = files();
  const out = (...names) => names.flatMap((name) => ['--out', path(name)]);
  const printed = [
    ['coverage'],
    ['select'],
    ['reorder'],
    ['patterns', '--faults', ...out('p.stil', 'p.v', 'p.json')],
    ['grade', '--patterns', path('p.json')],
    ['report', ...out('r.html')],
  ].map(([command, ...flags]) => flopwise(command, path('p.flopwise'), ...flags).stdout);
  const written = ['p.stil', 'p.v', 'r.html'].map((name) =>
    readFileSync(path(name), 'utf8').replace(
      /<section id="warnings">.*?<\/section>|<p><strong>Warning\..*?<\/p>|<[^>]*>/gs,
      '',
    ),
  );
  for (const text of [...printed, ...written]) {
    expect(text).toContain('transition');
    expect(text).not.toMatch(/robust|path/i);
  }
});

test("the report's modules add up to its totals", () => {
  const path = files();
  const report = flopwise('report', path('p.flopwise'), '--budget', 1, '--out', path('r.csv'), '--json').json;
  expect(report).toMatchObject({ partial: false, testCoverage: { after: 100 } });
  expect(report.faultCoverage.after).toBeLessThan(100);
  const rows = csvParse(readFileSync(path('r.csv'), 'utf8'));
  for (const key of ['faults', 'testableBefore', 'testable', 'testableCeiling']) {
    const counts = rows.filter(({ section }) => section === `module ${key}`).map(({ value }) => value);
    expect(counts).toEqual(report.byModule.map((module) => module[key]));
    expect(Number(counts[0]) + Number(counts[1])).toBe(Number(report[key]));
  }
});

test.each([
  ['paths'],
  ['observe'],
  ['sequences'],
  ['pairs', '--path', 'x,nx,never'],
  ['explain', '--path', 'x,nx,never'],
])("%s does not depend on a project's fault model", (command, ...flags) => {
  const [path, transition] = ['path', 'transition'].map(
    (model) => flopwise(command, files({ model, longest: 3 })('p.flopwise'), ...flags, '--json').json,
  );
  expect(transition).toEqual(path);
});

test("--model overrides a project's, whose choice of paths counts for path faults only", () => {
  const project = files({ model: 'transition', longest: 1 })('p.flopwise');
  expect(flopwise('coverage', project, '--model', 'path', '--json').json.faults).toBe('2');
  const { json, stderr } = flopwise('coverage', project, '--json');
  expect(json.model).toBe('transition');
  expect(stderr).toContain('The choice of paths does not apply');
});

test.each([
  [['coverage', ...TRANSITION, '--criterion', 'robust'], '--criterion does not apply to transition faults'],
  [['faults', '--longest', '5'], '--longest does not apply'],
  [['select', ...TRANSITION, '--launch', 'functional'], 'need a scan launch'],
  [['coverage', '--by', 'module'], 'needs --model transition'],
  [['coverage', ...TRANSITION, '--by', 'start'], '--by start is for path-delay faults'],
  [['paths', ...TRANSITION], '--model transition does not apply'],
  [['explain'], '--path or --pin'],
  [['explain', '--pin', 'x', '--path', 'x'], 'cannot be used with'],
])('%j is bad usage', ([command, ...flags], message) => {
  const { status, stderr } = flopwise(command, files()('top.v'), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

/** Each stage doubles the paths, and all of them have a test. */
function ladder(stages) {
  const gates = Array.from({ length: stages }, (_, at) => [
    `INPUT(s${at})\nINPUT(t${at})`,
    `a${at} = AND(n${at}, s${at})\nb${at} = AND(n${at}, t${at})\nn${at + 1} = OR(a${at}, b${at})`,
  ]);
  return scratch({ 'l.bench': [`n0 = DFF(n${stages})`, ...gates.flat()].join('\n') })('l.bench');
}

test('with too many paths, the way to a full answer is said before the work starts', async () => {
  const netlist = ladder(60);
  const child = spawn(process.execPath, [CLI, 'select', netlist, '--jobs', '1']);
  onTestFinished(() => void child.kill());
  expect(String(await once(child.stderr, 'data'))).toContain('Use --model transition for a full answer');
  expect(flopwise('coverage', netlist, '--longest', 1).stderr).not.toContain('--model');
  expect(flopwise('coverage', netlist, ...TRANSITION).stderr).not.toContain('--model');
});

test('a selection that a limit left empty is no advice', () => {
  const { status, stdout } = flopwise('select', ladder(60), '--time-limit', 0.001);
  expect(status).toBe(3);
  expect(stdout).toMatch(/^A limit was reached before any flip-flop was selected/);
  expect(stdout).not.toContain('Enhance');
});
