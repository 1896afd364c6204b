<!-- @component Stretches of the scan chain, whose bits slide one place when `isShifted` is set. -->
<script lang="ts">
  import type { ScanKind, ShiftCell } from '../../../../src-core/analysis/observability/why/result';
  import { nameEnding } from '../../../../src-core/exports/charts/drawing';
  import { flipFlopNames } from '../../../state/flip-flop-names.svelte';

  interface Props {
    cells: readonly ShiftCell[];
    /** The name of the path's start. */
    start: string;
    scan: ScanKind;
    isShifted: boolean;
  }

  const { cells, start, scan, isShifted }: Props = $props();
  const PITCH = 128;
  /** The room ahead of a cell for an extra stage, or for the rest of the chain. */
  const LEAD = 84;
  const HALF = 26;
  const MIDDLE = 48;
  const HEIGHT = 100;
  const MAX_LETTERS = 15;

  // Both kinds of scan leave room for the extra stage, so that their flip-flops line up.
  const placed = $derived.by(() => {
    let x = -PITCH / 2;
    return cells.map((cell) => {
      const previous = x;
      const isJoined = cell.takesFrom === 'previous';
      const hasRoom = cell.isCure || cell.takesFrom === 'free';
      x += PITCH + (isJoined ? 0 : LEAD / 2) + (hasRoom ? LEAD - (isJoined ? LEAD / 2 : 0) : 0);
      const hasStage = cell.takesFrom === 'free' || (cell.isCure && scan === 'enhanced');
      const origin = isJoined ? previous : x - LEAD - (hasRoom ? LEAD / 2 + HALF : 0);
      return { cell, x, isJoined, hasStage, origin, v2: cell.v2[scan] };
    });
  });
  const width = $derived((placed.at(-1)?.x ?? 0) + PITCH / 2);
  const description = $derived(placed.map(({ cell, v2 }) => `${cell.name} ${cell.v1} to ${v2}`).join(', '));
</script>

{#snippet bit(value: number, from: number, to: number, tone: string, isVisible = true)}
  <g
    class="bit {tone}"
    class:hidden={!isVisible}
    style:transform="translate({isShifted ? to : from}px, {MIDDLE}px)"
  >
    <circle r="14" />
    <text>{value}</text>
  </g>
{/snippet}

<svg
  viewBox="0 0 {width} {HEIGHT}"
  style:max-width="{width}px"
  role="img"
  aria-label="The shift: {description}"
>
  {#each placed as { cell, x, isJoined, hasStage, origin, v2 } (cell.name)}
    <path class="wire" class:loose={!isJoined} d="M{origin + (isJoined ? HALF : 0)} {MIDDLE}H{x - HALF}" />
    <path class="arrow" d="M{x - HALF} {MIDDLE}l-8 -4v8z" />
    {#if cell.takesFrom === 'scan-in'}<text class="note" x={origin + 16} y={MIDDLE - 26}>scan-in</text>{/if}
    {#if cell.inverted}<circle class="box" cx={x - HALF - 14} cy={MIDDLE} r="4" />{/if}
    {#if hasStage}
      <rect class="stage" x={x - LEAD - 21} y={MIDDLE - 21} width="42" height="42" rx="4" />
      <text class="note extra" x={x - LEAD} y={MIDDLE + 36}>extra stage</text>
    {/if}
    <rect
      class="box"
      class:start={cell.name === start}
      x={x - HALF}
      y={MIDDLE - 24}
      width={2 * HALF}
      height="48"
      rx="4"
    />
    <path class="wire" d="M{x - HALF} {MIDDLE + 12}l7 4l-7 4" />
    <text class="name mono" class:start={cell.name === start} {x} y="11">
      <title>{flipFlopNames().labelled(cell.name)}</title>{nameEnding(
        flipFlopNames().netOf(cell.name) ?? cell.name,
        MAX_LETTERS,
      )}
    </text>
    {#if isShifted}
      {@const isWrong = v2 !== cell.v2.enhanced}
      <text class="note" class:wrong={isWrong} {x} y={MIDDLE + 36}>
        {cell.v1 === v2 ? `stays ${v2}` : `${cell.v1}→${v2}`}{isWrong ? `, needs ${cell.v2.enhanced}` : ''}
      </text>
    {/if}
  {/each}
  {#each placed as { cell, x, isJoined, hasStage, origin, v2 }, at (cell.name)}
    {@const tone = isShifted && v2 !== cell.v2.enhanced ? 'bad' : ''}
    {#if hasStage}{@render bit(v2, x - LEAD, x, 'good')}{/if}
    {#if isJoined}
      {@render bit(
        cells[at - 1].v1 ^ Number(isShifted && cell.inverted),
        origin,
        hasStage ? x - LEAD : x,
        tone,
      )}
    {:else if !hasStage}
      {@render bit(v2, origin, x, tone, isShifted)}
    {/if}
    {#if !placed.at(at + 1)?.isJoined}{@render bit(cell.v1, x, x + LEAD / 2, '', !isShifted)}{/if}
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    margin-inline: auto;
  }

  text {
    fill: var(--text);
    text-anchor: middle;
    dominant-baseline: central;
  }

  .wire {
    fill: none;
    stroke: var(--border-strong);
    stroke-width: 1.5;
  }

  .loose {
    stroke-dasharray: 3 4;
  }

  .arrow {
    fill: var(--border-strong);
  }

  .box {
    fill: var(--surface);
    stroke: var(--border-strong);
    stroke-width: 1.5;
  }

  .box.start {
    stroke: var(--accent);
    stroke-width: 2.5;
  }

  .name.start {
    fill: var(--accent);
    font-weight: 600;
  }

  .stage {
    fill: var(--surface);
    stroke: var(--good);
    stroke-width: 1.5;
  }

  .note {
    fill: var(--text-muted);
    font-size: var(--text-small);
  }

  .extra {
    fill: var(--good);
  }

  .wrong {
    fill: var(--bad);
    font-weight: 600;
  }

  .bit circle {
    fill: var(--soft, var(--surface-hover));
    stroke: var(--tone, var(--border-strong));
  }

  .bit text {
    fill: var(--tone, var(--text));
    font-size: var(--text-large);
    font-weight: 600;
  }

  .hidden {
    opacity: 0;
  }

  @media (prefers-reduced-motion: no-preference) {
    .bit {
      transition:
        transform 0.8s ease-in-out,
        opacity 0.8s;
    }
  }
</style>
