import { expect, test } from 'vitest';
import { flopwise, scratch } from '../support/cli';
import { TIMED_LIBRARY } from '../support/timing';

const FILES = {
  'top.v': `module top (ck, a, b, y); input ck, a, b; output y;
    EDFF r (.CK(ck), .D(n), .E(b), .Q(y)); MUX2 m (.A(a), .B(b), .S(y), .Y(n)); endmodule`,
  'cells.lib': TIMED_LIBRARY,
  'top.sdc': 'create_clock -period 20000 ck\nset_false_path -from a\nset_case_analysis 1 b',
  'top.sdf': '(DELAYFILE (CELL (INSTANCE m) (DELAY (ABSOLUTE (IOPATH S Y (4))))))',
};

test('the text lists pins that explain takes, and the JSON every route', () => {
  const path = scratch(FILES);
  const design = [
    path('top.v'),
    '--lib',
    path('cells.lib'),
    '--sdf',
    path('top.sdf'),
    '--sdc',
    path('top.sdc'),
  ];
  const filter = ['--from', 'r', '--through', 'n'];
  expect(flopwise('paths', ...design, ...filter).stdout).toMatch(
    /^Cells +Delay, ns.*\n +1 +10.000 .* r,m\/Y\n$/,
  );
  expect(flopwise('paths', ...design, ...filter, '--json').json.paths).toHaveLength(2);
  const { stdout } = flopwise(
    'explain',
    ...design,
    '--path',
    'r,m/Y',
    '--endpoint',
    'r',
    '--direction',
    'fall',
  );
  expect(stdout).toMatch(/↓ r\/Q +EDFF +y +6.000 +6.000\n. m\/Y +MUX2 +S ↓ +n +4.000 +10.000\n/);
  expect(stdout).toContain('Required 19.000 ns, slack 9.000 ns.');
});

test('critical paths obey the constraints', () => {
  const path = scratch(FILES);
  const { endpoints } = flopwise(
    'critical',
    path('top.v'),
    '--lib',
    path('cells.lib'),
    '--sdc',
    path('top.sdc'),
    '--json',
  ).json;
  const starts = endpoints[1].faults.map((fault) => fault.path[0]);
  expect(new Set(starts)).toEqual(new Set(['y']));
});

test('an SDF among the netlists is named as one', () => {
  const path = scratch(FILES);
  const { status, stderr } = flopwise('info', path('top.v'), path('top.sdf'), '--lib', path('cells.lib'));
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('this is an SDF file: it can give the timing (--sdf)'),
  ]);
});
