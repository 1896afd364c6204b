<!-- @component Two scenarios side by side: what each selects and tests, and the choices in which they differ. -->
<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import { untrack } from 'svelte';
  import type { SelectionResult } from '../../../src-core/analysis/selection/result';
  import { percentOf } from '../../../src-core/exports/figures';
  import type { Scenario } from '../../../src-core/project/project-file';
  import { isEmptyProposal, proposedSettings } from '../../../src-core/scan/proposal';
  import Dialog from '../../controls/Dialog.svelte';
  import Empty from '../../controls/Empty.svelte';
  import Term from '../../controls/Term.svelte';
  import { useJob, type JobHandle } from '../../state/jobs.svelte';
  import { joinJobs } from '../../state/joined-jobs';
  import { project } from '../../state/project.svelte';
  import { differences, verdict } from './differences';
  import Side from './Side.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const present = $derived({
    name: 'Present set-up',
    settings: project.settings,
    selection: project.selection,
    proposal: project.proposal,
  });
  const candidates = $derived<readonly Scenario[]>([...project.scenarios, present]);
  /** The two saved last; with only one, that and the present set-up. */
  const latest = untrack(() => Math.max(project.scenarios.length - 1, 1));
  const places = $state([latest - 1, latest]);
  const scenarios = $derived(places.map((place) => candidates.at(place) ?? present));
  const hasScenarios = $derived(project.scenarios.length > 0);

  /** A scenario's proposal, where it has one, takes the place of the search's set. */
  function useSide(side: number): () => JobHandle<SelectionResult> {
    const { settings, selection, proposal } = $derived(scenarios[side]);
    const search = useJob('select', () => (hasScenarios ? selection : null), {
      label: 'Comparison',
      settings: () => proposedSettings(settings, { ...proposal, enhance: [] }),
    });
    const price = useJob('price', () => (hasScenarios && !isEmptyProposal(proposal) ? proposal : null), {
      label: 'Comparison',
      settings: () => settings,
    });
    return () =>
      joinJobs([search, price], () => {
        const [found, priced] = [search.current, price.current];
        if (!found || !priced) return found;
        const { testableBefore, testable, changes } = priced;
        const partial = found.partial || priced.partial;
        return { ...found, testableBefore, testable, selected: changes.enhance, partial };
      });
  }

  const sides = [useSide(0), useSide(1)];
  const jobs = $derived(sides.map((side) => side()));
  const [first, second] = $derived(jobs.map(({ current }) => current));
  const differing = $derived(differences(scenarios[0], scenarios[1]));
  const span = $derived.by(() => {
    const shares = [first, second].flatMap((result) =>
      result
        ? [result.testableBefore, result.testableCeiling].map((count) => percentOf(count, result.faults))
        : [],
    );
    return shares.length > 0 ? ([Math.min(...shares), Math.max(...shares)] as const) : undefined;
  });

  function use(scenario: Scenario): void {
    project.applyScenario(scenario);
    onclose();
  }
</script>

<Dialog title="Compare scenarios" {onclose} width={hasScenarios ? '1040px' : '520px'}>
  {#if hasScenarios}
    <p class="verdict" role="status">
      {first && second
        ? verdict({ scenario: scenarios[0], result: first }, { scenario: scenarios[1], result: second })
        : 'Waiting for both answers.'}
    </p>
    <div class="sides">
      {#each ['First', 'Second'] as title, side (title)}
        <section class="card stack" aria-label="{title} scenario">
          <div class="row">
            <select aria-label="{title} scenario" bind:value={places[side]}>
              {#each candidates as { name }, place (place)}<option value={place}>{name}</option>{/each}
            </select>
            <button disabled={scenarios[side] === present} onclick={() => use(scenarios[side])}>
              Use this one
            </button>
          </div>
          <Side job={jobs[side]} scenario={scenarios[side]} other={jobs[1 - side].current} {span} />
        </section>
      {/each}
    </div>
    {#if differing.length > 0}
      <table aria-label="Choices that differ">
        <thead>
          <tr>
            <th scope="col">What differs</th>
            {#each scenarios as { name }, side (side)}<th scope="col" class="ellipsis">{name}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each differing as { name, values } (name)}
            <tr>
              <th scope="row">{name}</th>
              {#each values as value, side (side)}<td class="ellipsis" title={value}>{value}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}<p class="muted">The two make the same choices.</p>{/if}
  {:else}
    <Empty title="No scenario is saved yet" icon={Bookmark}>
      Give this set-up a name under <Term id="scenario">Scenarios</Term> in the side bar. Then change the launch,
      the chain or the budget, and come back to see the two side by side.
    </Empty>
  {/if}
</Dialog>

<style>
  .verdict {
    font-size: var(--text-title);
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--gap);
  }

  section {
    min-height: 400px;
  }

  select {
    flex: 1;
    font-weight: 600;
  }

  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }

  th,
  td {
    padding: 4px 8px;
    border-bottom: 1px solid var(--border);
    text-align: left;
  }

  th {
    color: var(--text-muted);
    font-weight: 500;
  }

  th:first-child {
    width: 180px;
  }
</style>
