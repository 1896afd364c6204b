<!-- @component Restricts every analysis to the paths in a file, and says so while it does. -->
<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import { counted } from '../../../src-core/exports/figures';
  import Notice from '../../controls/Notice.svelte';
  import { fileName } from '../../state/desktop';
  import { chooseFile } from '../../state/files';
  import { runJob } from '../../state/jobs.svelte';
  import { attempt } from '../../state/notices.svelte';
  import { project } from '../../state/project.svelte';

  const { warnings }: { warnings: readonly string[] } = $props();
  const MAX_PROBLEMS = 50;
  const KINDS = [
    { name: 'Path lists and timing reports', extensions: ['txt', 'paths', 'rpt', 'log', 'json'] },
  ];

  const { pathsFile } = $derived(project.design);
  const problems = $derived(
    pathsFile === null
      ? []
      : warnings
          .filter((text) => text.startsWith(pathsFile))
          .map((text) => `Line ${text.slice(pathsFile.length + 1)}`),
  );

  async function importFile(): Promise<void> {
    const path = await chooseFile('Import paths', KINDS);
    if (path === null) return;
    // Read once on trial, so that a bad file leaves the project as it was.
    const trial = { label: 'Paths file', quick: true, design: () => ({ pathsFile: path }) };
    const [generation, name] = [project.generation, project.name];
    const outcome = await attempt(`${fileName(path)} was not imported`, () => runJob('info', {}, trial));
    const isSameCircuit = project.generation === generation && project.name === name;
    if (outcome && isSameCircuit) project.changeDesign({ pathsFile: path }, 'Import Paths');
  }
</script>

{#if pathsFile === null}
  <div class="row">
    <p class="muted text">
      {project.settings.longest === null
        ? 'Every path'
        : `The ${counted(project.settings.longest, 'longest path')}`}, longest first, with its verdict for a
      rising and a falling start.
    </p>
    <button title="Restrict every analysis to the paths of a timing report or a list" onclick={importFile}>
      <FileInput />Import paths…
    </button>
  </div>
{:else}
  <Notice tone={problems.length > 0 ? 'warning' : 'accent'}>
    <p>Every analysis looks only at the paths in <strong title={pathsFile}>{fileName(pathsFile)}</strong>.</p>
    {#if problems.length > 0}
      <details>
        <summary>{counted(problems.length, 'entry does', 'entries do')} not fit the netlist</summary>
        {#each problems.slice(0, MAX_PROBLEMS) as problem (problem)}<p class="small">{problem}</p>{/each}
      </details>
    {/if}
    {#snippet actions()}
      <button class="link" onclick={importFile}>Replace…</button>
      <button class="link" onclick={() => project.changeDesign({ pathsFile: null }, 'Use All Paths')}>
        Use all paths
      </button>
    {/snippet}
  </Notice>
{/if}

<style>
  .text {
    flex: 1;
  }

  summary {
    cursor: pointer;
  }
</style>
