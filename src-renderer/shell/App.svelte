<script lang="ts">
  import { ask } from '../state/desktop';
  import { layout } from '../state/layout.svelte';
  import { project } from '../state/project.svelte';
  import { tools } from '../state/views';
  import { offeredViews } from './current-view';
  import DropTarget from './DropTarget.svelte';
  import Glossary from './Glossary.svelte';
  import Recovery from './Recovery.svelte';
  import Toasts from './Toasts.svelte';
  import TopBar from './TopBar.svelte';
  import Welcome from './Welcome.svelte';
  import Workspace from './Workspace.svelte';

  $effect(() => {
    document.title = project.isOpen
      ? `${project.isModified ? '• ' : ''}${project.title} – Flopwise`
      : 'Flopwise';
  });

  $effect(() => {
    void ask('setMenu', {
      hasProject: project.isOpen,
      undo: project.undoLabel,
      redo: project.redoLabel,
      views: offeredViews().map(({ id, title }, index) => ({
        id,
        title,
        shortcut: `CmdOrCtrl+${index + 1}`,
      })),
      tools: tools.map(({ id, title, shortcut }) => ({ id, title, shortcut })),
    });
  });

  $effect(() => void ask('noteUnsaved', project.isModified ? project.file : null));
</script>

<div class="app">
  <Recovery />
  {#if project.isOpen}
    <TopBar />
    {#key `${project.generation} ${project.name}`}<Workspace />{/key}
  {:else}
    <Welcome />
  {/if}
</div>
{#if layout.dialog === 'glossary'}<Glossary onclose={() => (layout.dialog = null)} />{/if}
<DropTarget />
<Toasts />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
</style>
