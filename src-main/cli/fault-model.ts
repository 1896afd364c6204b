/** What the command line says where the options and the fault model do not fit. */
import type { Circuit } from '../../src-core/circuit/circuit';
import { UsageError } from '../../src-core/circuit/errors';
import { pathCount } from '../../src-core/circuit/path-counts';
import { countsAllPaths, MODEL_WORDS, tooManyPaths } from '../../src-core/exports/fault-words';
import { modelOf } from '../../src-core/jobs/job';
import { jobs, type JobName } from '../../src-core/jobs/table';
import type { FaultModelName } from '../../src-core/scan/settings';
import type { CommonFlags } from './common-options';
import type { OpenedInput } from './open-input';

/** The options that only some models take, with the model to suggest first. */
const MODEL_FLAGS: readonly { key: keyof CommonFlags; flag: string; models: readonly FaultModelName[] }[] = [
  { key: 'criterion', flag: '--criterion', models: ['path', 'critical'] },
  { key: 'longest', flag: '--longest', models: ['path'] },
  { key: 'paths', flag: '--paths', models: ['path'] },
  { key: 'perEndpoint', flag: '--per-endpoint', models: ['critical'] },
];

/** The jobs that run ATPG on every path fault, unless the paths are restricted. */
const EXHAUSTIVE_JOBS: readonly JobName[] = [
  'coverage',
  'select',
  'reorder',
  'plan',
  'patterns',
  'report',
  'sequences',
];

/** A project may hold choices for both models, but an option that is typed must have an effect. */
export function refuseForeignFlags(job: JobName, { settings }: OpenedInput, flags: CommonFlags): void {
  // `labels` only supplies names for the output of another job, which the flags were meant for.
  if (job === 'labels') return;
  const model = modelOf(jobs[job], settings);
  const faults = `${MODEL_WORDS[model].adjective} faults`;
  if (flags.model !== undefined && flags.model !== model) {
    throw new UsageError(`--model ${flags.model} does not apply here: this is about ${faults}`);
  }
  const foreign = MODEL_FLAGS.find(({ key, models }) => flags[key] !== undefined && !models.includes(model));
  if (foreign) {
    const [other] = foreign.models;
    const way = modelOf(jobs[job], { model: other }) === other ? `, or use --model ${other}` : '';
    throw new UsageError(`${foreign.flag} does not apply to ${faults}: leave it out${way}`);
  }
}

/** Which option gives a full answer, where this job is unlikely to; else null. */
export function longWaitWarning(
  job: JobName,
  { design, settings }: OpenedInput,
  circuit: Circuit,
): string | null {
  const model = modelOf(jobs[job], settings);
  const isScoped = settings.longest !== null || design.pathsFile !== null;
  if (!EXHAUSTIVE_JOBS.includes(job) || !countsAllPaths({ model }) || isScoped) return null;
  const reason = tooManyPaths(pathCount(circuit));
  const fuller = jobs[job].model ? jobs[job].otherModels?.at(0) : 'transition';
  const way = fuller ? `Use --model ${fuller} for a full answer. ` : '';
  return reason && `${reason}. ${way}--longest N or --paths FILE looks at some paths only.`;
}
