<!-- @component The paths as their file lists them. One through complex cells stands for several routes. -->
<script lang="ts">
  import type { EntryVerdict, EntryVerdicts, Verdict } from '../../../src-core/analysis/paths/result';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import type { Column } from '../../controls/table';
  import { useJob } from '../../state/jobs.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { browsing } from './browsing.svelte';
  import VerdictBadge from './VerdictBadge.svelte';
  import { VERDICT_WORDING } from './verdicts';

  const job = useJob('listedPaths', () => ({}), { label: 'Listed paths', settings: examinedSettings });
  let selected = $state<string | null>(null);
  const wording = (verdict: Verdict | null): string => (verdict ? VERDICT_WORDING[verdict].label : 'No fit');

  const columns: Column<EntryVerdict>[] = [
    { id: 'line', title: 'Line', value: ({ line }) => line, numeric: true, width: '68px' },
    { id: 'name', title: 'As listed', value: ({ name }) => name, mono: true },
    { id: 'start', title: 'Start', value: ({ start }) => start ?? 'either', width: '68px' },
    { id: 'routes', title: 'Routes', value: ({ routes }) => routes, numeric: true, width: '80px' },
    { id: 'rise', title: '↑ Rising', value: ({ rise }) => wording(rise), cell: riseCell, width: '100px' },
    { id: 'fall', title: '↓ Falling', value: ({ fall }) => wording(fall), cell: fallCell, width: '100px' },
  ];

  function choose({ path, endpoint, endpointIndex, rise, fall, start }: EntryVerdict): void {
    if (endpoint === null || endpointIndex === null || rise === null || fall === null) return;
    browsing.choose({ path, endpoint, endpointIndex, gates: path.length - 1, rise, fall });
    browsing.rising = start !== 'fall';
  }
</script>

{#snippet badge(verdict: Verdict | null, { problem }: EntryVerdict)}
  {#if verdict}<VerdictBadge {verdict} />{:else}<span class="badge warning" title={problem?.reason}>
      No fit
    </span>{/if}
{/snippet}
{#snippet riseCell(entry: EntryVerdict)}{@render badge(entry.rise, entry)}{/snippet}
{#snippet fallCell(entry: EntryVerdict)}{@render badge(entry.fall, entry)}{/snippet}

<JobState {job} title="Deciding the listed paths">
  {#snippet children({ listed }: EntryVerdicts)}
    <DataTable
      label="Listed paths"
      rows={listed}
      {columns}
      rowKey={({ line, name }: EntryVerdict) => `${line} ${name}`}
      bind:selected
      onselect={choose}
    />
  {/snippet}
</JobState>
