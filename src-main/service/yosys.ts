import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { YosysAnswer, YosysRequest } from '../../src-core/formats/synthesis/synthesise-verilog';

/** A loop without end in the source would otherwise keep Yosys busy for ever. */
const MAX_MINUTES = 10;
/** Yosys recurses on the depth of expressions. */
const STACK_MB = 64;

export interface Synthesis {
  readonly key: string;
  readonly answer: YosysAnswer;
}

/** The latest Yosys result. The lanes pass it to one another, so that a design is synthesised only once. */
export const synthesis: { last: Synthesis | null } = { last: null };

export async function runYosys(request: YosysRequest): Promise<YosysAnswer> {
  const key = createHash('sha256').update(JSON.stringify(request)).digest('hex');
  if (synthesis.last?.key === key) return synthesis.last.answer;
  const answer = await runInThread(request);
  if (answer.output !== null) synthesis.last = { key, answer };
  return answer;
}

/** A thread of its own can be stopped, and takes Yosys's memory with it. */
async function runInThread(request: YosysRequest): Promise<YosysAnswer> {
  // The bundler puts code that several entries share one folder down.
  const builtFolder = basename(__dirname) === 'chunks' ? dirname(__dirname) : __dirname;
  const worker = new Worker(join(builtFolder, 'yosys.cjs'), {
    workerData: request,
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<YosysAnswer>((resolve, reject) => {
      const late = { log: `ERROR: it did not finish within ${MAX_MINUTES} minutes`, output: null };
      timer = setTimeout(resolve, MAX_MINUTES * 60_000, late);
      worker.once('message', resolve).once('error', reject);
      worker.once('exit', () => reject(new Error('The synthesis thread ended unexpectedly')));
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
