<!-- @component What the restriction to neighbouring pairs costs, against functional launch with any robust pair. -->
<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import type { ScanFreeTest } from '../../../src-core/analysis/sequences/result';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import JobState from '../../controls/JobState.svelte';
  import Term from '../../controls/Term.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { scanFreeSettings } from './choices.svelte';

  const { tests }: { tests: readonly ScanFreeTest[] } = $props();
  const robust = $derived(tests.filter(({ criteria }) => criteria.includes('robust')).length);
  const job = useJob('coverage', () => ({}), {
    label: 'Functional launch',
    settings: () => ({ ...scanFreeSettings(), launch: 'functional' }),
  });
</script>

<JobState {job} title="Comparing with any robust pair" compact>
  {#snippet children({ testable, faults, partial }: CoverageResult)}
    <p class="muted small">
      Faults launched robustly here: {formatCount(robust)}. <Term id="functional">Any pair from reset</Term>,
      neighbouring or not, could robustly launch {partial ? 'at least' : ''}
      {formatCount(testable)} of {counted(faults, 'path fault')}.
    </p>
  {/snippet}
</JobState>
