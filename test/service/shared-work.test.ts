import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Interrupted, neverStop } from '../../src-core/engines/interrupt';
import { sharedWorkOn, WorkBoard } from '../../src-main/service/shared-work';

function lanes(count) {
  const board = new WorkBoard();
  return Array.from({ length: count }, () => {
    const { port1, port2 } = new MessageChannel();
    board.serve(port1);
    onTestFinished(() => port2.close());
    return { share: sharedWorkOn(port2), die: () => port2.close() };
  });
}

/** Work that has begun, and ends when the test says so. */
async function begun({ share }) {
  let settle;
  const result = share(
    'list',
    neverStop,
    () => new Promise((resolve, reject) => (settle = { resolve, reject })),
  );
  await vi.waitUntil(() => settle);
  return { result, ...settle };
}

const WHOLE = { partial: false, delays: [3, -Infinity] };
const own = () => Promise.resolve({ partial: false, delays: [] });

test('a lane that waits and a lane that asks later get the first result, and other work is done anew', async () => {
  const [first, second, third] = lanes(3);
  const work = await begun(first);
  const waiting = second.share('list', neverStop, own);
  work.resolve(WHOLE);
  expect(await waiting).toEqual(WHOLE);
  expect(await third.share('list', neverStop, own)).toEqual(WHOLE);
  expect(await third.share('another', neverStop, own)).toEqual(await own());
});

test.each([
  ['is cancelled', (work) => work.reject(new Interrupted('cancelled'))],
  ['meets a limit', (work) => work.resolve({ ...WHOLE, partial: true })],
  ['dies', (_, lane) => lane.die()],
])('the work passes on when its lane %s', async (_, end) => {
  const [first, second] = lanes(2);
  const work = await begun(first);
  work.result.catch(() => undefined);
  const waiting = second.share('list', neverStop, own);
  end(work, first);
  expect(await waiting).toEqual(await own());
});

test('a waiting lane goes on alone at its time limit, and ends when it is cancelled', async () => {
  const [first, second] = lanes(2);
  await begun(first);
  const stop = (reason) => () => {
    throw new Interrupted(reason);
  };
  await expect(second.share('list', stop('cancelled'), own)).rejects.toThrow('Cancelled');
  expect(await second.share('list', stop('time'), own)).toEqual(await own());
});
