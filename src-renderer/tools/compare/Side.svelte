<script lang="ts">
  import type { SelectionResult } from '../../../src-core/analysis/selection/result';
  import { curveChart, type CurveChartData } from '../../../src-core/exports/charts/curve-chart';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { bounded, counted, formatCount, formatShare } from '../../../src-core/exports/figures';
  import { proposalTitle } from '../../../src-core/exports/proposal-words';
  import { afterTitle } from '../../../src-core/exports/report/findings';
  import type { Scenario } from '../../../src-core/project/project-file';
  import { isEmptyProposal } from '../../../src-core/scan/proposal';
  import Chart from '../../controls/Chart.svelte';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import JobState from '../../controls/JobState.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import type { JobHandle } from '../../state/jobs.svelte';

  interface Props {
    job: JobHandle<SelectionResult>;
    scenario: Scenario;
    other?: SelectionResult;
    /** Of both charts. */
    span: CurveChartData['span'];
  }

  const MAX_NAMES = 16;

  const { job, scenario, other, span }: Props = $props();
  const shared = $derived(new Set(other?.selected));
</script>

<JobState {job} title="Choosing flip-flops">
  {#snippet children(result: SelectionResult)}
    {@const {
      faults,
      testable,
      testableBefore,
      testableCeiling: ceiling,
      selected,
      partial,
      strategy,
    } = result}
    {@const curves = [
      { kind: strategy === 'coverage' ? strategy : scenario.selection.method, points: result.curve },
    ]}
    {@const own = selected.filter((name) => !shared.has(name))}
    <Figures>
      <Figure label="Before" term="as-built" value={bounded(formatShare(testableBefore, faults), partial)}>
        {bounded(counted(testableBefore, 'fault'), partial)}
      </Figure>
      <Figure
        label={isEmptyProposal(scenario.proposal) ? afterTitle(result) : proposalTitle(scenario.proposal)}
        term="enhanced"
        tone="accent"
        value={bounded(formatShare(testable, faults), partial)}
      >
        {bounded(counted(testable, 'fault'), partial)}
      </Figure>
    </Figures>
    <Chart
      height="190px"
      draw={(size: Size) =>
        curveChart(
          { faults, ceiling, curves, marker: { budget: selected.length, testable }, span, partial },
          size,
        )}
    />
    {#if other}
      <p class="row names">
        <span class="muted">
          {formatCount(selected.length - own.length)} in both{own.length > 0 ? '; only here:' : ''}
        </span>
        {#each own.slice(0, MAX_NAMES) as name (name)}<span class="badge accent mono ellipsis">
            {flipFlopNames().labelled(name)}
          </span>{/each}
        {#if own.length > MAX_NAMES}<span class="muted">
            and {formatCount(own.length - MAX_NAMES)} more
          </span>{/if}
      </p>
    {/if}
  {/snippet}
</JobState>

<style>
  .names {
    gap: 4px 6px;
  }

  .badge {
    max-width: 100%;
  }
</style>
