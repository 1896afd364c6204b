/** How a view gets a job's result for the current circuit. */
import { untrack } from 'svelte';
import type { JobFailure } from '../../src-core/jobs/failure';
import type { JobName, JobOptions, JobOutcome, JobResult } from '../../src-core/jobs/table';
import { mapDesignPaths, type DesignSource } from '../../src-core/project/design-source';
import type { Progress } from '../../src-core/runtime/host';
import { defaultSettings, unknownsOf, type Settings } from '../../src-core/scan/settings';
import { canonical, plain } from './canonical';
import { FailureError, fileName } from './desktop';
import { fingerprint } from './fingerprint.svelte';
import { project } from './project.svelte';
import { isPartial, type Question, type Run } from './run.svelte';
import { runs } from './runs.svelte';

export interface JobChoices {
  /** Its name at the foot of the window. */
  readonly label?: string;
  /** Laid over the project's settings. */
  readonly settings?: () => Partial<Settings>;
  readonly design?: () => Partial<DesignSource>;
  /** For what answers a click: it never waits behind a long job. */
  readonly quick?: boolean;
  /** Whether the result goes to disk with the project; by default, unless it is `quick`. */
  readonly keep?: boolean;
  /** Milliseconds for which a changed question must stand before a job starts, as behind a slider. */
  readonly delay?: number;
  /** Whether it is worth finishing once its view is left; by default it is. */
  readonly outlivesView?: () => boolean;
}

export interface JobHandle<Result> {
  /** `idle`: nothing is asked. */
  readonly status: 'idle' | 'running' | 'done' | 'failed' | 'cancelled';
  /** The answer, or while there is none, the one before it. */
  readonly result: Result | undefined;
  /** `result` answers an earlier question: other files, settings or options. */
  readonly stale: boolean;
  /** `result`, unless it is stale. */
  readonly current: Result | undefined;
  /** A limit cut `result` short. */
  readonly partial: boolean;
  readonly warnings: readonly string[];
  readonly progress: Progress | null;
  readonly failure: JobFailure | null;
  /** `stop` was called on this run: it is wrapping up, or has. */
  readonly isStopped: boolean;
  /** Ends it within seconds, with its best answer so far. */
  stop(): void;
  cancel(): void;
  runAgain(): void;
}

function questionOf(job: JobName, options: unknown, choices: JobChoices, files: string): Question {
  const changes = plain({ settings: choices.settings?.(), design: choices.design?.() });
  const design = { ...project.design, ...changes.design };
  const settings = { ...project.settings, ...changes.settings };
  const { label = job.replace(/^./, (first) => first.toUpperCase()), quick = false, keep = !quick } = choices;
  return {
    // Without folders, so that kept results still fit a project that was moved.
    key: canonical([job, options, settings, mapDesignPaths(design, fileName), files]),
    slot: canonical([project.name, settings.model, job, options, changes]),
    request: { job, design, settings, options: plain(options) as JobOptions<JobName> },
    fingerprint: files,
    design: plain(project.design),
    label,
    quick,
    keep,
  };
}

class JobWatcher<Name extends JobName> implements JobHandle<JobResult<Name>> {
  private watched = $state.raw<Run | null>(null);
  private earlier = $state.raw<JobOutcome | null>(null);
  /** Null: nothing is asked. Undefined: the files have not been looked at yet. */
  private readonly question: Question | null | undefined;
  private readonly key: string | null | undefined;

  constructor(job: Name, options: () => JobOptions<Name> | null, choices: JobChoices) {
    this.question = $derived.by(() => {
      const given = options();
      if (given === null || !project.isOpen) return null;
      return fingerprint.value === null ? undefined : questionOf(job, given, choices, fingerprint.value);
    });
    this.key = $derived(this.question && this.question.key);
    $effect.pre(() => {
      const { key } = this;
      return untrack(() => this.follow(key, choices.delay ?? 0));
    });
    $effect(
      () => () => untrack(() => this.held && runs.release(this.held, choices.outlivesView?.() === false)),
    );
  }

  /** `watched`, but not reactive: an effect's clean-up would read the value from before the update. */
  private held: Run | null = null;

  private get run(): Run | null {
    return this.watched?.question.key === this.key ? this.watched : null;
  }

  private get outcome(): JobOutcome | null {
    return this.key === null ? null : (this.watched?.outcome ?? this.earlier);
  }

  get status(): JobHandle<unknown>['status'] {
    return this.key === null ? 'idle' : (this.run?.status ?? 'running');
  }

