<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import { rulesOf } from '../../../src-core/scan/launches';
  import { LAUNCHES, type Launch } from '../../../src-core/scan/settings';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Term from '../../controls/Term.svelte';
  import { useInfo, useJob, type JobHandle } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import Breakdown from './Breakdown.svelte';
  import LaunchRow from './LaunchRow.svelte';
  import Missed from './Missed.svelte';

  /** Beyond this the reachable states may take very long to find, so the user asks for them. */
  const MOST_FLIP_FLOPS_UNASKED = 32;
  const MANY_PATHS = 10_000_000n;
  const LONGEST_OFFERED = 10_000;

  const info = useInfo();
  const { launch: inUse, criterion, longest, timeLimit } = $derived(project.settings);
  let wantsFunctional = $state(false);
  let picked = $derived(inUse);

  /** The launch in use goes first, with all the cores. */
  function isAsked(launch: Launch): boolean {
    if (launch === inUse) return true;
    const isSmall = (info.current?.flipFlops.length ?? Infinity) <= MOST_FLIP_FLOPS_UNASKED;
    return (
      (!rulesOf({ launch }).needsReachableState || wantsFunctional || isSmall) &&
      (isFirstDone || launch === picked)
    );
  }

  function useCoverage(launch: Launch): JobHandle<CoverageResult> {
    return useJob('coverage', () => (isAsked(launch) ? {} : null), {
      label: launchTitle(launch),
      settings: () => ({ launch }),
    });
  }

  let isFirstDone = $state(false);
  const jobs = {
    los: useCoverage('los'),
    loc: useCoverage('loc'),
    functional: useCoverage('functional'),
    enhanced: useCoverage('enhanced'),
  };
  $effect(() => {
    if (jobs[inUse].status === 'done') isFirstDone = true;
  });

  function pick(launch: Launch): void {
    picked = launch;
    if (rulesOf({ launch }).needsReachableState) wantsFunctional = true;
  }
</script>

{#if info.result}
  {@const { flipFlops, chains, gates, depth, inputs, outputs, paths } = info.result}
  <Figures>
    <Figure label="Flip-flops" value={formatCount(flipFlops.length)}>
      {#if chains.length > 0}in <Term id="chain">{counted(chains.length, 'scan chain')}</Term>{:else}No scan{/if}
    </Figure>
    <Figure label="Gates" value={formatCount(gates)}>
      {counted(inputs.length, 'input')}, {counted(outputs.length, 'output')}
    </Figure>
    <Figure label="Paths" term="path" value={formatCount(paths)}>
      Longest: {counted(depth, 'gate')}
    </Figure>
  </Figures>
  {#if BigInt(paths) > MANY_PATHS && longest === null && timeLimit === null && project.design.pathsFile === null && jobs[inUse].status !== 'done'}
    <Notice>
      With so many paths an exact count can take very long.
      <button class="link" onclick={() => project.changeSettings({ longest: LONGEST_OFFERED })}>
        Look at the {formatCount(LONGEST_OFFERED)} longest
      </button>
    </Notice>
  {/if}
{/if}

<section class="card launches" aria-label="Coverage under each launch">
  <Missed launch={inUse} plain={jobs[inUse].current} ceiling={jobs.enhanced.current} />
  <div role="radiogroup" aria-label="Launch to break down">
    {#each LAUNCHES as launch (launch)}
      <LaunchRow
        {launch}
        job={jobs[launch]}
        isInUse={launch === inUse}
        isPicked={launch === picked}
        isWaiting={!isFirstDone}
        onpick={() => pick(launch)}
      />
    {/each}
  </div>
  <p class="muted small">
    <Term id="coverage" /> is the share of <Term id="fault">path-delay faults</Term> that have a
    <Term id={criterion}>{criterion}</Term> test{#if longest !== null}, among the {counted(
        longest,
        'longest path',
      )}{/if}.
  </p>
</section>

<Breakdown launch={picked} job={jobs[picked]} ceiling={jobs.enhanced.current} />

<style>
  .launches {
    display: grid;
    gap: 10px;
  }
</style>
