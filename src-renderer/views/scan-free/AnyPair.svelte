<!-- @component What the restriction to neighbouring pairs costs, against functional launch with any robust pair. -->
<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import type { ScanFreeTest } from '../../../src-core/analysis/sequences/result';
  import { formatCount } from '../../../src-core/exports/figures';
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
  {#snippet children({ testable, partial }: CoverageResult)}
    <p class="muted small">
      Robustly delivered faults: {formatCount(robust)} here, and {partial ? 'at least' : ''}
      {formatCount(testable)} with <Term id="functional">any pair from reset</Term>, neighbouring or not.
    </p>
  {/snippet}
</JobState>
