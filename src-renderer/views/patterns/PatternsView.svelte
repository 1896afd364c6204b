<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import { untrack } from 'svelte';
  import type { Grade, PatternSet } from '../../../src-core/analysis/patterns/result';
  import { rulesOf } from '../../../src-core/scan/launches';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectionNotice from '../../controls/SelectionNotice.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { chooseFile } from '../../state/files';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { choices } from './choices.svelte';
  import OwnFile from './OwnFile.svelte';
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
  const own = $derived(choices.own);
  const file = $derived(own && { file: own.path, revision: own.revision, fill: own.fill });
  const ofFile = { settings: examinedSettings, keep: false };
  const generated = useJob('patterns', () => (selected && !own ? { selected } : null), {
    label: 'Patterns',
    settings: examinedSettings,
  });
  const read = useJob('readPatterns', () => (selected && file ? { selected, ...file } : null), {
    label: 'Pattern file',
    ...ofFile,
  });
  const graded = useJob(
    'grade',
    () => {
      if (!selected || !read.current || own?.topsUp) return null;
      const { pairs, rejected, openBits } = read.current;
      return { selected, pairs, rejected, openBits };
    },
    { label: 'Grading', ...ofFile },
  );
  const toppedUp = useJob('patterns', () => (selected && own?.topsUp ? { selected, topUp: file } : null), {
    label: 'Top-up',
    ...ofFile,
  });
  const job = $derived(own ? (own.topsUp ? toppedUp : graded) : generated);

  $effect(() => schematic.show({ selected }));

  async function gradeFile(): Promise<void> {
    const kind = { name: 'STIL and test pairs', extensions: ['stil', 'json', 'csv', 'gz'] };
    const path = await chooseFile('Grade patterns', [kind]);
    if (path !== null) choices.own = { path, revision: Date.now(), fill: null, topsUp: false };
  }
</script>

<div class="row">
  {#if project.hasProposal}
    <p class="muted">Patterns from another tool can be graded and topped up.</p>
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
  <button
    class="grade"
    title="Simulate or top up your own patterns, from STIL, JSON or CSV"
    onclick={gradeFile}
  >
    <FileInput />Grade a file…
  </button>
</div>

{#if selected}<SelectionNotice {selection} />{/if}
{#if own}<OwnFile {own} given={read.current} hasOpenBits={Boolean(read.result?.openBits)} />{/if}

{#if selected && own && !read.current}
  <JobState job={read} title="Reading the patterns" />
{:else if selected}
  <JobState {job} title={own && !own.topsUp ? 'Grading the patterns' : 'Making the patterns'}>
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
