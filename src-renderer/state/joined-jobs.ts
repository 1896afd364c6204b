import type { JobHandle } from './jobs.svelte';

/**
 * Several jobs as one, for `JobState`. An idle one does not count. `join` is called only once every other has
 * its answer, so the whole is never out of date. Call this where it is derived anew as the jobs change.
 */
export function joinJobs<Result>(
  jobs: readonly JobHandle<unknown>[],
  join: () => Result | undefined,
): JobHandle<Result> {
  const asked = jobs.filter(({ status }) => status !== 'idle');
  const open = (['failed', 'running', 'cancelled'] as const).flatMap((wanted) =>
    asked.filter(({ status }) => status === wanted),
  );
  const first = open.at(0);
  const result = first ? undefined : join();
  return {
    status: first?.status ?? (asked.length > 0 ? 'done' : 'idle'),
    result,
    current: result,
    stale: false,
    partial: !first && asked.some(({ partial }) => partial),
    warnings: asked.flatMap(({ warnings }) => warnings),
    progress: first?.progress ?? null,
    failure: first?.failure ?? null,
    isStopped: first?.isStopped ?? asked.some(({ isStopped }) => isStopped),
    stop: () => open.forEach((job) => job.stop()),
    cancel: () => open.forEach((job) => job.cancel()),
    runAgain: () =>
      asked
        .filter(({ status, isStopped }) => status !== 'running' && (status !== 'done' || isStopped))
        .forEach((job) => job.runAgain()),
  };
}
