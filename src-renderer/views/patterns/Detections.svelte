<!-- @component Which pattern detects which fault. It shows the chosen fault on the schematic, under its pattern. -->
<script lang="ts">
  import type { DetectionList, RejectedPair } from '../../../src-core/analysis/patterns/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import type { Detection } from '../../../src-core/faults/models';
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { Column } from '../../controls/table';
  import type { PathOverlay } from '../../schematic/overlay';
  import { schematic } from '../../schematic/state.svelte';
  import { useJob } from '../../state/jobs.svelte';

  interface Props {
    pairs: readonly TestPair[];
    rejected: readonly RejectedPair[];
    selected: readonly string[];
    /** A pattern's number. */
    chosen: number;
  }

  /** A longer list would be slow to receive and to sort. */
  const MOST_ROWS = 20_000;

  let { pairs, rejected, selected, chosen = $bindable() }: Props = $props();
  let showsAll = $state(false);
  let pickedKey = $state<string | null>(null);
  let overlay = $state.raw<PathOverlay>();

  const pair = $derived(pairs[chosen - 1]);
  const refusal = $derived(rejected.find(({ pattern }) => pattern === chosen)?.reason);
  const list = useJob(
    'detections',
    () => ({
      ...(showsAll ? { pairs, rejected } : { pairs: refusal ? [] : [pair] }),
      selected,
      limit: MOST_ROWS,
    }),
    { label: 'Detected faults', quick: true },
  );

  const keyOf = ({ path, endpointIndex, start }: Detection): string =>
    JSON.stringify([path, endpointIndex, start]);
  /** Of all patterns' faults, only one that the chosen pattern is the first to detect can be shown under it. */
  const candidates = $derived(
    list.current?.detections.filter(({ pattern }) => !showsAll || pattern === chosen),
  );
  const picked = $derived(candidates?.find((fault) => keyOf(fault) === pickedKey) ?? candidates?.at(0));
  const values = useJob('pairValues', () => (picked ? { pair, path: picked.path } : null), {
    label: 'Pattern',
    quick: true,
  });

  // The last drawing stays until the next one is whole.
  $effect(() => {
    if (picked && values.current) overlay = { ...picked, ...values.current };
    else if (candidates?.length === 0) overlay = undefined;
  });
  $effect(() => overlay && schematic.show({ path: overlay }));

  function pick(fault: Detection): void {
    pickedKey = keyOf(fault);
    if (showsAll) chosen = fault.pattern;
  }

  const FAULT_COLUMNS: Column<Detection>[] = [
    {
      id: 'start',
      title: 'Start',
      value: ({ start }) => (start === 'rise' ? '↑ Rising' : '↓ Falling'),
      width: '88px',
    },
    { id: 'gates', title: 'Gates', value: ({ path }) => path.length - 1, numeric: true, width: '68px' },
    {
      id: 'path',
      title: 'Path',
      value: ({ path }) => path.join(' '),
      mono: true,
      width: 'minmax(90px, 3fr)',
    },
    {
      id: 'to',
      title: 'To',
      value: ({ endpoint }) => endpoint,
      mono: true,
      term: 'endpoint',
      width: 'minmax(70px, 1fr)',
    },
  ];
  const PATTERN_COLUMNS: Column<Detection>[] = [
    { id: 'pattern', title: 'First by', value: ({ pattern }) => pattern, numeric: true, width: '84px' },
    { id: 'times', title: 'Times', value: ({ times }) => times, numeric: true, width: '72px' },
  ];
</script>

<JobState job={list} title="Simulating">
  {#snippet children({ detections, more }: DetectionList)}
    <DataTable
      label="Detected faults"
      rows={detections}
      columns={showsAll ? [...FAULT_COLUMNS, ...PATTERN_COLUMNS] : FAULT_COLUMNS}
      rowKey={keyOf}
      selected={picked ? keyOf(picked) : null}
      onselect={pick}
      empty={refusal && !showsAll
        ? `Pattern ${chosen} cannot be applied: ${refusal}.`
        : 'No fault is detected.'}
    >
      {#snippet toolbar()}
        <Segmented
          label="Faults of"
          options={[
            { value: 'one', label: `Pattern ${chosen}` },
            { value: 'all', label: 'All patterns' },
          ]}
          value={showsAll ? 'all' : 'one'}
          onchange={(value) => (showsAll = value === 'all')}
        />
        {#if more}<span class="muted small">Cut at {formatCount(MOST_ROWS)}</span>{/if}
      {/snippet}
    </DataTable>
  {/snippet}
</JobState>
