import { availableParallelism } from 'node:os';
import type { SourceFile } from '../../src-core/formats/text';
import type { LoadedDesign } from '../../src-core/jobs/job';
import { runJob } from '../../src-core/jobs/run-job';
import type { JobName, JobOutcome, JobRequest } from '../../src-core/jobs/table';
import { designPaths } from '../../src-core/project/design-source';
import type { Progress, SharedWork } from '../../src-core/runtime/host';
import { readSourceFile } from './files';
import { loadDesign } from './load-design';
import type { WorkerPool } from './pool';
import { PoolHost } from './pool-host';
import type { ReadableFiles } from './readable-files';

/** Beyond this, more threads cost more memory than they save time. */
const MAX_DEFAULT_THREADS = 16;

export function defaultThreadCount(): number {
  return Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
}

export interface Execution {
  readonly pool: WorkerPool;
  readonly cancelFlag: Int32Array;
  readonly onProgress: (progress: Progress) => void;
  /** The files that a job from the window may name. The command line may name any. */
  readonly readable?: ReadableFiles;
  /** Shared across designs; `executeJob` prefixes each key with this design's identity. */
  readonly sharedWork?: SharedWork;
  /** Called once the files are read, ahead of the long work. */
  readonly onLoad?: (design: LoadedDesign) => void;
  /** When the time limit began to run; now, unless given. */
  readonly startedAt?: number;
}

/** The one way from files to a result, for the window and the command line. It keeps this thread busy. */
export async function executeJob<Name extends JobName>(
  request: JobRequest<Name>,
  { pool, cancelFlag, onProgress, readable, sharedWork, onLoad, startedAt = Date.now() }: Execution,
): Promise<JobOutcome<Name>> {
  onProgress({ stage: 'Reading the netlist', done: 0, total: 0 });
  readable?.check(designPaths(request.design));
  const design = await loadDesign(request.design);
  onLoad?.(design);
  const memoryLimit = (request.settings.memoryLimit ?? Infinity) * 2 ** 20;
  const designKey = JSON.stringify([request.design, design.digests]);
  const host = new PoolHost(pool, {
    cancelFlag,
    memoryLimit,
    onProgress,
    sharedWork: sharedWork && ((key, poll, work) => sharedWork(designKey + key, poll, work)),
  });
  const readFile = (path: string): SourceFile => {
    readable?.check([path]);
    return readSourceFile(path);
  };
  return runJob(request, { design, host, readFile, startedAt });
}
