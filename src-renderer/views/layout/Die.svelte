<!-- @component The die, to pan, zoom and click. Keys: arrows, +, −, and 0 for all cells. -->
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
    MAX_BOLD_LINKS,
    wholeView,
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
  const REDRAW_AFTER_MS = 120;

  const { floorplan, layers }: { floorplan: Floorplan; layers: LayoutLayers } = $props();
  let viewport = $derived(wholeView(floorplan));
  /** A large die is slow to paint, so while it moves the last painting is only shifted and scaled. */
  let painted = $derived(wholeView(floorplan));
  let hovered = $state<string | null>(null);
  let paper: HTMLElement;
  let picture: LayoutDrawing | undefined;
  let dragged: number | null = null;
  const named = $derived(hovered ?? schematic.selectedFlipFlop);

  function draw(size: Size): LayoutDrawing {
    picture = layoutChart(floorplan, { ...layers, selected: schematic.selectedFlipFlop }, size, painted);
    fitted = picture.scale / painted.zoom;
    return picture;
  }

  $effect(() => {
    const wanted = viewport;
    const timer = setTimeout(
      () => (painted = wanted),
      floorplan.names.length > MAX_BOLD_LINKS ? REDRAW_AFTER_MS : 0,
    );
    return () => clearTimeout(timer);
  });

  /** Pixels to the die's unit at zoom 1. */
  let fitted = 1;
  const shifted = $derived.by(() => {
    const scale = fitted * viewport.zoom;
    const [right, down] = [(painted.x - viewport.x) * scale, (viewport.y - painted.y) * scale];
    return `translate(${right}px, ${down}px) scale(${viewport.zoom / painted.zoom})`;
  });

  /** The middle stays on the die, so that it cannot be lost from sight. */
  function moveTo(x: number, y: number, zoom = viewport.zoom): void {
    const { left, right, bottom, top } = floorplan.die;
    viewport = { zoom, x: Math.min(Math.max(x, left), right), y: Math.min(Math.max(y, bottom), top) };
  }

  function pan(right: number, down: number): void {
    const scale = fitted * viewport.zoom;
    moveTo(viewport.x - right / scale, viewport.y + down / scale);
  }

  /** About the pixel `at`, which stays where it is. */
  function zoomBy(factor: number, at?: readonly [number, number]): void {
    if (!picture) return;
    const { die, used } = floorplan;
    const farthest =
      Math.min(
        (used.right - used.left) / (die.right - die.left),
        (used.top - used.bottom) / (die.top - die.bottom),
      ) || 1;
    const zoom = Math.min(Math.max(viewport.zoom * factor, farthest), MAX_ZOOM);
    const [right, down] = at ? [at[0] - picture.width / 2, at[1] - picture.height / 2] : [0, 0];
    const shift = (1 - viewport.zoom / zoom) / (fitted * viewport.zoom);
    if (zoom === farthest) viewport = { ...wholeView({ ...floorplan, used: die }), zoom };
    else moveTo(viewport.x + right * shift, viewport.y - down * shift, zoom);
  }

  function fit(): void {
    viewport = wholeView(floorplan);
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
      '0': fit,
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
      if (share * fitted * viewport.zoom > 0.5) moveTo(x, y);
    });
  });
</script>

<div class="card die">
  <!-- The table beside it gives the keyboard every flip-flop. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="paper"
    class:pointing={hovered !== null}
    style:--shifted={shifted}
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
    <Chart {draw} />
  </div>
  <div class="row foot">
    <p class="muted small ellipsis" class:mono={named !== null} role="status" aria-label="Flip-flop">
      {named === null ? 'Click a flip-flop. Drag to pan, scroll to zoom.' : flipFlopNames().labelled(named)}
    </p>
    <IconButton icon={Minus} label="Zoom out" onclick={() => zoomBy(1 / ZOOM_STEP)} />
    <IconButton icon={Plus} label="Zoom in" onclick={() => zoomBy(ZOOM_STEP)} />
    <IconButton icon={Scan} label="Show all cells" onclick={fit} />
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

  .paper :global(.area) {
    overflow: hidden;
  }

  .paper :global(figure .area svg) {
    overflow: hidden;
    transform: var(--shifted);
    will-change: transform;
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
