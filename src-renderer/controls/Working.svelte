<!-- @component A running job in one line. It has no bar, which could be taken for the coverage bar that replaces it. -->
<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { JobHandle } from '../state/jobs.svelte';
  import { progressText, soFarText } from './progress-text';

  const { job, title }: { job: JobHandle<unknown>; title: string } = $props();
  const soFar = $derived(soFarText(job.progress));
</script>

<span class="working muted" title={progressText(job.progress)}>
  <LoaderCircle />
  <span class="ellipsis number">{job.isStopped ? 'Stopping' : title}… {soFar}</span>
  {#if soFar && !job.isStopped}<button class="link" onclick={() => job.stop()}>Stop</button>{/if}
</span>

<style>
  .working {
    display: flex;
    align-items: center;
    gap: 7px;
    min-width: 0;
  }

  .working :global(svg),
  button {
    flex: none;
  }

  /* In steps, since a smooth turn would repaint all the time on cores that the job needs. */
  @media (prefers-reduced-motion: no-preference) {
    .working :global(svg) {
      animation: turn 2s steps(8) infinite;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
