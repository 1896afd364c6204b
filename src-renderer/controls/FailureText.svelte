<!-- @component Why something failed. A located error links to its line in the source. -->
<script lang="ts">
  import type { JobFailure } from '../../src-core/jobs/failure';
  import { fileName } from '../state/desktop';
  import { layout } from '../state/layout.svelte';
  import { withoutFlags } from './without-flags';

  const { failure, linked = true }: { failure: JobFailure; linked?: boolean } = $props();
  const { at, message } = $derived(failure);
  const text = $derived(
    at && message.startsWith(at.file) ? fileName(at.file) + message.slice(at.file.length) : message,
  );
</script>

<span class="text" title={at?.file}>{withoutFlags(text)}</span>
{#if linked && at?.line !== undefined}
  <button class="link" onclick={() => layout.showSource(at)}>Show line {at.line}</button>
{/if}

<style>
  .text {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
