<!-- @component Asks for the cell library of a mapped netlist. That is the usual second step, and no error. -->
<script lang="ts">
  import Library from '@lucide/svelte/icons/library';
  import { listNames, type SourceLocation } from '../../src-core/design/errors';
  import { counted } from '../../src-core/exports/figures';
  import Empty from '../controls/Empty.svelte';
  import { fileName } from '../state/desktop';
  import { project } from '../state/project.svelte';
  import { addDesignFiles } from './design-files';
  import SourceView from './source/SourceView.svelte';

  const NAMED_CELLS = 3;

  const { cells, at }: { cells: readonly string[]; at: SourceLocation | undefined } = $props();
  const given = $derived(project.design.libraries.map(fileName));
  let isShown = $state(false);
</script>

<Empty title="This netlist needs {given.length > 0 ? 'one more' : 'its'} cell library" icon={Library}>
  <p class="names">
    It uses {counted(cells.length, 'cell type')} that
    {given.length > 0 ? `cannot be found in ${listNames(given)}` : 'no file defines yet'}:
    <span class="mono" title={listNames(cells, 200)}>{listNames(cells, NAMED_CELLS)}</span>.
  </p>
  <p>
    Add the Liberty file that it was mapped to, or the cells' Verilog models. You can also drop a Liberty file
    here.
  </p>
  <p class="row">
    <button class="primary" onclick={() => addDesignFiles('libraries')}>Add a library…</button>
    {#if at && !isShown}<button onclick={() => (isShown = true)}>Show the first use</button>{/if}
  </p>
</Empty>
{#if at && isShown}<SourceView {at} />{/if}

<style>
  .names {
    margin-bottom: 8px;
    overflow-wrap: anywhere;
  }

  .row {
    justify-content: center;
    margin-top: 10px;
  }
</style>
