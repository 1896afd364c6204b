<!-- @component A flip-flop's probability at each endpoint, by both methods, and the mean that they make. -->
<script lang="ts">
  import type { EndpointShare, ShareList } from '../../../../src-core/analysis/observability/why/result';
  import { counted, formatCount, formatProbability, formatShare } from '../../../../src-core/exports/figures';
  import DataTable from '../../../controls/DataTable.svelte';
  import Figure from '../../../controls/Figure.svelte';
  import Figures from '../../../controls/Figures.svelte';
  import JobState from '../../../controls/JobState.svelte';
  import type { Column } from '../../../controls/table';
  import { flipFlopNames } from '../../../state/flip-flop-names.svelte';
  import type { JobHandle } from '../../../state/jobs.svelte';
  import { endpointKind, figureText } from './wording';

  interface Props {
    exact: JobHandle<ShareList>;
    published: JobHandle<ShareList>;
    endpoint: number | null;
    /** Asks for the products at `endpoint`. */
    onproducts: () => void;
  }

  let { exact, published, endpoint = $bindable(), onproducts }: Props = $props();
  const shares = $derived(exact.result?.shares ?? []);
  const sum = $derived(shares.reduce((all, { observability }) => all + observability, 0));
  const asPublished = $derived(
    new Map(published.current?.shares.map((share) => [share.endpointIndex, share])),
  );

  function publishedText({ endpointIndex }: EndpointShare): string {
    const share = asPublished.get(endpointIndex);
    return share ? figureText('published', share) : '–';
  }

  const columns = $derived.by((): Column<EndpointShare>[] => [
    {
      id: 'name',
      title: 'Endpoint',
      term: 'endpoint',
      value: ({ name }) => name,
      text: ({ name }) => flipFlopNames().labelled(name),
      mono: true,
    },
    { id: 'kind', title: 'Kind', value: endpointKind, width: '90px' },
    {
      id: 'exact',
      title: 'Exact',
      term: 'exact',
      value: ({ observability }) => observability,
      text: (share) => figureText('exact', share),
      copied: (share) => (share.exact ? undefined : figureText('exact', share)),
      numeric: true,
      width: '120px',
    },
    {
      id: 'part',
      title: 'Part of the sum',
      value: ({ observability }) => (sum > 0 ? observability / sum : null),
      text: () => '',
      cell: partCell,
      width: 'minmax(160px, 1.6fr)',
    },
    {
      id: 'published',
      title: 'Published',
      term: 'published',
      value: ({ endpointIndex }) => asPublished.get(endpointIndex)?.observability ?? null,
      text: publishedText,
      copied: (share) => (asPublished.get(share.endpointIndex)?.exact ? undefined : publishedText(share)),
      numeric: true,
      width: '120px',
    },
  ]);
</script>

{#snippet partCell({ observability }: EndpointShare)}
  <span class="part number">{formatShare(observability, sum)}</span>
  <span class="track">
    <span style:width="{sum > 0 ? (100 * observability) / shares[0].observability : 0}%"></span>
  </span>
{/snippet}

<JobState job={exact} title="Taking the figure apart">
  {#snippet children({ flipFlop, endpoints })}
    {@const seen = shares.filter(({ observability }) => observability > 0).length}
    <Figures>
      <Figure label="Observability" term="observability" tone="accent" value={figureText('exact', flipFlop)}>
        {#if flipFlop.interval}
          95 % interval {flipFlop.interval.map(formatProbability).join(' – ')}
        {:else}
          A sum of {formatProbability(sum)}, over {counted(endpoints, 'endpoint')}
        {/if}
      </Figure>
      <Figure
        label="Seen at"
        term="endpoint"
        value={formatCount(seen)}
        unit="of {counted(endpoints, 'endpoint')}"
      >
        It has paths to {formatCount(shares.length)}
      </Figure>
      <Figure
        label="As published"
        term="published"
        value={published.current ? figureText('published', published.current.flipFlop) : '–'}
      >
        {#if published.current}
          <button class="link" onclick={onproducts}>See its products</button>
        {:else}<JobState job={published} title="Expanding products" compact />{/if}
      </Figure>
    </Figures>
    <p class="muted">
      Each figure is the probability that a random test pair changes <span class="mono">{flipFlop.name}</span> and
      carries the change to that endpoint with no hazard.
    </p>
    <DataTable
      label="Shares by endpoint"
      rows={shares}
      {columns}
      rowKey={({ endpointIndex }) => String(endpointIndex)}
      selected={endpoint === null ? null : String(endpoint)}
      onselect={({ endpointIndex }) => (endpoint = endpointIndex)}
      onactivate={onproducts}
      empty="No path that is looked at starts at this flip-flop"
    />
  {/snippet}
</JobState>

<style>
  .part {
    min-width: 60px;
    text-align: right;
  }

  .track {
    display: flex;
    flex: 1;
    height: 8px;
    margin-left: 8px;
  }

  .track span {
    border-radius: 0 2px 2px 0;
    background: var(--series-1);
  }
</style>
