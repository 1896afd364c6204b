<!-- @component The listed paths of the endpoints in one bar. -->
<script lang="ts">
  import type { Fate, FatedPath } from '../../../src-core/analysis/critical/result';
  import type { SlackBin } from '../../../src-core/exports/charts/slack-chart';
  import { counted, formatCount } from '../../../src-core/exports/figures';
  import { ARROWS, formatTime } from '../../../src-core/exports/timing-words';
  import type { Proposal } from '../../../src-core/scan/proposal';
  import type { TimeUnit } from '../../../src-core/timing/graph';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { Column } from '../../controls/table';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { routeSummaries } from '../paths/route-summaries';
  import { browsing, faultKey } from './browsing.svelte';
  import { FATE_WORDING } from './fates';

  const { bin, proposal, unit }: { bin: SlackBin; proposal: Proposal; unit: TimeUnit } = $props();

  const having = (wanted: Fate | 'all'): SlackBin['endpoints'] =>
    bin.endpoints.filter(({ fate }) => wanted === 'all' || fate === wanted);
  const choices = $derived(
    (['all', 'tested', 'cured', 'lost', 'undecided'] as const)
      .filter((fate) => fate === browsing.fate || having(fate).length > 0)
      .map((value) => ({
        value,
        label: `${value === 'all' ? 'All' : FATE_WORDING[value].label} ${formatCount(having(value).length)}`,
      })),
  );
  const endpoints = $derived(having(browsing.fate));
  const job = useJob(
    'criticalPaths',
    () => ({ proposal, endpoints: endpoints.slice(0, browsing.endpoints).map(({ endpoint }) => endpoint) }),
    { label: 'Paths', quick: true },
  );
  const routes = $derived(routeSummaries(job.result?.paths ?? []));

  $effect(() => {
    const { chosen } = browsing;
    // A cure may test it by another route through its cells.
    const same = job.current?.paths.find((path) => chosen === null || faultKey(path) === faultKey(chosen));
    if (same) browsing.chosen = same;
  });

  const timeColumn = (id: 'slack' | 'delay', title: string): Column<FatedPath> => ({
    id,
    title,
    value: (row) => row[id],
    text: (row) => formatTime(row[id], unit),
    numeric: true,
    width: '70px',
  });
  const columns: Column<FatedPath>[] = [
    timeColumn('slack', 'Slack'),
    timeColumn('delay', 'Delay'),
    {
      id: 'from',
      title: 'From',
      value: ({ cells }) => cells.start,
      text: ({ cells, rising }) =>
        `${ARROWS[rising ? 'rise' : 'fall']} ${flipFlopNames().labelled(cells.start)}`,
      mono: true,
      width: 'minmax(64px, 4fr)',
    },
    {
      id: 'to',
      title: 'To',
      value: ({ endpoint }) => endpoint,
      text: ({ endpoint }) => flipFlopNames().labelled(endpoint),
      mono: true,
      term: 'endpoint',
      width: 'minmax(64px, 4fr)',
    },
    {
      id: 'via',
      title: 'Through',
      value: ({ cells }) => cells.pins.join(' '),
      mono: true,
      cell: routeCell,
      width: 'minmax(64px, 4fr)',
    },
    {
      id: 'fate',
      title: 'Test',
      value: ({ fate }) => FATE_WORDING[fate].label,
      cell: fateCell,
      width: '92px',
    },
  ];
</script>

{#snippet routeCell(path: FatedPath)}
  <span class="ellipsis" title={path.cells.pins.join(' › ')}>{routes.get(path)}</span>
{/snippet}
{#snippet fateCell({ fate }: FatedPath)}
  {@const { label, meaning, tone } = FATE_WORDING[fate]}
  <span class="badge {tone}" title={meaning}>{label}</span>
{/snippet}

<div class="row">
  <h2 class="eyebrow">Endpoints with slack {bin.name} {unit}</h2>
  <Segmented
    label="Endpoints to list"
    options={choices}
    value={browsing.fate}
    onchange={(fate: Fate | 'all') => browsing.narrow(bin.name, fate)}
  />
  {#if endpoints.length > browsing.endpoints}
    <button class="link small" onclick={() => browsing.listMore()}>
      List more than {counted(browsing.endpoints, 'endpoint')}
    </button>
  {/if}
</div>
<JobState {job} title="Deciding the paths">
  {#snippet children(result: { paths: FatedPath[] })}
    <DataTable
      label="Critical paths"
      rows={result.paths}
      {columns}
      rowKey={faultKey}
      searchable={false}
      selected={browsing.chosen && faultKey(browsing.chosen)}
      onselect={(path: FatedPath) => (browsing.chosen = path)}
      empty="No such endpoint is left in this bar."
    />
  {/snippet}
</JobState>
