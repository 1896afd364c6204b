<!-- @component The plan's options, each with its coverage, area, wire and demands. -->
<script lang="ts">
  import { bounded, formatCount, formatShare } from '../../src-core/exports/figures';
  import { areaText, demandsText, wireText } from '../../src-core/exports/plan-words';
  import { splitShare, type OptionRow } from '../../src-core/exports/proposal-words';
  import { isEmptyProposal } from '../../src-core/scan/proposal';

  const { rows, onadopt }: { rows: readonly OptionRow[]; onadopt?: (row: OptionRow) => void } = $props();
</script>

<!-- The share in brackets goes beneath, which keeps the column narrow. -->
{#snippet cost(text: string)}
  {@const [figure, share] = splitShare(text)}
  <td class="figure number">
    {figure}
    {#if share}<div class="muted aside">{share}</div>{/if}
  </td>
{/snippet}

<table aria-label="Options">
  <thead>
    <tr class="muted aside">
      <th scope="col">Option, and what it demands</th>
      <th scope="col" class="figure">Coverage</th>
      <th scope="col" class="figure">Area</th>
      <th scope="col" class="figure">Wire</th>
      {#if onadopt}<td></td>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as row, index (index)}
      <tr class:recommended={row.isRecommended}>
        <th scope="row">
          {row.title}
          {#if row.isRecommended}<span class="badge good">recommended</span>{/if}
          {#if row.isProposed && !onadopt}<span class="badge accent">proposed</span>{/if}
          {#if row.isRuledOut}<span class="badge warning">ruled out</span>{/if}
          <div class="muted aside">Demands {demandsText(row)}</div>
        </th>
        <td class="figure number">
          <strong>{bounded(formatShare(row.testable, row.faults), row.partial)}</strong>
          <div class="muted aside">{bounded(formatCount(row.testable), row.partial)}</div>
        </td>
        {@render cost(areaText(row))}
        {@render cost(wireText(row))}
        {#if onadopt}
          <td class="figure">
            {#if row.isProposed}<span class="badge accent">proposed</span>
            {:else if !isEmptyProposal(row.changes)}
              <button
                class:primary={row.isRecommended}
                title="Make this the proposal"
                onclick={() => onadopt(row)}
              >
                Adopt
              </button>
            {/if}
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    line-height: 1.3;
  }

  th,
  td {
    padding: 0.25em 0.45em;
    border-bottom: 1px solid var(--border);
    font-weight: 500;
    text-align: left;
  }

  .figure {
    text-align: right;
    white-space: nowrap;
  }

  .aside {
    font-size: 0.88em;
    font-weight: 400;
  }

  .badge {
    font-size: 0.85em;
  }

  .recommended {
    background: var(--surface-sunken);
    box-shadow: inset 3px 0 var(--good);
  }

  button {
    min-height: 26px;
  }
</style>
