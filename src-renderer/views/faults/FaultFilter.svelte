<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { FAULT_CLASSES, type FaultClass, type PinFaultList } from '../../../src-core/analysis/pins/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import Segmented from '../../controls/Segmented.svelte';
  import { saveExport } from '../../state/files';
  import { runJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { faultBrowsing } from './browsing.svelte';
  import { CLASS_WORDING } from './classes';

  const { list, modules }: { list: PinFaultList | undefined; modules: readonly string[] } = $props();
  const { filter } = $derived(faultBrowsing);
  const classes = $derived(
    FAULT_CLASSES.filter((name) => name === filter.class || (list?.counts[name] ?? 0) > 0).map((value) => ({
      value,
      label: `${CLASS_WORDING[value].label} ${list ? formatCount(list.counts[value]) : ''}`,
    })),
  );

  function save(): void {
    void saveExport({
      name: `${project.name}-faults.csv`,
      kind: 'CSV table',
      contents: async () =>
        (await runJob('exportFaults', filter, { label: 'Export', settings: examinedSettings })).result.text,
    });
  }
</script>

<div class="row" role="search" aria-label="Faults">
  <input
    type="search"
    aria-label="Pin, cell or net"
    placeholder="Pin, cell or net"
    bind:value={() => filter.text, (text: string) => faultBrowsing.narrow({ text })}
  />
  {#if modules.length > 1}
    <select
      aria-label="Module"
      bind:value={() => filter.module, (module: string | null) => faultBrowsing.narrow({ module })}
    >
      <option value={null}>All modules</option>
      {#each modules as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  {/if}
  <button aria-label="Export CSV" title="Every fault that fits the filter" disabled={!list} onclick={save}>
    <Download />CSV
  </button>
</div>
<div class="row">
  <Segmented
    label="Class"
    options={[{ value: 'all', label: 'All' }, ...classes]}
    value={filter.class ?? 'all'}
    onchange={(value: FaultClass | 'all') => faultBrowsing.narrow({ class: value === 'all' ? null : value })}
  />
</div>

<style>
  input,
  select {
    flex: 1 1 0;
    min-width: 0;
  }

  .row :global(.segmented) {
    flex-wrap: wrap;
  }
</style>
