/** A pool thread: it joins the batches that the coordinating thread posts. */
import { parentPort } from 'node:worker_threads';
import type { Circuit } from '../../src-core/circuit/circuit';
import { jobs } from '../../src-core/jobs/table';
import { taskNamed } from '../../src-core/runtime/task';
import { workOnBatch } from './batch-work';
import type { WorkerReply, WorkerRequest } from './pool';
import { stopPoll, stopTime } from './stop-signal';

// Loading the job table defines every task; using it here keeps the bundler from dropping it.
if (Object.keys(jobs).length === 0) throw new Error('The job table is empty');

let circuit: Circuit;

parentPort?.on('message', (request: WorkerRequest) => {
  circuit = request.circuit ?? circuit;
  const { id, counters, thread, memoryBytes } = request;
  const reply: WorkerReply = { id, results: [] };
  try {
    workOnBatch(
      taskNamed(request.task),
      { ...request.batch, circuit },
      {
        counters,
        thread,
        memoryBytes,
        poll: stopPoll(request.cancelFlag, request.memoryLimit),
        stoppedAt: stopTime(request.cancelFlag),
      },
      (index, result) => reply.results.push([index, result]),
    );
  } catch (error) {
    reply.error = error instanceof Error ? error.message : String(error);
  }
  parentPort?.postMessage(reply);
});
