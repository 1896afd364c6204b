<script lang="ts">
  import type { CoverageResult } from '../../../src-core/analysis/coverage/result';
  import { countsPaths, launchesOf } from '../../../src-core/exports/fault-words';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import { rulesOf } from '../../../src-core/scan/launches';
  import type { Launch } from '../../../src-core/scan/settings';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Term from '../../controls/Term.svelte';
  import { chooseModel, countsEveryPath } from '../../state/fault-model';
  import { useInfo, useJob, type JobHandle } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import Breakdown from './Breakdown.svelte';
  import LaunchRow from './LaunchRow.svelte';
  import Missed from './Missed.svelte';
  import Plan from './Plan.svelte';

  /** Beyond this the reachable states may take very long to find, so the user asks for them. */
  const MAX_FLIP_FLOPS_UNASKED = 32;
  const MANY_PATHS = 10_000_000n;
  const LONGEST_OFFERED = 10_000;

  const info = useInfo();
  const { launch: inUse, model, criterion, longest, timeLimit } = $derived(project.settings);
  const hasPaths = $derived(countsPaths({ model }));
  const launches = $derived(launchesOf({ model }));
  let wantsFunctional = $state(false);
  let picked = $derived(inUse);

  /** One at a time, each with all the cores: the launch in use, the ceiling, then the others. */
  const queue = $derived.by(() => {
    const isSmall = (info.current?.flipFlops.length ?? Infinity) <= MAX_FLIP_FLOPS_UNASKED;
    const others = launches
      .filter((launch) => launch !== inUse)
      .map((launch) => ({ launch, ...rulesOf({ launch }) }));
    const wanted = others.filter(
      ({ needsReachableState }) => !needsReachableState || wantsFunctional || isSmall,
    );
    wanted.sort((a, b) => Number(b.takes === 'any') - Number(a.takes === 'any'));
    return [inUse, ...wanted.map(({ launch }) => launch)];
  });
  let turn = $state(0);

  function useCoverage(launch: Launch): JobHandle<CoverageResult> {
    return useJob(
      'coverage',
      () => (launch === picked || queue.slice(0, turn + 1).includes(launch) ? {} : null),
      {
        label: launchTitle(launch),
        settings: () => ({ launch }),
        outlivesView: () => launch === project.settings.launch,
      },
    );
  }

  const jobs = {
    los: useCoverage('los'),
    loc: useCoverage('loc'),
    both: useCoverage('both'),
    functional: useCoverage('functional'),
    enhanced: useCoverage('enhanced'),
  };
  $effect(() => {
    const open = queue.findIndex((launch) => jobs[launch].status !== 'done');
    turn = open < 0 ? queue.length : open;
  });

  const isDue = $derived(
    queue.every((launch) => !rulesOf({ launch }).canEnhance || jobs[launch].status === 'done'),
  );

  function pick(launch: Launch): void {
    picked = launch;
    if (rulesOf({ launch }).needsReachableState) wantsFunctional = true;
  }
</script>

{#if info.result?.flipFlops.length !== 0}<Plan {isDue} />{/if}

{#if info.result}
  {@const { flipFlops, chains, gates, depth, inputs, outputs, paths } = info.result}
  <Figures>
    <Figure label="Flip-flops" value={formatCount(flipFlops.length)}>
      {#if chains.length > 0}in <Term id="chain">{counted(chains.length, 'scan chain')}</Term>{:else}No scan{/if}
    </Figure>
    <Figure label="Gates" value={formatCount(gates)}>
      {counted(inputs.length, 'input')}, {counted(outputs.length, 'output')}
    </Figure>
    {#if hasPaths}<Figure label="Paths" term="path" value={formatCount(paths)}>
        Longest: {counted(depth, 'gate')}
      </Figure>
    {:else}
      {@const faults = jobs[inUse].result?.faults}
      <Figure label="Transition faults" term="transition" value={faults ? formatCount(faults) : '…'}>
        Two at each <Term id="site">pin</Term>
      </Figure>
    {/if}
  </Figures>
  {#if BigInt(paths) > MANY_PATHS && countsEveryPath() && timeLimit === null && jobs[inUse].status !== 'done'}
    <Notice>
      With so many paths an exact count can take very long.
      <button class="link" onclick={() => chooseModel('transition')}>Count transition faults</button> or
      <button class="link" onclick={() => project.changeSettings({ longest: LONGEST_OFFERED })}>
        look at the {formatCount(LONGEST_OFFERED)} longest
      </button>
    </Notice>
  {/if}
{/if}

<section class="card launches" aria-label="Coverage under each launch">
  <Missed launch={inUse} plain={jobs[inUse].current} ceiling={jobs.enhanced.current} />
  <div role="radiogroup" aria-label="Launch to break down">
    {#each launches as launch (launch)}
      <LaunchRow
        {launch}
        job={jobs[launch]}
        isInUse={launch === inUse}
        isPicked={launch === picked}
        isWaiting={queue.includes(launch)}
        onpick={() => pick(launch)}
      />
    {/each}
  </div>
  {#if picked !== inUse && picked !== project.proposal.launch && rulesOf({ launch: picked }).canEnhance}
    <p>
      <button onclick={() => project.changeProposal({ launch: picked }, 'Propose a Launch')}>
        Propose this launch
      </button>
    </p>
  {/if}
  <p class="muted small">
    {#if hasPaths}
      <Term id="coverage" /> is the share of <Term id="path-delay">path-delay faults</Term> that have a
      <Term id={criterion}>{criterion}</Term> test{#if longest !== null}, among the {counted(
          longest,
          'longest path',
        )}{/if}.
    {:else}
      <Term id="coverage" /> is the share of <Term id="transition">transition faults</Term> that have a test.
    {/if}
  </p>
</section>

<Breakdown launch={picked} job={jobs[picked]} ceiling={jobs.enhanced.current} />

<style>
  .launches {
    display: grid;
    gap: 10px;
  }
</style>
