<!-- @component The published procedure on a flip-flop's paths to one endpoint: each product, kept or dropped. -->
<script lang="ts">
  import { stepsOf } from '../../../../src-core/exports/timing-words';
  import type { PathProducts, ShareList } from '../../../../src-core/analysis/observability/why/result';
  import Empty from '../../../controls/Empty.svelte';
  import JobState from '../../../controls/JobState.svelte';
  import Term from '../../../controls/Term.svelte';
  import { useJob, type JobHandle } from '../../../state/jobs.svelte';
  import Fates from './Fates.svelte';
  import { endpointKind, figureText } from './wording';

  interface Props {
    flipFlop: string;
    shares: JobHandle<ShareList>;
    endpoint: number | null;
  }

  let { flipFlop, shares, endpoint = $bindable() }: Props = $props();
  const endpointIndex = $derived(endpoint ?? shares.current?.shares.at(0)?.endpointIndex ?? null);
  const job = useJob('listProducts', () => (endpointIndex === null ? null : { flipFlop, endpointIndex }), {
    label: 'Published products',
    quick: true,
  });

  function keptText({ fates, more }: PathProducts): string {
    const kept = fates.filter(({ dropped }) => !dropped).length;
    return `${kept} kept, ${fates.length - kept} dropped${more ? ', and more' : ''}`;
  }
</script>

<JobState job={shares} title="Expanding products">
  {#snippet children(list)}
    {#if list.shares.length === 0}
      <Empty title="No path starts here">So the published method has no product to keep or to drop.</Empty>
    {:else}
      <div class="row">
        <label class="row">
          Paths to
          <select bind:value={() => endpointIndex, (index) => (endpoint = index)}>
            {#each list.shares as share (share.endpointIndex)}
              <option value={share.endpointIndex}>
                {share.name} ({endpointKind(share)}): {figureText('published', share)}
              </option>
            {/each}
          </select>
        </label>
        {#if job.current}
          <p class="muted">
            The <Term id="published">published method</Term> shifts one ring:
            <span class="mono">{job.current.before} → <strong>{flipFlop}</strong> → {job.current.after}</span>
          </p>
        {/if}
      </div>
      <JobState {job} title="Following each product">
        {#snippet children({ paths, more, partial })}
          {#each paths as path, index (path)}
            <details class="card" open={index < 2}>
              <summary>
                <span class="mono ellipsis route" title={path.path.join(' › ')}>
                  {stepsOf(path).join(' › ')}
                </span>
                <span class="muted small">{keptText(path)}</span>
                <span class="badge number" class:accent={path.probability > 0}>
                  {figureText('published', { observability: path.probability, exact: !partial })}
                </span>
              </summary>
              <Fates {path} />
            </details>
          {/each}
          <p class="muted small">
            Step 2 drops a product that contradicts itself or holds the flip-flop, step 3 one that cannot keep
            the OR nodes quiet, and steps 4 and 6 a prime that the shift would not keep true.
          </p>
          {#if more}<p class="muted small">
              These are the {paths.length} paths that count most; there are more.
            </p>{/if}
        {/snippet}
      </JobState>
    {/if}
  {/snippet}
</JobState>

<style>
  details {
    flex: none;
    padding: 0;
  }

  summary {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 12px;
    white-space: nowrap;
    cursor: pointer;
  }

  summary::before {
    content: '▸';
    color: var(--text-muted);
  }

  [open] summary::before {
    content: '▾';
  }

  .route {
    flex: 1;
  }

  select {
    max-width: 380px;
  }
</style>
