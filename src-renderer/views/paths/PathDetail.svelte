<!-- @component The chosen path in one direction: its test, or why it has none. It lights the path on the schematic. -->
<script lang="ts">
  import type { FaultExplanation, ListedPath } from '../../../src-core/analysis/paths/result';
  import { counted } from '../../../src-core/exports/figures';
  import type { CellRoute } from '../../../src-core/timing/pin-rows';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { PathOverlay } from '../../schematic/overlay';
  import { schematic } from '../../schematic/state.svelte';
  import { copyText } from '../../state/files';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { browsing } from './browsing.svelte';
  import Obstacles from './Obstacles.svelte';
  import PairBits from './PairBits.svelte';
  import PinTable from './PinTable.svelte';
  import VerdictBadge from './VerdictBadge.svelte';

  interface Props {
    listed: Pick<ListedPath, 'path' | 'fallPath' | 'endpoint' | 'endpointIndex'> & { cells?: CellRoute };
    /** For a fault whose directions are settled, so that there is none to choose. */
    directed?: { rising: boolean; events: readonly number[] | null };
  }

  const { listed, directed }: Props = $props();
  /** An explanation that comes sooner is drawn together with its path, in one step. */
  const DRAW_BARE_AFTER_MS = 300;
  const DIRECTIONS = [
    { value: 'rise', label: '↑ Rising' },
    { value: 'fall', label: '↓ Falling' },
  ] as const;

  const { endpoint, endpointIndex } = $derived(listed);
  const rising = $derived(directed?.rising ?? browsing.rising);
  const path = $derived(rising ? listed.path : (listed.fallPath ?? listed.path));
  const job = useJob(
    'explain',
    () => ({ path: [...path], endpoint: endpointIndex, rising, events: directed?.events?.slice() }),
    {
      label: 'Path',
      settings: examinedSettings,
      quick: true,
    },
  );
  const cells = $derived(job.result?.cells);
  let showsGates = $state(false);
  let overlay = $state.raw<PathOverlay>();

  $effect(() => {
    const bare = { path, endpoint, endpointIndex };
    if (job.current) overlay = { ...job.current, ...bare };
    const timer = job.current ? undefined : setTimeout(() => (overlay = bare), DRAW_BARE_AFTER_MS);
    return () => clearTimeout(timer);
  });
  $effect(() => overlay && schematic.show({ path: overlay }));

  /** A step's net, without the mark that picks one of two pins. */
  function netOf(step: string): string {
    return job.current?.values.some(({ net }) => net === step) ? step : step.replace(/@\d+$/, '');
  }
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="card detail" class:short={directed} aria-label="The chosen path" tabindex="0">
  <header class="row">
    <h2 class="mono">
      {listed.cells?.start ?? cells?.start ?? path[0]} → {flipFlopNames().labelled(endpoint)}
    </h2>
    {#if job.current}<VerdictBadge verdict={job.current.verdict} />{/if}
    <span class="spacer"></span>
    {#if !directed}<Segmented
        label="Direction at the start"
        options={DIRECTIONS}
        value={browsing.rising ? 'rise' : 'fall'}
        onchange={(direction) => (browsing.rising = direction === 'rise')}
      />{/if}
  </header>
  <JobState {job} title="Looking for a test" compact>
    {#snippet children(explanation: FaultExplanation)}
      <p>{flipFlopNames().annotated(explanation.cells?.reason ?? explanation.reason)}</p>
      <Obstacles {explanation} isStale={job.stale} />
      {#if explanation.cells}
        {@const { rows } = explanation.cells}
        <div>
          <h3 class="row">
            <span class="eyebrow">Pins, {counted(rows.length - 2, 'cell')}</span>
            <button
              class="link small"
              onclick={() => copyText(rows.map(({ pin }) => pin).join(','), 'the pins')}
            >
              Copy
            </button>
            <button class="link small" aria-expanded={showsGates} onclick={() => (showsGates = !showsGates)}>
              {showsGates ? 'Hide' : 'List'} the gates inside
            </button>
          </h3>
          {#if showsGates}{@render route()}{/if}
          <PinTable timing={explanation.cells} />
        </div>
      {/if}
      {#if explanation.pair}
        <PairBits
          pair={explanation.pair}
          title={explanation.verdict === 'testable' ? 'Test pair' : 'Test pair, once cured'}
        />
      {/if}
    {/snippet}
  </JobState>
  {#if !cells && !listed.cells}{@render route()}{/if}
</section>

{#snippet route()}
  <div>
    <h3 class="row">
      <span class="eyebrow">Route, {counted(path.length - 1, 'gate')}</span>
      <button class="link small" onclick={() => copyText(path.join(','), 'the route')}>Copy</button>
    </h3>
    <ol aria-label="Route">
      {#each path as step, index (index)}
        <li>
          <button
            class="mono"
            aria-pressed={schematic.selection?.name === netOf(step)}
            onclick={() => schematic.select('net', netOf(step))}
          >
            {step}
          </button>
        </li>
      {/each}
    </ol>
  </div>
{/snippet}

<style>
  .detail {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 10px;
    height: 47%;
    min-height: 200px;
    overflow: auto;
  }

  .short {
    height: 30%;
    min-height: 150px;
  }

  header {
    flex-wrap: nowrap;
  }

  h2 {
    font-size: var(--text-body);
    overflow-wrap: anywhere;
  }

  .spacer {
    flex: 1;
  }

  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 0;
    margin: 4px 0 0;
    padding: 0;
    list-style: none;
  }

  li:not(:last-child)::after {
    content: '›';
    padding: 0 4px;
    color: var(--text-muted);
  }

  li button {
    min-height: 24px;
    padding: 0 6px;
    font-size: var(--text-small);
    font-weight: 400;
  }
</style>
