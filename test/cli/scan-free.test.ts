import { expect, test } from 'vitest';
import { flopwise, scratch } from '../support/cli';
import { counter, WORKED_EXAMPLE } from '../support/machines';

const TOGGLE = '.i 1\n.o 1\n0 off off 0\n1 off on 0\n0 on on 1\n1 on off 1\n';

test('pairs prints the cubes, the count and the three vectors', () => {
  const run = flopwise('pairs', WORKED_EXAMPLE, '--path', 'z1,z1_n,U3,U8,z1_next');
  expect([run.status, run.stderr]).toEqual([0, '']);
  expect(run.stdout).toMatch(/R_rob\), 1 cube:\n +x · z2\n\n1 pair over 2 other sources/);
  expect(run.stdout).toMatch(/v2 +1 +11 +falls +hazard-free\nv3 +1 +01 +rises/);
});

test('pairs names the point at which a path does not fit', () => {
  const run = flopwise('pairs', WORKED_EXAMPLE, '--path', 'x,U4,y');
  expect([run.status, run.stderr]).toEqual([1, 'error: x does not feed the gate of U4\n']);
});

test('sequences keeps delivered apart from seen, and gives the reasons', () => {
  const run = flopwise('sequences', WORKED_EXAMPLE, '--list', '--reset', '00');
  expect([run.status, run.stderr]).toEqual([0, '']);
  expect(run.stdout).toMatch(/^\d+ of \d+ path faults .* can be tested from reset and seen at a pin/);
  expect(run.stdout).toContain('Paths with a neighbouring pair: 13 (N)');
  expect(run.stdout).toMatch(/falls +2 +cycle 2 +hazard-free +x,x_n,U4,y +1 0 1\n/);
  expect(run.stdout).toMatch(/rises +No self-loop +x,x_n,U4,y\n/);
});

test('sequences says which flip-flops it starts at 0, and finds the state of a synchronous reset', () => {
  const text =
    'INPUT(a); INPUT(rn); OUTPUT(y); p = DFF(d); q = DFF(p); r = DFF(a); d = NAND(rn, a); y = AND(q, r)';
  const file = scratch({ 'sync.bench': text.replaceAll(';', '\n') })('sync.bench');
  const plain = flopwise('sequences', file, '--json');
  expect(plain.stderr).toMatch(/no initial value for 3 of 3 flip-flops: p, q.* r\..*--reset-port/);
  const named = flopwise('sequences', file, '--reset-port', 'rn=0', '--json');
  expect(named.json).toMatchObject({
    programme: { reset: '110' },
    resetState: { assumed: ['r'], cycles: 2 },
  });
  expect(flopwise('sequences', file, '--reset-port', 'rn').stderr).toContain('Is that the active level?');
  expect(flopwise('sequences', file, '--reset-port', 'd')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('d is no input'),
  });
});

test('sequences takes the paths of the critical list', () => {
  const options = [WORKED_EXAMPLE, '--per-endpoint', 2, '--json'];
  const listed = flopwise('critical', ...options).json.endpoints.flatMap(({ name, faults }) =>
    faults.map(({ path }) => `${path.join()} ${name}`),
  );
  const { status, json } = flopwise('sequences', ...options, '--model', 'critical');
  const asked = [...json.tests, ...json.undelivered].map(
    ({ path, endpoint }) => `${path.join()} ${endpoint}`,
  );
  expect([status, json.critical.faults, new Set(asked)]).toEqual([0, listed.length, new Set(listed)]);
  expect(asked).toHaveLength(2 * Number(json.paths));
});

test('sequences takes --reset, --max-length and --longest', () => {
  const run = flopwise(
    'sequences',
    WORKED_EXAMPLE,
    '--reset',
    '01',
    '--max-length',
    1,
    '--longest',
    1,
    '--json',
  );
  expect(run.status).toBe(0);
  expect(run.json).toMatchObject({
    paths: '1',
    tests: [{ endpoint: 'z1', end: 'fall', launch: 1 }],
    undelivered: [{ end: 'rise', reason: 'too-long' }],
  });
});

test('a search that cannot finish ends by itself, as partial', () => {
  const file = scratch({ 'wide.bench': counter(40).replaceAll(';', '\n') })('wide.bench');
  const run = flopwise('sequences', file, '--longest', 2, '--json');
  expect(run.status).toBe(3);
  expect(run.json).toMatchObject({
    partial: true,
    reachabilityComplete: false,
    limit: 'work',
    N: 2,
    reasons: { undecided: '2' },
  });
});

test('encodings are compared for a state machine, and only for one', () => {
  const { json } = flopwise(
    'sequences',
    scratch({ 't.kiss2': TOGGLE })('t.kiss2'),
    '--compare-encodings',
    '--json',
  );
  expect(
    json.encodings.map(({ encoding, obstacles, zr, zf }) => [
      encoding,
      obstacles.noNeighbouringCodes,
      zr + zf > 0,
    ]),
  ).toEqual([
    ['binary', false, true],
    ['gray', false, true],
    ['one-hot', true, false],
    ['constant-weight', true, false],
    ['berger', true, false],
  ]);
  expect(flopwise('sequences', WORKED_EXAMPLE, '--compare-encodings').status).toBe(2);
});
