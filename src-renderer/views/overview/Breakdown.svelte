<!-- @component Where one launch's faults lie: by start, endpoint or path length; or by module. -->
<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import type { Size } from '../../../src-core/exports/charts/drawing';
  import { lengthChart } from '../../../src-core/exports/charts/length-chart';
  import { countsPaths, MODULES_INFERRED } from '../../../src-core/exports/fault-words';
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
  import { netColumn } from '../../state/flip-flop-names.svelte';
  import type { JobHandle } from '../../state/jobs.svelte';
  import { layout } from '../../state/layout.svelte';
  import { project } from '../../state/project.svelte';
  import { faultBrowsing } from '../faults/browsing.svelte';

  interface Group extends FaultCounts {
    readonly name: string;
    /** A module has none. */
    readonly kind?: 'input' | 'output' | 'flip-flop';
  }

  interface Row extends Group {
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

  const byModule = $derived(!countsPaths(project.settings));

  const placeOf = ({ kind, name }: Group): Selection => ({ kind: kind === 'flip-flop' ? kind : 'net', name });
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

  function groupsOf(result: CoverageResult | undefined): readonly Group[] {
    if (result?.model === 'transition') return result.byModule;
    return result && axis !== 'byLength' ? result[axis] : [];
  }

  function listModule({ name }: Row): void {
    faultBrowsing.narrow({ module: name, class: null, text: '' });
    layout.showView('faults');
  }

  const rows = $derived.by((): Row[] => {
    const best = groupsOf(job.stale ? undefined : ceiling);
    const all = groupsOf(job.result).map((row, index): Row => {
      const top = best.at(index);
      const isExact = top?.undecided === '0' && row.undecided === '0';
      const missed = isExact ? BigInt(top.testable) - BigInt(row.testable) : null;
      return { ...row, missed };
    });
    return all.filter(({ faults }) => faults !== '0');
  });

  const columns = $derived<Column<Row>[]>([
    {
      id: 'name',
      title: byModule ? 'Module' : axis === 'byStart' ? 'Start' : 'Endpoint',
      term: byModule ? 'module' : undefined,
      cell: byModule ? moduleCell : undefined,
      mono: true,
      value: ({ name }) => name,
      width: byModule ? 'minmax(90px, 3fr)' : 'minmax(90px, 1.3fr)',
    },
    ...(byModule
      ? []
      : [
          ...netColumn(({ name }: Row) => name),
          { id: 'role', title: 'Kind', value: ({ kind }: Row) => kind ?? null, width: '76px' },
        ]),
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

{#snippet moduleCell(row: Row)}
  <button
    class="link mono module"
    tabindex="-1"
    title="List the faults of {row.name}"
    onclick={() => listModule(row)}
  >
    <bdi>{row.name}</bdi>
  </button>
{/snippet}

{#snippet share({ faults, testable, undecided }: Row)}
  <Meter whole={faults} part={testable} more={undecided} />
  <span class="share">{bounded(formatShare(testable, faults), undecided !== '0')}</span>
{/snippet}

<div class="row heading">
  <h2>Where the faults lie, under {LAUNCH_NAMES[launch]}</h2>
  {#if !byModule}<Segmented
      label="Break down"
      options={AXES}
      value={axis}
      onchange={(value: typeof axis) => (axis = value)}
    />{/if}
</div>
<JobState {job} title="Deciding every fault">
  {#snippet children(result: CoverageResult)}
    {#if result.model !== 'transition' && axis === 'byLength'}
      <div class="card lengths"><Chart draw={(size: Size) => lengthChart(result.byLength, size)} /></div>
    {:else}
      <DataTable
        label="Coverage breakdown"
        {rows}
        {columns}
        rowKey={(row: Row) => keyOf(placeOf(row))}
        sort={{ column: 'missed', descending: true }}
        selected={byModule ? null : schematic.selection && keyOf(schematic.selection)}
        onselect={byModule ? undefined : (row: Row) => schematic.select(placeOf(row).kind, row.name)}
        onactivate={byModule ? listModule : undefined}
        empty="There is no fault."
      />
      {#if result.model === 'transition' && result.modulesInferred}<p class="muted small">
          {MODULES_INFERRED}
        </p>{/if}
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

  /* The end of a long name tells it from its neighbours. */
  .module {
    display: block;
    min-width: 0;
    overflow: hidden;
    direction: rtl;
    text-overflow: ellipsis;
  }

  .share {
    min-width: 52px;
    text-align: right;
  }
</style>
