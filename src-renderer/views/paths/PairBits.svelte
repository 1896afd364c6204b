<!-- @component The two vectors, bit above bit, with the bits that change in bold. -->
<script lang="ts">
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import { copyText } from '../../state/files';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useInfo } from '../../state/jobs.svelte';
  import { changesOf } from './pair-changes';

  const { pair, title }: { pair: TestPair; title: string } = $props();
  const MAX_BITS = 24;
  const fields = $derived((['inputs', 'state'] as const).filter((field) => pair.v1[field] !== ''));
  const info = useInfo();
</script>

<div>
  <h3 class="row">
    <span class="eyebrow">{title}</span>
    <button class="link small" onclick={() => copyText(JSON.stringify(pair), 'the test pair')}>Copy</button>
  </h3>
  <table>
    <thead>
      <tr class="muted small">
        <td></td>
        {#each fields as field (field)}<th scope="col">
            {field === 'inputs' ? 'Inputs' : 'Flip-flops'}
          </th>{/each}
      </tr>
    </thead>
    <tbody class="mono">
      {#each ['v1', 'v2'] as const as vector (vector)}
        <tr>
          <th class="muted" scope="row">{vector}</th>
          {#each fields as field (field)}
            <td>
              {#each pair[vector][field].slice(0, MAX_BITS) as bit, at (at)}
                <span class:changes={pair.v1[field][at] !== pair.v2[field][at]}>{bit}</span>
              {/each}{pair[vector][field].length > MAX_BITS ? '…' : ''}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if info.current && fields.some((field) => pair.v1[field].length > MAX_BITS)}
    <p class="small">
      <span class="muted">Sources that change,</span>
      <span class="mono">
        {changesOf(pair, [
          ...info.current.inputs,
          ...info.current.flipFlops.map((name) => flipFlopNames().labelled(name)),
        ])}
      </span>
    </p>
  {/if}
</div>

<style>
  table {
    max-width: 100%;
    border-spacing: 0;
  }

  th,
  td {
    max-width: 32cqw;
    padding: 0 16px 0 0;
    overflow: hidden;
    font-weight: 400;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .changes {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 700;
  }
</style>
