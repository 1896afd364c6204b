<!-- @component One of the report's charts, drawn for the room that it has, in the theme's colours. -->
<script lang="ts" generics="Picture extends Drawing">
  import type { Snippet } from 'svelte';
  import type { Drawing, Size } from '../../src-core/exports/charts/drawing';

  interface Props {
    draw: (size: Size) => Picture;
    /** A CSS length; without one it fills what is left of a flex column. */
    height?: string;
    /** A click, `x` pixels from the left edge. What it does must be within the keyboard's reach elsewhere. */
    onpick?: (picture: Picture, x: number) => void;
    /** Laid over the picture, in its coordinates. */
    over?: Snippet<[Picture]>;
  }

  const { draw, height, onpick, over }: Props = $props();
  let area = $state<HTMLElement>();
  let width = $state(0);
  let room = $state(0);
  const picture = $derived(
    area && width > 0 && room > 0
      ? draw({ width, height: room, fontSize: parseFloat(getComputedStyle(area).fontSize) })
      : null,
  );

  function pick({ clientX }: MouseEvent): void {
    if (picture && area) onpick?.(picture, clientX - area.getBoundingClientRect().left);
  }
</script>

<figure class:fills={height === undefined}>
  <div class="area" style:height bind:this={area} bind:clientWidth={width} bind:clientHeight={room}>
    {#if picture}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
      <svg
        {width}
        height={room}
        role="img"
        aria-label={picture.description}
        class:pickable={onpick}
        onclick={pick}
      >
        {#each picture.shapes as { tag, attributes, text }, index (index)}
          <svelte:element this={tag} xmlns="http://www.w3.org/2000/svg" {...attributes}>
            {text}
          </svelte:element>
        {/each}
      </svg>
      {@render over?.(picture)}
    {/if}
  </div>
  <figcaption>
    {#each picture?.legend ?? [] as { label, colour, dash } (label)}
      <span>
        <svg viewBox={dash ? '0 0 26 12' : '0 0 12 12'} aria-hidden="true">
          {#if dash}
            <path d="M0,6h26" stroke={colour} stroke-width="2.5" stroke-dasharray={dash} />
          {:else}<rect width="12" height="12" rx="2" fill={colour} />{/if}
        </svg>
        {label}
      </span>
    {/each}
  </figcaption>
</figure>

<style>
  figure {
    --chart-text: var(--text);
    --chart-muted: var(--text-muted);
    --chart-grid: var(--border);
    --chart-paper: var(--surface);
    --chart-main: var(--series-1);
    --chart-second: var(--series-6);
    --chart-third: var(--series-4);
    --chart-neutral: var(--series-muted);

    display: flex;
    flex-direction: column;
    gap: 0.3em;
    min-width: 0;
    font-size: var(--chart-type, var(--text-small));
  }

  .fills,
  .fills .area {
    flex: 1;
    min-height: 12em;
  }

  .area {
    position: relative;
  }

  .area svg {
    position: absolute;
    overflow: visible;
    user-select: none;
  }

  .pickable {
    cursor: crosshair;
  }

  figcaption {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0.1em 1.3em;
    min-height: 1.45em;
  }

  figcaption svg {
    height: 1em;
    margin-right: 0.2em;
    vertical-align: -0.12em;
  }
</style>
