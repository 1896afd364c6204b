<!-- @component The foot of the window: the jobs that run, and the circuit in a line. -->
<script lang="ts">
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import X from '@lucide/svelte/icons/x';
  import { counted } from '../../src-core/exports/figures';
  import type { CircuitInfo } from '../../src-core/jobs/info-job';
  import { progressText } from '../controls/progress-text';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import { runs } from '../state/runs.svelte';

  const MAX_SHOWN = 2;

  const { info }: { info: CircuitInfo | undefined } = $props();
  const isBusy = $derived(runs.running.length > 0);
  /** Those that are under way come before those that wait, and the latest first: the view just opened asked for it. */
  const shown = $derived(
    [...runs.running]
      .reverse()
      .sort((a, b) => Number(a.progress === null) - Number(b.progress === null))
      .slice(0, MAX_SHOWN),
  );
  let now = $state(0);

  $effect(() => {
    const timer = isBusy ? setInterval(() => (now = Date.now()), 500) : undefined;
    return () => clearInterval(timer);
  });

  function elapsed(since: number): string {
    const seconds = Math.floor(Math.max(now - since, 0) / 1000);
    return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  }
</script>

<footer class="small number" aria-label="Jobs" data-running={runs.running.length}>
  {#each shown as run (run)}
    {@const { label } = run.question}
    <div class="job">
      <strong>{label}</strong>
      <ProgressBar progress={run.progress} {label} />
      <span class="stage muted ellipsis">{run.isStopped ? 'Stopping…' : progressText(run.progress)}</span>
      <span class="muted">{elapsed(run.startedAt)}</span>
      <button
        class="quiet icon"
        aria-label="Stop {label}"
        title="Stop, and keep the best answer so far"
        disabled={run.isStopped}
        onclick={() => run.stop()}
      >
        <CircleStop />
      </button>
      <button class="quiet icon" aria-label="Cancel {label}" title="Cancel" onclick={() => run.cancel()}>
        <X />
      </button>
    </div>
  {:else}
    <span class="ready muted">Ready</span>
  {/each}
  <div class="end muted">
    {#if runs.running.length > MAX_SHOWN}<span>{runs.running.length - MAX_SHOWN} more</span>{/if}
    {#if isBusy}
      <button class="link" onclick={() => runs.cancelAll()}>Cancel all</button>
    {:else if info}
      <span>{counted(info.inputs.length, 'input')}</span>
      <span>{counted(info.outputs.length, 'output')}</span>
      <span>{counted(info.flipFlops.length, 'flip-flop')}</span>
      <span>{counted(info.gates, 'gate')}</span>
      <span>{counted(info.paths, 'path')}</span>
    {/if}
  </div>
</footer>

<style>
  footer,
  .job,
  .end {
    display: flex;
    align-items: center;
    gap: 10px;
    white-space: nowrap;
  }

  footer {
    flex: none;
    height: 30px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }

  .job {
    flex: 0 1 620px;
    min-width: 0;
    padding-right: 6px;
    border-right: 1px solid var(--border);
  }

  .job :global(progress) {
    flex: none;
    width: 90px;
  }

  .stage {
    flex: 1;
  }

  .icon {
    width: 24px;
    min-height: 24px;
  }

  .ready::before {
    content: '';
    display: inline-block;
    width: 7px;
    height: 7px;
    margin-right: 7px;
    border-radius: 50%;
    background: var(--series-3);
  }

  .end {
    gap: 18px;
    margin-left: auto;
  }
</style>
