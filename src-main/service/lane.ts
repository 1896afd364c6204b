/** A lane: a thread of the utility process that runs one job at a time, with a pool of its own. */
import { join } from 'node:path';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { describeFailure } from '../../src-core/jobs/failure';
import { defaultThreadCount, executeJob } from './execute';
import type { LaneOrder, LaneReport } from './lane-thread';
import { WorkerPool } from './pool';
import { ReadableFiles } from './readable-files';
import { sharedWorkOn } from './shared-work';
import { synthesis, type Synthesis } from './yosys';

const pool = new WorkerPool(defaultThreadCount(), join(__dirname, 'worker.cjs'));
const sharedWork = sharedWorkOn(workerData as MessagePort);

let shared: Synthesis | null = null;

function report(event: LaneReport['event']): void {
  const isNew = synthesis.last !== shared;
  shared = synthesis.last;
  parentPort?.postMessage({ event, synthesis: isNew ? shared : null } satisfies LaneReport);
}

parentPort?.on('message', ({ request, cancelFlag, readablePaths, synthesis: given }: LaneOrder) => {
  if (given) synthesis.last = shared = given;
  const readable = new ReadableFiles(readablePaths);
  executeJob(request, {
    pool,
    cancelFlag,
    readable,
    sharedWork,
    onProgress: (progress) => report({ type: 'progress', progress }),
  })
    .then((outcome) => report({ type: 'done', outcome }))
    .catch((error: unknown) => report({ type: 'failed', failure: describeFailure(error) }));
});
