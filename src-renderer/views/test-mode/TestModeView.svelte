<script lang="ts">
  import JobState from '../../controls/JobState.svelte';
  import { useCheck, useNetlist } from '../../state/jobs.svelte';
  import Findings from './Findings.svelte';
  import Found from './Found.svelte';
  import ModeEditor from './ModeEditor.svelte';

  const check = useCheck();
  const netlist = useNetlist();
</script>

<JobState job={check} title="Checking the design rules">
  {#snippet children(result)}
    <Findings findings={result.findings} isCurrent={!check.stale} />
    <Found {result} />
  {/snippet}
</JobState>
<!-- Outside the job's state, so that a setting which makes the check fail can be taken back. -->
<ModeEditor
  ports={check.result?.ports ?? []}
  flipFlops={netlist.result?.flipFlops ?? []}
  isOrderAssumed={check.result?.chainOrder === 'assumed'}
/>
