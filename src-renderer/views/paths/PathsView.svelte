<script lang="ts">
  import { untrack } from 'svelte';
  import type { ListedPath, PathList } from '../../../src-core/analysis/paths/result';
  import { counted } from '../../../src-core/exports/figures';
  import { formatTime, stepsOf } from '../../../src-core/exports/timing-words';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { Column } from '../../controls/table';
  import { fingerprint } from '../../state/fingerprint.svelte';
  import { flipFlopNames } from '../../state/flip-flop-names.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { browsing, pathKey } from './browsing.svelte';
  import ListedPaths from './ListedPaths.svelte';
  import PathDetail from './PathDetail.svelte';
  import PathFilter from './PathFilter.svelte';
  import PathsFile from './PathsFile.svelte';
  import { routeSummaries } from './route-summaries';
  import VerdictBadge from './VerdictBadge.svelte';
  import { VERDICT_WORDING } from './verdicts';

  /** A longer list would be slow to receive and to sort; the filter reaches the rest. */
  const MAX_ROWS = 5000;
  const GROWTH = 5;
  const FORMS = [
    { value: 'routes', label: 'Longest first' },
    { value: 'listed', label: 'As the file lists them' },
  ] as const;

  const hasFile = $derived(project.design.pathsFile !== null);
  let form = $state<'routes' | 'listed'>('routes');

  $effect.pre(() => {
    const owner = JSON.stringify([project.generation, project.name, project.design, fingerprint.value]);
    untrack(() => browsing.belongTo(owner));
  });

  const list = useJob('listPaths', () => browsing.filter, { label: 'Paths', settings: examinedSettings });

  $effect(() => {
    const first = list.current?.paths.at(0);
    if (first && browsing.chosen === null) browsing.choose(first);
  });

  const DELAY_COLUMN: Column<ListedPath> = {
    id: 'delay',
    title: 'ns',
    value: ({ cells }) => cells?.delay ?? null,
    text: ({ cells }) => formatTime(cells?.delay ?? null, 'ns'),
    term: 'path-arrival',
    numeric: true,
    width: '62px',
  };
  const unit = $derived(list.result?.paths.at(0)?.cells?.unit);
  const columns: Column<ListedPath>[] = $derived([
    {
      id: 'gates',
      title: unit ? 'Cells' : 'Gates',
      value: (row) => stepsOf(row).length - 1,
      numeric: true,
      width: '62px',
    },
    ...(unit === 'ns' ? [DELAY_COLUMN] : []),
    { id: 'from', title: 'From', value: (row) => stepsOf(row)[0], mono: true, width: 'minmax(64px, 4fr)' },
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
      value: (row) => stepsOf(row).slice(1).join(' '),
      mono: true,
      cell: routeCell,
      width: 'minmax(64px, 5fr)',
    },
    {
      id: 'rise',
      title: '↑ Rising',
      value: ({ rise }) => VERDICT_WORDING[rise].label,
      cell: riseCell,
      width: '96px',
    },
    {
      id: 'fall',
      title: '↓ Falling',
      value: ({ fall }) => VERDICT_WORDING[fall].label,
      cell: fallCell,
      width: '96px',
    },
  ]);

  const routes = $derived(routeSummaries(list.result?.paths ?? []));

  function emptyText({ more, examined }: PathList): string {
    if (more)
      return `None among the ${counted(examined, 'path')} that were looked at. Narrow the filter to look further.`;
    return browsing.isFiltered ? 'No path fits the filter.' : 'There is no path to list.';
  }
</script>

{#snippet routeCell(listed: ListedPath)}
  <span class="ellipsis" title={stepsOf(listed).join(' › ')}>{routes.get(listed)}</span>
{/snippet}
{#snippet riseCell({ rise }: ListedPath)}<VerdictBadge verdict={rise} />{/snippet}
{#snippet fallCell({ fall }: ListedPath)}<VerdictBadge verdict={fall} />{/snippet}

<PathsFile warnings={list.warnings} />
{#if hasFile}
  <div class="row">
    <Segmented label="Show" options={FORMS} value={form} onchange={(value: typeof form) => (form = value)} />
  </div>
{/if}
{#if hasFile && form === 'listed'}
  <ListedPaths />
{:else}
  <PathFilter />
  <JobState job={list} title="Deciding the longest paths">
    {#snippet children(result: PathList)}
      {@const { limit } = browsing.filter}
      <DataTable
        label="Paths"
        rows={result.paths}
        {columns}
        rowKey={pathKey}
        selected={browsing.chosen && pathKey(browsing.chosen)}
        onselect={(path: ListedPath) => browsing.choose(path)}
        empty={emptyText(result)}
      >
        {#snippet toolbar()}
          {#if result.more && result.paths.length === limit && limit < MAX_ROWS}
            <button
              class="link"
              onclick={() => (browsing.filter = { ...browsing.filter, limit: limit * GROWTH })}
            >
              List more
            </button>
          {:else if result.more}
            <span class="muted small">More may exist</span>
          {/if}
        {/snippet}
      </DataTable>
    {/snippet}
  </JobState>
{/if}
{#if browsing.chosen}<PathDetail listed={browsing.chosen} />{/if}
