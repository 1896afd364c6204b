<!-- @component Which pattern detects which fault. It shows the chosen fault on the schematic, under its pattern. -->
<script lang="ts">
  import type { DetectionList, RejectedPair } from '../../../src-core/analysis/patterns/result';
  import { formatCount } from '../../../src-core/exports/figures';
  import type { Detection } from '../../../src-core/faults/models';
  import type { TestPair } from '../../../src-core/faults/test-pair';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { PathOverlay } from '../../schematic/overlay';
  import { schematic } from '../../schematic/state.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { examinedSettings } from '../../state/proposal.svelte';
  import { detectionColumns } from './detection-columns';

  interface Props {
    pairs: readonly TestPair[];
    rejected: readonly RejectedPair[];
    selected: readonly string[];
    /** A pattern's number. */
    chosen: number;
  }

  /** A longer list would be slow to receive and to sort. */
  const MAX_ROWS = 20_000;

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
      limit: MAX_ROWS,
    }),
    { label: 'Detected faults', settings: examinedSettings, quick: true },
  );

  const keyOf = (fault: Detection): string =>
    JSON.stringify(
      'pin' in fault ? [fault.pin, fault.direction] : [fault.path, fault.endpointIndex, fault.start],
    );
  /** Of all patterns' faults, only one that the chosen pattern is the first to detect can be shown under it. */
  const candidates = $derived(
    list.current?.detections.filter(({ pattern }) => !showsAll || pattern === chosen),
  );
  const picked = $derived(candidates?.find((fault) => keyOf(fault) === pickedKey) ?? candidates?.at(0));
  const values = useJob(
    'pairValues',
    () => (picked && 'path' in picked ? { pair, path: picked.path } : null),
    {
      label: 'Pattern',
      settings: examinedSettings,
      quick: true,
    },
  );

  // The last drawing stays until the next one is whole.
  $effect(() => {
    if (picked && 'pin' in picked) overlay = { path: [picked.net], site: { ...picked, pair } };
    else if (picked && values.current) overlay = { ...picked, ...values.current };
    else if (candidates?.length === 0) overlay = undefined;
  });
  $effect(() => overlay && schematic.show({ path: overlay }));

  function pick(fault: Detection): void {
    pickedKey = keyOf(fault);
    if (showsAll) chosen = fault.pattern;
  }
</script>

<JobState job={list} title="Simulating">
  {#snippet children({ detections, more }: DetectionList)}
    <DataTable
      label="Detected faults"
      rows={detections}
      columns={detectionColumns(project.settings, showsAll)}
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
        {#if more}<span class="muted small">Cut at {formatCount(MAX_ROWS)}</span>{/if}
      {/snippet}
    </DataTable>
  {/snippet}
</JobState>
