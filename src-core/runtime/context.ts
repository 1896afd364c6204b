import type { Circuit } from '../circuit/circuit';
import type { Path } from '../circuit/path';
import { keyOfSetup, type ScanSetup } from '../scan/setup';
import type { TimingGraph } from '../timing/graph';
import type { Batch, Host } from './host';
import type { Limits } from './limits';
import type { Task } from './task';

/** The inputs that every analysis starts from. Vary them by spreading, or with the functions below. */
export interface AnalysisContext {
  readonly circuit: Circuit;
  readonly setup: ScanSetup;
  /** The paths to look at (`--longest`, `--paths`), each once; null for all of them. */
  readonly scope: readonly Path[] | null;
  /** Built at the first call, and cached until the files change. Pass it to a task in `shared`. */
  readonly timing: () => TimingGraph;
  readonly seed: number;
  readonly limits: Limits;
  readonly host: Host;
  readonly warn: (text: string) => void;
  /** Words for the best answer so far, to show beside the progress. See `withSoFar`. */
  readonly soFar?: () => string;
}

export function withSetup(context: AnalysisContext, changes: Partial<ScanSetup>): AnalysisContext {
  return { ...context, setup: { ...context.setup, ...changes } };
}

/** Gives one stage a share of the time that is left, so that the later stages get some too. */
export function withTimeShare(context: AnalysisContext, share: number): AnalysisContext {
  return { ...context, limits: context.limits.forStage(share) };
}

/** For an analysis that runs others: their stages show which part of its work they are. */
export function withStageLabel(context: AnalysisContext, label: string): AnalysisContext {
  const { host } = context;
  const labelled = (stage: string): string => `${stage} (${label})`;
  return {
    ...context,
    host: {
      poll: host.poll,
      memoryBytes: host.memoryBytes,
      progress: (progress) => host.progress({ ...progress, stage: labelled(progress.stage) }),
      map: (task, batch) => host.map(task, { ...batch, stage: batch.stage && labelled(batch.stage) }),
    },
  };
}

/** The outermost analysis's text wins, since that is the answer that the user is waiting for. */
export function withSoFar(context: AnalysisContext, soFar: () => string): AnalysisContext {
  return { ...context, soFar: context.soFar ?? soFar };
}

/** Equal for contexts that ask about the same faults under the same pairs. */
export function keyOfContext({ setup, scope }: AnalysisContext): string {
  return JSON.stringify([
    keyOfSetup(setup),
    scope?.map(({ start, endpoint, pins }) => [start, endpoint, pins]),
  ]);
}

/**
 * Runs a task on every item, on all threads; put the heaviest items first. An item that a limit kept from
 * finishing gives `undefined`, unless the task catches the limit itself and returns what it has.
 */
export function mapTask<Shared, Item, Result>(
  { circuit, setup, seed, limits, host, soFar }: AnalysisContext,
  task: Task<Shared, Item, Result>,
  work: Pick<Batch<Shared, Item>, 'shared' | 'items' | 'stage' | 'within'>,
): Promise<(Result | undefined)[]> {
  const { deadline, wrapUpShare } = limits;
  return host.map(task, { circuit, setup, seed, deadline, wrapUpShare, soFar, ...work });
}
