<!-- @component The view's answer in two sentences: what the launch in use tests, and what it leaves to be won. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { countsPaths } from '../../../src-core/exports/fault-words';
  import { bounded, counted, formatCount, formatShare, unbroken } from '../../../src-core/exports/figures';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import type { FaultCounts } from '../../../src-core/faults/fault-counts';
  import { rulesOf } from '../../../src-core/scan/launches';
  import type { Launch } from '../../../src-core/scan/settings';
  import Term from '../../controls/Term.svelte';
  import { layout } from '../../state/layout.svelte';
  import { enhancedAlready } from '../../state/flip-flop-names.svelte';
  import { project } from '../../state/project.svelte';

  const { launch, plain, ceiling }: { launch: Launch; plain?: FaultCounts; ceiling?: FaultCounts } = $props();
  const already = $derived(enhancedAlready().length);
  const canEnhance = $derived(rulesOf({ launch }).canEnhance);
  const missed = $derived(
    plain?.undecided === '0' && ceiling?.undecided === '0'
      ? BigInt(ceiling.testable) - BigInt(plain.testable)
      : null,
  );
</script>

<div class="missed">
  <div>
    <h2>
      {#if plain}
        {launchTitle(launch)}{canEnhance && already > 0 ? ` with ${formatCount(already)} enhanced` : ''} tests
        {unbroken(bounded(formatShare(plain.testable, plain.faults), plain.undecided !== '0'))} of
        {counted(plain.faults, 'fault')}
      {:else}Coverage under each launch{/if}
    </h2>
    <p class="muted">
      {#if missed === 0n}
        Full enhanced scan would test no more.
      {:else if missed !== null}
        Full enhanced scan would test <strong>{formatCount(missed)}</strong> more.
        {#if plain && ceiling && !countsPaths(project.settings)}
          <Term id="test-coverage" /> is {unbroken(formatShare(plain.testable, ceiling.testable))}.
        {/if}
      {:else if plain && plain.undecided !== '0'}
        A limit left {formatCount(plain.undecided)} undecided.
      {:else}
        The launch is how the scan hardware makes a test's second vector.
      {/if}
    </p>
  </div>
  {#if canEnhance && missed !== 0n}
    <button onclick={() => layout.showView('selection')}>
      Choose flip-flops <ArrowRight />
    </button>
  {/if}
</div>

<style>
  .missed {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 12px;
  }

  .missed > div {
    flex: 1 1 330px;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: var(--text-large);
  }
</style>
