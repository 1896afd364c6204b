<!-- @component A blocked fault on the real schematic, with the launch links that are in conflict. -->
<script lang="ts">
  import type { CuredFault } from '../../../src-core/analysis/proposal/result';
  import { inflated } from '../../schematic/layout/geometry';
  import { PaneModel } from '../../schematic/pane-model.svelte';
  import SheetCanvas from '../../schematic/SheetCanvas.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { enhancedAlready } from '../../state/flip-flop-names.svelte';

  const { fault }: { fault: CuredFault } = $props();
  let width = $state(1);
  let height = $state(1);
  let isPainting = $state(false);

  $effect.pre(() => {
    const { pin, rising, path, endpoint, endpointIndex, blocking, conflicts } = fault;
    const site =
      pin === null ? undefined : ({ pin, direction: rising ? 'rise' : 'fall', pair: null } as const);
    // The view beneath may have layers of its own, and this is the chip as built.
    return schematic.show({
      path: { path, endpoint, endpointIndex, blocking, conflicts, site },
      enhanced: enhancedAlready(),
      selected: [],
    });
  });
  const model = new PaneModel(() => ({ width, height }));
  /** With room for the arrows of the links, which loop outside the parts. */
  const placement = $derived.by(() => {
    const placed = model.shown?.placement;
    return placed && { ...placed, bounds: inflated(placed.bounds, 20) };
  });
</script>

<div
  class="sheet"
  inert
  aria-busy={model.isBusy || isPainting}
  bind:clientWidth={width}
  bind:clientHeight={height}
>
  {#if placement}
    <SheetCanvas
      bind:isPainting
      hovered={null}
      {placement}
      marks={model.marks}
      cursor={-1}
      selection={null}
      spotlight={-1}
      focus={-1}
      onchoose={() => undefined}
      onopen={() => undefined}
      onkey={() => false}
    />
  {/if}
</div>

<style>
  .sheet {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .sheet :global(.heading) {
    display: none;
  }
</style>
