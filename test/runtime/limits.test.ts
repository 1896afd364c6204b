import { expect, test } from 'vitest';
import { COUNTED_LIMITS, Interrupted, untilLimit, untilLimitAsync } from '../../src-core/engines/interrupt';
import { InlineHost } from '../../src-core/runtime/host';
import { Limits, WRAP_UP_MS } from '../../src-core/runtime/limits';
import { createCancelFlag, stop, stopTime } from '../../src-main/service/stop-signal';

const stopping = (reason) => () => {
  throw new Interrupted(reason);
};

function pollsUntilLimit({ poll }, max) {
  let polls = 0;
  const limit = untilLimit(() => {
    for (; polls < max; polls++) poll();
  });
  return [limit, polls];
}

test('counted work ends a stage only where there is no time limit', () => {
  const host = new InlineHost();
  expect(pollsUntilLimit(new Limits(host).forStage(0.5, 3), 10)).toEqual(['work', 3]);
  expect(pollsUntilLimit(new Limits(host, Date.now() + 1e6).forStage(0.5, 3), 10)).toEqual([null, 10]);
  expect(pollsUntilLimit(new Limits(host, 0).forStage(0.5, 3), 10)).toEqual(['time', 0]);
});

test('a stage gets its share of the time that is left', () => {
  const { deadline } = new Limits(new InlineHost(), Date.now() + 1e6).forStage(0.25);
  expect((deadline - Date.now()) / 1e6).toBeCloseTo(0.25);
});

test('a stop becomes a time limit, of which each running stage has its share', () => {
  let stoppedAt = Infinity;
  const whole = new Limits({ poll: () => undefined, memoryBytes: Infinity, stoppedAt: () => stoppedAt });
  const stage = whole.forStage(0.5).forStage(0.5);
  expect([whole.deadline, stage.deadline]).toEqual([Infinity, Infinity]);
  stoppedAt = Date.now() - WRAP_UP_MS / 2;
  expect([whole, stage].map(({ deadline }) => (deadline - stoppedAt) / WRAP_UP_MS)).toEqual([1, 0.25]);
  expect(untilLimit(stage.poll)).toBe('time');
  expect(whole.forStage(0.1).deadline).toBeGreaterThan(stoppedAt + WRAP_UP_MS / 2);
});

test('every thread reads the time of the first stop', () => {
  const flag = createCancelFlag();
  expect(stopTime(flag)()).toBe(Infinity);
  const before = Date.now();
  stop(flag);
  expect(stopTime(flag)()).toBeGreaterThanOrEqual(before);
  expect(stopTime(flag)()).toBeLessThanOrEqual(Date.now() + 1);
});

test('the steps that a partial answer needs stop for a cancellation alone', () => {
  const full = new Limits(new InlineHost(stopping('memory')), 0);
  expect(
    [full.poll, full.withoutMemoryLimit().poll, full.pollCancellation].map((poll) => untilLimit(poll)),
  ).toEqual(['memory', 'time', null]);
  expect(new Limits(new InlineHost(stopping('cancelled'))).pollCancellation).toThrow('Cancelled');
});

test('only the limits that were named are caught', async () => {
  expect(untilLimit(stopping('nodes'), COUNTED_LIMITS)).toBe('nodes');
  expect(() => untilLimit(stopping('time'), COUNTED_LIMITS)).toThrow('time limit');
  expect(await untilLimitAsync(async () => stopping('time')())).toBe('time');
  await expect(untilLimitAsync(async () => stopping('cancelled')())).rejects.toThrow('Cancelled');
});
