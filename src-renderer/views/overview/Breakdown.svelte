<!-- @component Where one launch's faults lie: by start, by endpoint or by path length. -->
<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { lengthChart } from '../../../src-core/exports/charts/length-chart';
  import { bounded, formatCount, formatShare, percentOf } from '../../../src-core/exports/figures';
  import { LAUNCH_NAMES } from '../../../src-core/exports/report/findings';
  import type { FaultCounts } from '../../../src-core/faults/fault-counts';
  import type { Launch } from '../../../src-core/scan/settings';
  import Chart from '../../controls/Chart.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Meter from '../../controls/Meter.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { Column } from '../../controls/table';
  import { schematic, type Selection } from '../../schematic/state.svelte';
  import type { JobHandle } from '../../state/jobs.svelte';

  interface Row extends FaultCounts, Selection {
    readonly role: string;
    /** Testable under full enhanced scan, but not here. Null until both counts are exact. */
    readonly missed: bigint | null;
  }

  const AXES = [
    { value: 'byStart', label: 'By start' },
    { value: 'byEndpoint', label: 'By endpoint' },
    { value: 'byLength', label: 'By length' },
  ] as const;

  const {
    launch,
    job,
    ceiling,
  }: { launch: Launch; job: JobHandle<CoverageResult>; ceiling?: CoverageResult } = $props();
  let axis = $state<(typeof AXES)[number]['value']>('byStart');

  const keyOf = ({ kind, name }: Selection): string => `${kind} ${name}`;
  const count = (id: 'faults' | 'testable' | 'undecided', title: string): Column<Row> => ({
    id,
    title,
    term: id === 'faults' ? 'fault' : id,
    numeric: true,
    width: 'minmax(78px, 0.7fr)',
    value: (row) => BigInt(row[id]),
    text: (row) => formatCount(row[id]),
  });

  const rows = $derived.by((): Row[] => {
    if (axis === 'byLength') return [];
    const best = job.stale ? undefined : ceiling?.[axis];
    const all = (job.result?.[axis] ?? []).map((row, index): Row => {
      const top = best?.at(index);
      const isExact = top?.undecided === '0' && row.undecided === '0';
      const missed = isExact ? BigInt(top.testable) - BigInt(row.testable) : null;
      return { ...row, kind: row.kind === 'flip-flop' ? row.kind : 'net', role: row.kind, missed };
    });
    return all.filter(({ faults }) => faults !== '0');
  });

  const columns = $derived<Column<Row>[]>([
    {
      id: 'name',
      title: axis === 'byStart' ? 'Start' : 'Endpoint',
      mono: true,
      value: ({ name }) => name,
      width: 'minmax(90px, 1.3fr)',
    },
    { id: 'role', title: 'Kind', value: ({ role }) => role, width: '76px' },
    count('faults', 'Faults'),
    count('testable', 'Testable'),
    ...(job.partial ? [count('undecided', 'Undecided')] : []),
    {
      id: 'missed',
      title: 'Missed',
      term: 'missed',
      numeric: true,
      width: 'minmax(78px, 0.7fr)',
      value: ({ missed }) => missed,
      text: ({ missed }) => (missed === null ? '–' : formatCount(missed)),
    },
    {
      id: 'share',
      title: 'Coverage',
      numeric: true,
      width: 'minmax(110px, 1.3fr)',
      value: (row) => percentOf(row.testable, row.faults),
      cell: share,
    },
  ]);
</script>

{#snippet share({ faults, testable, undecided }: Row)}
  <Meter whole={faults} part={testable} more={undecided} />
  <span class="share">{bounded(formatShare(testable, faults), undecided !== '0')}</span>
{/snippet}

<div class="row heading">
  <h2>Where the faults lie, under {LAUNCH_NAMES[launch]}</h2>
  <Segmented
    label="Break down"
    options={AXES}
    value={axis}
    onchange={(value: typeof axis) => (axis = value)}
  />
</div>
<JobState {job} title="Deciding every fault">
  {#snippet children(result: CoverageResult)}
    {#if axis === 'byLength'}
      <div class="card lengths"><Chart draw={(size: Size) => lengthChart(result.byLength, size)} /></div>
    {:else}
      <DataTable
        label="Coverage breakdown"
        {rows}
        {columns}
        rowKey={keyOf}
        sort={{ column: 'missed', descending: true }}
        selected={schematic.selection && keyOf(schematic.selection)}
        onselect={({ kind, name }: Row) => schematic.select(kind, name)}
        empty="There is no path."
      />
    {/if}
  {/snippet}
</JobState>

<style>
  .heading {
    justify-content: space-between;
    margin-bottom: -6px;
  }

  .lengths {
    display: flex;
    flex: 1 0 220px;
    flex-direction: column;
  }

  .share {
    min-width: 52px;
    text-align: right;
  }
</style>
