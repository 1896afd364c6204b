<!-- @component For a view that builds on the selection: says so where that is partial or missing. -->
<script lang="ts">
  import type { JobHandle } from '../state/jobs.svelte';
  import FailureText from './FailureText.svelte';
  import Notice from './Notice.svelte';

  const { selection }: { selection: JobHandle<unknown> } = $props();
</script>

{#if selection.failure || (selection.partial && !selection.stale)}
  <Notice tone="warning">
    {#if !selection.failure}
      <strong>The selection is partial,</strong> so a better set may exist.
    {:else if selection.status === 'cancelled'}
      <strong>The selection was cancelled,</strong> so no cure is counted.
    {:else}
      <strong>The selection failed,</strong> so no cure is counted. <FailureText
        failure={selection.failure}
      />
    {/if}
    {#snippet actions()}<button class="link" onclick={() => selection.runAgain()}>Run again</button>{/snippet}
  </Notice>
{/if}
