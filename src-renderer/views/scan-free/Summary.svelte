<!-- @component The verdict, and the counts of Matrosova's table. The children follow the line on the states. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SequenceCounts } from '../../../src-core/analysis/sequences/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import { atLeast, hasUndecided, PATH_COLUMNS, verdictOf } from '../../../src-core/exports/scan-free-words';
  import Term from '../../controls/Term.svelte';

  const { result, children }: { result: SequenceCounts; children: Snippet } = $props();

  const count = (paths: number): string => atLeast(hasUndecided(result)) + formatCount(paths);
  const bound = $derived(atLeast(!result.reachabilityComplete));
</script>

<section class="card" aria-label="Verdict">
  <p class="verdict">{verdictOf(result)}</p>
  <div class="scroller">
    <table class="number" aria-label="Counts">
      <thead>
        <tr class="groups">
          <th scope="col">Paths</th>
          <th scope="colgroup" colspan="3"><Term id="deliverable">Paths delivered</Term> from an input</th>
          <th scope="colgroup" colspan="3">Paths delivered from a flip-flop</th>
        </tr>
        <tr>
          <th scope="col"><Term id="neighbouring">With a pair</Term> <i>N</i></th>
          {#each PATH_COLUMNS as { symbol, label } (symbol)}
            <th scope="col">{label} <i title="Its name in Matrosova's table">{symbol}</i></th>
          {/each}
        </tr>
      </thead>
      <tbody>
        <tr>
          <td>{count(result.N)}</td>
          {#each PATH_COLUMNS as { symbol } (symbol)}<td>{count(result[symbol])}</td>{/each}
        </tr>
      </tbody>
    </table>
  </div>
  <div class="row last">
    <p class="muted small">
      {bound}{formatCount(result.reachableStates)}
      <Term id="reachable">reachable {result.reachableStates === '1' ? 'state' : 'states'}</Term>,
      <Term meaning="The most clock edges that any reachable state needs from reset.">depth</Term>
      {bound}{formatCount(result.depth)}
    </p>
    {@render children()}
  </div>
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding-bottom: 8px;
  }

  .verdict {
    font-size: 14.5px;
    font-weight: 500;
  }

  .scroller {
    overflow-x: auto;
  }

  table {
    width: 100%;
    border-collapse: collapse;
    text-align: center;
  }

  th,
  td {
    padding: 1px 4px;
  }

  th {
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 400;
  }

  .groups th + th,
  tr:not(.groups) > :is(:nth-child(2), :nth-child(5)) {
    border-left: 1px solid var(--border);
  }

  td {
    font-size: var(--text-large);
    white-space: nowrap;
  }

  i {
    font-size: 0.9em;
  }

  .last {
    justify-content: space-between;
    row-gap: 2px;
  }
</style>