  get result(): JobResult<Name> | undefined {
    return this.outcome?.result as JobResult<Name> | undefined;
  }

  get stale(): boolean {
    return this.outcome !== null && !this.run?.outcome;
  }

  get current(): JobResult<Name> | undefined {
    return this.stale ? undefined : this.result;
  }

  get partial(): boolean {
    return isPartial(this.outcome);
  }

  get warnings(): readonly string[] {
    return this.outcome?.warnings ?? [];
  }

  get progress(): Progress | null {
    return this.run?.progress ?? null;
  }

  get failure(): JobFailure | null {
    return this.run?.failure ?? null;
  }

  get isStopped(): boolean {
    return this.run?.isStopped ?? false;
  }

  stop(): void {
    this.run?.stop();
  }

  cancel(): void {
    this.run?.cancel();
  }

  runAgain(): void {
    this.run?.start();
  }

  private follow(key: string | null | undefined, delay: number): (() => void) | undefined {
    if (key === null) this.hold(null);
    if (!key) return undefined;
    const take = (): void => this.hold(this.question ? runs.watch(this.question) : null);
    if (delay > 0 && this.held && !runs.knows(key)) {
      const timer = setTimeout(take, delay);
      return () => clearTimeout(timer);
    }
    take();
    return undefined;
  }

  private hold(run: Run | null): void {
    const before = this.held;
    this.earlier =
      run && (run.outcome ?? before?.outcome ?? this.earlier ?? runs.earlierOutcome(run.question.slot));
    this.watched = this.held = run;
    if (before) runs.release(before, true);
  }
}

/**
 * Follows a job's result for the current circuit, and runs it again when the files, the settings or what the
 * functions read have changed. `options` gives null to ask nothing. Call it while a component is set up.
 */
export function useJob<Name extends JobName>(
  job: Name,
  options: () => JobOptions<Name> | null,
  choices: JobChoices = {},
): JobHandle<JobResult<Name>> {
  return new JobWatcher(job, options, choices);
}

const INFO = { label: 'Circuit', quick: true, keep: true };
/** Settings that fit any circuit, for a job that must work while the project's own do not. */
export const DEFAULTS = defaultSettings();

function chainSettings(): Settings {
  const { chains, unchained, unknowns, nonScan } = project.settings;
  return { ...DEFAULTS, chains, unchained, unknowns, nonScan };
}

/** Names, counts and the chains in force. No other setting makes it run again. */
export function useInfo(): JobHandle<JobResult<'info'>> {
  return useJob('info', () => ({}), { ...INFO, settings: chainSettings });
}

/** The design-rule check, under the same settings. */
export function useCheck(): JobHandle<JobResult<'check'>> {
  return useJob('check', () => ({}), { ...INFO, label: 'Design rules', settings: chainSettings });
}

/** As `useInfo`, with the netlist's own chains. It fails only when the files cannot be read. */
export function useNetlist(): JobHandle<JobResult<'info'>> {
  return useJob('info', () => ({}), {
    ...INFO,
    settings: () => ({ ...DEFAULTS, unknowns: unknownsOf(project.settings) }),
  });
}

type JobRunner = <Name extends JobName>(
  job: Name,
  options: JobOptions<Name>,
  manner?: Pick<JobChoices, 'label' | 'quick'>,
) => Promise<JobOutcome<Name>>;

/**
 * Runs jobs whose results must fit together, and caches nothing. Each gets the design and settings of this moment, and
 * fails if the files have changed since. Throws `FailureError`, also when one is cancelled.
 */
export function jobSeries(choices: JobChoices): JobRunner {
  const own = plain(project.design);
  const design = plain({ ...own, ...choices.design?.() });
  const settings = plain({ ...project.settings, ...choices.settings?.() });
  const files = fingerprint.refresh(own);
  return async (job, options, manner) => {
    const fixed = { ...choices, ...manner, design: () => design, settings: () => settings };
    const { outcome, failure } = await runs.once({
      ...questionOf(job, options, fixed, await files),
      design: own,
    });
    if (failure) throw new FailureError(failure);
    return outcome as JobOutcome<typeof job>;
  };
}

/** A series of one job. */
export function runJob<Name extends JobName>(
  job: Name,
  options: JobOptions<Name>,
  choices: JobChoices = {},
): Promise<JobOutcome<Name>> {
  return jobSeries(choices)(job, options);
}
