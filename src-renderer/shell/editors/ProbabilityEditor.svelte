<!-- @component How often each input and flip-flop is 1. Nothing changes until Apply. -->
<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import type { JobFailure } from '../../../src-core/jobs/failure';
  import type { CircuitInfo } from '../../../src-core/jobs/info-job';
  import DataTable from '../../controls/DataTable.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import FailureText from '../../controls/FailureText.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { orNone, parseNumber } from '../../controls/parse-number';
  import type { Column } from '../../controls/table';
  import TextField from '../../controls/TextField.svelte';
  import { failureOf } from '../../state/desktop';
  import { chooseFile } from '../../state/files';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { DEFAULTS, runJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';

  interface Source {
    readonly name: string;
    readonly kind: 'input' | 'flip-flop' | 'other name';
  }

  const { netlist, onclose }: { netlist: CircuitInfo; onclose: () => void } = $props();
  const { probabilities, stateProbabilities } = project.settings;
  const given = new SvelteMap(probabilities.map(({ name, probability }) => [name, probability]));
  let failure = $state.raw<JobFailure | null>(null);

  /** A name from an earlier netlist is listed too, so that it can be cleared. */
  const sources = $derived.by((): Source[] => {
    const known = new Set([...netlist.inputs, ...netlist.flipFlops]);
    const others = new Set(probabilities.map(({ name }) => name).filter((name) => !known.has(name)));
    const as = (kind: Source['kind'], names: Iterable<string>): Source[] =>
      Array.from(names, (name) => ({ name, kind }));
    return [
      ...as('other name', others),
      ...as('input', netlist.inputs),
      ...as('flip-flop', netlist.flipFlops),
    ];
  });

  const columns: Column<Source>[] = [
    {
      id: 'name',
      title: 'Signal',
      value: ({ name }) => name,
      text: ({ name }) => flipFlopNames().labelled(name),
      mono: true,
    },
    { id: 'kind', title: 'Kind', value: ({ kind }) => kind, width: '120px' },
    {
      id: 'probability',
      title: 'Probability of 1',
      value: ({ name }) => given.get(name) ?? null,
      cell: field,
      numeric: true,
      width: '140px',
    },
  ];

  async function load(): Promise<void> {
    const file = await chooseFile('Load Probabilities', [
      { name: 'Tables', extensions: ['csv', 'tsv', 'txt'] },
    ]);
    if (file === null) return;
    try {
      const { result } = await runJob(
        'readProbabilities',
        { file },
        { quick: true, settings: () => DEFAULTS },
      );
      for (const { name, probability } of result) given.set(name, probability);
      failure = null;
    } catch (error) {
      failure = failureOf(error);
    }
  }

  function apply(): void {
    const list = Array.from(given, ([name, probability]) => ({ name, probability }));
    project.changeSettings({ probabilities: list }, 'Probabilities');
    onclose();
  }
</script>

{#snippet field({ name, kind }: Source)}
  {#key name}
    <TextField
      class="probability"
      aria-label="Probability of {name}"
      placeholder={kind === 'flip-flop' && stateProbabilities === 'simulated' ? 'simulated' : '0.5'}
      text={String(given.get(name) ?? '')}
      parse={orNone<number>((text) => parseNumber(text, 0, 1))}
      expected="A number from 0 to 1"
      onchange={(value) => (value === null ? given.delete(name) : given.set(name, value))}
    />
  {/key}
{/snippet}

<Dialog title="Signal probabilities" width="620px" height="700px" {onclose}>
  <p class="muted">
    How often each signal is 1 in the first vector. They weigh on observability, not on coverage.
  </p>
  {#if failure}<Notice tone="bad"><FailureText {failure} linked={false} /></Notice>{/if}
  <div class="table">
    <DataTable label="Probabilities" rows={sources} {columns} rowKey={({ name, kind }) => `${kind} ${name}`}>
      {#snippet toolbar()}
        <button onclick={load}>Load CSV…</button>
        <button disabled={given.size === 0} onclick={() => given.clear()}>Clear</button>
      {/snippet}
    </DataTable>
  </div>
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .table {
    display: contents;
  }

  .table :global(.probability) {
    width: 100px;
    min-height: 0;
    height: 23px;
    outline-offset: 0;
    text-align: right;
  }
</style>
