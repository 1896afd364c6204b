<!--
  @component Shows a job's result through its `children` snippet, and every other state itself: running, failed,
  cancelled, out of date and partial. It adds no box, so the children lay out as if they stood in its place.
-->
<script lang="ts" generics="Result">
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import type { Snippet } from 'svelte';
  import type { JobHandle } from '../state/jobs.svelte';
  import Empty from './Empty.svelte';
  import FailureText from './FailureText.svelte';
  import Notice from './Notice.svelte';
  import { progressText, soFarText } from './progress-text';
  import ProgressBar from './ProgressBar.svelte';
  import Working from './Working.svelte';

  interface Props {
    job: JobHandle<Result>;
    /** What the user is waiting for: "Ranking the flip-flops". */
    title?: string;
    /** One line in place of a panel, for a card or a cell. */
    compact?: boolean;
    children?: Snippet<[Result]>;
    /** While nothing is asked. */
    idle?: Snippet;
    /** In place of the general notice, where a limit cut the answer short. */
    limited?: Snippet<[Result]>;
  }

  /** A job that ends sooner does not make the view flicker. */
  const SHOW_AFTER_MS = 250;
  const STOP_HINT = 'Ends within seconds, and keeps the best answer so far';

  const { job, title = 'Analysing', compact = false, children, idle, limited }: Props = $props();
  const isRunning = $derived(job.status === 'running');
  let isSlow = $state(false);

  $effect(() => {
    isSlow = false;
    const timer = isRunning ? setTimeout(() => (isSlow = true), SHOW_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  });
  const isOutOfDate = $derived(job.stale && (isSlow || !isRunning));
</script>

{#snippet runAgain()}
  <button class="link" onclick={() => job.runAgain()}>Run again</button>
{/snippet}

{#snippet stopOrCancel()}
  {#if !job.isStopped}<button class="link" title={STOP_HINT} onclick={() => job.stop()}>Stop</button>{/if}
  <button class="link" onclick={() => job.cancel()}>Cancel</button>
{/snippet}

<div class="job" data-job-status={job.status} data-stale={job.stale}>
  {#if job.status === 'failed' && job.failure}
    <Notice tone="bad" actions={runAgain}>
      <FailureText failure={job.failure} />
      {#if job.stale}<p>The figures below are <strong>out of date</strong>.</p>{/if}
    </Notice>
  {:else if isOutOfDate}
    <Notice tone="warning" actions={isRunning ? stopOrCancel : runAgain}>
      <p class="ellipsis">
        <strong>Out of date.</strong>
        {isRunning ? soFarText(job.progress) || progressText(job.progress) : 'The update was cancelled.'}
      </p>
    </Notice>
  {:else if job.partial && job.isStopped}
    <Notice tone="warning" actions={runAgain}>
      <strong>Partial.</strong>
      You stopped it.{compact ? '' : ' What is shown is true, but not complete.'}
    </Notice>
  {:else if job.partial && limited && job.result !== undefined}
    {@render limited(job.result)}
  {:else if job.partial}
    <Notice tone="warning">
      <strong>Partial.</strong>
      {compact
        ? 'A limit was reached.'
        : 'A limit cut this answer short. What is shown is true, but not complete.'}
    </Notice>
  {/if}

  {#if job.result !== undefined}
    <div class="result" class:stale={isOutOfDate}>{@render children?.(job.result)}</div>
  {:else if job.status === 'idle'}
    {@render idle?.()}
  {:else if compact && job.status !== 'failed'}
    <p class="line muted">
      {#if isRunning}
        <Working {job} {title} />
      {:else}Cancelled. {@render runAgain()}{/if}
    </p>
  {:else if isRunning && isSlow}
    <Empty {title}>
      <div class="waiting">
        <ProgressBar progress={job.progress} label={title} />
        <p class="number">{progressText(job.progress)}</p>
        <p class="so-far number">{soFarText(job.progress)}</p>
        <div class="row">
          <button disabled={job.isStopped} title={STOP_HINT} onclick={() => job.stop()}>
            {job.isStopped ? 'Stopping…' : 'Stop and keep'}
          </button>
          <button onclick={() => job.cancel()}>Cancel</button>
        </div>
      </div>
    </Empty>
  {:else if job.status === 'cancelled'}
    <Empty title="Cancelled" icon={CirclePause}>
      <button onclick={() => job.runAgain()}>Run again</button>
    </Empty>
  {/if}
</div>

<style>
  .job,
  .result {
    display: contents;
  }

  .stale > :global(*) {
    filter: grayscale(1);
  }

  .line {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  .waiting {
    display: grid;
    justify-items: center;
    gap: 10px;
    padding-top: 6px;
  }

  .so-far {
    min-height: 1lh;
    color: var(--text);
    font-weight: 600;
  }

  .waiting :global(progress) {
    width: 260px;
  }
</style>
