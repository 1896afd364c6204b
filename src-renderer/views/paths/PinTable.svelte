<!-- @component A path as a timing report lists it. A click on a pin selects its net. -->
<script lang="ts">
  import { ARROWS, formatTime, inputOf, slackSentence } from '../../../src-core/exports/timing-words';
  import type { PathTiming } from '../../../src-core/timing/pin-rows';
  import { schematic } from '../../schematic/state.svelte';

  const { timing }: { timing: PathTiming } = $props();
  const { rows, unit } = $derived(timing);
  const isTimed = $derived(unit === 'ns');
  const slack = $derived(slackSentence(timing));
  /** All cells of a library may start alike, as `sky130_fd_sc_hd__`. */
  const shortCell = (cell: string): string => cell.replace(/^.+__(?=.)/, '');
</script>

<table aria-label="Pins of the path">
  <thead>
    <tr class="muted">
      <th scope="col">Pin</th>
      <th scope="col">From</th>
      <th scope="col">Cell</th>
      {#if isTimed}
        <th scope="col" class="time">Incr</th>
        <th scope="col" class="time">Arrival, ns</th>
      {/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as row, index (index)}
      <tr class:chosen={schematic.selection?.name === row.net}>
        <th scope="row" class="mono">
          <span role="img" aria-label={row.direction === 'rise' ? 'rising' : 'falling'}>
            {ARROWS[row.direction]}
          </span>
          <button class="link mono" title="Net {row.net}" onclick={() => schematic.select('net', row.net)}>
            {row.pin}
          </button>
        </th>
        <td class="mono from">{inputOf(row)}</td>
        <td class="mono muted" title={row.cell}>{shortCell(row.cell)}</td>
        {#if isTimed}
          <td class="time">{formatTime(row.increment, unit)}</td>
          <td class="time">{formatTime(row.arrival, unit)}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if slack}<p class="small slack">{slack}</p>{/if}

<style>
  table {
    width: 100%;
    margin-top: 4px;
    border-collapse: collapse;
    font-size: var(--text-small);
  }

  th,
  td {
    padding: 0 6px;
    border-bottom: 1px solid var(--border);
    font-weight: 400;
    text-align: left;
    overflow-wrap: anywhere;
  }

  .chosen {
    background: var(--accent-soft);
  }

  .link {
    min-height: 24px;
    font-size: inherit;
    text-align: left;
    white-space: normal;
  }

  .from,
  .time {
    white-space: nowrap;
  }

  .time {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .slack {
    margin-top: 4px;
    text-align: right;
  }
</style>
