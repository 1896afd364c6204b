<!-- @component The user's own pattern file: what was read of it, how its open bits are set, and what to show. -->
<script lang="ts">
  import { expectedSentence, maskedSentence, setUpWords } from '../../../src-core/exports/pattern-words';
  import type { GivenPatterns } from '../../../src-core/jobs/given-patterns';
  import type { Settings } from '../../../src-core/scan/settings';
  import Notice from '../../controls/Notice.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { fileName } from '../../state/desktop';
  import { project } from '../../state/project.svelte';
  import { examining } from '../../state/proposal.svelte';
  import { choices, type OwnFile } from './choices.svelte';

  interface Props {
    own: OwnFile;
    /** Undefined while it is being read. */
    given: GivenPatterns | undefined;
    /** It holds while the file is read again with another fill. */
    hasOpenBits: boolean;
  }

  const SHOWN = [
    { value: 'graded', label: 'Grade it' },
    { value: 'top-up', label: 'Top it up' },
  ] as const;
  const FILLS = [
    { value: 'none', label: 'Unknown' },
    { value: '0', label: '0' },
    { value: '1', label: '1' },
    { value: 'random', label: 'Random' },
  ] as const;

  const { own, given, hasOpenBits }: Props = $props();
  const expected = $derived(given?.expected);
  const implied = $derived(
    Object.values(given?.implied ?? {}).reduce<Partial<Settings>>((all, one) => ({ ...all, ...one }), {}),
  );

  function adopt(): void {
    project.noteOtherChip({ ...project.settings, ...implied }, 'This file');
    project.changeSettings(implied, "The Pattern File's Set-up");
    examining.asBuilt = true;
  }
</script>

<Notice tone={expected?.wrong ? 'warning' : 'accent'}>
  <p>
    These are the pairs {own.topsUp ? 'missing from' : 'in'}
    <strong title={own.path}>{fileName(own.path)}</strong>.
    {#if expected}{expectedSentence(expected)}{/if}
    {#each expected?.mismatches.slice(0, 1) ?? [] as { pattern, name } (name)}
      The first that is wrong is {name} in {pattern > 0 ? `pattern ${pattern}` : 'the chain test'}.
    {/each}
    {#if given?.masked}{maskedSentence(given.masked)}{/if}
  </p>
  {#snippet actions()}
    <button class="link" onclick={() => (choices.own = null)}>Show the generated patterns</button>
  {/snippet}
</Notice>

{#if !own.topsUp && setUpWords(implied)}
  <Notice tone="warning">
    <p>The file was made for another set-up: {setUpWords(implied)}.</p>
    {#snippet actions()}<button class="link" onclick={adopt}>Use the file's set-up</button>{/snippet}
  </Notice>
{/if}

<div class="row">
  <Segmented
    label="What to do with the file"
    options={SHOWN}
    value={own.topsUp ? 'top-up' : 'graded'}
    onchange={(value) => (choices.own = { ...own, topsUp: value === 'top-up' })}
  />
  {#if hasOpenBits}
    <span class="muted fill">Open bits</span>
    <Segmented
      label="Open bits"
      options={FILLS}
      value={own.fill ?? 'none'}
      onchange={(value) => (choices.own = { ...own, fill: value === 'none' ? null : value })}
    />
  {/if}
</div>

<style>
  .fill {
    margin-left: auto;
  }
</style>
