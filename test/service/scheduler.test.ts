import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MAX_RUNNING, PATIENCE_MS, RETIRE_AFTER_MS, Scheduler } from '../../src-main/service/scheduler';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const [lanes, events] = [[], []];
  const startLane = () => {
    const lane = {
      isAlive: true,
      job: null,
      cancel: vi.fn(),
      close: () => (lane.isAlive = false),
      run({ job }, report) {
        expect(lane.job).toBeNull();
        lane.job = job;
        lane.end = (type = 'done') => {
          lane.job = null;
          report({ type });
        };
      },
    };
    lanes.push(lane);
    return lane;
  };
  const scheduler = new Scheduler(startLane, ({ id, type }) => events.push([id, type]));
  const run = (job, quick = false) => scheduler.run(job, { job, design: { netlists: ['a'] } }, quick);
  const runAll = (jobs) => {
    for (const job of jobs) run(job);
    vi.advanceTimersByTime(PATIENCE_MS);
  };
  const running = () => lanes.map(({ job }) => job);
  return { scheduler, lanes, events, run, runAll, running };
}

test('short jobs share one lane', () => {
  const { lanes, events, run, running } = setUp();
  run('a');
  run('b');
  lanes[0].end();
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(running()).toEqual(['b']);
  expect(events).toEqual([['a', 'done']]);
});

test('a quick job passes the long ones that wait', () => {
  const { lanes, run, runAll, running } = setUp();
  runAll(['a', 'b', 'c', 'd']);
  run('quick', true);
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(running()).toEqual(['a', 'b', 'c', 'quick']);
  lanes[1].end();
  expect(running()).toEqual(['a', 'd', 'c', 'quick']);
});

test('a job goes back to the lane that did its kind', () => {
  const { lanes, run, runAll, running } = setUp();
  runAll(['a', 'b']);
  for (const lane of lanes) lane.end();
  run('b');
  expect(running()).toEqual([null, 'b']);
});

test('a cancellation is answered at once, and only once', () => {
  const { scheduler, lanes, events, run, running } = setUp();
  run('a');
  run('b');
  scheduler.cancel('b');
  scheduler.cancel('a');
  expect(lanes[0].cancel).toHaveBeenCalledOnce();
  lanes[0].end();
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(events).toEqual([
    ['b', 'failed'],
    ['a', 'failed'],
  ]);
  expect(running()).toEqual([null]);
});

test('jobs that no view shows hold nothing up, and are bounded', () => {
  const { scheduler, events, runAll, running } = setUp();
  runAll(['a', 'b', 'c', 'd', 'e']);
  for (const job of ['d', 'a', 'b', 'c']) scheduler.setBackground(job, true);
  expect(running()).toContain('e');
  expect(events.map(([id]) => id)).toEqual(['d', 'c']);
});

test('a lane that died is replaced, and spare ones retire', () => {
  const { lanes, run, runAll, running } = setUp();
  run('a');
  lanes[0].isAlive = false;
  lanes[0].end('failed');
  runAll(['b', 'c', 'd']);
  run('quick', true);
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(running()).toEqual([null, 'b', 'c', 'd', 'quick']);
  for (const lane of lanes.slice(1)) lane.end();
  vi.advanceTimersByTime(RETIRE_AFTER_MS);
  expect(lanes.filter(({ isAlive }) => isAlive)).toHaveLength(MAX_RUNNING.long);
});
