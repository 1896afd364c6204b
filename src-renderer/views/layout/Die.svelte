<!-- @component The die, to pan, zoom and click. Keys: arrows, +, −, and 0 for the whole. -->
<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import { untrack } from 'svelte';
  import type { Floorplan } from '../../../src-core/analysis/layout/result';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import {
    indicesOf,
    layoutChart,
    wholeDie,
    type LayoutDrawing,
    type LayoutLayers,
  } from '../../../src-core/exports/charts/layout-chart';
  import Chart from '../../controls/Chart.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';

  const ZOOM_STEP = 1.5;
  const MAX_ZOOM = 200;
  const PAN_STEP = 80;
  /** A press that moves less than this, in pixels, is a click. */
  const MIN_DRAG = 4;

  const { floorplan, layers }: { floorplan: Floorplan; layers: LayoutLayers } = $props();
  let viewport = $derived(wholeDie(floorplan));
  let hovered = $state<string | null>(null);
  let paper: HTMLElement;
  let picture: LayoutDrawing | undefined;
  let dragged: number | null = null;
  const named = $derived(hovered ?? schematic.selectedFlipFlop);

  function draw(size: Size): LayoutDrawing {
    return (picture = layoutChart(
      floorplan,
      { ...layers, selected: schematic.selectedFlipFlop },
      size,
      viewport,
    ));
  }

  /** The middle stays on the die, so that it cannot be lost from sight. */
  function moveTo(x: number, y: number, zoom = viewport.zoom): void {
    const { left, right, bottom, top } = floorplan.die;
    viewport = { zoom, x: Math.min(Math.max(x, left), right), y: Math.min(Math.max(y, bottom), top) };
  }

  function pan(right: number, down: number): void {
    if (picture) moveTo(viewport.x - right / picture.scale, viewport.y + down / picture.scale);
  }

  /** About the pixel `at`, which stays where it is. */
  function zoomBy(factor: number, at?: readonly [number, number]): void {
    if (!picture) return;
    const zoom = Math.min(viewport.zoom * factor, MAX_ZOOM);
    const [right, down] = at ? [at[0] - picture.width / 2, at[1] - picture.height / 2] : [0, 0];
    const shift = (1 - viewport.zoom / zoom) / picture.scale;
    if (zoom <= 1) viewport = wholeDie(floorplan);
    else moveTo(viewport.x + right * shift, viewport.y - down * shift, zoom);
  }

  function pixelOf({ clientX, clientY }: MouseEvent): [number, number] {
    const { left, top } = paper.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function onpointermove(event: PointerEvent): void {
    if (dragged === null) hovered = picture?.flipFlopAt(...pixelOf(event)) ?? null;
    else {
      dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      if (dragged >= MIN_DRAG) pan(event.movementX, event.movementY);
    }
  }

  function onpointerup(event: PointerEvent): void {
    const name = dragged !== null && dragged < MIN_DRAG ? picture?.flipFlopAt(...pixelOf(event)) : undefined;
    if (name) schematic.select('flip-flop', name);
    else if (name === null) schematic.clearSelection();
    dragged = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    const actions: Partial<Record<string, () => void>> = {
      ArrowLeft: () => pan(PAN_STEP, 0),
      ArrowRight: () => pan(-PAN_STEP, 0),
      ArrowUp: () => pan(0, PAN_STEP),
      ArrowDown: () => pan(0, -PAN_STEP),
      '+': () => zoomBy(ZOOM_STEP),
      '=': () => zoomBy(ZOOM_STEP),
      '-': () => zoomBy(1 / ZOOM_STEP),
      '0': () => zoomBy(0),
    };
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  // A flip-flop that is chosen in a table comes into sight.
  $effect(() => {
    const at = indicesOf(floorplan).get(schematic.selectedFlipFlop ?? '');
    untrack(() => {
      if (at === undefined || !picture) return;
      const [x, y] = [floorplan.x[at], floorplan.y[at]];
      const share = Math.max(
        Math.abs(x - viewport.x) / picture.width,
        Math.abs(y - viewport.y) / picture.height,
      );
      if (share * picture.scale > 0.5) moveTo(x, y);
    });
  });
</script>

<div class="card die">
  <!-- The table beside it gives the keyboard every flip-flop. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="paper"
    class:pointing={hovered !== null}
    role="application"
    aria-label="Die"
    tabindex="0"
    bind:this={paper}
    onpointerdown={({ pointerId }) => {
      dragged = 0;
      paper.setPointerCapture(pointerId);
    }}
    {onpointermove}
    {onpointerup}
    onpointercancel={() => (dragged = null)}
    onpointerleave={() => (hovered = null)}
    onwheel={(event) => {
      event.preventDefault();
      zoomBy(ZOOM_STEP ** (-event.deltaY / 120), pixelOf(event));
    }}
    {onkeydown}
  >
    <Chart {draw} clips />
  </div>
  <div class="row foot">
    <p class="muted small ellipsis" class:mono={named !== null} role="status" aria-label="Flip-flop">
      {named === null ? 'Click a flip-flop. Drag to pan, scroll to zoom.' : flipFlopNames().labelled(named)}
    </p>
    <IconButton icon={Minus} label="Zoom out" onclick={() => zoomBy(1 / ZOOM_STEP)} />
    <IconButton icon={Plus} label="Zoom in" onclick={() => zoomBy(ZOOM_STEP)} />
    <IconButton icon={Scan} label="Show the whole die" onclick={() => zoomBy(0)} />
  </div>
</div>

<style>
  .die,
  .paper {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .die {
    padding: 12px 12px 4px;
  }

  .paper {
    cursor: grab;
    touch-action: none;
    user-select: none;
  }

  .pointing {
    cursor: pointer;
  }

  .foot {
    flex-wrap: nowrap;
    gap: 2px;
  }

  .foot p {
    flex: 1;
  }
</style>
