<script lang="ts">
  import type { ObservabilityResult, RankedFlipFlop } from '../../../src-core/analysis/observability/result';
  import { formatObservability, formatProbability } from '../../../src-core/exports/figures';
  import DataTable from '../../controls/DataTable.svelte';
  import type { Column, Sort } from '../../controls/table';
  import { schematic } from '../../schematic/state.svelte';
  import { nameWidth, netColumn } from '../../state/flip-flop-names.svelte';
  import { project } from '../../state/project.svelte';
  import { rowsOf, type Ranked, type Row } from './rows';
  import WhyDialog from './why/WhyDialog.svelte';

  interface Props {
    exact: ObservabilityResult;
    published: ObservabilityResult | undefined;
    selected: readonly string[];
    enhanced: ReadonlySet<string>;
  }

  const [DIGIT_WIDTH, CELL_PADDING] = [8, 20];

  const { exact, published, selected, enhanced }: Props = $props();
  const rows = $derived(rowsOf(exact, published));
  const chosen = $derived(new Set(selected));
  const method = $derived(project.selection.method);
  /** Both methods' bars are on one scale. */
  const highest = $derived(
    Math.max(...[exact, published].map((result) => result?.flipFlops.at(-1)?.observability ?? 0)),
  );
  let explained = $state<string | null>(null);
  let sort = $derived<Sort | null>({ column: method, descending: false });

  const columns = $derived.by((): Column<Row>[] => {
    const hasEstimates = exact.flipFlops.some((flipFlop) => !flipFlop.exact);
    const longestInterval = exact.flipFlops.reduce(
      (most, flipFlop) => Math.max(most, intervalOf(flipFlop)?.length ?? 0),
      0,
    );
    const interval: Column<Row> = {
      id: 'interval',
      title: '95 % interval',
      term: 'estimate',
      value: ({ exact }) => intervalOf(exact),
      numeric: true,
      width: `minmax(${Math.max(120, CELL_PADDING + DIGIT_WIDTH * longestInterval)}px, 1fr)`,
    };
    // Instance names of a mapped netlist are long, and differ only in an index near the end.
    const least = exact.flipFlops.some(({ name }) => name.length > 16) ? 200 : 96;
    const figure = { text: () => '', width: `minmax(${hasEstimates ? 120 : 112}px, 1.3fr)` };
    return [
      { id: 'rank', title: 'Rank', value: (row) => row[method]?.rank ?? null, numeric: true, width: '56px' },
      {
        id: 'name',
        title: 'Flip-flop',
        value: ({ name }) => name,
        mono: true,
        width: nameWidth(`minmax(${least}px, 1.2fr)`),
      },
      ...netColumn(({ name }: Row) => name),
      {
        id: 'exact',
        title: hasEstimates ? 'Observability' : 'Exact',
        term: hasEstimates ? 'observability' : 'exact',
        value: (row) => row.exact.observability,
        cell: exactCell,
        ...figure,
      },
      ...(hasEstimates ? [interval] : []),
      {
        id: 'published',
        title: 'Published',
        term: 'published',
        value: (row) => row.published?.observability ?? null,
        copied: ({ published }) => (published?.exact === false ? `≥ ${published.observability}` : undefined),
        cell: publishedCell,
        ...figure,
      },
      { id: 'choice', title: 'Choice', value: choiceOf, cell: choiceCell, width: '92px' },
    ];
  });

  function intervalOf({ interval }: RankedFlipFlop): string | null {
    return interval?.map(formatProbability).join(' – ') ?? null;
  }

  function choiceOf({ name }: Row): string | null {
    if (enhanced.has(name)) return 'Enhanced';
    return chosen.has(name) ? 'Selected' : null;
  }
</script>

{#snippet measure(figure: Ranked, text: string, colour: string)}
  <span class="value number">{text}</span>
  <span class="track">
    <span
      style:width="{highest > 0 ? (100 * figure.observability) / highest : 0}%"
      style:background="var({colour})"
    ></span>
  </span>
{/snippet}

{#snippet exactCell({ exact }: Row)}
  {@render measure(exact, formatObservability(exact), '--series-1')}
{/snippet}

{#snippet publishedCell({ published }: Row)}
  {#if published}
    {@render measure(
      published,
      (published.exact ? '' : '≥ ') + formatProbability(published.observability),
      '--series-muted',
    )}
  {:else}<span class="muted">–</span>{/if}
{/snippet}

{#snippet choiceCell(row: Row)}
  {@const choice = choiceOf(row)}
  {#if choice}<span class="badge" class:accent={choice === 'Selected'}>{choice}</span>{/if}
{/snippet}

<DataTable
  label="Ranking"
  {rows}
  {columns}
  rowKey={({ name }) => name}
  selected={schematic.selectedFlipFlop}
  onselect={({ name }) => schematic.select('flip-flop', name)}
  onactivate={({ name }) => (explained = name)}
  bind:sort
>
  {#snippet toolbar()}
    <button onclick={() => (explained = schematic.selectedFlipFlop ?? rows[0].name)}>Why this number?</button>
  {/snippet}
</DataTable>

{#if explained !== null}<WhyDialog flipFlop={explained} onclose={() => (explained = null)} />{/if}

<style>
  .track {
    display: flex;
    flex: 1;
    height: 8px;
  }

  .track span {
    border-radius: 0 2px 2px 0;
  }

  .value {
    flex: none;
    min-width: 74px;
  }
</style>
