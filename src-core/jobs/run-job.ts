import { z } from 'zod';
import { UsageError } from '../circuit/errors';
import { countsAllPaths } from '../exports/fault-words';
import type { SourceFile } from '../formats/text';
import type { Host } from '../runtime/host';
import { Limits } from '../runtime/limits';
import { ASSUMED_ORDER_WARNING, ASSUMED_SHORTEST_WARNING, idleStageWarnings } from '../scan/assumptions';
import { doubtfulLinkWarnings } from '../scan/doubtful-links';
import { warningsOf } from '../scan/findings';
import { rulesOf } from '../scan/launches';
import { isOrderAssumed, resolveSetup } from '../scan/setup';
import { timingOf } from '../timing/design-timing';
import { modelOf, type Job, type LoadedDesign } from './job';
import { resolveScope } from './scope';
import { jobs, type JobName, type JobOutcome, type JobRequest, type JobResult } from './table';

export interface JobEnvironment {
  readonly design: LoadedDesign;
  readonly host: Host;
  readonly readFile: (path: string) => SourceFile;
  /** When the time limit began to run, on the clock of `Date.now`. */
  readonly startedAt: number;
}

/** Work stops a little ahead of the limit, to leave time for putting the partial answer together. */
const WORKING_SHARE = 0.97;

const UNSCOPED_WARNING = 'The choice of paths does not apply to transition faults: every pin is counted.';
const OWN_PATHS_WARNING =
  'The choice of paths does not apply to critical-path faults, which are found by their delays.';

export async function runJob<Name extends JobName>(
  request: Omit<JobRequest<Name>, 'design'>,
  { design, host, readFile, startedAt }: JobEnvironment,
): Promise<JobOutcome<Name>> {
  const { circuit } = design;
  const job: Job<z.ZodType, unknown> = jobs[request.job];
  const settings = { ...request.settings, model: modelOf(job, request.settings) };
  const options = job.options.safeParse(request.options);
  if (!options.success) throw new UsageError(z.prettifyError(options.error));
  const warnings = warningsOf(circuit, settings);
  const warn = (text: string): void => {
    if (!warnings.includes(text)) warnings.push(text);
  };
  const dependsOnOrder = job.usesScan !== false && rulesOf(settings).dependsOnOrder;
  if (dependsOnOrder && isOrderAssumed(circuit, settings))
    warn(circuit.placement ? ASSUMED_SHORTEST_WARNING : ASSUMED_ORDER_WARNING);
  if (!countsAllPaths(settings) && (settings.longest !== null || design.pathsFile !== null))
    warn(settings.model === 'critical' ? OWN_PATHS_WARNING : UNSCOPED_WARNING);
  const context = {
    circuit,
    setup: resolveSetup(circuit, settings),
    scope: countsAllPaths(settings) ? resolveScope(design, settings, warn) : null,
    timing: () => {
      const timing = timingOf(design);
      timing.warnings.forEach(warn);
      return timing.graph;
    },
    seed: settings.seed,
    limits: new Limits(host, startedAt + (settings.timeLimit ?? Infinity) * 1000 * WORKING_SHARE),
    host,
    warn,
    warnings,
    settings,
    design,
    readFile,
  };
  if (dependsOnOrder && settings.chains) doubtfulLinkWarnings(circuit, context.setup).forEach(warn);
  if (rulesOf(settings).usesLaunchControl) idleStageWarnings(circuit, context.setup).forEach(warn);
  return { result: (await job.run(context, options.data)) as JobResult<Name>, warnings };
}
