<!-- @component Under the critical model: how far the list that a view counts is proved. -->
<script lang="ts">
  import { listSentence } from '../../src-core/exports/critical-words';
  import { useJob } from '../state/jobs.svelte';

  const job = useJob('criticalProof', () => ({}), { label: 'Critical paths', quick: true, keep: true });
</script>

{#if job.current}<p class="muted small" role="note">{listSentence(job.current)}</p>{/if}
