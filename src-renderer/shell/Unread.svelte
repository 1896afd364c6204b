<!-- @component In place of the views until the netlist has been read: the wait, or the fault at its line. -->
<script lang="ts">
  import { isTestModeGiven, NO_TEST_MODE } from '../../src-core/circuit/test-mode';
  import type { CircuitInfo } from '../../src-core/jobs/info-job';
  import { designPaths } from '../../src-core/project/design-source';
  import FailureText from '../controls/FailureText.svelte';
  import JobState from '../controls/JobState.svelte';
  import Notice from '../controls/Notice.svelte';
  import type { JobHandle } from '../state/jobs.svelte';
  import { project } from '../state/project.svelte';
  import { addDesignFiles, replaceDesignFile } from './design-files';
  import MissingLibrary from './MissingLibrary.svelte';
  import SourceView from './source/SourceView.svelte';

  const { netlist }: { netlist: JobHandle<CircuitInfo> } = $props();
  const { failure } = $derived(netlist);
  const at = $derived(failure?.at);
</script>

{#if failure?.missingCells}
  <MissingLibrary cells={failure.missingCells} {at} />
{:else if failure?.kind === 'input'}
  <Notice tone="bad">
    <strong>The circuit cannot be read.</strong>
    <p><FailureText {failure} linked={false} /></p>
    <p class="muted">Flopwise tries again as soon as a file changes.</p>
    {#snippet actions()}
      {#if /librar|liberty/i.test(failure.message)}
        <button class="primary" onclick={() => addDesignFiles('libraries')}>Add a library…</button>
      {/if}
      {#if at && at.line === undefined && designPaths(project.design).includes(at.file)}
        <button class="primary" onclick={() => replaceDesignFile(at.file)}>Find the file…</button>
      {/if}
      {#if isTestModeGiven(project.design.testMode)}
        <button onclick={() => project.changeDesign({ testMode: NO_TEST_MODE }, 'Clear Test Mode')}>
          Clear the test mode
        </button>
      {/if}
    {/snippet}
  </Notice>
  {#if at?.line !== undefined}<SourceView {at} />{/if}
{:else}
  <JobState job={netlist} title="Reading {project.name}" />
{/if}
