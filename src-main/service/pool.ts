import { Worker } from 'node:worker_threads';
import type { Circuit } from '../../src-core/circuit/circuit';
import type { Batch } from '../../src-core/runtime/host';

export interface WorkerRequest {
  readonly id: number;
  readonly task: string;
  /** Left out when the worker has it from the batch before. */
  readonly circuit?: Circuit;
  readonly batch: Omit<Batch<unknown, unknown>, 'circuit'>;
  readonly counters: Int32Array;
  readonly cancelFlag: Int32Array;
  readonly thread: number;
  readonly memoryBytes: number;
  readonly memoryLimit: number;
}

export interface WorkerReply {
  readonly id: number;
  readonly results: [index: number, result: unknown][];
  error?: string;
}

/** With a limit of its own, a worker that runs out of heap raises an error instead of ending the process. */
const WORKER_HEAP_MB = 3072;

/** No task needs the instances. Copying descriptors avoids their lazy getter, which a spread would trigger. */
function withoutInstances(circuit: Circuit): Circuit {
  const fields = { ...Object.getOwnPropertyDescriptors(circuit), instances: { value: [], enumerable: true } };
  return Object.defineProperties({}, fields) as Circuit;
}

class PoolWorker {
  isAlive = true;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (reply: WorkerReply) => void>();
  private circuit: Circuit | undefined;
  private nextId = 0;

  constructor(script: string) {
    this.worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB } });
    this.worker.on('message', (reply: WorkerReply) => this.settle(reply));
    this.worker.on('error', (error) => this.fail(error.message));
    this.worker.on('exit', () => this.fail('A worker thread ended unexpectedly'));
  }

  send(request: Required<Omit<WorkerRequest, 'id'>>): Promise<WorkerReply> {
    const id = this.nextId++;
    this.worker.postMessage({
      ...request,
      id,
      circuit: request.circuit === this.circuit ? undefined : withoutInstances(request.circuit),
    });
    this.circuit = request.circuit;
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private settle(reply: WorkerReply): void {
    this.waiting.get(reply.id)?.(reply);
    this.waiting.delete(reply.id);
  }

  private fail(error: string): void {
    this.isAlive = false;
    for (const id of this.waiting.keys()) this.settle({ id, results: [], error });
  }
}

/** The threads that help the coordinating one. They start at first need, and stay for later jobs. */
export class WorkerPool {
  private readonly workers = new Map<number, PoolWorker>();

  /** `threads` counts the coordinating thread too. `script` is the built `worker.cjs`. */
  constructor(
    readonly threads: number,
    private readonly script: string,
  ) {}

  get isWarm(): boolean {
    return this.workers.size > 0;
  }

  send(request: Required<Omit<WorkerRequest, 'id'>>): Promise<WorkerReply> {
    let worker = this.workers.get(request.thread);
    if (!worker?.isAlive) this.workers.set(request.thread, (worker = new PoolWorker(this.script)));
    return worker.send(request);
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers.values()].map((worker) => worker.close()));
    this.workers.clear();
  }
}
