import { expect, onTestFinished, test, vi } from 'vitest';
import { LaneThread } from '../../src-main/service/lane-thread';
import { scratch } from '../support/cli';

function laneThatDoes(work: string) {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (order) => { ${work} });`;
  const lane = new LaneThread(scratch({ 'lane.cjs': script })('lane.cjs'), () => []);
  onTestFinished(() => lane.close());
  return { lane, run: () => new Promise((resolve) => lane.run({}, resolve)) };
}

test('a job that notices the flag keeps its thread', async () => {
  const { lane, run } = laneThatDoes(`while (!Atomics.load(order.cancelFlag, 0));
    parentPort.postMessage({ event: { type: 'failed' } });`);
  // However slowly the thread starts, its time is not up.
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const ended = run();
  lane.cancel();
  await ended;
  vi.runAllTimers();
  expect(lane.isAlive).toBe(true);
});

test('a job that never looks at the flag loses its thread', async () => {
  const { lane, run } = laneThatDoes('for (;;);');
  const ended = run();
  lane.cancel();
  expect(await ended).toMatchObject({ type: 'failed' });
  expect(lane.isAlive).toBe(false);
});

test('an exit with no result is a crash, even with status 0', async () => {
  expect(await laneThatDoes('process.exit(0);').run()).toMatchObject({ failure: { kind: 'crash' } });
});

test('what one lane synthesised is given to the others, once', async () => {
  await laneThatDoes(`parentPort.postMessage({ event: { type: 'done' }, synthesis: { key: 'k' } });`).run();
  const { run } = laneThatDoes(
    `parentPort.postMessage({ event: { type: 'done', given: order.synthesis } });`,
  );
  expect([(await run()).given, (await run()).given]).toEqual([{ key: 'k' }, null]);
});
