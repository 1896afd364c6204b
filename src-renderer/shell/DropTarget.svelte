<!-- @component Takes files that are dropped anywhere on the window. -->
<script lang="ts">
  import { project } from '../state/project.svelte';
  import { addFiles } from './documents';

  let isOver = $state(false);

  function ondragover(event: DragEvent): void {
    isOver = event.dataTransfer?.types.includes('Files') ?? false;
    if (isOver) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const files = Array.from(event.dataTransfer?.files ?? [], (file) => window.flopwise.pathOf(file));
    isOver = false;
    if (files.length > 0) event.preventDefault();
    void addFiles(files.filter(Boolean));
  }
</script>

<!-- A pointer moves only when no drag is under way. -->
<svelte:window
  onpointermove={() => (isOver = false)}
  {ondragover}
  ondragenter={ondragover}
  {ondrop}
  ondragleave={({ relatedTarget }) => (isOver &&= relatedTarget !== null)}
/>

{#if isOver}
  <div class="target">
    <p class="card">
      {project.isOpen
        ? 'Drop a netlist, library, SDF or SDC file to add it, or a project to open it'
        : 'Drop to open'}
    </p>
  </div>
{/if}

<style>
  .target {
    position: fixed;
    z-index: 10;
    inset: 10px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 75%, transparent);
    font-size: var(--text-title);
    font-weight: 600;
  }
</style>
