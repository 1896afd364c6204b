<!-- @component The files for the test flow. All are written for the same hardware, so they fit together. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { swapListText } from '../../../src-core/exports/scan-netlist';
  import { PERIOD_RANGE } from '../../../src-core/exports/stil';
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import type { PatternFormat } from '../../../src-core/jobs/test-flow-jobs';
  import { orNone, parseNumber } from '../../controls/parse-number';
  import TextField from '../../controls/TextField.svelte';
  import { saveExport } from '../../state/files';
  import { useInfo } from '../../state/jobs.svelte';
  import { notices } from '../../state/notices.svelte';
  import { project } from '../../state/project.svelte';
  import { examinesProposal } from '../../state/proposal.svelte';
  import { choices } from './choices.svelte';
  import { ExportJobs } from './export-jobs';
  import HandOver from './HandOver.svelte';

  interface Props {
    pairs: readonly TestPair[];
    selected: readonly string[];
    disabled: boolean;
  }

  const { pairs, selected, disabled }: Props = $props();
  const stem = $derived(project.name + (examinesProposal() ? '-proposal' : ''));
  const info = useInfo();
  const isMapped = $derived(info.result?.isMapped === true);

  function patternsAs(format: PatternFormat): (jobs: ExportJobs) => Promise<string> {
    return async (jobs) =>
      (await jobs.run('exportPatterns', { pairs, format, selected, period: choices.period })).text;
  }

  async function netlist(jobs: ExportJobs): Promise<string> {
    const { changes, verilog } = await jobs.run('insert', { selected });
    for (const text of changes) notices.say(text);
    return verilog;
  }

  async function swapList(jobs: ExportJobs): Promise<string> {
    return swapListText((await jobs.run('insert', { selected })).swap);
  }

  const FILES = [
    { label: 'STIL', ending: '.stil', kind: 'STIL patterns', contents: patternsAs('stil') },
    {
      label: 'Testbench',
      ending: '-testbench.v',
      kind: 'Verilog testbench',
      contents: patternsAs('testbench'),
    },
    { label: 'CSV', ending: '-patterns.csv', kind: 'CSV table', contents: patternsAs('csv') },
    { label: 'Netlist', ending: '-scan.v', kind: 'Verilog netlist with scan', contents: netlist },
    { label: 'Swap list', ending: '-scan.swap.txt', kind: 'List of instances to swap', contents: swapList },
  ];

  async function save({ ending, kind, contents }: (typeof FILES)[number]): Promise<void> {
    const [jobs, name, known] = [new ExportJobs(), stem + ending, info.result?.warnings];
    const made = async (): Promise<string> => jobs.noted(name, await contents(jobs));
    if (await saveExport({ name, kind, contents: made })) jobs.showWarnings('this file', known);
  }
</script>

{#snippet period()}
  <label
    class="row period muted"
    title="The time from launch to capture. By default it follows the netlist's clock constraint or its slowest path."
  >
    Period, ns
    <TextField
      placeholder="Auto"
      text={String(choices.period ?? '')}
      parse={orNone<number>((text) => parseNumber(text, ...PERIOD_RANGE))}
      expected="Nanoseconds, at least {PERIOD_RANGE[0]}"
      onchange={(value: number | null) => (choices.period = value)}
    />
  </label>
{/snippet}

{#if isMapped}<HandOver {stem} {pairs} {selected} {disabled} {period} />{/if}

<div class="row exports" role="group" aria-label="Export">
  {#if isMapped}
    <span class="muted" title="A simulation model of the circuit, with scan ports of its own">
      As a model
    </span>
  {/if}
  {#each FILES as file (file.label)}
    {@const { label, kind } = file}
    <button
      class:primary={label === 'STIL' && !isMapped}
      aria-label="Export {label}"
      title={kind}
      {disabled}
      onclick={() => save(file)}
    >
      <Download />{label}
    </button>
  {/each}
  {#if !isMapped}{@render period()}{/if}
</div>

<style>
  .exports {
    flex-wrap: wrap;
  }

  .period {
    margin-left: auto;
    white-space: nowrap;
  }

  .period :global(input) {
    width: 64px;
  }
</style>
