<script lang="ts">
  import CircuitBoard from '@lucide/svelte/icons/circuit-board';
  import { counted, formatCount, formatObservability, formatShare } from '../../../src-core/exports/figures';
  import Empty from '../../controls/Empty.svelte';
  import Figure from '../../controls/Figure.svelte';
  import Figures from '../../controls/Figures.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectionLimit from '../../controls/SelectionLimit.svelte';
  import { schematic } from '../../schematic/state.svelte';
  import { enhancedAlready, flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import Footnotes from './Footnotes.svelte';
  import Gain from './Gain.svelte';
  import { pickLowest } from './pick';
  import RankingTable from './RankingTable.svelte';

  // Observability does not depend on these, so a change of them need not start it again.
  const settings = () =>
    ({ model: 'path', criterion: 'robust', inputs: 'free', outputs: 'observe' }) as const;
  const exact = useJob('observe', () => ({ method: 'exact' }), { label: 'Observability', settings });
  // The exact figures come first, with all the cores.
  const published = useJob('observe', () => (exact.current ? { method: 'published' } : null), {
    label: 'Published method',
    settings,
  });

  const { method, strategy } = $derived(project.selection);
  const ranking = $derived(method === 'exact' ? exact : published);
  const enhanced = $derived(new Set(enhancedAlready()));
  const pick = $derived(ranking.result && pickLowest(ranking.result.flipFlops, project.selection, enhanced));
  const selected = $derived(pick?.selected ?? []);

  $effect(() => schematic.show({ observability: ranking.current, selected: ranking.current && selected }));

  function change(changes: { method?: typeof method; budget?: number }): void {
    project.changeSelection({ strategy: 'observability', ...changes });
  }
</script>

<JobState job={exact} title="Ranking the flip-flops">
  {#snippet children(result)}
    {@const total = result.flipFlops.length}
    {@const zeros = result.flipFlops.filter((flipFlop) => flipFlop.observability === 0)}
    {@const unproved = zeros.filter((flipFlop) => !flipFlop.exact).length}
    {#if total === 0}
      <Empty title="This circuit has no flip-flops" icon={CircuitBoard}>
        There is nothing to rank or to enhance. Its faults can still be analysed in the other views.
      </Empty>
    {:else}
      <Figures>
        {#if zeros.length > unproved}
          <Figure
            label="Never observed"
            term="observability"
            value={formatCount(zeros.length - unproved)}
            unit="of {formatCount(total)}"
          >
            {unproved > 0 ? `${formatCount(unproved)} more in no sample` : 'Their observability is 0'}
          </Figure>
        {:else}
          <Figure
            label="Lowest observability"
            term="observability"
            value={formatObservability(result.flipFlops[0])}
          >
            <p class="mono ellipsis">{flipFlopNames().labelled(result.flipFlops[0].name)}</p>
          </Figure>
        {/if}
        <Figure
          label="Selected"
          term="enhanced"
          tone="accent"
          value={pick ? formatCount(selected.length) : '–'}
        >
          {formatShare(selected.length, total)} of the flip-flops
        </Figure>
        <Gain selected={ranking.current ? selected : null} />
      </Figures>
      <section class="card picker" aria-label="Select the least observable">
        <div class="row">
          <SelectionLimit
            strategy="observability"
            equivalent={pick && { budget: selected.length, threshold: pick.threshold }}
          />
          <input
            type="range"
            aria-label="Flip-flops to select"
            min={pick?.least ?? 0}
            max={pick?.most ?? total}
            disabled={!pick}
            bind:value={() => selected.length, (budget) => change({ budget })}
          />
          <Segmented
            label="Rank by"
            options={[
              { value: 'exact', label: 'Exact' },
              { value: 'published', label: 'Published' },
            ]}
            value={method}
            onchange={(value) => change({ method: value })}
          />
        </div>
        <p class="muted small">
          {#if strategy === 'observability'}
            The report's selection is {selected.length === 1 ? 'this' : 'these'}
            {counted(selected.length, 'flip-flop')}.
            <button class="link" onclick={() => project.changeSelection({ strategy: 'coverage' })}>
              Use the set that tests most instead
            </button>
          {:else}
            The report's selection is the set that tests most.
            <button class="link" onclick={() => change({})}>Use the least observable instead</button>
          {/if}
        </p>
      </section>
      <RankingTable exact={result} published={published.current} {selected} {enhanced} />
      <Footnotes {exact} {published} />
    {/if}
  {/snippet}
</JobState>

<style>
  .picker {
    display: grid;
    gap: 7px;
    padding: 10px 12px 9px;
  }

  [type='range'] {
    flex: 1;
    min-width: 70px;
  }
</style>
