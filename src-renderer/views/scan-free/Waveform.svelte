<!-- @component A test's signals over the cycles that fit, around the current one. A click picks a cycle. -->
<script lang="ts">
  import type { ScanFreeTest } from '../../../src-core/analysis/sequences/result';
  import type { TracedCycle } from '../../../src-core/analysis/sequences/trace';
  import { range } from '../../../src-core/engines/arrays';
  import { busLabel, signalsOf, type PortNames } from './signals';

  interface Props {
    test: ScanFreeTest;
    cycles: readonly TracedCycle[];
    names: PortNames;
    cycle: number;
    onstep: (cycle: number) => void;
  }

  const [HEAD, ROW, SWING, SLOPE] = [34, 21, 12, 3];
  const [NARROWEST, WIDEST, CHARACTER] = [58, 150, 6.8];

  const { test, cycles, names, cycle, onstep }: Props = $props();
  let width = $state(0);

  const signals = $derived(signalsOf(test, cycles, names));
  const count = $derived(Math.min(cycles.length, Math.max(2, Math.floor(width / NARROWEST))));
  const step = $derived(Math.min(width / count, WIDEST));
  const first = $derived(Math.min(Math.max(cycle - (count >> 1), 0), cycles.length - count));
  const shown = $derived(range(count).map((place) => first + place));
  const height = $derived(HEAD + ROW * (signals.length + 1));

  const left = (index: number): number => (index - first) * step;
  const level = (bit: string): number => (bit === 'X' ? SWING / 2 : bit === '1' ? 0 : SWING);
  const roleOf = (index: number): string =>
    index === test.launch ? 'v2' : index === test.launch - 1 ? 'v1' : index === test.observedAt ? 'seen' : '';

  function line(values: readonly string[]): string {
    const points = shown.map((index) => `${left(index) + SLOPE},${level(values[index])} H${left(index + 1)}`);
    return `M0,${level(values[Math.max(first - 1, 0)])} L${points.join(' L')}`;
  }

  function busShape(index: number): string {
    const [from, to] = [left(index), left(index + 1)];
    return `M${from},${SWING / 2} L${from + SLOPE},-1 H${to - SLOPE} L${to},${SWING / 2} L${to - SLOPE},${SWING + 1} H${from + SLOPE} Z`;
  }

  const clock = $derived(
    shown.map((index) => `M${left(index)},${SWING} V0 h${step / 2} V${SWING} h${step / 2}`).join(''),
  );
</script>

<figure style:--head="{HEAD}px" style:--row="{ROW}px">
  <ul class="mono small" aria-label="Signals">
    <li class="muted"><span class="ellipsis">clock</span></li>
    {#each signals as { name, role, values }, row (row)}
      <li class={role}>
        <span class="ellipsis" title="{name} ({role})">{name}</span>
        {#if values[cycle].length === 1}<strong>{values[cycle]}</strong>{/if}
      </li>
    {/each}
  </ul>
  <div class="plot" bind:clientWidth={width}>
    <!-- The stepper gives the keyboard the same choice. -->
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
    <svg
      width={count * step}
      {height}
      role="img"
      aria-label="Waveform of cycles {first} to {first + count - 1}"
      onclick={({ clientX, currentTarget }) => {
        onstep(
          first +
            Math.min(Math.floor((clientX - currentTarget.getBoundingClientRect().left) / step), count - 1),
        );
      }}
    >
      {#each shown as index (index)}
        <rect class="column" class:launch={index === test.launch} x={left(index)} width={step} {height} />
        <text class="index" x={left(index + 0.5)} y="13">{index}</text>
        <text class="role" x={left(index + 0.5)} y="27">
          {roleOf(index)}{index === test.launch && step > 90 ? ', at speed' : ''}
        </text>
      {/each}
      <path class="clock" d={clock} transform="translate(0 {HEAD + 4})" />
      {#each signals as { role, values, slow }, row (row)}
        <g class={role} transform="translate(0 {HEAD + ROW * (row + 1) + 4})">
          {#if values[0].length === 1}
            {#each shown.filter((index) => slow[index] !== values[index]) as index (index)}
              <path class="slow" d="M{left(index) + SLOPE},{level(slow[index])} H{left(index + 1)}" />
            {/each}
            <path class="high" d="{line(values)} V{SWING} H0 Z" />
            <path d={line(values)} />
            {#each shown.filter((index) => values[index] === 'X') as index (index)}
              <path class="bus" d={busShape(index)} />
              <text class="bits" x={left(index + 0.5)} y={SWING - 2.5}>X</text>
            {/each}
          {:else}
            {#each shown as index (index)}
              <path class="bus" class:differs={slow[index] !== values[index]} d={busShape(index)}>
                <title>{values[index]}</title>
              </path>
              <text class="bits" x={left(index + 0.5)} y={SWING - 2.5}>
                {busLabel(values[index], Math.floor((step - 8) / CHARACTER))}
              </text>
            {/each}
          {/if}
        </g>
      {/each}
      <rect
        class="cursor"
        x={left(cycle) + 1}
        y="1"
        width={Math.max(step - 2, 0)}
        height={height - 2}
        rx="4"
      />
    </svg>
  </div>
  <figcaption class="muted small">
    <span class="key"></span> Where a slow path gives another value. Only the shaded cycle runs at speed.
  </figcaption>
</figure>

<style>
  figure {
    display: grid;
    grid-template-columns: fit-content(150px) minmax(0, 1fr);
    gap: 6px 10px;
  }

  ul {
    min-width: 70px;
    margin: var(--head) 0 0;
    padding: 0;
  }

  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 10px;
    height: var(--row);
  }

  .plot {
    overflow: hidden;
  }

  svg {
    display: block;
    cursor: pointer;
  }

  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
  }

  .high {
    fill: currentColor;
    stroke: none;
    opacity: 0.1;
  }

  .path {
    color: var(--accent);
  }

  .clock {
    stroke: var(--border-strong);
    stroke-width: 1;
  }

  .bus {
    fill: var(--surface-sunken);
    stroke: var(--border-strong);
    stroke-width: 1;
  }

  .slow,
  .differs {
    stroke: var(--bad);
    stroke-width: 2;
    stroke-dasharray: 4 3;
  }

  .column {
    fill: transparent;
    stroke: var(--surface-hover);
  }

  .launch {
    fill: var(--warning-soft);
  }

  .cursor {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
  }

  text {
    fill: var(--text);
    font-size: 11px;
    text-anchor: middle;
    pointer-events: none;
  }

  .index {
    fill: var(--text-muted);
  }

  .role {
    font-weight: 600;
  }

  .bits {
    font-family: var(--font-mono);
  }

  figcaption {
    grid-column: 1 / -1;
  }

  .key {
    display: inline-block;
    width: 20px;
    border-top: 2px dashed var(--bad);
    vertical-align: middle;
  }
</style>
