<!-- @component Says which chip a view is about, once there are two. -->
<script lang="ts">
  import { proposalTitle } from '../../src-core/exports/proposal-words';
  import Segmented from '../controls/Segmented.svelte';
  import { schematic } from '../schematic/state.svelte';
  import { project } from '../state/project.svelte';
  import { examinedSettings, examinesProposal, examining } from '../state/proposal.svelte';

  const CHIPS = [
    { value: 'proposal', label: 'The proposal' },
    { value: 'built', label: 'As built' },
  ] as const;

  $effect(() => {
    if (!examinesProposal()) return undefined;
    return schematic.show({
      enhanced: examinedSettings().enhance,
      chains: project.proposal.chains ?? undefined,
    });
  });
</script>

{#if project.hasProposal}
  <div class="row bar" role="group" aria-label="Chip shown">
    <Segmented
      label="Show the chip"
      options={CHIPS}
      value={examining.asBuilt ? 'built' : 'proposal'}
      onchange={(value) => (examining.asBuilt = value === 'built')}
    />
    <p class="muted small">
      {examining.asBuilt
        ? 'All below is for the chip as it is, without the proposal.'
        : `All below is for the proposal: ${proposalTitle(project.proposal).toLowerCase()}.`}
    </p>
  </div>
{/if}

<style>
  .bar {
    flex-wrap: nowrap;
  }

  p {
    flex: 1;
  }
</style>
