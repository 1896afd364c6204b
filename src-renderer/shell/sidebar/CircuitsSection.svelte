<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import Plus from '@lucide/svelte/icons/plus';
  import { tick } from 'svelte';
  import { layout } from '../../state/layout.svelte';
  import { project } from '../../state/project.svelte';
  import { addDesignFiles, choosePlacement, removeDesignFile } from '../design-files';
  import { chooseAndAdd } from '../documents';
  import FileLine from './FileLine.svelte';
  import ListLine from './ListLine.svelte';
  import Section from './Section.svelte';

  const { netlists, libraries, placementFile: placement } = $derived(project.design);

  /** The sidebar is made anew for another circuit, and the focus must not be lost with the old one. */
  async function show(index: number): Promise<void> {
    layout.source = null;
    project.showCircuit(index);
    await tick();
    document.querySelector<HTMLElement>("aside [aria-current='true']")?.focus();
  }
</script>

<Section title="Project">
  {#each project.circuits as circuit, index (circuit.name)}
    {@const isCurrent = circuit === project.circuit}
    <ListLine
      icon={Cpu}
      name={circuit.name}
      hint={circuit.description || undefined}
      {isCurrent}
      onclick={() => show(index)}
      onremove={project.circuits.length > 1 ? () => project.removeCircuit(index) : undefined}
    />
    {#if isCurrent}
      <div class="files">
        {#each new Set(netlists) as path (path)}
          <FileLine
            {path}
            onremove={new Set(netlists).size > 1 ? () => removeDesignFile('netlists', path) : undefined}
          />
        {/each}
        {#each new Set(libraries) as path (path)}
          <FileLine {path} isLibrary onremove={() => removeDesignFile('libraries', path)} />
        {/each}
        {#if placement !== null}
          <FileLine
            path={placement}
            onremove={() => project.changeDesign({ placementFile: null }, 'Remove Placement')}
          />
        {/if}
      </div>
    {/if}
  {/each}
  <div class="add small">
    <button class="link" aria-label="Add a circuit" onclick={chooseAndAdd}><Plus />Circuit</button>
    <button class="link" aria-label="Add a library" onclick={() => addDesignFiles('libraries')}>
      <Plus />Library
    </button>
    <button class="link" aria-label="Add a netlist file" onclick={() => addDesignFiles('netlists')}>
      <Plus />Netlist file
    </button>
    {#if placement === null}
      <button class="link" aria-label="Add a placement" onclick={choosePlacement}><Plus />Placement</button>
    {/if}
  </div>
</Section>

<style>
  .files {
    display: flex;
    flex-direction: column;
    gap: 6px;
    margin-left: 13px;
    padding-left: 5px;
    border-left: 1px solid var(--border);
  }

  .add {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    padding-left: 6px;
  }

  .add button {
    gap: 2px;
    min-height: 24px;
  }

  .add :global(svg) {
    width: 13px;
  }
</style>
