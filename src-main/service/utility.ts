/** The utility process. This thread only passes messages, so it can always answer a cancellation. */
import { once } from 'node:events';
import { join } from 'node:path';
import { z } from 'zod';
import type { ServiceEvent } from '../../src-core/bridge/service';
import { jobRequestSchema, type JobRequest } from '../../src-core/jobs/table';
import { LaneThread } from './lane-thread';
import { Scheduler } from './scheduler';

const messageSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('run'), id: z.int(), request: z.unknown(), quick: z.boolean() }),
  z.strictObject({ type: z.literal('cancel'), id: z.int() }),
  z.strictObject({ type: z.literal('stop'), id: z.int() }),
  z.strictObject({ type: z.literal('background'), id: z.int(), isBackground: z.boolean() }),
]);

let port: Electron.MessagePortMain | undefined;
let readablePaths: string[] = [];

function send(event: ServiceEvent): void {
  port?.postMessage(event);
}

const scheduler = new Scheduler(() => new LaneThread(join(__dirname, 'lane.cjs'), () => readablePaths), send);

/** Asked before each job, since the user may just have picked its file. */
async function askForReadablePaths(): Promise<string[]> {
  process.parentPort.postMessage(null);
  const [{ data }] = (await once(process.parentPort, 'message')) as [{ data: string[] }];
  return data;
}

async function receive(data: unknown): Promise<void> {
  const message = messageSchema.safeParse(data).data;
  if (message?.type === 'cancel') scheduler.cancel(message.id);
  if (message?.type === 'stop') scheduler.stop(message.id);
  if (message?.type === 'background') scheduler.setBackground(message.id, message.isBackground);
  if (message?.type !== 'run') return;
  readablePaths = await askForReadablePaths();
  const { id, quick } = message;
  const request = jobRequestSchema.safeParse(message.request);
  if (request.success) scheduler.run(id, request.data as JobRequest, quick);
  else send({ id, type: 'failed', failure: { kind: 'usage', message: z.prettifyError(request.error) } });
}

process.parentPort.once('message', ({ ports }) => {
  [port] = ports;
  // One message at a time, so that a cancellation cannot overtake its job.
  let received = Promise.resolve();
  port.on('message', ({ data }) => {
    received = received.then(() => receive(data));
  });
  port.start();
});
