<script lang="ts">
  import type { Verdict } from '../../../src-core/analysis/paths/result';
  import { VERDICT_WORDING } from './verdicts';

  const { verdict }: { verdict: Verdict } = $props();
  const { label, meaning, tone } = $derived(VERDICT_WORDING[verdict]);
</script>

<span class="badge {tone}" title={meaning}>{label}</span>
