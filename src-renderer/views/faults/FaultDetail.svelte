<!-- @component The chosen fault: its test, or why it has none. It shows the pin on the schematic. -->
<script lang="ts">
  import type { PinExplanation, PinFault } from '../../../src-core/analysis/pins/result';
  import JobState from '../../controls/JobState.svelte';
  import type { PathOverlay } from '../../schematic/overlay';
  import { schematic } from '../../schematic/state.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import Obstacles from '../paths/Obstacles.svelte';
  import PairBits from '../paths/PairBits.svelte';
  import ClassBadge from './ClassBadge.svelte';

  /** An explanation that comes sooner is drawn together with its pin, in one step. */
  const DRAW_BARE_AFTER_MS = 300;

  const { fault }: { fault: PinFault } = $props();
  const { name: pin, direction, cell, kind, net, module } = $derived(fault);
  const job = useJob('explainPin', () => ({ pin, rising: direction === 'rise' }), {
    label: 'Fault',
    settings: examinedSettings,
    quick: true,
  });
  let overlay = $state.raw<PathOverlay>();

  function overlayOf({ route, endpoint, endpointIndex, conflicts, cure, pair }: PinExplanation): PathOverlay {
    return {
      path: route.length > 0 ? route : [net],
      endpoint: endpoint ?? undefined,
      endpointIndex: endpointIndex ?? undefined,
      conflicts,
      cure,
      site: { pin, direction, pair },
    };
  }

  $effect(() => {
    const bare = { path: [net], site: { pin, direction, pair: null } };
    if (job.current) overlay = overlayOf(job.current);
    const timer = job.current ? undefined : setTimeout(() => (overlay = bare), DRAW_BARE_AFTER_MS);
    return () => clearTimeout(timer);
  });
  $effect(() => overlay && schematic.show({ path: overlay }));
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="card detail" aria-label="The chosen fault" tabindex="0">
  <header>
    <div class="row">
      <h2><span class="mono">{pin}</span> slow to {direction}</h2>
      {#if job.current}<ClassBadge fault={job.current} />{/if}
    </div>
    <p class="muted small">
      {cell ?? `Primary ${kind}`}, on net <span class="mono">{net}</span>, in
      <span class="mono">{module}</span>
    </p>
  </header>
  <JobState {job} title="Looking for a test" compact>
    {#snippet children(explanation: PinExplanation)}
      {@const isTestable = explanation.class === 'testable'}
      <p>
        {flipFlopNames().annotated(explanation.reason)}
        {#if isTestable}The late value is seen at <span class="mono">
            {flipFlopNames().labelled(explanation.endpoint ?? '')}
          </span>.{/if}
      </p>
      <Obstacles {explanation} isStale={job.stale} />
      {#if explanation.pair}
        <PairBits pair={explanation.pair} title={isTestable ? 'Test pair' : 'Test pair, once cured'} />
      {/if}
    {/snippet}
  </JobState>
</section>

<style>
  .detail {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 10px;
    height: 42%;
    min-height: 200px;
    overflow: auto;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: var(--text-body);
  }
</style>
