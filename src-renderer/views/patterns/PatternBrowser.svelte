<!-- @component A set of patterns: its figures, its exports, and the faults of the chosen one. -->
<script lang="ts">
  import type { Pattern, PatternSet, RejectedPair } from '../../../src-core/analysis/patterns/result';
  import { counted, formatCount, formatShare } from '../../../src-core/exports/figures';
  import DataTable from '../../controls/DataTable.svelte';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import type { Column } from '../../controls/table';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useInfo } from '../../state/jobs.svelte';
  import { changesOf } from '../paths/pair-changes';
  import Detections from './Detections.svelte';
  import Exports from './Exports.svelte';

  interface Props {
    set: PatternSet & { readonly rejected?: readonly RejectedPair[] };
    selected: readonly string[];
    /** False while the set answers earlier settings, under which nothing may be asked about it. */
    isCurrent: boolean;
  }

  interface Row extends Pattern {
    readonly number: number;
    readonly refusal: string | undefined;
  }

  const SHOWN_ROWS = 6;
  /** Wider vectors do not fit in a cell, and the sources that change say more than their first bits. */
  const MAX_SHOWN_BITS = 32;

  const { set, selected, isCurrent }: Props = $props();
  const info = useInfo();
  const sources = $derived(
    info.result
      ? [...info.result.inputs, ...info.result.flipFlops.map((name) => flipFlopNames().labelled(name))]
      : [],
  );
  const rejected = $derived(set.rejected ?? []);
  const rows = $derived.by(() => {
    const reasons = new Map(rejected.map(({ pattern, reason }) => [pattern, reason]));
    return set.patterns.map((pattern, index): Row => ({
      ...pattern,
      number: index + 1,
      refusal: reasons.get(index + 1),
    }));
  });
  const atLeast = $derived(set.partial ? '≥ ' : '');
  const empty = $derived.by(() => {
    if (set.topUp) return 'Your patterns leave no testable fault, so none is missing.';
    return set.rejected ? 'The file holds no pair.' : 'No testable fault was found, so there is no pattern.';
  });
  let chosen = $state(1);

  const bitsOf = ({ inputs, state }: Pattern['v1']): string => `${inputs} ${state}`.trim();
  const count = (id: 'detects' | 'firstDetects', title: string): Column<Row> => ({
    id,
    title,
    value: (row) => BigInt(row[id]),
    text: (row) => (row.refusal ? '–' : formatCount(row[id])),
    numeric: true,
    width: '84px',
  });
  const BIT_COLUMNS: Column<Row>[] = [
    { id: 'v1', title: 'v1: inputs, state', value: ({ v1 }) => bitsOf(v1), mono: true, term: 'pair' },
    { id: 'v2', title: 'v2', value: ({ v2 }) => bitsOf(v2), cell: secondCell, mono: true },
  ];
  const CHANGE_COLUMNS: Column<Row>[] = [
    {
      id: 'changes',
      title: 'Changes from v1 to v2',
      value: ({ v1, v2 }) => `${bitsOf(v1)} ${bitsOf(v2)}`,
      cell: changesCell,
      mono: true,
      term: 'pair',
    },
  ];
  const columns: Column<Row>[] = $derived([
    { id: 'number', title: 'No.', value: ({ number }: Row) => number, numeric: true, width: '64px' },
    ...(sources.length > MAX_SHOWN_BITS ? CHANGE_COLUMNS : BIT_COLUMNS),
    count('detects', 'Detects'),
    count('firstDetects', 'New'),
  ]);
</script>

{#snippet refused(reason: string)}<span class="badge bad" title={reason}>Cannot be applied</span>{/snippet}

{#snippet changesCell(row: Row)}
  {#if row.refusal}{@render refused(row.refusal)}{:else}<span class="ellipsis">
      {changesOf(row, sources)}
    </span>{/if}
{/snippet}

{#snippet secondCell({ v1, v2, refusal }: Row)}
  {#if refusal}
    {@render refused(refusal)}
  {:else}
    {@const first = bitsOf(v1)}
    <span class="ellipsis">
      {#each bitsOf(v2) as bit, at (at)}<span class:changes={bit !== first[at]}>{bit}</span>{/each}
    </span>
  {/if}
{/snippet}

<Figures>
  <Figure label="Patterns" term="pair" value={formatCount(rows.length)}>
    {#if rejected.length > 0}
      <p class="ellipsis">{formatCount(rejected.length)} cannot be applied</p>
    {:else if set.topUp}
      <p class="ellipsis">Beside your {formatCount(set.topUp.patterns)}</p>
    {:else if selected.length > 0}
      <p class="ellipsis">With {counted(selected.length, 'selected flip-flop')}</p>
    {:else if rows.length > 0}
      <p class="ellipsis">{(Number(set.detected) / rows.length).toFixed(1)} new faults each</p>
    {/if}
  </Figure>
  <Figure label="Faults detected" term="fault" value={atLeast + formatCount(set.detected)} tone="accent">
    {#if set.topUp}
      <p class="ellipsis">{formatCount(set.topUp.detected)} by yours alone</p>
    {:else if !set.rejected && !set.partial}<p class="ellipsis">Every testable one</p>{/if}
  </Figure>
  <Figure label="Coverage" term="coverage" value={atLeast + formatShare(set.detected, set.faults)}>
    <p class="ellipsis">Of {counted(set.faults, 'fault')}</p>
  </Figure>
</Figures>

<Exports pairs={rows.filter(({ refusal }) => !refusal)} {selected} disabled={!isCurrent} />

<DataTable
  label="Patterns"
  {rows}
  {columns}
  rowKey={({ number }: Row) => String(number)}
  selected={String(chosen)}
  onselect={({ number }: Row) => (chosen = number)}
  searchable={false}
  maxRows={SHOWN_ROWS}
  {empty}
/>

{#if rows.length > 0 && isCurrent}
  <Detections pairs={set.patterns} {rejected} {selected} bind:chosen />
{/if}

<style>
  .changes {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 700;
  }
</style>
