<!-- @component One circuit: its set-up, a view, the schematic and the jobs. It is made anew for another circuit. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { launchesOf, tooManyPaths } from '../../src-core/exports/fault-words';
  import SchematicPane from '../schematic/SchematicPane.svelte';
  import { schematic } from '../schematic/state.svelte';
  import { fileName } from '../state/desktop';
  import { countsEveryPath } from '../state/fault-model';
  import { fingerprint } from '../state/fingerprint.svelte';
  import { followFlipFlopNames } from '../state/flip-flop-names.svelte';
  import { useNetlist } from '../state/jobs.svelte';
  import { layout } from '../state/layout.svelte';
  import { project } from '../state/project.svelte';
  import { runs } from '../state/runs.svelte';
  import { tools } from '../state/views';
  import CheckNotice from './CheckNotice.svelte';
  import ProofNote from './ProofNote.svelte';
  import { currentView } from './current-view';
  import ChainEditor from './editors/ChainEditor.svelte';
  import ProbabilityEditor from './editors/ProbabilityEditor.svelte';
  import Guard from './Guard.svelte';
  import JobBar from './JobBar.svelte';
  import ProposalBar from './ProposalBar.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';
  import SourceView from './source/SourceView.svelte';
  import Splitter from './Splitter.svelte';
  import Unread from './Unread.svelte';

  const LOOK_AT_FILES_MS = 1000;

  const netlist = useNetlist();
  followFlipFlopNames();
  const view = $derived(currentView());
  const tool = $derived(tools.find(({ id }) => id === layout.tool));
  const isReadable = $derived(netlist.result !== undefined && netlist.failure?.kind !== 'input');
  const showsSchematic = $derived(isReadable && view.schematic && layout.hasSchematic && !layout.source);
  /** Once it has been shown it stays, hidden, so that it keeps its place from view to view. */
  let hasSchematic = $state(false);
  /** An editor opens on the current netlist, and keeps it and its edits while a changed file is read again. */
  let edited = $state.raw<typeof netlist.current>();

  $effect.pre(() => {
    edited = layout.dialog === null ? undefined : (netlist.current ?? untrack(() => edited));
  });

  // Ahead of the views, so that none starts to count the paths.
  $effect.pre(() => {
    const model = 'transition';
    const suits = countsEveryPath() && launchesOf({ model }).includes(project.settings.launch);
    if (suits && netlist.current && tooManyPaths(netlist.current.paths))
      untrack(() => project.suggestModel(model));
  });

  $effect.pre(() => {
    if (showsSchematic || !isReadable) hasSchematic = showsSchematic;
  });

  $effect(() => {
    const { design } = project;
    void fingerprint.refresh(design);
    const timer = setInterval(() => void fingerprint.refresh(design), LOOK_AT_FILES_MS);
    return () => clearInterval(timer);
  });

  // A job that a view left running is of no use once the files or the settings have changed.
  const inputs = $derived([fingerprint.value, project.design, project.settings]);
  $effect(() => {
    if (inputs.length > 0) untrack(() => runs.cancelBackground());
  });

  // The editors need the circuit's names. One that cannot open now must not spring open later.
  $effect(() => {
    if (netlist.failure && layout.dialog !== 'glossary' && layout.dialog !== null) layout.dialog = null;
  });

  $effect(() => () => schematic.clearSelection());
</script>

<div class="workspace">
  {#if layout.hasSidebar}<Sidebar {netlist} />{/if}
  <main>
    <section class="view" data-pane aria-labelledby="question">
      {#if layout.source}
        <h1 id="question" class="ellipsis" title={layout.source.file}>{fileName(layout.source.file)}</h1>
        <div class="body stack">
          <SourceView at={layout.source} onclose={() => (layout.source = null)} />
        </div>
      {:else if isReadable}
        <h1 id="question">{view.question}</h1>
        <!-- One model's figures must not stand in for the other's, even as out of date. -->
        {#key `${view.id} ${project.settings.model}`}
          <div class="body stack" data-view-body={view.id}>
            {#if view.id !== 'test-mode'}<CheckNotice />{/if}
            {#if view.countsFaults && project.settings.model === 'critical'}<ProofNote />{/if}
            {#if view.examinesProposal}<ProposalBar />{/if}
            <Guard><view.component /></Guard>
          </div>
        {/key}
      {:else}
        <h1 id="question">{project.name}</h1>
        <div class="body stack"><Unread {netlist} /></div>
      {/if}
    </section>
    {#if showsSchematic}<Splitter />{/if}
    {#if hasSchematic}
      <div
        class="schematic"
        data-pane
        class:hidden={!showsSchematic}
        style:width="{layout.schematicShare * 100}%"
      >
        <Guard><SchematicPane /></Guard>
      </div>
    {/if}
  </main>
</div>
<JobBar info={netlist.current} />
{#if tool && isReadable}<Guard><tool.component onclose={() => (layout.tool = null)} /></Guard>{/if}
{#if layout.dialog === 'chains' && edited}
  <ChainEditor netlist={edited} onclose={() => (layout.dialog = null)} />
{:else if layout.dialog === 'probabilities' && edited}
  <ProbabilityEditor netlist={edited} onclose={() => (layout.dialog = null)} />
{/if}

<style>
  .workspace,
  main {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }

  .view {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  h1 {
    padding: 15px 20px 9px;
    font-size: var(--text-title);
    letter-spacing: -0.015em;
    line-height: 1.3;
  }

  .body {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: 3px 20px 16px;
    overflow: auto;
    container: view / inline-size;
  }

  .schematic {
    position: relative;
    display: grid;
    flex: none;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    overflow: hidden;
    background: var(--surface);
  }

  /* It keeps its size, which a canvas needs in order to lay itself out. */
  .hidden {
    position: absolute;
    inset: 0 0 0 auto;
    visibility: hidden;
  }
</style>
