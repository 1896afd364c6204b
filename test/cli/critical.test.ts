import { expect, test } from 'vitest';
import { flopwise, scratch } from '../support/cli';

const DATAPATH = 'assets/examples/datapath.bench';
/** The shift moves a into b, so a cannot rise while b ends at 1. */
const PAIR =
  'INPUT(x)\nOUTPUT(y)\nOUTPUT(k)\na = DFF(x)\nb = DFF(x)\nlate = BUF(a)\ny = AND(late, b)\nk = GND()\n';

test("critical lists each endpoint's slowest faults with their verdicts, and the model counts them", () => {
  const pair = scratch({ 'pair.bench': PAIR })('pair.bench');
  const { status, stdout } = flopwise('critical', pair, '--per-endpoint', '2', '--json');
  const { unit, endpoints } = JSON.parse(stdout);
  expect([status, unit, endpoints.map(({ name }) => name)]).toEqual([0, 'cells', ['y', 'k', 'a', 'b']]);
  expect(endpoints[0]).toMatchObject({ arrival: 2, proved: true });
  expect(
    endpoints[0].faults
      .map(({ path, start, delay, verdict }) => `${path} ${start} ${delay} ${verdict}`)
      .sort(),
  ).toEqual(['a,late,y fall 2 testable', 'a,late,y rise 2 launch']);
  expect(endpoints[1]).toMatchObject({ arrival: 0, slack: null, proved: true, faults: [] });
  expect(flopwise('coverage', pair, '--model', 'critical', '--per-endpoint', '2').stdout).toMatch(
    /Faults +6\s+Testable +5 [^]*at all 4 endpoints/,
  );
});

test('an option of another model is bad usage', () => {
  expect(flopwise('coverage', DATAPATH, '--per-endpoint', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('use --model critical'),
  });
  expect(flopwise('critical', DATAPATH, '--longest', '2').status).toBe(2);
});

test('the list does not depend on the number of threads', () => {
  const [one, three] = ['1', '3'].map((jobs) => flopwise('critical', DATAPATH, '--jobs', jobs, '--json'));
  expect(JSON.parse(one.stdout).endpoints.flatMap(({ faults }) => faults).length).toBeGreaterThan(400);
  expect(three.stdout).toBe(one.stdout);
});

test("sequences asks about the same critical paths whatever the tester's limits", () => {
  const paths = (...flags) =>
    flopwise('sequences', 'assets/examples/worked-example.bench', '--model', 'critical', ...flags, '--json')
      .json.critical;
  expect(paths('--inputs', 'hold', '--outputs', 'mask')).toEqual(paths());
});
