<script lang="ts">
  import Moon from '@lucide/svelte/icons/moon';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Save from '@lucide/svelte/icons/save';
  import Sun from '@lucide/svelte/icons/sun';
  import Undo from '@lucide/svelte/icons/undo-2';
  import logo from '../../assets/icons/icon.svg';
  import IconButton from '../controls/IconButton.svelte';
  import { layout } from '../state/layout.svelte';
  import { project } from '../state/project.svelte';
  import { theme } from '../state/theme.svelte';
  import { tools } from '../state/views';
  import { currentView, offeredViews } from './current-view';
  import { save } from './documents';

  const views = $derived(offeredViews());
  const current = $derived(currentView());
  const otherTheme = $derived(theme.current === 'dark' ? 'light' : 'dark');

  function moveBetweenTabs(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const steps: Partial<Record<string, number>> = {
      ArrowRight: index + 1,
      ArrowLeft: index - 1,
      Home: 0,
      End: -1,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    const next = (step + views.length) % views.length;
    layout.showView(views[next].id);
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
  }
</script>

<header data-pane>
  <div class="project">
    <img src={logo} alt="Flopwise" width="26" height="26" />
    <strong class="ellipsis" title={project.path ?? 'Not saved yet'}>{project.title}</strong>
    {#if project.isModified}<span class="badge">Edited</span>{/if}
  </div>
  <div class="tabs" role="tablist" aria-label="Views">
    {#each views as view, index (view.id)}
      <button
        role="tab"
        data-view={view.id}
        title={view.question}
        aria-selected={view === current && layout.source === null}
        tabindex={view === current ? 0 : -1}
        onclick={() => layout.showView(view.id)}
        onkeydown={(event) => moveBetweenTabs(event, index)}
      >
        {view.title}
      </button>
    {/each}
  </div>
  <div class="group">
    {#each tools as { id, title, icon: Icon } (id)}
      <button class="quiet tool" aria-label={title} {title} onclick={() => (layout.tool = id)}>
        <Icon /><span>{title}</span>
      </button>
    {/each}
  </div>
  <div class="group editing">
    <IconButton icon={Undo} label="Undo" disabled={!project.undoLabel} onclick={() => project.undo()} />
    <IconButton icon={Redo} label="Redo" disabled={!project.redoLabel} onclick={() => project.redo()} />
    <IconButton icon={Save} label="Save the project" onclick={() => save()} />
  </div>
  <div class="group">
    <IconButton
      icon={PanelLeft}
      label="Show the set-up"
      aria-pressed={layout.hasSidebar}
      onclick={() => (layout.hasSidebar = !layout.hasSidebar)}
    />
    <IconButton
      icon={PanelRight}
      label="Show the schematic"
      disabled={!current.schematic}
      aria-pressed={layout.hasSchematic && current.schematic}
      onclick={() => (layout.hasSchematic = !layout.hasSchematic)}
    />
    <IconButton
      icon={otherTheme === 'dark' ? Moon : Sun}
      label="Use the {otherTheme} theme"
      onclick={() => theme.choose(otherTheme)}
    />
  </div>
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    height: 46px;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .project {
    display: flex;
    flex: 0 1 284px;
    align-items: center;
    gap: 9px;
    min-width: 50px;
    padding: 0 12px;
    overflow: hidden;
  }

  .tabs {
    display: flex;
    flex: 1 0 auto;
    align-self: stretch;
    padding-left: 6px;
  }

  [role='tab'] {
    padding: 0 14px;
    border: 0;
    border-radius: 0;
    outline-offset: -3px;
    color: var(--text-muted);
    font-size: 14px;
  }

  [aria-selected='true'] {
    box-shadow: inset 0 -3px var(--accent);
    color: var(--text);
  }

  .group {
    display: flex;
    gap: 2px;
    padding: 0 8px;
  }

  .group + .group {
    border-left: 1px solid var(--border);
  }

  .tool {
    padding: 0 8px;
  }

  @media (max-width: 1480px) {
    .tool span {
      display: none;
    }
  }

  @media (max-width: 1100px) {
    .editing {
      display: none;
    }
  }
</style>
