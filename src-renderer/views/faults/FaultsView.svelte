<script lang="ts">
  import type { PinFault, PinFaultList } from '../../../src-core/analysis/pins/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import type { Column } from '../../controls/table';
  import { useJob } from '../../state/jobs.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { faultBrowsing } from './browsing.svelte';
  import ClassBadge from './ClassBadge.svelte';
  import { CLASS_WORDING } from './classes';
  import FaultDetail from './FaultDetail.svelte';
  import FaultFilter from './FaultFilter.svelte';

  /** A longer list would be slow to receive and to sort; the filter and the export reach the rest. */
  const MAX_ROWS = 20_000;
  const TYPING_DELAY_MS = 150;

  const list = useJob('listFaults', () => ({ ...faultBrowsing.filter, limit: MAX_ROWS }), {
    label: 'Faults',
    settings: examinedSettings,
    keep: false,
    delay: TYPING_DELAY_MS,
  });
  const modules = useJob('modules', () => ({}), { label: 'Modules', quick: true });

  $effect.pre(() => {
    const faults = list.current?.faults;
    if (faults && faultBrowsing.awaitsList)
      faultBrowsing.choose(faults.find((fault) => fault.class === 'launch') ?? faults.at(0) ?? null);
  });

  const keyOf = ({ name, direction }: PinFault): string => `${direction} ${name}`;
  const columns: Column<PinFault>[] = [
    {
      id: 'pin',
      title: 'Pin',
      term: 'site',
      value: ({ name }) => name,
      mono: true,
      width: 'minmax(120px, 3fr)',
    },
    {
      id: 'cell',
      title: 'Cell',
      value: ({ cell, kind }) => cell?.replace(/^.+__(?=.)/, '') ?? kind,
      mono: true,
      width: 'minmax(64px, 1fr)',
    },
    { id: 'net', title: 'Net', value: ({ net }) => net, mono: true, width: 'minmax(64px, 2fr)' },
    {
      id: 'direction',
      title: 'Slow to',
      value: ({ direction }) => (direction === 'rise' ? '↑ Rise' : '↓ Fall'),
      width: '76px',
    },
    {
      id: 'class',
      title: 'Class',
      value: (fault) => CLASS_WORDING[fault.class].label,
      cell: classCell,
      width: '100px',
    },
  ];
</script>

{#snippet classCell(fault: PinFault)}<ClassBadge {fault} />{/snippet}

<FaultFilter list={list.result} modules={modules.result?.names ?? []} />
<JobState job={list} title="Deciding every fault">
  {#snippet children({ faults, matching }: PinFaultList)}
    <DataTable
      label="Faults"
      rows={faults}
      {columns}
      rowKey={keyOf}
      selected={faultBrowsing.chosen && keyOf(faultBrowsing.chosen)}
      onselect={(fault: PinFault) => faultBrowsing.choose(fault)}
      searchable={false}
      empty="No fault fits the filter."
    />
    {#if matching > faults.length}
      <p class="muted small">
        The first {formatCount(faults.length)} of {formatCount(matching)}. Narrow the filter, or export them
        all.
      </p>
    {/if}
  {/snippet}
</JobState>
{#if faultBrowsing.chosen}<FaultDetail fault={faultBrowsing.chosen} />{/if}
