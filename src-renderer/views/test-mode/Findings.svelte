<!-- @component The findings of the design-rule check, each with its fix and its places in the schematic. -->
<script lang="ts">
  import type { Place } from '../../../src-core/analysis/schematic/sheet';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { describeFix, RULE_TITLES } from '../../../src-core/exports/test-mode-words';
  import type { PlacedFinding } from '../../../src-core/jobs/check-job';
  import Notice from '../../controls/Notice.svelte';
  import { withoutFlags } from '../../controls/without-flags';
  import { schematic } from '../../schematic/state.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { layout } from '../../state/layout.svelte';
  import { project } from '../../state/project.svelte';

  const TONES = { error: 'bad', warning: 'warning', info: 'accent' } as const;

  const { findings, isCurrent }: { findings: readonly PlacedFinding[]; isCurrent: boolean } = $props();
  const fixes = $derived(findings.flatMap(({ change }) => change ?? []));

  function show({ kind, name }: Place): void {
    layout.hasSchematic = true;
    schematic.select(kind, name);
  }
</script>

<section class="stack" aria-label="Findings">
  {#if findings.length === 0}
    <Notice tone="good">
      <strong>No findings.</strong> The design-rule check is clean in this test mode.
    </Notice>
  {:else}
    <div class="row heading">
      <h2>{counted(findings.length, 'finding')}</h2>
      {#if fixes.length > 1}
        <button class="primary" disabled={!isCurrent} onclick={() => project.changeTestMode(fixes, 'Fixes')}>
          Apply all fixes
        </button>
      {/if}
    </div>
  {/if}
  {#each findings as { rule, severity, message, change, places, placeCount }, index (index)}
    <Notice tone={TONES[severity]}>
      <div class="finding" role="group" aria-label={RULE_TITLES[rule]}>
        <strong>{RULE_TITLES[rule]}</strong>
        <p>{withoutFlags(message)}</p>
        <div class="row foot">
          {#if change}
            <button disabled={!isCurrent} onclick={() => project.changeTestMode([change], 'Fix')}>
              {describeFix(change)}
            </button>
          {/if}
          {#if places.length > 0}
            <span class="muted small">In the schematic:</span>
            {#each places as place (place.name)}
              <button class="link mono small" onclick={() => show(place)}>
                {flipFlopNames().labelled(place.name)}
              </button>
            {/each}
            {#if placeCount > places.length}
              <span class="muted small">and {formatCount(placeCount - places.length)} more</span>
            {/if}
          {/if}
        </div>
      </div>
    </Notice>
  {/each}
</section>

<style>
  section {
    flex: none;
    gap: 8px;
  }

  .heading {
    justify-content: space-between;
  }

  h2 {
    font-size: var(--text-large);
  }

  .finding {
    display: grid;
    gap: 3px;
  }

  .foot {
    flex-wrap: wrap;
    gap: 4px 10px;
    margin-top: 3px;
  }
</style>
