<!-- @component The clocks, resets, enables and chains that were traced in this test mode. -->
<script lang="ts">
  import { listNames } from '../../../src-core/circuit/errors';
  import { counted } from '../../../src-core/exports/figures';
  import { describeEnds, listPortValues } from '../../../src-core/exports/test-mode-words';
  import type { CheckResult } from '../../../src-core/jobs/check-job';
  import { schematic } from '../../schematic/state.svelte';

  const MAX_CHAINS_SHOWN = 32;
  const UNSTITCHED = {
    assumed: 'None is stitched. One chain is assumed: in declaration order, or the shortest on a placement.',
    given: 'None is stitched.',
    stitched: '',
  };

  const { result }: { result: CheckResult } = $props();
  const chains = $derived(result.stitchedChains);
  const rows = $derived([
    ['Clocks', listNames(result.clocks)],
    ['Resets', listNames(result.resets)],
    ['Scan-enables', listNames(result.scanEnables)],
    ['Held', listPortValues(result.held)],
    ...(result.supplies.length > 0 ? [['Supplies', listPortValues(result.supplies)]] : []),
    ...(result.blackBoxes.length > 0 ? [['Black boxes', listNames(result.blackBoxes)]] : []),
  ]);
</script>

<section class="card" aria-label="What was found">
  <h2 class="eyebrow">What was found</h2>
  <dl>
    {#each rows as [title, names] (title)}
      <dt class="muted">{title}</dt>
      <dd class:mono={names} class:muted={!names}>{names || 'None'}</dd>
    {/each}
    <dt class="muted">Chains</dt>
    <dd>
      {#each chains.slice(0, MAX_CHAINS_SHOWN) as chain, index (index)}
        <p>
          <button class="link mono" onclick={() => schematic.select('flip-flop', chain.flipFlops[0])}>
            {describeEnds(chain)}
          </button>
          {counted(chain.flipFlops.length, 'flip-flop')}{chain.inversions > 0
            ? `, ${counted(chain.inversions, 'inverting link')}`
            : ''}
        </p>
      {:else}
        <p class="muted">{UNSTITCHED[result.chainOrder]}</p>
      {/each}
      {#if chains.length > MAX_CHAINS_SHOWN}
        <p class="muted">and {counted(chains.length - MAX_CHAINS_SHOWN, 'more chain')}</p>
      {/if}
      {#if chains.length > 0 && result.chainOrder === 'given'}
        <p class="muted">The analyses use the chains of the set-up in their place.</p>
      {/if}
    </dd>
  </dl>
</section>

<style>
  section {
    flex: none;
  }

  dl {
    display: grid;
    grid-template-columns: 110px minmax(0, 1fr);
    align-items: baseline;
    gap: 5px 8px;
    margin: 8px 0 0;
  }

  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }

  .link {
    margin-right: 6px;
  }
</style>
