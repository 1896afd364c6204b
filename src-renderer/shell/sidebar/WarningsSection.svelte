<script lang="ts">
  import { rulesOf } from '../../../src-core/scan/launches';
  import { isAssumedOrderWarning } from '../../../src-core/scan/assumptions';
  import Notice from '../../controls/Notice.svelte';
  import { withoutFlags } from '../../controls/without-flags';
  import { project } from '../../state/project.svelte';
  import Section from './Section.svelte';

  const { warnings }: { warnings: readonly string[] } = $props();
  const { chains, launch } = $derived(project.settings);
  const shown = $derived(
    warnings.filter(
      (text) => !isAssumedOrderWarning(text) || (chains === null && rulesOf({ launch }).dependsOnOrder),
    ),
  );
</script>

{#if shown.length > 0}
  <Section title="Warnings" note={String(shown.length)}>
    {#each shown as text, index (index)}
      <Notice tone="warning"><p class="small">{withoutFlags(text)}</p></Notice>
    {/each}
  </Section>
{/if}
