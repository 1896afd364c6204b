<!-- @component The plan's recommendation, the options beside it, and the levers that it may pull. -->
<script lang="ts">
  import { LEVERS, type Lever } from '../../../src-core/analysis/plan/options';
  import type { PlanResult } from '../../../src-core/analysis/plan/result';
  import { DEFAULT_BUDGET } from '../../../src-core/analysis/selection/options';
  import {
    askHeadline,
    askReason,
    optionRows,
    optionsNote,
    recommendationOf,
  } from '../../../src-core/exports/proposal-words';
  import { unbroken } from '../../../src-core/exports/figures';
  import JobState from '../../controls/JobState.svelte';
  import OptionsTable from '../../controls/OptionsTable.svelte';
  import WireLimit from '../../controls/WireLimit.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { usePlan } from '../../state/advice.svelte';
  import { project } from '../../state/project.svelte';
  import { usePrice } from '../../state/proposal.svelte';

  /** The launches are counted first, with all the cores. */
  const { isDue }: { isDue: boolean } = $props();

  const plan = usePlan(() => isDue);
  const price = usePrice();
  const { ruleOut } = $derived(project.plan);
  const titles = $derived<Record<Lever, string>>({
    'at-speed-scan-enable': 'At-speed scan-enable',
    restitching: 'Restitching',
    enhancing: `Enhancing up to ${project.selection.budget ?? DEFAULT_BUDGET}`,
  });

  $effect(() => {
    const recommended = plan.current && recommendationOf(plan.current)?.selected;
    return schematic.show({ selected: project.hasProposal ? project.proposal.enhance : recommended });
  });

  function allow(lever: Lever, isAllowed: boolean): void {
    const others = LEVERS.filter((one) => (one === lever ? !isAllowed : ruleOut.includes(one)));
    project.changePlan({ ruleOut: others }, isAllowed ? 'Allow a Lever' : 'Rule Out a Lever');
  }
</script>

<section class="card plan" aria-label="Recommendation">
  <JobState job={plan} title="Weighing launch, chain order and flip-flops" compact>
    {#snippet children(result: PlanResult)}
      {@const advice = recommendationOf(result)}
      {#if advice}
        <div>
          <h2>{unbroken(askHeadline(advice, project.settings))}</h2>
          <p class="muted">{unbroken(askReason(advice, result))}</p>
        </div>
      {/if}
      <OptionsTable
        rows={optionRows(result, price.current ?? null)}
        onadopt={plan.stale ? undefined : ({ changes }) => project.changeProposal(changes, 'Adopt an Option')}
      />
      <p class="muted small">{optionsNote(result)}</p>
    {/snippet}
    {#snippet idle()}<p class="muted">
        The recommendation follows once the launches below are counted.
      </p>{/snippet}
  </JobState>
  <div class="row levers small" role="group" aria-label="The plan may ask for">
    <span class="muted">May ask for</span>
    {#each LEVERS as lever (lever)}
      <label>
        <input
          type="checkbox"
          bind:checked={() => !ruleOut.includes(lever), (isAllowed: boolean) => allow(lever, isAllowed)}
        />{titles[lever]}
      </label>
    {/each}
    {#if !ruleOut.includes('restitching')}<WireLimit />{/if}
  </div>
</section>

<style>
  .plan {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }

  h2 {
    font-size: var(--text-large);
  }

  .levers {
    gap: 4px 12px;
  }

  label {
    display: flex;
    align-items: center;
    gap: 3px;
    min-height: 24px;
  }
</style>
