import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIBRARY } from '../support/cell-library';
import { flopwise, scratch } from '../support/cli';

const BENCH = [
  'INPUT(a)',
  'OUTPUT(y)',
  'p = DFF(a)',
  'u = DFF(p)',
  'q = DFF(u)',
  'y = AND(q, s)',
  's = OR(u, p)',
].join('\n');

test('a non-scan flip-flop leaves the chain, and its faults count as untestable', () => {
  const file = scratch({ 'c.bench': BENCH })('c.bench');
  expect(flopwise('info', file, '--non-scan', 'u', '--json').json.chains).toEqual([['p', 'q']]);
  // Of the six paths, a to p and q to y are left.
  const counts = { faults: '12', testable: '4', untestable: '8' };
  expect(flopwise('coverage', file, '--non-scan', 'u', '--launch', 'enhanced', '--json').json).toMatchObject(
    counts,
  );
  expect(
    flopwise('coverage', file, '--unknowns', 'x', '--chain', 'p,q', '--launch', 'enhanced', '--json').json,
  ).toMatchObject(counts);
});

test.each(['json', 'csv'])('patterns with X are written as %s and read back', (format) => {
  const path = scratch({ 'c.bench': BENCH });
  const [common, out] = [[path('c.bench'), '--launch', 'loc', '--json'], path(`out.${format}`)];
  const { detected, patterns } = flopwise('patterns', ...common, '--non-scan', 'u', '--out', out).json;
  expect(patterns[0].v2.state).toMatch(/^[01]XX$/);
  expect(readFileSync(out, 'utf8')).toContain(patterns[0].v2.state);
  expect(flopwise('grade', ...common, '--non-scan', 'u', '--patterns', out).json).toMatchObject({
    detected,
    rejected: [],
  });
  expect(flopwise('grade', ...common, '--patterns', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('made with --unknowns x'),
  });
});

test('a memory is unknown at its output and unobserved at its input', () => {
  const path = scratch({
    'cells.lib': LIBRARY,
    'top.v': `module top (input a, b, output y); wire m;
      RAM ram (.D({a, b}), .Q(m)); assign y = a & (b | m); endmodule`,
  });
  const run = (...more) => flopwise('patterns', path('top.v'), '--lib', path('cells.lib'), '--json', ...more);
  const [free, unknown] = [run(), run('--unknowns', 'x')];
  expect([free.json.detected, free.stderr]).toEqual(['10', expect.stringContaining('--unknowns x')]);
  expect([unknown.json.faults, unknown.json.detected, unknown.stderr]).toEqual(['10', '2', '']);
  expect(unknown.json.patterns[0].v1.inputs).toMatch(/^[01]1X$/);
});

test('the option does not contradict itself', () => {
  const file = scratch({ 'c.bench': BENCH })('c.bench');
  expect(flopwise('coverage', file, '--non-scan', 'u', '--unknowns', 'free').status).toBe(2);
});
