<!-- @component Which limit left faults undecided, and the way to go on. -->
<script lang="ts">
  import type { SequenceLimit } from '../../../src-core/analysis/sequences/result';
  import { LIMIT_WORDS } from '../../../src-core/exports/scan-free-words';
  import Notice from '../../controls/Notice.svelte';
  import { project } from '../../state/project.svelte';
  import { choices } from './choices.svelte';

  const { limit }: { limit: SequenceLimit } = $props();
  const FURTHER = 4;
</script>

{#snippet actions()}
  {#if limit === 'time' || limit === 'work'}
    <button class="link" onclick={() => (choices.effort *= FURTHER)}>Search {FURTHER} times as long</button>
  {:else if limit === 'memory'}
    <button class="link" onclick={() => project.changeSettings({ memoryLimit: null }, 'Memory Limit')}>
      Lift the memory limit
    </button>
  {:else if limit === 'size' && project.settings.model !== 'critical'}
    <button class="link" onclick={() => project.changeSettings({ model: 'critical' }, 'Fault Model')}>
      Take the critical paths
    </button>
  {/if}
{/snippet}

<Notice tone="warning" {actions}><strong>Partial.</strong> {LIMIT_WORDS[limit]}</Notice>
