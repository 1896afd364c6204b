<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import { untrack } from 'svelte';
  import type { Grade, PatternSet } from '../../../src-core/analysis/patterns/result';
  import { rulesOf } from '../../../src-core/scan/launches';
  import JobState from '../../controls/JobState.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { fileName } from '../../state/desktop';
  import { chooseFile } from '../../state/files';
  import { runJob, useJob } from '../../state/jobs.svelte';
  import { attempt } from '../../state/notices.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings, examinesProposal } from '../../state/proposal.svelte';
  import { choices } from './choices.svelte';
  import PatternBrowser from './PatternBrowser.svelte';

  const HARDWARE = [
    { value: 'set-up', label: 'As built' },
    { value: 'selection', label: 'With the selection' },
  ] as const;

  $effect.pre(() => {
    const owner = JSON.stringify([project.generation, project.name]);
    untrack(() => choices.belongTo(owner));
  });

  const canEnhance = $derived(rulesOf(project.settings).canEnhance);
  const withSelection = $derived(canEnhance && !project.hasProposal && choices.withSelection);
  const selection = useJob('select', () => (withSelection ? project.selection : null), {
    label: 'Selection',
  });
  /** Undefined while the selection is being made. */
  const selected = $derived(withSelection ? selection.current?.selected : []);
  const generated = useJob('patterns', () => (selected && !choices.own ? { selected } : null), {
    label: 'Patterns',
    settings: examinedSettings,
  });
  const graded = useJob(
    'grade',
    () => (selected && choices.own ? { selected, pairs: choices.own.pairs } : null),
    {
      label: 'Grading',
      settings: examinedSettings,
      keep: false,
    },
  );
  const job = $derived(choices.own ? graded : generated);

  $effect(() => schematic.show({ selected }));

  async function gradeFile(): Promise<void> {
    const path = await chooseFile('Grade patterns', [{ name: 'Test pairs', extensions: ['json', 'csv'] }]);
    if (path === null) return;
    const read = await attempt(`${fileName(path)} was not graded`, () =>
      runJob(
        'readPatterns',
        { file: path },
        { label: 'Pattern file', settings: examinedSettings, quick: true },
      ),
    );
    if (read) choices.own = { path, pairs: read.result.pairs };
  }
</script>

<div class="row">
  {#if project.hasProposal}
    <p class="muted">
      Patterns and netlist are for the {examinesProposal() ? 'proposal' : 'design as built'}.
    </p>
  {:else if canEnhance}
    <Segmented
      label="Enhanced flip-flops"
      options={HARDWARE}
      value={withSelection ? 'selection' : 'set-up'}
      onchange={(value) => (choices.withSelection = value === 'selection')}
    />
  {:else}
    <p class="muted">No selection changes what this launch can apply.</p>
  {/if}
  <button class="grade" title="Simulate your own pairs, from JSON or CSV" onclick={gradeFile}>
    <FileInput />Grade a file…
  </button>
</div>

{#if choices.own}
  <Notice>
    <p>These are the pairs in <strong title={choices.own.path}>{fileName(choices.own.path)}</strong>.</p>
    {#snippet actions()}
      <button class="link" onclick={() => (choices.own = null)}>Show the generated patterns</button>
    {/snippet}
  </Notice>
{/if}

{#if selected}
  <JobState {job} title={choices.own ? 'Grading the patterns' : 'Making the patterns'}>
    {#snippet children(result: PatternSet | Grade)}
      {#key result}<PatternBrowser set={result} {selected} isCurrent={!job.stale} />{/key}
    {/snippet}
  </JobState>
{:else}
  <JobState job={selection} title="Choosing flip-flops" />
{/if}

<style>
  .grade {
    margin-left: auto;
  }
</style>
