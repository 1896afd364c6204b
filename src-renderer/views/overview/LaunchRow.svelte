<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import { bounded, counted, formatCount, formatShare } from '../../../src-core/exports/figures';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import type { Launch } from '../../../src-core/scan/settings';
  import { LAUNCH_TERMS } from '../../controls/glossary';
  import Meter from '../../controls/Meter.svelte';
  import Term from '../../controls/Term.svelte';
  import Working from '../../controls/Working.svelte';
  import type { JobHandle } from '../../state/jobs.svelte';

  interface Props {
    launch: Launch;
    job: JobHandle<CoverageResult>;
    isInUse: boolean;
    isPicked: boolean;
    /** Its turn has not come. */
    isWaiting: boolean;
    onpick: () => void;
  }

  const { launch, job, isInUse, isPicked, isWaiting, onpick }: Props = $props();
  const title = $derived(launchTitle(launch));
</script>

<label class:picked={isPicked} data-launch={launch} data-job-status={job.status}>
  <input type="radio" name="launch-to-break-down" aria-label={title} checked={isPicked} onchange={onpick} />
  <span class="name">
    <Term id={LAUNCH_TERMS[launch]}>{title}</Term>
    {#if isInUse}<span class="badge accent">as built</span>{/if}
  </span>
  {#if job.current}
    {@const { faults, testable, undecided, partial } = job.current}
    <Meter whole={faults} part={testable} more={undecided} />
    <strong class="number share">{bounded(formatShare(testable, faults), partial)}</strong>
    <span class="number muted count" title={partial ? `${formatCount(undecided)} undecided` : undefined}>
      {bounded(counted(testable, 'fault'), partial)}
    </span>
  {:else}
    <span class="state muted">
      {#if job.status === 'running'}
        <Working {job} title="Counting" />
      {:else if job.status === 'idle'}
        {isWaiting ? 'Waiting' : 'Can be slow at this size: click to count'}
      {:else}
        {job.status === 'failed' ? 'Failed.' : 'Cancelled.'}
        <button class="link" onclick={() => job.runAgain()}>Run again</button>
      {/if}
    </span>
  {/if}
</label>

<style>
  label {
    --meter-height: 14px;
    --meter-colour: var(--border-strong);

    display: grid;
    grid-template-columns: auto 182px minmax(30px, 1fr) 66px 104px;
    align-items: center;
    gap: 8px;
    height: 32px;
    margin-inline: -8px;
    padding: 0 8px;
    border-radius: var(--radius);
    white-space: nowrap;
    cursor: pointer;
  }

  label:hover {
    background: var(--surface-sunken);
  }

  .picked {
    --meter-colour: var(--series-1);
  }

  input {
    margin: 0;
  }

  .share,
  .count {
    text-align: right;
  }

  .count {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .state {
    display: flex;
    grid-column: 3 / -1;
    align-items: center;
    gap: 6px;
    overflow: hidden;
  }

  @container view (width < 500px) {
    label {
      grid-template-columns: auto 182px minmax(30px, 1fr) 66px;
    }

    .count {
      display: none;
    }
  }
</style>
