<!-- @component The same state machine under each encoding. Choosing a row makes it the project's. -->
<script lang="ts">
  import type { EncodingComparison, EncodingRow } from '../../../src-core/analysis/sequences/result';
  import { formatCount, percentOf } from '../../../src-core/exports/figures';
  import {
    atLeast,
    faultsOf,
    hasUndecided,
    obstacleLabels,
    testedShareOf,
  } from '../../../src-core/exports/scan-free-words';
  import DataTable from '../../controls/DataTable.svelte';
  import JobState from '../../controls/JobState.svelte';
  import type { Column } from '../../controls/table';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { choices, scanFreeSettings } from './choices.svelte';

  const job = useJob('encodings', () => ({ maxLength: choices.maxLength }), {
    label: 'Encodings',
    settings: () => ({ ...scanFreeSettings(), reset: null, resetPorts: [] }),
    design: () => ({ encoding: 'binary', pathsFile: null }),
  });

  const count = (id: 'N' | 'xob' | 'zob', title: string): Column<EncodingRow> => ({
    id,
    title: `${title} (${id})`,
    value: (row) => row[id],
    text: (row) => atLeast(hasUndecided(row)) + formatCount(row[id]),
    numeric: true,
    width: 'minmax(110px, 1fr)',
  });
  const columns: Column<EncodingRow>[] = [
    {
      id: 'encoding',
      title: 'Encoding',
      term: 'encoding',
      value: ({ encoding }) => encoding,
      width: 'minmax(124px, 2fr)',
    },
    {
      id: 'flipFlops',
      title: 'Flip-flops',
      value: ({ flipFlops }) => flipFlops,
      numeric: true,
      width: '86px',
    },
    {
      id: 'seen',
      title: 'Tested',
      term: 'observed',
      value: (row) => percentOf(row.observedTests.yes, faultsOf(row)),
      text: testedShareOf,
      numeric: true,
      width: '80px',
    },
    count('N', 'With a pair'),
    count('xob', 'Input'),
    count('zob', 'Flip-flop'),
  ];
</script>

<JobState {job} title="Trying each encoding">
  {#snippet children({ encodings }: EncodingComparison)}
    <DataTable
      label="Encodings"
      rows={encodings}
      {columns}
      rowKey={({ encoding }: EncodingRow) => encoding}
      maxRows={encodings.length}
      selected={project.design.encoding}
      onselect={({ encoding }: EncodingRow) => project.changeDesign({ encoding }, 'State Encoding')}
    />
    <div class="muted small">
      <p>
        Choose a row to use that encoding. Each is another circuit, with its own paths. Tested is the share of
        its path faults that are seen at a pin. The columns after it count paths: those with a neighbouring
        pair, and those delivered in both directions from an input or a flip-flop.
      </p>
      {#each encodings.filter(obstacleLabels) as row (row.encoding)}
        <p><strong>{row.encoding}</strong> has {obstacleLabels(row)}.</p>
      {/each}
    </div>
  {/snippet}
</JobState>
