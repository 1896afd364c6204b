import type { KeptResult } from '../../src-core/bridge/desktop';
import type { JobOutcome } from '../../src-core/jobs/table';
import { ask } from './desktop';
import { KeptResults } from './kept-results';
import { Run, type Question } from './run.svelte';

/** How many finished runs that no view shows stay in memory. */
const MAX_IDLE = 40;
const WRITE_AFTER_MS = 2000;

/** Every job of the open project. The same question is asked once, however many views ask it. */
class Runs {
  running = $state.raw<readonly Run[]>([]);
  /** `running`, but not reactive: a view that cancels a job as it closes would read the list from before the update. */
  private listed: readonly Run[] = [];
  /** The least recently used first. */
  private all: Run[] = [];
  private kept = new KeptResults();
  private writing: number | undefined;

  /** For another project. */
  reset(kept: readonly KeptResult[]): void {
    this.cancelAll();
    this.all = [];
    this.kept = new KeptResults(kept);
  }

  /** Whether `watch` would start no new job. */
  knows(key: string): boolean {
    return this.all.some(({ question, status }) => question.key === key && status !== 'cancelled');
  }

  watch(question: Question): Run {
    // A failure that nobody is looking at may have been mended since.
    const known = this.all.find(
      (run) => run.question.key === question.key && (run.watchers > 0 || run.failure === null),
    );
    const run = known ?? this.begin(question);
    if (known && run.watchers === 0) run.setBackground(false);
    run.watchers++;
    const others = this.all.filter((other) => other.question.key !== question.key);
    const idle = others.filter(({ watchers, status }) => watchers === 0 && status !== 'running');
    const dropped = idle.slice(0, -MAX_IDLE);
    this.all = [...others.filter((other) => !dropped.includes(other)), run];
    return run;
  }

  /** A run that is `superseded` is of no more use; one whose view was only left goes on in the background. */
  release(run: Run, superseded: boolean): void {
    if (--run.watchers > 0) return;
    if (superseded) run.cancel();
    else run.setBackground(true);
  }

  /** A run outside the cache. */
  once(question: Question): Promise<Run> {
    return new Promise((resolve) => {
      const run = new Run(question, () => {
        this.list(run);
        if (run.status !== 'running') resolve(run);
      });
      run.watchers++;
      run.start();
    });
  }

  /** What the same question gave before the files or the settings changed. */
  earlierOutcome(slot: string): JobOutcome | null {
    const done = this.all.filter(({ question, outcome }) => question.slot === slot && outcome !== null);
    return done.at(-1)?.outcome ?? this.kept.latestIn(slot);
  }

  cancelAll(): void {
    for (const run of this.running) run.cancel();
  }

  cancelBackground(): void {
    for (const run of this.running) if (run.watchers === 0) run.cancel();
  }

  /** Starts afresh what the window shows. */
  runAgain(): void {
    for (const run of this.all) if (run.watchers > 0 && run.status !== 'running') run.start();
  }

  /** The main process drops them while the project has no file. */
  async writeKept(evenIfUnchanged = false): Promise<void> {
    clearTimeout(this.writing);
    if (!this.kept.isModified && !evenIfUnchanged) return;
    this.kept.isModified = false;
    await ask('keepResults', this.kept.all);
  }

  private begin(question: Question): Run {
    const outcome = question.keep ? this.kept.find(question.key) : null;
    const run = new Run(question, () => {
      this.list(run);
      if (run.status === 'done' && run.outcome !== outcome && !run.isStopped) this.keep(run);
    });
    if (outcome) run.finish(outcome);
    else run.start();
    return run;
  }

  private list(run: Run): void {
    const others = this.listed.filter((other) => other !== run);
    this.running = this.listed = run.status === 'running' ? [...others, run] : others;
  }

  private keep({ question, outcome }: Run): void {
    if (!question.keep || !outcome) return;
    this.kept.add(question.key, question.slot, outcome);
    clearTimeout(this.writing);
    this.writing = window.setTimeout(() => void this.writeKept(), WRITE_AFTER_MS);
  }
}

export const runs = new Runs();
