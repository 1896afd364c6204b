<!-- @component Before, after and ceiling for the set that is shown, with its price and how sure it is. -->
<script lang="ts">
  import type { SelectionResult } from '../../../src-core/analysis/selection/result';
  import { countsPaths } from '../../../src-core/exports/fault-words';
  import {
    bounded,
    counted,
    formatChange,
    formatCount,
    formatShare,
    unbroken,
  } from '../../../src-core/exports/figures';
  import { proposalTitle } from '../../../src-core/exports/proposal-words';
  import {
    afterTitle,
    costSentence,
    isUnanswered,
    proofSentence,
    testCoverage,
  } from '../../../src-core/exports/report/findings';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Term from '../../controls/Term.svelte';
  import { project } from '../../state/project.svelte';
  import { rewiredSettings } from '../../state/proposal.svelte';
  import type { SelectionModel, ShownSet } from './model.svelte';

  const { model, result, shown }: { model: SelectionModel; result: SelectionResult; shown: ShownSet } =
    $props();
  const { faults, testableBefore, testableCeiling, partial } = $derived(result);
  const before = $derived(model.isRewired ? model.asBuilt.current : { testable: testableBefore, partial });
  const rewiring = $derived(proposalTitle({ ...project.proposal, enhance: [] }).toLowerCase());
  const share = (count: string, isBound: boolean): string => bounded(formatShare(count, faults), isBound);
  const standing = $derived(
    result.strategy === 'observability' ? 'Least observable' : result.optimal ? 'Proved best' : 'Best found',
  );
</script>

{#snippet ofCeiling(count: string | null, isBound: boolean)}
  {#if !countsPaths(project.settings)}
    <p>
      <Term id="test-coverage" />
      {count === null ? '…' : testCoverage(count, { testableCeiling, partial: partial || isBound })}
    </p>
  {/if}
{/snippet}

<Figures>
  <Figure label="Before" term="as-built" value={before ? share(before.testable, before.partial) : '…'}>
    {#if before}
      {bounded(formatCount(before.testable), before.partial)} of {counted(faults, 'fault')}
    {:else}<JobState job={model.asBuilt} title="Counting" compact />{/if}
    {@render ofCeiling(before?.testable ?? null, before?.partial ?? false)}
  </Figure>
  <Figure
    label={afterTitle(shown)}
    term="enhanced"
    tone="accent"
    value={shown.testable === null ? '…' : share(shown.testable, shown.partial)}
  >
    {#if shown.testable === null}
      <span data-job-status={model.score.status}>
        {model.score.status === 'running' ? 'Counting' : 'Not counted'}
      </span>
    {:else}
      {bounded(counted(shown.testable, 'fault'), shown.partial)}
      {!before || before.partial || shown.partial ? '' : `(${formatChange(shown.testable, before.testable)})`}
    {/if}
    {@render ofCeiling(shown.testable, shown.partial)}
  </Figure>
  <Figure label="Ceiling" term="ceiling" value={share(testableCeiling, partial)}>
    {bounded(counted(testableCeiling, 'fault'), partial)}
  </Figure>
</Figures>

<div class="standing" role="status" aria-label="Standing">
  {#if shown.source === 'hand'}
    <span class="badge accent">In the proposal</span>
  {:else if shown.source === 'curve'}
    <span class="badge">Searching…</span>
  {:else if isUnanswered(shown)}
    <span class="badge warning">No advice</span>
  {:else}
    <span class="badge" class:good={result.optimal && result.strategy === 'coverage'}>
      <Term meaning={proofSentence(result, project.selection)}>{standing}</Term>
    </span>
  {/if}
  <p class="muted small">
    {#if model.isRewired}
      On top of the proposal to {rewiring}, which alone gives {unbroken(share(testableBefore, partial))}.
    {/if}
    {unbroken(costSentence(shown, model.info.result?.chains ?? [], rewiredSettings()))}
    {#if shown.source === 'search' && !partial && shown.selected.length < result.budget}
      {testableBefore === testableCeiling
        ? 'Plain scan is at the ceiling already.'
        : 'The rest of the budget would gain nothing.'}
    {/if}
  </p>
</div>
{#if model.score.status === 'failed' || model.score.status === 'cancelled'}
  <JobState job={model.score} compact />
{/if}

<style>
  .standing {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 22px;
    margin-block: -5px;
  }

  /* Room for two lines, so that a tick does not move the table under the pointer. */
  @container view (width < 640px) {
    .standing {
      min-height: 35px;
    }
  }
</style>
