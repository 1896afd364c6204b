<script lang="ts">
  import type { Verdict } from '../../../src-core/analysis/paths/result';
  import TextField from '../../controls/TextField.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { browsing } from './browsing.svelte';
  import { VERDICT_WORDING } from './verdicts';

  const FIELDS = [
    { field: 'from', title: 'From', hint: 'any start' },
    { field: 'through', title: 'Through', hint: 'any net' },
    { field: 'to', title: 'To', hint: 'any endpoint' },
  ] as const;

  const { selection } = $derived(schematic);
  const offers = $derived(
    selection?.kind === 'flip-flop' ? (['from', 'to'] as const) : (['through'] as const),
  );
</script>

<div class="filter" role="search" aria-label="Paths">
  <label>
    <span class="muted small">Verdict</span>
    <select
      value={browsing.filter.verdict ?? ''}
      onchange={({ currentTarget }) =>
        browsing.narrow({ verdict: (currentTarget.value || null) as Verdict | null })}
    >
      <option value="">Any</option>
      {#each Object.entries(VERDICT_WORDING) as [verdict, { label }] (verdict)}
        <option value={verdict}>{label}</option>
      {/each}
    </select>
  </label>
  {#each FIELDS as { field, title, hint } (field)}
    <label>
      <span class="muted small">{title}</span>
      <TextField
        class="mono"
        placeholder={hint}
        text={browsing.filter[field] ?? ''}
        parse={(text: string) => text || null}
        expected="A name"
        onchange={(name: string | null) => browsing.narrow({ [field]: name })}
      />
    </label>
  {/each}
  <p class="offers small">
    {#if selection}
      <span class="muted">Only paths</span>
      {#each offers as field (field)}
        <button
          class="link"
          onclick={() => browsing.narrow({ from: null, through: null, to: null, [field]: selection.name })}
        >
          {field} <span class="mono ellipsis">{selection.name}</span>
        </button>
      {/each}
    {:else}
      <span class="muted ellipsis">Select a net or a flip-flop on the schematic to list only its paths.</span>
    {/if}
    {#if browsing.isFiltered}<button class="link clear" onclick={() => browsing.clearFilter()}>
        Clear the filter
      </button>{/if}
  </p>
</div>

<style>
  .filter {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 6px 8px;
  }

  label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }

  .offers {
    display: flex;
    grid-column: 1 / -1;
    gap: 10px;
    white-space: nowrap;
  }

  .offers button {
    flex: 0 1 auto;
    gap: 4px;
    min-width: 0;
  }

  .offers .clear {
    flex: none;
    margin-left: auto;
  }
</style>
