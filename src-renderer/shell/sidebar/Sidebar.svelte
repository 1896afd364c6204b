<script lang="ts">
  import type { CircuitInfo } from '../../../src-core/jobs/info-job';
  import type { JobHandle } from '../../state/jobs.svelte';
  import CircuitsSection from './CircuitsSection.svelte';
  import DesignSection from './DesignSection.svelte';
  import LimitsSection from './LimitsSection.svelte';
  import ProposalSection from './ProposalSection.svelte';
  import ScanSection from './ScanSection.svelte';
  import ScenariosSection from './ScenariosSection.svelte';
  import SignalsSection from './SignalsSection.svelte';
  import TimingSection from './TimingSection.svelte';
  import WarningsSection from './WarningsSection.svelte';

  const { netlist }: { netlist: JobHandle<CircuitInfo> } = $props();
</script>

<aside data-pane aria-label="Project and set-up">
  <CircuitsSection />
  <ProposalSection />
  <ScanSection />
  <SignalsSection flipFlops={netlist.result?.flipFlops.length ?? 0} inputs={netlist.result?.inputs ?? []} />
  <TimingSection />
  <LimitsSection />
  <DesignSection />
  <ScenariosSection />
  <WarningsSection warnings={netlist.current?.warnings ?? []} />
</aside>

<style>
  aside {
    position: relative;
    flex: none;
    width: 284px;
    overflow-y: auto;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
</style>
