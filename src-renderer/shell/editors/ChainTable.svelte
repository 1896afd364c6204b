<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { SvelteSet } from 'svelte/reactivity';
  import { counted } from '../../../src-core/exports/figures';
  import DataTable from '../../controls/DataTable.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import { parseWhole } from '../../controls/parse-number';
  import type { Column } from '../../controls/table';
  import TextField from '../../controls/TextField.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { nameWidth, netColumn } from '../../state/flip-flop-names.svelte';
  import {
    joinToPrevious,
    moveTo,
    placesOf,
    reverse,
    splitAt,
    step,
    type Chains,
    type Place,
  } from './chain-edits';

  interface Props {
    chains: Chains;
    enhanced: SvelteSet<string>;
    onedit: (chains: Chains) => void;
  }

  const { chains, enhanced, onedit }: Props = $props();
  let selected = $state(schematic.selectedFlipFlop);
  const places = $derived(placesOf(chains));
  const place = $derived(places.find(({ name }) => name === selected) ?? places.at(0));

  const columns = $derived<Column<Place>[]>([
    { id: 'chain', title: 'Chain', value: ({ chain }: Place) => chain + 1, numeric: true, width: '72px' },
    {
      id: 'place',
      title: 'Place',
      value: ({ position }: Place) => position + 1,
      numeric: true,
      width: '72px',
    },
    {
      id: 'name',
      title: 'Flip-flop',
      value: ({ name }) => name,
      mono: true,
      width: nameWidth('minmax(80px, 1fr)'),
    },
    ...netColumn(({ name }: Place) => name),
    { id: 'end', title: 'End', value: endOf, width: '140px' },
    {
      id: 'enhanced',
      title: 'Enhanced',
      term: 'enhanced',
      value: ({ name }) => (enhanced.has(name) ? 'enhanced' : null),
      cell: tick,
      width: '110px',
    },
  ]);

  function endOf({ chain, position }: Place): string {
    const ends = [position === 0 && 'scan-in', position === chains[chain].length - 1 && 'scan-out'];
    return ends.filter(Boolean).join(', ');
  }

  function toggle({ name }: Place): void {
    if (!enhanced.delete(name)) enhanced.add(name);
  }

  /** The flip-flop stays chosen as it moves, even if it was chosen only by being the first. */
  function edit({ name }: Place, edited: Chains): void {
    selected = name;
    onedit(edited);
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (!place || !event.altKey || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.stopPropagation();
    event.preventDefault();
    edit(place, step(chains, place, event.key === 'ArrowUp' ? -1 : 1));
  }
</script>

<svelte:window {onkeydowncapture} />

{#snippet tick(row: Place)}
  <input
    type="checkbox"
    tabindex="-1"
    aria-label="{row.name} is enhanced"
    checked={enhanced.has(row.name)}
    onchange={() => toggle(row)}
  />
{/snippet}

<DataTable
  label="Scan order"
  rows={places}
  {columns}
  rowKey={({ name }) => name}
  selected={place?.name}
  empty="This circuit has no flip-flops"
  onselect={({ name }) => (selected = name)}
  onactivate={toggle}
/>
{#if place}
  <div class="row">
    <IconButton
      icon={ArrowUp}
      label="Move towards scan-in (Alt+Up)"
      onclick={() => edit(place, step(chains, place, -1))}
    />
    <IconButton
      icon={ArrowDown}
      label="Move towards scan-out (Alt+Down)"
      onclick={() => edit(place, step(chains, place, 1))}
    />
    <label>
      Chain
      <TextField
        size={3}
        text={String(place.chain + 1)}
        parse={(text) => parseWhole(text, 1, chains.length + 1)}
        expected="One of the {counted(chains.length, 'chain')}, or {chains.length + 1} for a new one"
        onchange={(chain) => edit(place, moveTo(chains, place.name, chain - 1, place.position))}
      />
    </label>
    <label class="place">
      Place
      <TextField
        size={4}
        text={String(place.position + 1)}
        parse={(text) => parseWhole(text, 1, chains[place.chain].length)}
        expected="A place from 1 to {chains[place.chain].length}"
        onchange={(position) => edit(place, moveTo(chains, place.name, place.chain, position - 1))}
      />
    </label>
    {#if place.position > 0}
      <button onclick={() => edit(place, splitAt(chains, place))}>Start a chain here</button>
    {:else}
      <button disabled={place.chain === 0} onclick={() => edit(place, joinToPrevious(chains, place.chain))}>
        Join to the chain before
      </button>
    {/if}
    <button onclick={() => edit(place, reverse(chains, place.chain))}>Reverse the chain</button>
  </div>
{/if}

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .place {
    flex: 1;
  }
</style>
