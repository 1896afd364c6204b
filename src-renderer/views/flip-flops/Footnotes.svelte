<!-- @component What the marks in the ranking mean, and how the published method is getting on. -->
<script lang="ts">
  import type { ObservabilityResult } from '../../../src-core/analysis/observability/result';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import JobState from '../../controls/JobState.svelte';
  import Term from '../../controls/Term.svelte';
  import { useInfo, type JobHandle } from '../../state/jobs.svelte';
  import { withoutFlags } from '../../controls/without-flags';
  import { isAssumedOrderWarning } from '../../../src-core/scan/assumptions';

  const { exact, published }: Record<'exact' | 'published', JobHandle<ObservabilityResult>> = $props();
  const info = useInfo();
  const estimates = $derived(exact.result?.flipFlops.filter((flipFlop) => !flipFlop.exact).length ?? 0);
  /** The sidebar has those of the netlist. */
  const warnings = $derived(
    [...new Set([...exact.warnings, ...published.warnings])].filter(
      (text) => !isAssumedOrderWarning(text) && !info.warnings.includes(text),
    ),
  );
</script>

<div class="notes muted small">
  {#if estimates > 0 && exact.result && exact.result.samples > 0}
    <p>
      ≈ marks {counted(estimates, 'figure')} as an <Term id="estimate">estimate</Term>, from
      {formatCount(exact.result.samples)} random pairs.
    </p>
  {/if}
  {#each warnings as text (text)}<p>{withoutFlags(text)}</p>{/each}
  {#if !published.current}
    <JobState job={published} title="Working through the published method" compact />
  {/if}
</div>

<style>
  .notes {
    display: grid;
    gap: 3px;
    margin-block: -6px;
  }

  .notes:not(:has(p, [role])) {
    display: none;
  }
</style>
