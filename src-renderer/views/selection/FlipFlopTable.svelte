<!-- @component Every flip-flop, to tick by hand, keep or avoid. A tick moves no row, so the next is where it was. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { countsAllPaths } from '../../../src-core/exports/fault-words';
  import { formatCount, formatObservability } from '../../../src-core/exports/figures';
  import DataTable from '../../controls/DataTable.svelte';
  import Meter from '../../controls/Meter.svelte';
  import type { Column } from '../../controls/table';
  import { schematic } from '../../schematic/state.svelte';
  import { nameWidth, netColumn } from '../../state/flip-flop-names.svelte';
  import { project } from '../../state/project.svelte';
  import type { Rule, SelectionModel, ShownSet } from './model.svelte';

  const { model, shown }: { model: SelectionModel; shown: ShownSet } = $props();

  const ticked = $derived(new Set(shown.selected));
  const gains = $derived(new Map(shown.gains.map(({ name, gain }) => [name, Number(gain)])));
  const largestGain = $derived([...gains.values()].reduce((most, gain) => Math.max(most, gain), 0));
  const ranking = $derived(new Map(model.ranking?.map((row) => [row.name, row])));
  const rules = $derived(
    new Map(
      (['keep', 'avoid'] as const).flatMap((rule) =>
        project.selection[rule].map((name) => [name, rule] as const),
      ),
    ),
  );
  /** Those that were proposed when the view opened come first, and keep their places. */
  const proposed = untrack(() => project.proposal.enhance);
  const rows = $derived.by(() => {
    const { gains: largestFirst = [], selected = [] } = model.recommended ?? {};
    return [
      ...new Set([...proposed, ...largestFirst.map(({ name }) => name), ...selected, ...model.flipFlops]),
    ];
  });

  const isRanked = $derived(countsAllPaths(project.settings) || ranking.size > 0);
  const columns = $derived<Column<string>[]>([
    {
      id: 'tick',
      title: 'Enhance',
      width: '80px',
      value: (name) => (model.enhanced.has(name) ? 'already' : ticked.has(name) ? 'yes' : null),
      cell: tick,
    },
    {
      id: 'name',
      title: 'Flip-flop',
      mono: true,
      width: nameWidth('minmax(90px, 2fr)'),
      value: (name) => name,
    },
    ...netColumn((name: string) => name),
    {
      id: 'gain',
      title: 'Own gain',
      term: 'gain',
      numeric: true,
      width: 'minmax(100px, 1.2fr)',
      value: (name) => gains.get(name) ?? null,
      cell: gain,
    },
    {
      id: 'observability',
      title: 'Observability',
      term: 'observability',
      numeric: true,
      width: '116px',
      value: (name) => ranking.get(name)?.observability ?? null,
      text(name) {
        const row = ranking.get(name);
        return row ? formatObservability(row) : '';
      },
    },
    {
      id: 'rule',
      title: 'Rule',
      term: 'rule',
      width: '88px',
      value: (name) => rules.get(name) ?? null,
      cell: rule,
    },
  ]);
</script>

{#snippet tick(name: string)}
  {#if model.enhanced.has(name)}
    <span class="badge">already</span>
  {:else}
    <input
      type="checkbox"
      tabindex="-1"
      aria-label="Enhance {name}"
      disabled={model.job.stale}
      bind:checked={() => ticked.has(name), () => model.toggle(name)}
      ondblclick={(event) => event.stopPropagation()}
    />
  {/if}
{/snippet}

{#snippet gain(name: string)}
  {@const faults = gains.get(name)}
  {#if faults !== undefined}
    <Meter whole={largestGain} part={faults} />
    <span class="gain">{shown.partial ? '≈ ' : ''}{formatCount(faults)}</span>
  {/if}
{/snippet}

{#snippet rule(name: string)}
  {#if !model.enhanced.has(name)}
    <!-- Only the highlighted row's is a stop for Tab, or the way past the table would be long. -->
    <select
      aria-label="Rule for {name}"
      class:muted={!rules.has(name)}
      tabindex={name === schematic.selectedFlipFlop ? 0 : -1}
      bind:value={() => rules.get(name) ?? 'free', (value: Rule) => model.setRule(name, value)}
    >
      <option value="free">Free</option>
      <option value="keep">Keep</option>
      <option value="avoid">Avoid</option>
    </select>
  {/if}
{/snippet}

<DataTable
  label="Flip-flops to enhance"
  {rows}
  columns={columns.filter(({ id }) => isRanked || id !== 'observability')}
  rowKey={(name: string) => name}
  selected={schematic.selectedFlipFlop}
  onselect={(name: string) => schematic.select('flip-flop', name)}
  onactivate={(name: string) => model.toggle(name)}
>
  {#snippet toolbar()}
    {#if shown.source === 'hand'}
      <button title="Take them out of the proposal" onclick={() => model.dropTicks()}>Drop the ticks</button>
    {:else if shown.selected.length > 0}
      <button
        class="primary"
        title="Put this set in the proposal. Or tick rows, to propose a set of your own."
        disabled={model.job.stale}
        onclick={() => model.propose(shown.selected)}
      >
        Propose this set
      </button>
    {/if}
  {/snippet}
</DataTable>

<style>
  .gain {
    min-width: 44px;
    text-align: right;
  }

  select {
    min-height: 24px;
    margin-left: -4px;
    padding: 0;
    border-color: transparent;
    background-color: transparent;
  }

  option {
    background: var(--surface);
    color: var(--text);
  }
</style>
