<script lang="ts">
  import type { Progress } from '../../src-core/runtime/host';

  const { progress, label }: { progress: Progress | null; label: string } = $props();
</script>

{#if progress && progress.total > 0}
  <progress aria-label={label} value={progress.done} max={progress.total}></progress>
{:else}
  <progress aria-label={label}></progress>
{/if}
