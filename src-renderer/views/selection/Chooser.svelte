<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { SelectionResult } from '../../../src-core/analysis/selection/result';
  import { curveChart, type CurveDrawing } from '../../../src-core/exports/charts/curve-chart';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import Chart from '../../controls/Chart.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectionLimit from '../../controls/SelectionLimit.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { project } from '../../state/project.svelte';
  import { pickLowest } from '../flip-flops/pick';
  import ChainOrder from './ChainOrder.svelte';
  import FlipFlopTable from './FlipFlopTable.svelte';
  import { SelectionModel } from './model.svelte';
  import Outcome from './Outcome.svelte';
  import Registers from './Registers.svelte';

  const CURVE = { value: 'curve', label: 'Curve' } as const;
  const PANELS = [
    { value: 'flip-flops', label: 'Which flip-flops' },
    { value: 'registers', label: 'By register' },
    { value: 'order', label: 'Reorder the chain instead' },
  ] as const;

  const model = new SelectionModel();
  const { shown, job } = $derived(model);
  const { strategy } = $derived(project.selection);
  const { threshold } = $derived(pickLowest(model.traced?.ranking ?? [], project.selection, model.enhanced));
  /** A short window has no room for both the curve and a useful number of rows. */
  const isShort = new MediaQuery('height < 820px');
  let chosen = $state<(typeof PANELS)[number]['value'] | 'curve'>('flip-flops');
  const panel = $derived(chosen === 'curve' && !isShort.current ? 'flip-flops' : chosen);

  $effect(() => schematic.show({ selected: job.stale || panel === 'order' ? undefined : shown?.selected }));

  function draw({ faults, testableCeiling: ceiling, partial }: SelectionResult, size: Size): CurveDrawing {
    const marker = shown?.testable ? { budget: shown.selected.length, testable: shown.testable } : null;
    return curveChart(
      { faults, ceiling, curves: model.curves, marker, partial: partial || shown?.partial === true },
      size,
    );
  }
</script>

<!-- These stay while the search fails, since they may be what has to change. -->
<div class="row">
  <SelectionLimit
    {strategy}
    equivalent={job.result && { budget: model.budget, threshold }}
    isWaiting={strategy === 'observability' && !model.traced}
  />
  <input
    type="range"
    aria-label="Flip-flops to enhance"
    max={model.most}
    disabled={!model.info.result}
    bind:value={() => model.budget, (budget: number) => model.setBudget(budget)}
  />
  <select
    aria-label="Strategy"
    value={strategy === 'coverage' ? strategy : project.selection.method}
    onchange={({ currentTarget: { value } }) =>
      project.changeSelection(
        value === 'exact' || value === 'published'
          ? { strategy: 'observability', method: value }
          : { strategy: 'coverage' },
      )}
  >
    <option value="coverage">Best set</option>
    <option value="exact">Exact ranking</option>
    <option value="published">Published ranking</option>
  </select>
</div>

{#snippet chart(result: SelectionResult, height: string)}
  <div class="card chart">
    <Chart
      {height}
      draw={(size: Size) => draw(result, size)}
      onpick={(picture: CurveDrawing, x: number) => model.setBudget(picture.budgetAt(x))}
    />
  </div>
{/snippet}

<JobState {job} title="Choosing flip-flops">
  {#snippet children(result: SelectionResult)}
    {#if shown}
      <Outcome {model} {result} {shown} />
      {#if !isShort.current}{@render chart(result, 'clamp(150px, 24vh, 320px)')}{/if}
      <div class="row panels">
        <Segmented
          label="Show"
          options={isShort.current ? [PANELS[0], CURVE, ...PANELS.slice(1)] : PANELS}
          value={panel}
          onchange={(value: typeof panel) => (chosen = value)}
        />
      </div>
      {#if panel === 'curve'}
        {@render chart(result, 'max(150px, 100vh - 480px)')}
      {:else if panel === 'order'}
        <ChainOrder
          outcome={shown.testable === null || job.stale || project.proposal.chains
            ? null
            : { ...result, ...shown, testable: shown.testable }}
        />
      {:else if panel === 'registers'}
        <Registers selected={shown.selected} />
      {:else}
        <FlipFlopTable {model} {shown} />
      {/if}
    {/if}
  {/snippet}
</JobState>

<style>
  [type='range'] {
    flex: 1;
    min-width: 80px;
  }

  .chart {
    padding: 10px 14px 8px;
  }

  .panels {
    margin-block: -2px -6px;
  }
</style>
