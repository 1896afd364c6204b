<!-- @component What each length of wire buys, from the plan's search for orders. -->
<script lang="ts">
  import type { PlanResult } from '../../../src-core/analysis/plan/result';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { wireChart, type WireChartData } from '../../../src-core/exports/charts/wire-chart';
  import type { Ask } from '../../../src-core/exports/proposal-words';
  import Chart from '../../controls/Chart.svelte';
  import JobState from '../../controls/JobState.svelte';
  import WireLimit from '../../controls/WireLimit.svelte';
  import type { JobHandle } from '../../state/jobs.svelte';

  const { plan, ask }: { plan: JobHandle<PlanResult>; ask: Ask | null } = $props();

  function marksOf({ options: [built] }: PlanResult): WireChartData['marks'] {
    const marks = [{ ...built, title: 'As built' }];
    if (ask && ask.testable !== built.testable && !plan.stale)
      marks.push({ ...ask, title: ask.source === 'plan' ? 'Recommended' : 'Proposed' });
    return marks.map(({ title, wire, testable }) => ({ title, wire: wire ?? 0, testable }));
  }
</script>

<section class="card" aria-label="Coverage against wire">
  <div class="row">
    <h2>Coverage against wire</h2>
    <WireLimit />
  </div>
  <JobState job={plan} title="Searching for orders" compact>
    {#snippet children(result: PlanResult)}
      {#if result.wireCurves.length > 0}
        <Chart
          height="clamp(150px, 24vh, 260px)"
          draw={(size: Size) => wireChart({ ...result, marks: marksOf(result) }, size)}
        />
      {:else}
        <p class="muted">No order was searched for: restitching is ruled out, or would gain nothing.</p>
      {/if}
    {/snippet}
    {#snippet idle()}<p class="muted">The search for orders follows the count of lost faults.</p>{/snippet}
  </JobState>
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  h2 {
    flex: 1;
  }
</style>
