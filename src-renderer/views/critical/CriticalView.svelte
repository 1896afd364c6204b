<script lang="ts">
  import { untrack } from 'svelte';
  import type { SlackList } from '../../../src-core/analysis/critical/result';
  import { slackBins } from '../../../src-core/exports/charts/slack-chart';
  import { listSentence } from '../../../src-core/exports/critical-words';
  import { counted } from '../../../src-core/exports/figures';
  import { rulesOf } from '../../../src-core/scan/launches';
  import { NO_PROPOSAL } from '../../../src-core/scan/proposal';
  import Empty from '../../controls/Empty.svelte';
  import JobState from '../../controls/JobState.svelte';
  import SelectionNotice from '../../controls/SelectionNotice.svelte';
  import ProposalBar from '../../shell/ProposalBar.svelte';
  import { fingerprint } from '../../state/fingerprint.svelte';
  import { useJob } from '../../state/jobs.svelte';
  import { project } from '../../state/project.svelte';
  import PathDetail from '../paths/PathDetail.svelte';
  import BarPaths from './BarPaths.svelte';
  import { browsing } from './browsing.svelte';
  import Histogram from './Histogram.svelte';

  $effect.pre(() => {
    const { criterion, inputs, outputs, perEndpoint } = project.settings;
    const files = [project.generation, project.name, project.design, fingerprint.value];
    const owner = JSON.stringify([files, criterion, inputs, outputs, perEndpoint]);
    untrack(() => browsing.belongTo(owner));
  });

  /** Without a proposal, the cures are those of the best selection. The histogram does not wait for it. */
  const selection = useJob(
    'select',
    () => (!project.hasProposal && rulesOf(project.settings).canEnhance ? project.selection : null),
    {
      label: 'Selection',
    },
  );
  const proposal = $derived(
    project.hasProposal
      ? project.proposal
      : { ...NO_PROPOSAL, enhance: [...(selection.current?.selected ?? [])] },
  );
  const slacks = useJob('slacks', () => proposal, { label: 'Slack' });
  const curedBy = $derived.by(() => {
    if (project.hasProposal) return 'the proposal';
    if (selection.status === 'running') return 'the selection (still being made)';
    if (selection.failure) return 'the selection (not made)';
    return `the selection of ${counted(proposal.enhance.length, 'flip-flop')}`;
  });
  const bins = $derived(slacks.result ? slackBins(slacks.result) : []);
  const bin = $derived(bins.find(({ name }) => name === browsing.bar) ?? bins.at(0));
</script>

<SelectionNotice {selection} />
<JobState job={slacks} title="Finding the slowest testable paths">
  {#snippet children(result: SlackList)}
    {#if bin}
      <Histogram slacks={result} {curedBy} picked={bin.name} />
      <BarPaths {bin} {proposal} unit={result.unit} />
    {:else}
      <Empty title="No path was found to have a test">{listSentence(result.critical)}</Empty>
    {/if}
  {/snippet}
</JobState>
{#if browsing.chosen}
  <ProposalBar />
  <PathDetail listed={browsing.chosen} directed={browsing.chosen} />
{/if}
