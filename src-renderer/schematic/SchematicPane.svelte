<!-- @component The schematic beside the views: it follows the shared selection and paints their overlays. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';

  import type { Place, View } from '../../src-core/analysis/schematic/sheet';
  import IconButton from '../controls/IconButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { project } from '../state/project.svelte';
  import { openSide, openTarget, placeOfTarget } from './actions';
  import { describePart } from './describe';
  import type { Target } from './drawing/marks';
  import { exportPicture } from './export/export-picture';
  import Legend from './Legend.svelte';
  import { PaneModel } from './pane-model.svelte';
  import SearchBox from './SearchBox.svelte';
  import SheetCanvas from './SheetCanvas.svelte';
  import { schematic } from './state.svelte';

  const VIEW_NAMES: Record<View, string> = {
    circuit: 'Circuit',
    'flip-flops': 'Flip-flops',
    chain: 'Chain',
    'fan-in': 'Fan-in',
    'fan-out': 'Fan-out',
    path: 'Path',
  };
  const SHOW_WAIT_AFTER_MS = 400;

  let width = $state(1);
  let height = $state(1);
  let isMaximised = $state(false);
  let isPainting = $state(false);
  let isSlow = $state(false);
  let hovered = $state.raw<Target | null>(null);
  let search = $state<{ focus: () => void }>();
  let canvas = $state<{ takeFocus: () => void }>();

  const model = new PaneModel(() => ({ width, height }));
  const { navigation } = model;
  const { shown, cursor } = $derived(model);
  const sheet = $derived(shown?.placement.sheet);
  const views = $derived(
    model.views.map((value) => ({
      value,
      label: value === 'path' && schematic.overlay.path?.site ? 'Fault' : VIEW_NAMES[value],
    })),
  );

  const status = $derived.by(() => {
    if (!shown || !sheet) return '';
    if (hovered?.type === 'more') return 'Click to draw more.';
    if (hovered?.type === 'tag') return `${hovered.place.name}: double-click to draw what drives it.`;
    if (hovered?.type === 'wire') return `The net from ${hovered.place.name}`;
    const part = hovered?.part ?? cursor;
    return part < 0
      ? 'Click to select, double-click to open a cone.'
      : describePart(sheet.parts[part], shown.annotations);
  });

  $effect.pre(() => {
    if (sheet) hovered = null;
  });

  $effect(() => {
    isSlow = false;
    const timer = model.isBusy ? setTimeout(() => (isSlow = true), SHOW_WAIT_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  });

  function showView(view: View): void {
    navigation.go(view, schematic.selection ?? sheet?.root ?? null);
  }

  function choose(target: Target | null): void {
    if (!sheet) return;
    if (target?.type === 'more') openSide(navigation, sheet, target, model.chains);
    else model.select(target && placeOfTarget(sheet, target), target?.type === 'part' ? target.part : -1);
  }

  function onkey(key: string): boolean {
    if (key === '/') search?.focus();
    else if (key === 'i' || key === 'o') showView(key === 'i' ? 'fan-in' : 'fan-out');
    else if (key === 'Backspace') navigation.back();
    else if (key === 'Escape' && !isMaximised && schematic.selection) choose(null);
    else if ((key === '[' || key === ']') && cursor >= 0 && sheet?.view !== 'circuit') {
      choose({ type: 'more', part: cursor, side: key === '[' ? 'before' : 'after' });
    } else return false;
    return true;
  }

  function save(type: 'svg' | 'png'): void {
    const picture = model.picture();
    const stem = [project.name, sheet?.view, sheet?.root?.name].filter(Boolean).join('-');
    if (picture) void exportPicture(picture, stem, type);
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (isMaximised = false)} />

<section
  class="pane"
  class:maximised={isMaximised}
  aria-label="Schematic"
  aria-busy={model.isBusy || isPainting}
>
  <div class="bar">
    <IconButton
      icon={ArrowLeft}
      label="Back to the last sheet (Backspace)"
      disabled={!navigation.canGoBack}
      onclick={() => navigation.back()}
    />
    <Segmented label="Sheet" options={views} value={model.view} onchange={showView} />
    <span class="spacer"></span>
    <IconButton
      icon={isMaximised ? Minimize : Maximize}
      label={isMaximised ? 'Back beside the view (Esc)' : 'Fill the window'}
      onclick={() => (isMaximised = !isMaximised)}
    />
  </div>
  <div class="bar tools">
    <SearchBox
      bind:this={search}
      onchoose={(place: Place) => {
        model.find(place);
        canvas?.takeFocus();
      }}
    />
    {#if model.hasCells}
      <button
        class="quiet"
        title="Draw each library cell as its gates"
        aria-pressed={!model.boxCells}
        onclick={() => (model.boxCells = !model.boxCells)}
      >
        Gates
      </button>
    {/if}
    {#if model.chains.length > 0 && sheet?.view !== 'chain'}
      <button
        class="quiet"
        title="Mark the scan chain on this sheet"
        aria-pressed={model.marksChains}
        onclick={() => (model.marksChains = !model.marksChains)}
      >
        Scan order
      </button>
    {/if}
    {#each ['svg', 'png'] as const as type (type)}
      {@const name = `Export the schematic as ${type.toUpperCase()}`}
      <button class="quiet" aria-label={name} title={name} disabled={!shown} onclick={() => save(type)}>
        {type.toUpperCase()}
      </button>
    {/each}
  </div>
  <div class="sheet" bind:clientWidth={width} bind:clientHeight={height}>
    {#if shown}
      <SheetCanvas
        bind:this={canvas}
        bind:isPainting
        bind:hovered
        placement={shown.placement}
        marks={model.marks}
        {cursor}
        selection={schematic.selection}
        spotlight={model.spotlight}
        focus={model.focus}
        onchoose={choose}
        onopen={(target: Target) => openTarget(navigation, shown.placement.sheet, target)}
        {onkey}
      />
    {/if}
    <div class="message">
      {#if model.failure}
        <Notice tone="bad">
          {model.failure}
          {#snippet actions()}<button class="link" onclick={() => model.retry()}>Draw again</button>{/snippet}
        </Notice>
      {:else if isSlow}
        <Notice>
          Laying out the sheet…
          {#snippet actions()}
            {#if navigation.canGoBack}<button class="link" onclick={() => navigation.back()}>
                Cancel
              </button>{/if}
          {/snippet}
        </Notice>
      {/if}
    </div>
  </div>
  <div class="foot">
    <Legend groups={shown?.legend ?? []} />
    <p class="small ellipsis" aria-live={hovered ? 'off' : 'polite'} data-schematic-status>{status}</p>
  </div>
</section>

<style>
  .pane {
    display: flex;
    flex-direction: column;
    min-width: 0;
    background: var(--surface);
  }

  .maximised {
    position: fixed;
    z-index: 20;
    inset: 0;
  }

  .bar {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 8px 8px 2px;
  }

  .bar :global(.segmented) {
    flex-wrap: wrap;
  }

  .tools {
    flex-wrap: wrap;
    padding: 4px 8px 8px 14px;
    border-bottom: 1px solid var(--border);
  }

  .tools button {
    padding: 0 9px;
  }

  .spacer {
    flex: 1;
  }

  .sheet {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .message {
    position: absolute;
    inset: 38px 10px auto;
  }

  .foot {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 7px 14px;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }

  .foot p {
    min-height: 1lh;
  }
</style>
