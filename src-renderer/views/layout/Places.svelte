<!-- @component Every flip-flop with its place in the chain, before and after. -->
<script lang="ts">
  import type { Floorplan } from '../../../src-core/analysis/layout/result';
  import type { LayoutLayers } from '../../../src-core/exports/charts/layout-chart';
  import DataTable from '../../controls/DataTable.svelte';
  import type { Column } from '../../controls/table';
  import { schematic } from '../../schematic/state.svelte';
  import { netColumn } from '../../state/flip-flop-names.svelte';

  interface Props extends Pick<LayoutLayers, 'proposed'> {
    floorplan: Floorplan;
    enhanced: readonly string[];
  }

  const { floorplan, proposed, enhanced }: Props = $props();
  const rows = $derived([...new Set([...floorplan.chains.flat(), ...floorplan.names])]);
  const isEnhanced = $derived(new Set(enhanced));

  function placeColumn(title: string, chains: Floorplan['chains']): Column<string> {
    const places = new Map(chains.flat().map((name, at) => [name, at + 1]));
    const texts = new Map(
      chains.flatMap((names, chain) =>
        names.map((name, at) => [name, `${chains.length > 1 ? `${chain + 1} : ` : ''}${at + 1}`] as const),
      ),
    );
    const text = (name: string): string => texts.get(name) ?? '–';
    return {
      id: title,
      title,
      numeric: true,
      width: '66px',
      value: (name) => places.get(name) ?? null,
      text,
      copied: text,
    };
  }

  const columns = $derived<Column<string>[]>([
    {
      id: 'name',
      title: 'Flip-flop',
      mono: true,
      width: 'minmax(108px, 1fr)',
      value: (name) => name,
      cell: nameCell,
    },
    ...netColumn((name: string) => name),
    placeColumn('Place', floorplan.chains),
    ...(proposed ? [placeColumn('New', proposed)] : []),
  ]);
</script>

{#snippet nameCell(name: string)}
  <span class="ellipsis" title={name}>{name}</span>
  {#if isEnhanced.has(name)}<span class="badge accent" title="Enhanced">E</span>{/if}
{/snippet}

<DataTable
  label="Flip-flops on the die"
  {rows}
  {columns}
  rowKey={(name: string) => name}
  selected={schematic.selectedFlipFlop}
  onselect={(name: string) => schematic.select('flip-flop', name)}
/>
