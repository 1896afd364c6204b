<!-- @component A line of the set-up. The control inside names itself, since the label may be a term. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TermId } from '../../controls/glossary';
  import Term from '../../controls/Term.svelte';

  interface Props {
    label: string;
    term?: TermId;
    /** The control gets a line of its own. */
    wide?: boolean;
    children: Snippet;
  }

  const { label, term, wide = false, children }: Props = $props();
</script>

<div class="field" class:wide>
  <span class="muted">
    {#if term}<Term id={term}>{label}</Term>{:else}{label}{/if}
  </span>
  {@render children()}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: center;
    gap: 4px;
    min-height: 30px;
  }

  .wide {
    grid-template-columns: minmax(0, 1fr);
  }
</style>
