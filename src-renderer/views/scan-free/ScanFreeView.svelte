<script lang="ts">
  import type { JobResult } from '../../../src-core/jobs/table';
  import { counted } from '../../../src-core/exports/figures';
  import {
    criticalNoteOf,
    obstacleSentences,
    TESTER_LIMITS_NOTE,
  } from '../../../src-core/exports/scan-free-words';
  import JobState from '../../controls/JobState.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { parseWhole } from '../../controls/parse-number';
  import Segmented from '../../controls/Segmented.svelte';
  import Term from '../../controls/Term.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import AnyPair from './AnyPair.svelte';
  import { choices, scanFreeSettings } from './choices.svelte';
  import Encodings from './Encodings.svelte';
  import LimitNotice from './LimitNotice.svelte';
  import PathBrowser from './PathBrowser.svelte';
  import Summary from './Summary.svelte';

  const PAGES = [
    { value: 'paths', label: 'Paths' },
    { value: 'encodings', label: 'Compare encodings' },
  ] as const;

  const NAMES_SHOWN = 20;

  const sequences = useJob('sequences', () => ({ maxLength: choices.maxLength, effort: choices.effort }), {
    label: 'Scan-free tests',
    settings() {
      const settings = scanFreeSettings();
      return { ...settings, timeLimit: settings.timeLimit && settings.timeLimit * choices.effort };
    },
  });
</script>

<JobState job={sequences} title="Searching for tests from reset">
  {#snippet limited({ limit }: JobResult<'sequences'>)}
    {#if limit}<LimitNotice {limit} />{/if}
  {/snippet}
  {#snippet children(result: JobResult<'sequences'>)}
    <Summary {result}>
      <label class="row muted small">
        <Term meaning="A test that cannot launch by this cycle is left out as too long.">Latest launch</Term>
        <TextField
          class="length"
          text={String(choices.maxLength)}
          parse={(text: string) => parseWhole(text, 1, Number.MAX_SAFE_INTEGER)}
          expected="A whole number of cycles, at least 1"
          onchange={(value: number) => (choices.maxLength = value)}
        />
      </label>
      {#if result.critical}
        <p class="muted small">{criticalNoteOf(result.critical, result.paths)}</p>
      {:else if result.reachabilityComplete && !result.partial && !sequences.stale}
        <AnyPair tests={result.tests} />
      {/if}
      {#if result.resetState.assumed.length > 0}
        {@const { assumed } = result.resetState}
        <p class="muted small" title={assumed.slice(0, NAMES_SHOWN).join(', ')}>
          <strong>Assumed:</strong>
          {counted(assumed.length, 'flip-flop')} with no reset and no initial value
          {assumed.length === 1 ? 'starts' : 'start'} at 0. Set Reset or Reset port under Probabilities and reset.
        </p>
      {/if}
      {#if result.resetState.cycles > 0}
        <p class="muted small">
          The reset port must be active for {counted(result.resetState.cycles, 'clock edge')} before cycle 0.
        </p>
      {/if}
    </Summary>
    {#each obstacleSentences(result) as sentence (sentence)}
      <Notice tone="warning">{sentence}</Notice>
    {/each}
    {#if project.settings.inputs === 'hold' || project.settings.outputs === 'mask'}
      <Notice>{TESTER_LIMITS_NOTE}</Notice>
    {/if}
    {#if result.encoding !== null}
      <div class="row">
        <Segmented
          label="Page"
          options={PAGES}
          value={choices.page}
          onchange={(page: typeof choices.page) => (choices.page = page)}
        />
      </div>
    {/if}
    {#if result.encoding !== null && choices.page === 'encodings'}
      <Encodings />
    {:else}
      <PathBrowser {result} stale={sequences.stale} />
    {/if}
  {/snippet}
</JobState>

<style>
  label :global(.length) {
    width: 60px;
    min-height: 24px;
    padding-block: 0;
  }
</style>
