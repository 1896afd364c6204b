<!-- @component How all path faults fared. Each key beneath the bar filters the table. -->
<script lang="ts">
  import type { SequenceCounts } from '../../../src-core/analysis/sequences/result';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { faultsOf } from '../../../src-core/exports/scan-free-words';
  import { outcomeCounts, OUTCOMES, type OutcomeId } from './outcomes';

  interface Props {
    counts: SequenceCounts;
    chosen: OutcomeId | null;
    onchoose: (outcome: OutcomeId | null) => void;
  }

  const { counts, chosen, onchoose }: Props = $props();
  const parts = $derived(outcomeCounts(counts));
</script>

<div class="outcomes" role="group" aria-label="Outcomes">
  <div class="bar" aria-hidden="true">
    {#each parts as { id, count } (id)}
      <span
        class:faded={chosen !== null && chosen !== id}
        style:flex-grow={(500 * Number(count)) / Number(counts.paths)}
        style:background={OUTCOMES[id].colour}
      ></span>
    {/each}
  </div>
  <div class="keys">
    <span class="muted small">{counted(faultsOf(counts), 'path fault')}:</span>
    {#each parts as { id, count } (id)}
      <button
        class="quiet small"
        aria-pressed={chosen === id}
        title={OUTCOMES[id].meaning}
        onclick={() => onchoose(chosen === id ? null : id)}
      >
        <span class="swatch" style:background={OUTCOMES[id].colour}></span>
        {OUTCOMES[id].label}
        <strong class="number">{formatCount(count)}</strong>
      </button>
    {/each}
  </div>
</div>

<style>
  .outcomes {
    flex: none;
    margin-bottom: -8px;
  }

  .bar {
    display: flex;
    gap: 2px;
    height: 8px;
    margin-bottom: 4px;
    overflow: hidden;
    border-radius: 4px;
  }

  .bar span {
    flex-basis: 3px;
  }

  .faded {
    opacity: 0.25;
  }

  .keys {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }

  button {
    min-height: 24px;
    padding: 0 6px;
    font-weight: 400;
  }

  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }

  .swatch {
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
</style>
