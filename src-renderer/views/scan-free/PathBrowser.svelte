<!-- @component Every path and direction with its outcome, and the chosen one in detail. -->
<script lang="ts">
  import type { SequencesResult } from '../../../src-core/analysis/sequences/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import { launchOf, NOT_SHORTEST_NOTE } from '../../../src-core/exports/scan-free-words';
  import { stepsOf } from '../../../src-core/exports/timing-words';
  import DataTable from '../../controls/DataTable.svelte';
  import type { Column } from '../../controls/table';
  import { choices } from './choices.svelte';
  import OutcomeBar from './OutcomeBar.svelte';
  import { isTest, outcomeCounts, outcomeOf, OUTCOMES, rowKey, type OutcomeId, type Row } from './outcomes';
  import PathDetail from './PathDetail.svelte';
  import ProgrammeExports from './ProgrammeExports.svelte';

  /** A stale result may name nets that are gone, so no detail is shown for it. */
  const { result, stale }: { result: SequencesResult; stale: boolean } = $props();

  const all = $derived<readonly Row[]>([...result.tests, ...result.undelivered]);
  const outcome = $derived(outcomeCounts(result).find(({ id }) => id === choices.outcome)?.id ?? null);
  const rows = $derived(outcome === null ? all : all.filter((row) => outcomeOf(row) === outcome));
  const chosen = $derived(
    (choices.row === null ? undefined : rows.find((row) => rowKey(row) === choices.row)) ?? rows.at(0),
  );

  const columns: Column<Row>[] = [
    { id: 'from', title: 'From', value: (row) => stepsOf(row)[0], mono: true, width: 'minmax(54px, 1fr)' },
    {
      id: 'to',
      title: 'To',
      value: ({ endpoint }) => endpoint,
      mono: true,
      term: 'endpoint',
      width: 'minmax(54px, 1fr)',
    },
    {
      id: 'via',
      title: 'Through',
      value: (row) => stepsOf(row).slice(1).join(' '),
      mono: true,
      width: 'minmax(76px, 2fr)',
    },
    {
      id: 'end',
      title: 'At the end',
      value: ({ end }) => end,
      text: ({ end }) => (end === 'rise' ? '↑ rises' : '↓ falls'),
      width: '88px',
    },
    {
      id: 'launch',
      title: 'Launch',
      value: (row) => (isTest(row) ? row.launch : null),
      text: (row) => (isTest(row) ? launchOf(row) : '–'),
      numeric: true,
      width: '68px',
    },
    {
      id: 'outcome',
      title: 'Outcome',
      value: (row) => OUTCOMES[outcomeOf(row)].label,
      cell: outcomeCell,
      width: '162px',
    },
  ];
</script>

{#snippet outcomeCell(row: Row)}
  {@const { label, meaning, tone } = OUTCOMES[outcomeOf(row)]}
  <span class="badge {tone}" title={meaning}>{label}</span>
{/snippet}

<OutcomeBar counts={result} chosen={outcome} onchoose={(id: OutcomeId | null) => (choices.outcome = id)} />
<DataTable
  label="Scan-free paths"
  {rows}
  {columns}
  {rowKey}
  maxRows={4}
  selected={chosen ? rowKey(chosen) : null}
  onselect={(row: Row) => (choices.row = rowKey(row))}
  empty={all.length === 0 ? 'There is no path to list.' : 'None of the listed paths has this outcome.'}
>
  {#snippet toolbar()}
    <ProgrammeExports programme={result.programme} disabled={stale} />
  {/snippet}
</DataTable>
{#if BigInt(all.length) < 2n * BigInt(result.paths)}
  <p class="muted small">
    Every test is listed. Of the {formatCount(result.paths)} paths, only the longest are listed with their reasons.
  </p>
{/if}
{#if result.tests.some(({ shortest }) => !shortest)}<p class="muted small">{NOT_SHORTEST_NOTE}</p>{/if}
{#if chosen && !stale}<PathDetail row={chosen} />{/if}
