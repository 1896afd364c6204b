import { z } from 'zod';
import { designSourceSchema, type DesignSource } from '../project/design-source';
import { settingsSchema, type Settings } from '../scan/settings';
import { check } from './check-job';
import { coverageJobs } from './coverage-jobs';
import { criticalJobs } from './critical-jobs';
import { info, labels, modules } from './info-job';
import { insertScan, scanChanges } from './insert-scan-job';
import { observabilityJobs } from './observability-jobs';
import { proposalJobs } from './proposal-jobs';
import { planJobs } from './plan-jobs';
import { reportJobs } from './report-jobs';
import { scanFreeJobs } from './scan-free-jobs';
import { schematicJobs } from './schematic-jobs';
import { setupJobs } from './setup-jobs';
import { testFlowJobs } from './test-flow-jobs';
import { timing } from './timing-job';

/** Everything that the window and the command line can ask for. */
export const jobs = {
  info,
  check,
  modules,
  timing,
  labels,
  ...observabilityJobs,
  ...coverageJobs,
  ...planJobs,
  ...criticalJobs,
  ...scanFreeJobs,
  ...testFlowJobs,
  scanChanges,
  insertScan,
  ...proposalJobs,
  ...reportJobs,
  ...schematicJobs,
  ...setupJobs,
};

export type JobName = keyof typeof jobs;
export type JobOptions<Name extends JobName> = z.input<(typeof jobs)[Name]['options']>;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]['run']>>;

export interface JobRequest<Name extends JobName = JobName> {
  readonly job: Name;
  readonly design: DesignSource;
  readonly settings: Settings;
  readonly options: JobOptions<Name>;
}

export interface JobOutcome<Name extends JobName = JobName> {
  readonly result: JobResult<Name>;
  readonly warnings: readonly string[];
}

/** The options are checked by the job itself. */
export const jobRequestSchema = z.strictObject({
  job: z.enum(Object.keys(jobs) as JobName[]),
  design: designSourceSchema,
  settings: settingsSchema,
  options: z.unknown(),
});
