<script lang="ts">
  import CircuitBoard from '@lucide/svelte/icons/circuit-board';
  import { launchTitle } from '../../../src-core/exports/report/findings';
  import { rulesOf } from '../../../src-core/scan/launches';
  import Empty from '../../controls/Empty.svelte';
  import { useNetlist } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import { rewiredSettings } from '../../state/proposal.svelte';
  import Chooser from './Chooser.svelte';

  const netlist = useNetlist();
  const { launch } = $derived(rewiredSettings());
</script>

{#if netlist.result?.flipFlops.length === 0}
  <Empty title="This circuit has no flip-flops" icon={CircuitBoard}>
    There is nothing to enhance. Its faults can still be analysed in the other views.
  </Empty>
{:else if !rulesOf({ launch }).canEnhance}
  <Empty title="There is nothing to choose under this launch" icon={CircuitBoard}>
    <p>
      {launchTitle(launch)}
      {rulesOf({ launch }).takes === 'any'
        ? 'has every flip-flop enhanced already.'
        : 'uses no scan, so an enhanced flip-flop changes nothing.'}
    </p>
    <button class="link" onclick={() => project.changeProposal({ launch: 'los' }, 'Propose a Launch')}>
      Propose launch-on-shift
    </button>
  </Empty>
{:else}
  <Chooser />
{/if}
