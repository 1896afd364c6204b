<!-- @component The reachable states, with the run of `cycles` marked on them. -->
<script lang="ts">
  import Network from '@lucide/svelte/icons/network';
  import type { TracedCycle } from '../../../src-core/analysis/sequences/trace';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import {
    MAX_DIAGRAM_STATES,
    MAX_DIAGRAM_TRANSITIONS,
    type StateDiagram,
  } from '../../../src-core/reachability/diagram-result';
  import Empty from '../../controls/Empty.svelte';
  import JobState from '../../controls/JobState.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { scanFreeSettings } from './choices.svelte';
  import { StateCanvas } from './state-canvas';

  /** In a larger diagram the labels of a run are too small to read until it is zoomed to. */
  const MAX_SHOWN_WHOLE = 30;

  const { cycles, launch, cycle }: { cycles: readonly TracedCycle[]; launch: number; cycle: number } =
    $props();
  const job = useJob('stateDiagram', () => ({}), { label: 'State diagram', settings: scanFreeSettings });
  const isLarge = $derived((job.result?.states.length ?? 0) > MAX_SHOWN_WHOLE);
  let canvas = $state.raw<StateCanvas | null>(null);

  function draw(container: HTMLElement, diagram: StateDiagram): () => void {
    const drawn = new StateCanvas(container, diagram);
    const observer = new ResizeObserver(() => drawn.fit(isLarge));
    observer.observe(container);
    canvas = drawn;
    return () => {
      observer.disconnect();
      drawn.destroy();
      canvas = null;
    };
  }

  $effect(() => {
    canvas?.markRun(cycles, launch);
    canvas?.fit(isLarge);
  });
  $effect(() => canvas?.markCurrent(cycles.at(cycle)?.state));
</script>

<JobState {job} title="Listing the states" compact>
  {#snippet children(diagram: StateDiagram)}
    {#if diagram.states.length === 0}
      <Empty title="Too large to draw" icon={Network}>
        A diagram holds up to {MAX_DIAGRAM_STATES} reachable states and {formatCount(MAX_DIAGRAM_TRANSITIONS)} transitions.
      </Empty>
    {:else}
      <div
        class="canvas"
        role="img"
        aria-label="State diagram of {counted(diagram.states.length, 'state')} and {counted(
          diagram.transitions.length,
          'transition',
        )}"
        {@attach (container: HTMLElement) => draw(container, diagram)}
      ></div>
      <div class="row muted small">
        <span><i class="reset"></i> Reset</span>
        {#if cycles.length > 0}
          <span><i class="transfer"></i> Transfer</span>
          <span><i class="launch"></i> Launch, v1 to v2</span>
          <span><i class="propagation"></i> To the pin</span>
        {/if}
        <span class="gap"></span>
        {#if cycles.length > 0}<button class="link" onclick={() => canvas?.fit(true)}>
            Fit the test
          </button>{/if}
        <button class="link" onclick={() => canvas?.fit()}>Fit all</button>
      </div>
    {/if}
  {/snippet}
</JobState>

<style>
  .canvas {
    position: relative;
    flex: 1 0 340px;
    contain: strict;
  }

  .canvas > :global(div) {
    position: absolute !important;
  }

  .row {
    column-gap: 12px;
  }

  .gap {
    flex: 1;
  }

  i {
    display: inline-block;
    width: 16px;
    vertical-align: middle;
  }

  .reset {
    height: 12px;
    border: 3px double var(--border-strong);
    border-radius: 4px;
  }

  .transfer {
    border-top: 3px solid var(--series-1);
  }

  .launch {
    border-top: 5px solid var(--series-6);
  }

  .propagation {
    border-top: 3px dashed var(--series-3);
  }
</style>
